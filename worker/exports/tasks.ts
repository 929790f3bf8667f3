import {
  and,
  count,
  desc,
  eq,
  gt,
  inArray,
  isNull,
  min,
  not,
  notExists,
  type SQL,
  type SQLWrapper,
  sql,
} from "drizzle-orm";
import type { ExportTask } from "#core/api/exports.ts";
import { SatchelError } from "#core/errors.ts";
import type { Language } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { hasEnded } from "#core/task-status.ts";
import { DAY, HOUR, SECOND } from "#core/units.ts";
import type { Env } from "../env.ts";
import { into } from "../platform/columns.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";
import type { JobMessage, TaskRecords } from "../platform/jobs/job.ts";
import { enqueueJob } from "../platform/jobs/queue.ts";
import { cancelTask, reviveTask } from "../platform/jobs/tasks.ts";
import { atomically, type Statement } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { messages } from "./messages.ts";
import { evenWhenFull } from "./spare-room.ts";
import { releaseStorage } from "./storage.ts";
import { type ExportTaskRow, exportPages, exportTasks } from "./table.ts";

type Started = Pick<ExportTaskRow, "id" | "status" | "maskPolicy" | "format">;
type Request = Pick<ExportTaskRow, "userId" | "maskPolicy" | "format" | "origin" | "language">;

export const isActive = inArray(exportTasks.status, ["queued", "running"]);

const isAskedFor = eq(exportTasks.isBackup, false);

export const isExporting = (userId: SQLWrapper): SQL =>
  sql`exists (select 1 from ${exportTasks} where ${eq(exportTasks.userId, userId)} and ${isActive})`;

export const EXPORT = "export";

const messageFor = ({ id, userId }: Pick<ExportTaskRow, "id" | "userId">): JobMessage => ({
  kind: EXPORT,
  userId,
  taskId: id,
});

const listedFor = (userId: number): SQL | undefined =>
  and(eq(exportTasks.userId, userId), isNull(exportTasks.deletedAt));

/** An archive is expired from the moment of its expiry, whether or not the cron has marked it. */
export function statusOf({ status, expiresAt }: ExportTaskRow): ExportTask["status"] {
  return status === "succeeded" && expiresAt !== null && expiresAt <= instant() ? "expired" : status;
}

export async function presentTask(env: Env, task: ExportTaskRow, language: Language): Promise<ExportTask> {
  return {
    id: task.id,
    status: statusOf(task),
    maskPolicy: task.maskPolicy,
    format: task.format,
    createdAt: task.createdAt,
    expiresAt: task.expiresAt,
    exportCutoffAt: task.exportCutoffAt,
    totalBytes: task.totalBytes,
    progress: { done: Math.min(task.progressDone, task.progressTotal), total: task.progressTotal },
    waiting: await reviveTask(env, { ...messageFor(task), status: task.status }),
    errorCode: task.errorCode,
    errorMessage: task.errorCode && messages[task.errorCode][language],
    missing: task.missing,
    missingCount: task.missingCount,
  };
}

export function listTasks(db: Database, userId: number): Promise<ExportTaskRow[]> {
  return db
    .select()
    .from(exportTasks)
    .where(and(listedFor(userId), isAskedFor))
    .orderBy(desc(exportTasks.id));
}

export async function findOwnTask(db: Database, userId: number, id: number): Promise<ExportTaskRow> {
  return found(
    await db
      .select()
      .from(exportTasks)
      .where(and(listedFor(userId), eq(exportTasks.id, id)))
      .get(),
  );
}

function dailyLimitReached(firstAt: string): SatchelError {
  const wait = Math.max(SECOND, Date.parse(firstAt) + DAY - Date.now());
  const text = messages.dailyLimit(limits.exportsPerDay, Math.ceil(wait / HOUR));
  return new SatchelError(429, "TOO_MANY_REQUESTS", text, { retryAfter: Math.ceil(wait / SECOND) });
}

