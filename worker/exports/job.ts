import { and, eq, lte, type SQL } from "drizzle-orm";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { DAY, SECOND } from "#core/units.ts";
import { sweepDiscards } from "../platform/discards.ts";
import { requireRoom } from "../platform/disk.ts";
import { announce } from "../platform/events/announce.ts";
import { limitMet, retrying } from "../platform/faults.ts";
import type { Job, JobContext, StepResult } from "../platform/jobs/job.ts";
import { logFault } from "../platform/log.ts";
import { recordSets } from "../platform/record-set.ts";
import { instant } from "../platform/time.ts";
import { messages } from "./messages.ts";
import { takeSnapshot, takeSnapshotAside } from "./snapshot.ts";
import { SnapshotAside } from "./snapshot-aside.ts";
import { evenWhenFull, isDatabaseFull } from "./spare-room.ts";
import { archiveKey, isUploadLost, releaseStorage, removeBytes } from "./storage.ts";
import { type ExportTaskRow, exportPages, exportTasks } from "./table.ts";
import { EXPORT, endTask, exportRecords } from "./tasks.ts";
import { stepAllowance } from "./writer/budget.ts";
import type { RunningTask } from "./writer/section.ts";
import { Workspace } from "./writer/workspace.ts";
import { canResume, isWritten, type Position, startPosition, writeMore } from "./writer/write.ts";

interface Writing {
  uploadId: string;
  /** How many times the archive has been begun. */
  starts: number;
  position: Position;
}

/**
 * D1 refused to copy the snapshot, because it is full or else because the copy was too heavy for it. The rows
 * are then only read, in a step of its own with a new allowance of queries, and kept in the user's object.
 */
type Refused = { databaseFull: boolean };

type Checkpoint = Writing | Refused;

const MOST_STARTS = 3;

const findTask = ({ db, taskId }: JobContext): Promise<ExportTaskRow | undefined> =>
  db.select().from(exportTasks).where(eq(exportTasks.id, taskId)).get();

/** Still running, and not taken over by a newer instance of the object. */
const isOurs = ({ taskId, fence }: JobContext): SQL | undefined =>
  and(eq(exportTasks.id, taskId), eq(exportTasks.status, "running"), lte(exportTasks.fence, fence));

/** Records a sign of life. Gives nothing when the task was cancelled or is no longer this instance's. */
async function checkIn(
  context: JobContext,
  changes: Partial<ExportTaskRow>,
): Promise<RunningTask | undefined> {
  const [task] = await evenWhenFull(context.db, () =>
    context.db
      .update(exportTasks)
      .set({ ...changes, fence: context.fence, updatedAt: instant() })
      .where(isOurs(context))
      .returning(),
  );
  return task?.exportCutoffAt ? { ...task, exportCutoffAt: task.exportCutoffAt } : undefined;
}

/** Has D1 copy the snapshot. Gives its refusal, if it makes one. */
async function copySnapshot({ env, db }: JobContext, task: ExportTaskRow): Promise<Refused | undefined> {
  for (const set of recordSets()) await set.settle?.(env);
  try {
    await takeSnapshot(db, task);
    return undefined;
  } catch (error) {
    if (!isDatabaseFull(error) && limitMet(error) !== "QUERY_TOO_HEAVY") throw error;
    return { databaseFull: isDatabaseFull(error) };
  }
}

/** The last resort: one instant takes one batch, so no smaller one can follow it. */
async function readSnapshot({ db, sql }: JobContext, task: ExportTaskRow, refused: Refused): Promise<void> {
  const isKept = await takeSnapshotAside(db, new SnapshotAside(sql, task.id), task).catch((error: unknown) =>
    limitMet(error) === "QUERY_TOO_HEAVY" ? false : Promise.reject(error),
  );
  if (isKept) return;
  throw refused.databaseFull
    ? new SatchelError(409, "DATABASE_FULL", messages.EXPORT_DATABASE_FULL)
    : new SatchelError(409, "QUERY_TOO_HEAVY", messages.EXPORT_BUILD_FAILED);
}

/** Takes the snapshot unless there is one, and opens the archive. */
async function start(context: JobContext, refused: Refused | null): Promise<StepResult<Checkpoint>> {
  const task = await findTask(context);
  if (task?.status !== "queued") return begin(context, 0);
  if (refused) await readSnapshot(context, task, refused);
  const refusal = !refused && (await copySnapshot(context, task));
  return refusal ? { checkpoint: refusal } : begin(context, 0);
}

