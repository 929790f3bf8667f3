import { sql } from "drizzle-orm";
import { limits } from "#core/limits.ts";
import { truncate } from "#core/slug.ts";
import { addMediaRefs } from "../../media/refs.ts";
import { insertRows, reserveIds } from "../../platform/statements.ts";
import { posts, revisions } from "../../posts/table.ts";
import { messages } from "../messages.ts";
import { finished, type Phase, type Run } from "../run.ts";
import { fitsLimit, placeOfPost, resolveLinks, uploadAddresses } from "./links.ts";
import { passOver } from "./staged.ts";

/** An archive's revisions get their ids in one block, so that they keep their order whenever each is written. */
export const numberRevisionsPhase: Phase<never> = {
  stage: "writing",
  weight: 0,
  applies: (state) => "revision" in state.staged,
  async step({ db, state }) {
    state.firstRevisionId = await reserveIds(db, revisions, state.staged.revision);
    return finished;
  },
};

export function archivedRevisionId({ notes, state }: Run, key: string): number | undefined {
  const place = notes.revisions.get(key);
  return place === undefined ? undefined : state.firstRevisionId + place;
}

/** Writes the revisions that a post lacks, which also finishes the posts of a restore that was stopped. */
export const revisionsPhase = passOver(
  { over: "revision", weight: 8, onlyRestores: true, records: 500, characters: 1_000_000 },
  async (run, batch, firstPlace) => {
    const rows = batch.flatMap((source, place) => {
      const post = placeOfPost(run, source.postKey);
      if (!post || (post.made === "own" && !post.isReplaced && !post.copyId)) return [];
      const bodyMarkdown = resolveLinks(run, source);
      if (!fitsLimit(source, bodyMarkdown, limits.postCharacters)) {
        run.skip(`${post.item} › ${source.version}`, messages.longRecord);
        return [];
      }
      return {
        id: run.state.firstRevisionId + firstPlace + place,
        userId: run.userId,
        postId: post.copyId ?? post.id,
        version: source.version,
        createdAt: source.createdAt,
        title: truncate(source.title, limits.titleCharacters),
        excerpt: truncate(source.excerpt, limits.excerptCharacters),
        bodyMarkdown,
        addresses: uploadAddresses(run, source.links),
      };
    });
    if (run.isPreview || rows.length === 0) return;
    const wanted = JSON.stringify(rows.map(({ id, postId, version }) => [id, postId, version]));
    const lacking = await run.db.all<{ id: number }>(sql`
      select wanted.value ->> 0 as id from json_each(${wanted}) wanted
      cross join ${posts} on ${posts.id} = wanted.value ->> 1
      where wanted.value ->> 2 < ${posts.version} and not exists (
        select 1 from ${revisions} where ${revisions.postId} = ${posts.id} and ${revisions.version} = wanted.value ->> 2)`);
    const ids = new Set(lacking.map((row) => row.id));
    const missing = rows.filter((row) => ids.has(row.id));
    const uses = missing.map(({ postId, addresses }) => ({ ownerId: postId, addresses }));
    run.write([...insertRows(revisions, missing, "ignore"), ...addMediaRefs(run.userId, "history", uses)]);
  },
);