/** A new task, or the active one if it is of the same kind. One batch decides, so requests cannot race. */
export async function requestExport(env: Env, db: Database, request: Request): Promise<Started> {
  const { userId, maskPolicy, format, origin, language } = request;
  const active = db
    .select({
      id: exportTasks.id,
      status: exportTasks.status,
      format: exportTasks.format,
      maskPolicy: sql`${exportTasks.maskPolicy}`.as("maskPolicy"),
    })
    .from(exportTasks)
    .where(and(eq(exportTasks.userId, userId), isActive, isAskedFor));
  const today = and(eq(exportTasks.userId, userId), isAskedFor, gt(exportTasks.createdAt, instant(-DAY)));
  const now = instant();
  const hasRoom = sql`${db.select({ count: count() }).from(exportTasks).where(today)} < ${limits.exportsPerDay}`;
  const backupInTheWay = and(eq(exportTasks.userId, userId), isActive, not(isAskedFor), hasRoom);
  const [, inserted, current] = await evenWhenFull(db, () =>
    atomically(db, [
      db
        .update(exportTasks)
        .set({ status: "failed", errorCode: "EXPORT_CANCELLED", updatedAt: now })
        .where(backupInTheWay),
      sql`insert into ${into(exportTasks, "userId", "status", "maskPolicy", "format", "origin", "language", "createdAt", "updatedAt", "keyPart")}
      select ${userId}, 'queued', ${maskPolicy}, ${format}, ${origin}, ${language}, ${now}, ${now}, ${crypto.randomUUID()}
      where ${notExists(active)} and ${hasRoom}`,
      active,
    ]),
  );
  const task = current?.results[0] as Started | undefined;
  if (!task) {
    const first = await db
      .select({ at: min(exportTasks.createdAt) })
      .from(exportTasks)
      .where(today)
      .get();
    throw dailyLimitReached(first?.at ?? now);
  }
  if (task.maskPolicy !== maskPolicy || task.format !== format)
    throw new SatchelError(409, "EXPORT_IN_PROGRESS", messages.otherPolicy);
  if (inserted?.meta.changes) await enqueueJob(env, messageFor({ id: task.id, userId }));
  return task;
}

/** The id of a new raw export to be kept as a backup, or nothing while another export is under way. */
export async function requestBackupExport(
  env: Env,
  db: Database,
  { userId, origin, language }: Pick<Request, "userId" | "origin" | "language">,
): Promise<number | undefined> {
  const now = instant();
  const [task] = await db
    .insert(exportTasks)
    .values({
      userId,
      origin,
      language,
      status: "queued",
      maskPolicy: "raw",
      isBackup: true,
      createdAt: now,
      updatedAt: now,
      keyPart: crypto.randomUUID(),
    })
    .onConflictDoNothing()
    .returning({ id: exportTasks.id });
  if (task) await enqueueJob(env, messageFor({ id: task.id, userId }));
  return task?.id;
}

/** Ends an active task for which `condition` holds, and drops its snapshot. Answers whether it did. */
export async function endTask(
  db: Database,
  id: number,
  condition: SQL | undefined,
  outcome: Partial<ExportTaskRow> & { status: "succeeded" | "failed" },
  announcements: Statement[] = [],
): Promise<boolean> {
  const active = and(eq(exportTasks.id, id), isActive);
  const [ended] = await evenWhenFull(db, () =>
    atomically(db, [
      db
        .update(exportTasks)
        .set({ ...outcome, updatedAt: instant() })
        .where(and(active, condition)),
      db
        .delete(exportPages)
        .where(and(eq(exportPages.taskId, id), notExists(db.select().from(exportTasks).where(active)))),
      ...announcements,
    ]),
  );
  return Boolean(ended?.meta.changes);
}

export const exportRecords: TaskRecords = {
  table: exportTasks,
  columns: {
    kind: sql`${EXPORT}`,
    id: exportTasks.id,
    userId: exportTasks.userId,
    status: sql`iif(${exportTasks.status} = 'expired', 'succeeded', ${exportTasks.status})`,
    done: exportTasks.progressDone,
    total: exportTasks.progressTotal,
    errorCode: exportTasks.errorCode,
    errorText: sql`${JSON.stringify(messages)} -> ${exportTasks.errorCode}`,
    createdAt: exportTasks.createdAt,
  },
  isActive,
  cancel: (db, id) => endTask(db, id, undefined, { status: "failed", errorCode: "EXPORT_CANCELLED" }),
};

export async function cancelExport(env: Env, db: Database, userId: number, id: number): Promise<void> {
  const task = await findOwnTask(db, userId, id);
  if (!(await cancelTask(env, db, messageFor(task))))
    throw new SatchelError(409, "EXPORT_ENDED", messages.alreadyEnded);
}

/** Takes a task off the list, whatever its state, and deletes its archive. A trial is left with no cutoff. */
export async function deleteExport(
  env: Env,
  db: Database,
  userId: number,
  id: number,
  { wasTrial = false } = {},
): Promise<void> {
  if (!hasEnded(await findOwnTask(db, userId, id))) await cancelTask(env, db, messageFor({ id, userId }));
  const [task] = await db
    .update(exportTasks)
    .set({
      deletedAt: instant(),
      ...(wasTrial && { exportCutoffAt: null }),
      missing: [],
      status: sql`iif(${exportTasks.status} = 'failed', 'failed', 'expired')`,
    })
    .where(eq(exportTasks.id, id))
    .returning();
  if (task) await releaseStorage(env, db, task);
}
