import { type SQL, sql } from "drizzle-orm";
import { numberedSlug } from "#core/slug.ts";
import type { Database } from "../platform/database.ts";
import { among } from "../platform/statements.ts";
import { posts } from "./table.ts";

const NUMBERED_TRIES = 20;

/** The slug with the post's id on it, which no other post is given. */
export const slugWithId = (slug: string, postId: number): string =>
  slug ? numberedSlug(slug, Math.max(postId, 2)) : `post-${postId}`;

/** The user's posts that have these slugs. Left to choose, SQLite walks all the user's posts instead. */
export const holdsSlug = (userId: number, slugs: string[]): SQL =>
  sql`${posts.id} in (select ${posts.id} from ${posts} indexed by posts_by_slug
    where ${posts.userId} = ${userId} and ${posts.deletedAt} is null and ${among(posts.slug, slugs)})`;

/** A slug, and the numbered ones that stand in for it, in the order in which they are tried. */
export const slugChoices = (slug: string): string[] =>
  Array.from({ length: slug ? NUMBERED_TRIES : 0 }, (_, place) => numberedSlug(slug, place + 1));

/** For each post in turn, its wanted slug or the first free one like it. The trash holds no slug. */
export async function freeSlugs(
  db: Database,
  userId: number,
  wanted: { id: number; slug: string }[],
  isPromised: (slug: string, postId: number) => boolean = () => false,
): Promise<string[]> {
  const choices = wanted.map(({ id, slug }) => [...slugChoices(slug), slugWithId(slug, id)]);
  const rows = await db
    .select({ id: posts.id, slug: posts.slug })
    .from(posts)
    .where(holdsSlug(userId, choices.flat()));
  const holders = new Map(rows.map((row) => [row.slug, row.id]));
  return wanted.map(({ id, slug }, place) => {
    const free =
      choices[place]?.find((choice) => (holders.get(choice) ?? id) === id && !isPromised(choice, id)) ??
      `${slugWithId(slug, id).slice(-100).toWellFormed()}-${crypto.randomUUID().slice(0, 8)}`;
    holders.set(free, id);
    return free;
  });
}
