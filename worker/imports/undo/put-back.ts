import { and, eq } from "drizzle-orm";
import { comments } from "../../comments/table.ts";
import { media } from "../../media/table.ts";
import { among } from "../../platform/statements.ts";
import { type PostRow, posts } from "../../posts/table.ts";
import { messages } from "../messages.ts";
import type { Run } from "../run.ts";
import { backInTrash } from "../writer/plan.ts";
import { type PostBefore, rewritePosts, stampOf, withBodies } from "../writer/store-posts.ts";
import { passOverJournal, restamp } from "./journal.ts";

/** Those of the ids that a row still has. */
export async function stillThere(
  { db }: Run,
  table: typeof media | typeof posts,
  ids: unknown[],
): Promise<Set<unknown>> {
  const wanted = ids.filter((id) => typeof id === "number");
  const rows =
    wanted.length > 0 ? await db.select({ id: table.id }).from(table).where(among(table.id, wanted)) : [];
  return new Set(rows.map((row) => row.id));
}

/** A post that its author has trashed since stays in the trash. */
function asBefore(row: PostRow, { row: before, isTrashed }: PostBefore, covers: Set<unknown>): PostRow {
  const trashedSince = isTrashed ? null : row.deletedAt;
  return {
    ...row,
    ...before,
    permanentId: row.permanentId,
    coverMediaId: covers.has(before.coverMediaId) ? before.coverMediaId : null,
    deletedAt: trashedSince ?? backInTrash(before.deletedAt),
  };
}

/** Each post that `replace` changed gets its earlier state, as one more revision. */
export const postsBack = passOverJournal(
  { kind: "post", actions: ["changed", "withdrawn"], records: 100, weight: 3 },
  async (run, noted) => {
    const ids = noted.map((one) => one.recordId);
    const rows = new Map(
      (await run.db.select().from(posts).where(among(posts.id, ids))).map((row) => [row.id, row]),
    );
    const found = noted.flatMap(({ recordId, stamp, before }) => {
      const row = rows.get(recordId);
      return row ? { row, isEdited: stampOf(row) !== stamp, before: before as PostBefore } : [];
    });
    const covers = await stillThere(
      run,
      media,
      found.map(({ before }) => before.row.coverMediaId),
    );
    const wanted = found.flatMap(({ row, isEdited, before }) =>
      isEdited ? [] : { row, next: asBefore(row, before, covers) },
    );
    const going = await withBodies(run, wanted);
    const last = going.length < wanted.length ? going.at(-1)?.row.id : undefined;
    for (const { row, isEdited } of found)
      if (isEdited && row.id <= (last ?? row.id))
        run.warn(row.title || row.slug, messages.editedSince, row.id);
    const written = await rewritePosts(run, going);
    const stamps = going.map(({ next }, place) => ({
      id: next.id,
      from: stampOf(next),
      to: stampOf(written[place] ?? next),
    }));
    run.write(restamp(run, stamps));
    run.state.totals.putBack += going.length;
    return last;
  },
);

/** A comment's note holds the status that `replace` gave it, and it had the other. */
export const commentsBack = passOverJournal(
  { kind: "comment", actions: ["changed"], records: 500, weight: 0 },
  async (run, noted) => {
    for (const [given, status] of [
      ["approved", "pending"],
      ["pending", "approved"],
    ] as const) {
      const ids = noted.flatMap((one) => (one.stamp === given ? one.recordId : []));
      const asLeft = and(among(comments.id, ids), eq(comments.status, given));
      if (ids.length > 0) run.write([run.db.update(comments).set({ status }).where(asLeft)]);
    }
    run.state.totals.putBack += noted.length;
  },
);
