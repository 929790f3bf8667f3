import { and, eq, gt, inArray, sql } from "drizzle-orm";
import { among, type Statement } from "../../platform/statements.ts";
import { finished, type Phase, type Run } from "../run.ts";
import { type ImportedRow, importedRecords, importTasks } from "../table.ts";

interface Pass {
  kind: string;
  actions?: ImportedRow["action"][];
  records: number;
  weight: number;
}

// Of the records as they were before, which one step holds.
const STEP_BYTES = 1_000_000;

export const undoneTask = ({ state }: Run): number => state.task.undoes ?? 0;

/**
 * A phase that goes through what the import noted of one kind of record. `handle` may answer with the id of
 * the last one that it has dealt with.
 */
export function passOverJournal(
  { kind, actions, records, weight }: Pass,
  handle: (run: Run, noted: ImportedRow[]) => Promise<unknown>,
): Phase<{ after: number; seen: number }> {
  return {
    stage: "removing",
    weight,
    applies: ({ staged }) => kind in staged,
    async step(run, from) {
      const { taskId, recordId, action, before } = importedRecords;
      const { after, seen } = from ?? { after: 0, seen: 0 };
      const wanted = and(
        eq(taskId, undoneTask(run)),
        eq(importedRecords.kind, kind),
        gt(recordId, after),
        actions && inArray(action, actions),
      );
      const most = run.portion(records);
      const fitting = sql`(select max(id) from (select id, sum(size) over (order by id) - size as bytes from (
        select ${recordId} as id, coalesce(octet_length(${before}), 0) as size from ${importedRecords}
        where ${wanted} order by ${recordId} limit ${most})) where bytes < ${STEP_BYTES})`;
      const noted = await run.db
        .select()
        .from(importedRecords)
        .where(and(wanted, sql`${recordId} <= ${fitting}`))
        .orderBy(recordId);
      const last = noted.at(-1);
      if (!last) return finished;
      const answer = await handle(run, noted);
      const stoppedAt = typeof answer === "number" ? answer : last.recordId;
      const cursor = {
        after: stoppedAt,
        seen: seen + noted.filter((one) => one.recordId <= stoppedAt).length,
      };
      const total = run.state.staged[kind] ?? 0;
      return cursor.seen < total ? { cursor, progress: cursor.seen / total } : finished;
    },
  };
}

/** Counts what the import noted of each kind, so that the phases with nothing to do take no step. */
export const countPhase: Phase<never> = {
  stage: "removing",
  weight: 0,
  applies: () => true,
  async step(run) {
    const { taskId, kind } = importedRecords;
    const counts = await run.db
      .select({ kind, count: sql<number>`count(*)` })
      .from(importedRecords)
      .where(eq(taskId, undoneTask(run)))
      .groupBy(kind);
    run.state.staged = Object.fromEntries(counts.map(({ kind, count }) => [kind, count]));
    return finished;
  },
};

/** Text that is back in its place no longer needs the draft that kept it, so that is removed with the other posts. */
export function releaseDrafts(run: Run, putBack: ImportedRow[]): Statement[] {
  const { taskId, kind, recordId } = importedRecords;
  const ids = putBack.flatMap((one) => one.keptAs ?? []);
  const isDraft = and(eq(taskId, undoneTask(run)), eq(kind, "post"), among(recordId, ids));
  return ids.length > 0 ? [run.db.update(importedRecords).set({ action: "made" }).where(isDraft)] : [];
}

/** Putting a post back is a new version of it, but no edit: the import that it came with can still be undone. */
export function restamp(
  { db, userId }: Run,
  stamps: { id: number; from: string; to: string }[],
): Statement[] {
  if (stamps.length === 0) return [];
  const { taskId, kind, recordId, stamp } = importedRecords;
  const tasks = db.select({ id: importTasks.id }).from(importTasks).where(eq(importTasks.userId, userId));
  const newStamps = JSON.stringify(
    Object.fromEntries(stamps.map(({ id, from, to }) => [`${id} ${from}`, to])),
  );
  const restamped = sql`(select value from json_each(${newStamps}) where key = ${recordId} || ' ' || ${stamp})`;
  const ids = stamps.map(({ id }) => id);
  return [
    db
      .update(importedRecords)
      .set({ stamp: sql`coalesce(${restamped}, ${stamp})` })
      .where(and(inArray(taskId, tasks), eq(kind, "post"), among(recordId, ids))),
  ];
}
