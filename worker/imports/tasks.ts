import { and, eq, inArray, isNull, lte, not, type SQL, sql } from "drizzle-orm";
import type { ImportCounts, StartedImport } from "#core/api/imports.ts";
import type { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { DAY, MINUTE } from "#core/units.ts";
import type { Env } from "../env.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";
import type { JobMessage, TaskRecords } from "../platform/jobs/job.ts";
import { enqueueJob } from "../platform/jobs/queue.ts";
import { spend } from "../platform/rate-limit.ts";
import { among, atomically, guard, guardFailed, type Statement } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { profiles } from "../profiles/table.ts";
import { cancelled, cannotUndo, tooManyWaiting } from "./errors.ts";
import { noTotals } from "./run.ts";
import { type ImportedRow, importedRecords, importTasks, isActive, type TaskRow } from "./table.ts";

export const IMPORT = "import";

export const messageFor = ({ id, userId }: Pick<TaskRow, "id" | "userId">): JobMessage => ({
  kind: IMPORT,
  userId,
  taskId: id,
});

type NewTask = Pick<TaskRow, "userId" | "mode" | "filename" | "fetchMedia" | "origin"> &
  Partial<Pick<TaskRow, "uploadId" | "undoes" | "kind" | "restore" | "options">>;

export async function ownTask(db: Database, userId: number, id: number): Promise<TaskRow> {
  const mine = and(eq(importTasks.id, id), eq(importTasks.userId, userId));
  return found(await db.select().from(importTasks).where(mine).get());
}

export async function allowOneMore(db: Database, userId: number): Promise<void> {
  await spend(db, { key: `import ${userId}`, times: limits.importsPerMinute, per: MINUTE });
  const waiting = await db.$count(importTasks, and(eq(importTasks.userId, userId), isActive));
  if (waiting >= limits.importsWaiting) throw tooManyWaiting();
}

/** `before` and `after` go in one batch with the insert. */
export async function startTask(
  env: Env,
  db: Database,
  task: NewTask,
  [before, after]: [Statement[], Statement[]] = [[], []],
): Promise<StartedImport> {
  const now = instant();
  const insert = db.insert(importTasks).values({
    ...task,
    status: "queued",
    timeZone: sql`(select ${profiles.timeZone} from ${profiles} where ${profiles.userId} = ${task.userId})`,
    progress: { done: 0, total: 100, stage: task.mode === "undo" ? "removing" : "opening" },
    totals: noTotals(),
    createdAt: now,
    touchedAt: now,
  });
  const results = await atomically(db, [...before, insert, ...after]);
  const taskId = found(results[before.length]).meta.last_row_id;
  await enqueueJob(env, messageFor({ id: taskId, userId: task.userId }));
  return { taskId, status: "queued" };
}

export async function startUndo(env: Env, db: Database, task: TaskRow): Promise<StartedImport> {
  const { id, userId, filename, origin, kind } = task;
  const thisOne = eq(importTasks.id, id);
  const undoable = and(thisOne, eq(importTasks.mode, "import"), not(isActive), isNull(importTasks.undoneBy));
  const check = guard(sql`exists (select 1 from ${importTasks} where ${undoable})`);
  const mark = db.update(importTasks).set({ undoneBy: sql`last_insert_rowid()` }).where(thisOne);
  const undo = { userId, filename, origin, kind, mode: "undo", undoes: id, fetchMedia: false } as const;
  try {
    return await startTask(env, db, undo, [[check], [mark]]);
  } catch (error) {
    throw guardFailed(error) ? cannotUndo() : error;
  }
}

const madeKinds: Record<keyof ImportCounts, ImportedRow["kind"]> = {
  posts: "post",
  media: "media",
  comments: "comment",
  timeline: "timeline",
};

/** An import that started again found its own work already there, so what it made is counted afresh at its end. */
export function recount(db: Database, taskId: number): Statement {
  const isMade = and(
    eq(importedRecords.taskId, taskId),
    inArray(importedRecords.action, ["made", "copied", "kept"]),
  );
  const counts = Object.entries(madeKinds).map(
    ([name, kind]): SQL =>
      sql`${name}, (select count(*) from ${importedRecords} where ${and(isMade, eq(importedRecords.kind, kind))})`,
  );
  return db
    .update(importTasks)
    .set({ totals: sql`json_set(totals, '$.created', json_object(${sql.join(counts, sql`, `)}))` })
    .where(and(eq(importTasks.id, taskId), eq(importTasks.mode, "import")));
}

/** False if it had already ended. An undo that fails may be asked for again. */
export async function failTask(db: Database, taskId: number, { code, text }: SatchelError): Promise<boolean> {
  const active = and(eq(importTasks.id, taskId), isActive);
  const undone = db.select({ id: importTasks.undoes }).from(importTasks).where(active);
  const [, failed] = await atomically(db, [
    db.update(importTasks).set({ undoneBy: null }).where(eq(importTasks.id, undone)),
    db.update(importTasks).set({ status: "failed", errorCode: code, errorText: text }).where(active),
    recount(db, taskId),
  ]);
  return Boolean(failed?.meta.changes);
}

export const importRecords: TaskRecords = {
  table: importTasks,
  columns: {
    kind: sql`${IMPORT}`,
    id: importTasks.id,
    userId: importTasks.userId,
    status: importTasks.status,
    done: sql`${importTasks.progress} ->> 'done'`,
    total: sql`${importTasks.progress} ->> 'total'`,
    errorCode: importTasks.errorCode,
    errorText: importTasks.errorText,
    createdAt: importTasks.createdAt,
  },
  isActive,
  cancel: (db, id) => failTask(db, id, cancelled()),
};

export async function forgetOldPreviews(_env: Env, db: Database): Promise<void> {
  const old = lte(importTasks.touchedAt, instant(-limits.importPreviewDays * DAY));
  const ended = among(importTasks.status, ["succeeded", "failed"]);
  await db.delete(importTasks).where(and(ended, old, eq(importTasks.mode, "preview")));
}
