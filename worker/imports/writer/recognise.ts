import { and, eq, or } from "drizzle-orm";
import { DAY } from "#core/units.ts";
import { among } from "../../platform/statements.ts";
import { posts } from "../../posts/table.ts";
import { messages } from "../messages.ts";
import type { Run } from "../run.ts";
import { importedRecords } from "../table.ts";
import { stageUpload } from "./links.ts";
import { passOver, type StagedPost } from "./staged.ts";

interface Earlier {
  taskId: number;
  id: number;
  slug: string;
  deletedAt: string | null;
  fingerprint: string | null;
  sourceKey: string | null;
  sourceDate: string | null;
}

function earlierPosts({ db, userId }: Run, batch: StagedPost[]): Promise<Earlier[]> {
  const { taskId, fingerprint, sourceKey, sourceDate } = importedRecords;
  const mine = eq(importedRecords.userId, userId);
  const fingerprints = batch.map((post) => post.fingerprint);
  const keys = batch.map((post) => post.key);
  return db
    .select({
      taskId,
      id: posts.id,
      slug: posts.slug,
      deletedAt: posts.deletedAt,
      fingerprint,
      sourceKey,
      sourceDate,
    })
    .from(importedRecords)
    .crossJoin(posts)
    .where(
      and(
        or(and(mine, among(fingerprint, fingerprints)), and(mine, among(sourceKey, keys))),
        eq(importedRecords.kind, "post"),
        eq(importedRecords.action, "made"),
        eq(posts.id, importedRecords.recordId),
      ),
    );
}

/** Further apart than two time zones can put one reading of the clock. */
function datesDiffer(a: string | null, b: string | null): boolean {
  return a && b ? Math.abs(Date.parse(a) - Date.parse(b)) > 1.1 * DAY : a !== b;
}

function keep(run: Run, post: StagedPost, { taskId, id, slug, deletedAt, sourceDate }: Earlier): void {
  run.notes.claimed("post").set(id, true);
  run.notes.posts.set(post.key, { id, slug, item: post.item, made: "imported" });
  // This very import made it, before an upgrade had it start again with an empty report.
  if (taskId === run.taskId) for (const text of post.warnings) run.warn(post.item, text, id);
  else run.state.totals.unchanged += 1;
  if (deletedAt) run.warn(post.item, messages.inTrash);
  else if (datesDiffer(sourceDate, post.publishedAt)) run.warn(post.item, messages.otherDate, id);
}

/** Finds the posts that an earlier import made, and asks for the files that the others use. */
export const recognisePhase = passOver(
  {
    over: "post",
    applies: (state) => !state.lineage,
    stage: "reading",
    weight: 3,
    records: 300,
    characters: 2_000_000,
  },
  async (run, batch) => {
    const earlier = await earlierPosts(run, batch);
    for (const post of batch) {
      const sameKey = (row: Earlier): boolean => row.sourceKey === post.key;
      const sameDate = (row: Earlier): boolean => row.sourceDate === post.publishedAt;
      const alike = earlier.filter((row) => row.fingerprint === post.fingerprint);
      const same = alike.find(sameKey) ?? alike.find(sameDate);
      if (same) {
        keep(run, post, same);
        continue;
      }
      if (post.publishedAt && earlier.some((row) => sameKey(row) && sameDate(row))) {
        run.notes.changedAtSource.set(post.key, true);
      }
      for (const link of [...post.links, post.cover]) if (link) stageUpload(run, { type: "upload", link });
    }
  },
);
