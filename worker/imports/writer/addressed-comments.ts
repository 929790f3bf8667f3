import { and, eq, isNull, sql } from "drizzle-orm";
import type { SourceAddressedComment } from "#core/imports/records.ts";
import { addressKey, spellingsOf } from "#core/old-addresses.ts";
import { among } from "../../platform/statements.ts";
import { holdsSlug } from "../../posts/slugs.ts";
import { posts, redirects } from "../../posts/table.ts";
import { messages } from "../messages.ts";
import type { Run } from "../run.ts";
import { placeOfPost } from "./links.ts";
import { bySlug, seekPath, slugIn } from "./sought-paths.ts";
import { passOver, stage } from "./staged.ts";

const tallyOf = (key: string): string => `comments at ${key}`;

export function stageAddressedComment(run: Run, comment: SourceAddressedComment): void {
  run.scratch.count(tallyOf(seekPath(run, comment.path)));
  stage(run, "addressedComment", comment);
}

/** The account's posts that had one of the paths, or that have the slug it ends in, by the key of each. */
async function postsInAccount(run: Run, paths: string[]): Promise<Map<string, string>> {
  const { db, userId, notes } = run;
  const fields = { id: posts.id, slug: posts.slug, title: posts.title };
  const spellings = paths.flatMap((path) => [...spellingsOf(path), ...spellingsOf(addressKey(path))]);
  const slugs = paths.flatMap((path) => slugIn(addressKey(path)) ?? []);
  const [moved, named] = await Promise.all([
    db
      .select({ ...fields, path: redirects.path })
      .from(redirects)
      .crossJoin(posts)
      .where(
        and(
          eq(redirects.userId, userId),
          among(redirects.path, spellings),
          eq(posts.id, redirects.postId),
          isNull(sql`+${posts.deletedAt}`),
        ),
      ),
    db.select(fields).from(posts).where(holdsSlug(userId, slugs)),
  ]);
  const keyOf = ({ id, slug, title }: (typeof named)[number]): string => {
    const key = `\nhere ${id}`;
    if (!notes.posts.get(key)) notes.posts.set(key, { id, slug, item: title || slug, made: "own" });
    return key;
  };
  return new Map([
    ...named.map((post) => [bySlug(post.slug), keyOf(post)] as const),
    ...moved.map((post) => [addressKey(post.path), keyOf(post)] as const),
  ]);
}

/** Finds the post of each comment that knows only an address: in this upload, or else in the account. */
export const addressedCommentsPhase = passOver(
  { over: "addressedComment", weight: 1, records: 300, characters: 500_000 },
  async (run, batch) => {
    const inAccount = await postsInAccount(run, [...new Set(batch.map(({ path }) => path))]);
    const postAt = (key: string): string | undefined => run.notes.postAt.get(key)?.key ?? inAccount.get(key);
    for (const { path, ...comment } of batch) {
      const key = addressKey(path);
      const postKey = postAt(key) ?? postAt(bySlug(slugIn(key) ?? "/"));
      if (postKey) stage(run, "comment", { ...comment, type: "comment", postKey, links: [] });
      if (postAt(key) || run.scratch.count(`reported ${tallyOf(key)}`) > 0) continue;
      const count = Number(run.scratch.get(tallyOf(key)));
      const post = postKey && placeOfPost(run, postKey);
      if (!post) run.skip(path, messages.commentsWithoutPost(count));
      else run.warn(post.item, messages.commentsBySlug(path, count), run.isPreview ? null : post.id);
    }
  },
);