/** Opens an empty archive. */
async function begin(context: JobContext, starts: number): Promise<StepResult<Checkpoint>> {
  const { env, sql, taskId } = context;
  const task = await checkIn(context, { progressDone: 0 });
  if (!task) return { checkpoint: null };
  if (task.uploadId !== null) await removeBytes(env, task);
  const { uploadId } = await retrying(() => env.BUCKET.createMultipartUpload(archiveKey(task)));
  let recorded: RunningTask | undefined;
  try {
    recorded = await checkIn(context, { uploadId });
  } finally {
    // R2 cannot list uploads, so one that the task does not name could never be found again.
    if (!recorded) await env.BUCKET.resumeMultipartUpload(archiveKey(task), uploadId).abort();
  }
  if (!recorded) return { checkpoint: null };
  return {
    checkpoint: { uploadId, starts: starts + 1, position: startPosition(task) },
    commit: () => new Workspace(sql).claim(taskId),
  };
}

async function finish(
  context: JobContext,
  task: RunningTask,
  upload: R2MultipartUpload,
  at: Position,
): Promise<void> {
  const { env, db, sql } = context;
  const workspace = new Workspace(sql);
  // An earlier try may have completed the upload and died before it could say so.
  const object =
    (await retrying(() => env.BUCKET.head(upload.key))) ?? (await upload.complete(workspace.parts()));
  if (object.size !== at.offset) throw new Error("The stored archive is not as long as what was written.");
  const lifetime = Number(env.EXPORT_TTL_SECONDS) * SECOND || limits.exportDays * DAY;
  await endTask(db, task.id, isOurs(context), {
    status: "succeeded",
    totalBytes: object.size,
    expiresAt: task.isBackup ? null : instant(lifetime),
    progressDone: task.progressTotal,
    missingCount: at.missingCount,
    missing: workspace.lostAfter(0).slice(0, limits.exportNamedMissingUploads),
  });
}

async function carryOn(context: JobContext, from: Writing): Promise<StepResult<Checkpoint>> {
  const task = await checkIn(context, { progressDone: from.position.progressDone });
  if (!task) return { checkpoint: null };
  const upload = context.env.BUCKET.resumeMultipartUpload(archiveKey(task), from.uploadId);
  if (isWritten(from.position)) {
    await finish(context, task, upload, from.position);
    return { checkpoint: null };
  }
  // A step ends after the upload that uses up its allowance.
  const mostInAStep = stepAllowance.copiedBytes + limits.mediaBytes;
  const stillToWrite = task.progressTotal - from.position.progressDone;
  await requireRoom(context.env, limits.diskLeastBytes + Math.min(stillToWrite, mostInAStep));
  const { position, commit } = await writeMore(context, task, upload, from.position);
  return { checkpoint: { ...from, position }, commit };
}

/** The causes that trying again will not mend, and that the user is therefore told. */
const namedFailures: Record<string, "EXPORT_DATABASE_FULL" | "EXPORT_DISK_FULL"> = {
  DATABASE_FULL: "EXPORT_DATABASE_FULL",
  DISK_FULL: "EXPORT_DISK_FULL",
};

/** An event whose `subjectId` is the task. A cancelled export has not failed, and a backup announces its own failure. */
export const EXPORT_FAILED = "export.failed";

export const exportJob: Job<Checkpoint> = {
  kind: EXPORT,
  tasks: exportRecords,
  shrinks: true,

  async step(context, checkpoint) {
    if (!checkpoint || "databaseFull" in checkpoint) return start(context, checkpoint);
    if (!canResume(checkpoint.position)) return begin(context, 0);
    try {
      return await carryOn(context, checkpoint);
    } catch (error) {
      if (!isUploadLost(error) || checkpoint.starts >= MOST_STARTS) throw error;
      logFault("export.restarted", error, { taskId: context.taskId });
      return begin(context, checkpoint.starts);
    }
  },

  async fail({ db, userId, taskId, fence }, reason) {
    const errorCode = namedFailures[reason?.code ?? ""] ?? "EXPORT_BUILD_FAILED";
    const outcome = { status: "failed", errorCode } as const;
    const failed = db.$count(
      exportTasks,
      and(
        eq(exportTasks.id, taskId),
        eq(exportTasks.errorCode, outcome.errorCode),
        eq(exportTasks.isBackup, false),
      ),
    );
    const event = announce({ userId, type: EXPORT_FAILED, subjectId: taskId, cause: "clock" }, failed);
    await endTask(db, taskId, lte(exportTasks.fence, fence), outcome, event);
  },

  async cleanUp(context) {
    const { env, db, sql, taskId, userId } = context;
    const task = await findTask(context);
    if (task?.status === "failed") {
      // A backup that made way for an export still has its snapshot.
      await db.delete(exportPages).where(eq(exportPages.taskId, taskId));
      await releaseStorage(env, db, task);
    }
    new Workspace(sql).release(taskId);
    new SnapshotAside(sql, taskId).drop();
    return !(await sweepDiscards(env, db, userId));
  },
};
