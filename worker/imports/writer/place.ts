import { and, sql } from "drizzle-orm";
import { numberedPostId } from "#core/permanent-id.ts";
import { numberedSlug } from "#core/slug.ts";
import { removedAmong } from "../../accounts/removals.ts";
import { reserveIds } from "../../platform/statements.ts";
import { permanentIdOf } from "../../posts/permanent-ids.ts";
import { holdsSlug, slugWithId } from "../../posts/slugs.ts";
import { type PostRow, posts } from "../../posts/table.ts";
import type { PostPlace } from "../notes.ts";
import type { Run } from "../run.ts";
import { matchingBodies } from "./bodies.ts";
import { imageIdOf, placeOfPost, resolveLinks } from "./links.ts";
import { passOver, type StagedPost } from "./staged.ts";

const NUMBERED_TRIES = 20;

const slugChoices = ({ slug }: StagedPost): string[] =>
  Array.from({ length: slug ? NUMBERED_TRIES : 0 }, (_, place) => numberedSlug(slug, place + 1));

/** The account's posts that hold a slug that these could get, or a permanent id that 0.1.0 made from a number. */
function neighboursOf({ db, userId, state }: Run, batch: StagedPost[]): Promise<PostRow[]> {
  const numbers = batch.flatMap(({ archived }) => {
    const number = Number(/\d+$/.exec(archived?.permanentId ?? ""));
    return archived?.permanentId === numberedPostId(state.task.origin, number) ? number : [];
  });
  const alike = sql`${posts.id} in (
    select ${posts.id} from ${posts} where ${holdsSlug(userId, batch.flatMap(slugChoices))}
    union all select value from json_each(${JSON.stringify(numbers)}))`;
  return db
    .select()
    .from(posts)
    .where(and(alike, sql`+${posts.userId} = ${userId}`));
}

function saysTheSame(run: Run, post: StagedPost, row: PostRow): boolean {
  const fields = ["kind", "status", "slug", "title", "excerpt", "publishedAt"] as const;
  return (
    !post.archived?.deletedAt &&
    !row.deletedAt &&
    fields.every((field) => post[field] === row[field]) &&
    JSON.stringify(post.tags) === JSON.stringify(row.tags) &&
    imageIdOf(run, post.cover) === row.coverMediaId
  );
}

/** For each post, the account's post that is the same in every field and in its body, if there is one. */
async function twinsOf(
  run: Run,
  batch: StagedPost[],
  neighbours: PostRow[],
): Promise<Map<StagedPost, PostRow>> {
  const alike = batch.flatMap((post) => {
    const row = neighbours.find((row) => saysTheSame(run, post, row));
    return row ? { post, row, body: resolveLinks(run, post) } : [];
  });
  const hasBody = await matchingBodies(
    run,
    alike.map(({ row, body }) => [row.revisionId, body]),
  );
  return new Map(
    alike.flatMap(({ post, row, body }) => (hasBody(row.revisionId, body) ? [[post, row]] : [])),
  );
}

/** A numbered slug is not given out while another post of the source wants it as its own. */
function giveSlug(
  { notes }: Run,
  post: StagedPost,
  id: number,
  holders: Map<string, number>,
): Pick<PostPlace, "slug" | "slugHeld"> {
  if (post.archived?.deletedAt && post.slug) return { slug: post.slug };
  const isHeld = (choice: string): boolean => {
    const holder = holders.get(choice) ?? id;
    return holder !== id && !notes.leavingSlug.get(holder);
  };
  const isFree = (choice: string): boolean =>
    !isHeld(choice) &&
    !notes.givenSlugs.get(choice) &&
    (choice === post.slug || !notes.wantedSlugs.get(choice));
  const slug = slugChoices(post).find(isFree) ?? slugWithId(post.slug, id);
  notes.givenSlugs.set(slug, id);
  return { slug, slugHeld: isHeld(post.slug) };
}

async function removedOf(run: Run, batch: StagedPost[]): Promise<(post: StagedPost) => boolean> {
  const instants = batch.flatMap((post) => post.archived?.createdAt ?? []);
  const removed = await removedAmong(run.db, run.userId, "posts", instants);
  return ({ archived, key }) =>
    !!archived &&
    (!!run.state.lineage?.hasHadAll || removed.has(archived.createdAt) || !!run.notes.purged.get(key));
}

/** Gives every post its id and slug before any is written, so that links between posts can point ahead. */
export const placePhase = passOver(
  { over: "post", weight: 3, records: 200, characters: 1_000_000 },
  async (run, staged) => {
    const { notes, state } = run;
    const chosen = staged.filter((post) => post.archived?.isChosen !== false);
    const unplaced = chosen.filter((post) => !placeOfPost(run, post.key));
    const batch = run.replaces ? chosen : unplaced;
    if (batch.length === 0) return;
    const neighbours = await neighboursOf(run, batch);
    const twins = await twinsOf(run, unplaced, neighbours);
    const wasRemoved = await removedOf(run, unplaced);
    const holders = new Map(neighbours.flatMap((row) => (row.deletedAt ? [] : [[row.slug, row.id]])));
    const heldIds = new Set(neighbours.map((row) => permanentIdOf(row, state.task.origin)));
    let nextId = unplaced.length > 0 ? await reserveIds(run.db, posts, unplaced.length) : 0;
    for (const post of batch) {
      const { key, item, archived } = post;
      const [known, twin] = [placeOfPost(run, key), twins.get(post)];
      if (known) {
        notes.posts.set(key, { ...known, ...giveSlug(run, post, known.id, holders), isUnlisted: false });
      } else if (twin && !notes.claimed("post").get(twin.id) && !notes.leavingSlug.get(twin.id)) {
        notes.claimed("post").set(twin.id, true);
        notes.posts.set(key, { id: twin.id, slug: twin.slug, item, made: "own" });
        // An archive's post is counted when it has been compared in full.
        if (!archived) state.totals.unchanged += 1;
      } else {
        const id = nextId++;
        notes.claimed("post").set(id, true);
        const idHeld = heldIds.has(archived?.permanentId ?? "");
        notes.posts.set(key, {
          id,
          item,
          made: "new",
          ...giveSlug(run, post, id, holders),
          wasRemoved: wasRemoved(post),
          idHeld,
        });
      }
    }
  },
);
