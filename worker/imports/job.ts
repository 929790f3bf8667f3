import { and, eq, gte, lte, or, sql } from "drizzle-orm";
import { limits } from "#core/limits.ts";
import { SECOND } from "#core/units.ts";
import { media } from "../media/table.ts";
import { sweepDiscards } from "../platform/discards.ts";
import { requireRoom } from "../platform/disk.ts";
import { retrying } from "../platform/faults.ts";
import type { Job, JobContext, StepResult } from "../platform/jobs/job.ts";
import { among, atomically, guard, guardFailed, insertRows, type Statement } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { profiles } from "../profiles/table.ts";
import { importFailed, uploadGone } from "./errors.ts";
import { answerLost, forgetSent, noteSent } from "./lost-answer.ts";
import { nextPhase, percentDone, phasesOf } from "./phases.ts";
import { type ImportState, noTotals, Run } from "./run.ts";
import {
  claimScratch,
  commitHeld,
  emptyScratch,
  type Held,
  holdsScratch,
  releaseScratch,
} from "./scratch.ts";
import { importNotices, importTasks, importUploads, isActive } from "./table.ts";
import { failTask, IMPORT, importRecords, recount } from "./tasks.ts";
import { discardUploads, uploadKey } from "./uploads.ts";

type Checkpoint = ImportState | { waited: number };

// As many keys as R2 deletes in one call.
const DELETES_AT_ONCE = 1000;

async function stillActive({ db, taskId }: JobContext): Promise<boolean> {
  return (await db.$count(importTasks, and(eq(importTasks.id, taskId), isActive))) > 0;
}

async function firstState({ db, taskId }: JobContext): Promise<ImportState | null> {
  const row = await db
    .select({ task: importTasks, upload: importUploads, authorSlug: profiles.publicSlug })
    .from(importTasks)
    .innerJoin(profiles, eq(profiles.userId, importTasks.userId))
    .leftJoin(importUploads, eq(importUploads.id, importTasks.uploadId))
    .where(and(eq(importTasks.id, taskId), isActive))
    .get();
  if (!row) return null;
  const { mode, filename, fetchMedia, timeZone, origin, undoes, restore, options, kind } = row.task;
  const needsUpload = mode !== "undo" && kind !== "remoteImages";
  if (!row.upload && needsUpload) throw uploadGone();
  const state: ImportState = {
    task: { mode, filename, fetchMedia, timeZone, origin, undoes, restore, options },
    upload: row.upload ? { key: uploadKey(row.upload), bytes: row.upload.bytes } : { key: "", bytes: 0 },
    authorSlug: row.authorSlug,
    phase: null,
    cursor: null,
    root: "",
    fileCount: 0,
    kind: needsUpload ? null : kind,
    staged: {},
    lineage: null,
    firstRevisionId: 0,
    storedBytes: 0,
    totals: noTotals(),
  };
  return { ...state, phase: nextPhase(state) };
}

/** False for the checkpoint of another version, such as 0.1.0, which numbered its phases. */
function canResume(checkpoint: Checkpoint | null): checkpoint is ImportState {
  if (!checkpoint || !("phase" in checkpoint)) return false;
  return typeof checkpoint.phase === "string" && Object.hasOwn(phasesOf(checkpoint), checkpoint.phase);
}

/** Does a step's work, and gives how far it has brought the phase that the state is then in. */
async function advance(run: Run): Promise<number> {
  const { state } = run;
  const name = state.phase ?? "";
  const { cursor = null, progress = 1 } = (await phasesOf(state)[name]?.step(run, state.cursor)) ?? {};
  state.cursor = cursor;
  if (cursor !== null) return progress;
  state.phase = nextPhase(state, name);
  return 0;
}

/** A step's writes land together with its progress, and only while the task is active and ours. */
function stepStatements(run: Run, before: ImportState, fence: number, progress: number): Statement[] {
  const { db, taskId, state } = run;
  const thisTask = eq(importTasks.id, taskId);
  const next = phasesOf(state)[state.phase ?? ""];
  const { line, type } = importNotices;
  const fromEarlierTry = or(
    and(eq(importNotices.taskId, taskId), eq(type, "skipped"), gte(line, before.totals.skippedTotal)),
    and(eq(importNotices.taskId, taskId), eq(type, "warning"), gte(line, before.totals.warningsTotal)),
    and(
      eq(importNotices.taskId, taskId),
      eq(type, "change"),
      gte(line, before.totals.restore?.changesTotal ?? 0),
    ),
  );
  const stage = next?.stage ?? (state.task.mode === "undo" ? "removing" : "writing");
  return [
    guard(
      sql`exists (select 1 from ${importTasks} where ${and(thisTask, isActive, lte(importTasks.fence, fence))})`,
    ),
    ...run.statements,
    db.delete(importNotices).where(fromEarlierTry),
    ...insertRows(importNotices, run.notices),
    db
      .update(importTasks)
      .set({
        status: next ? "running" : "succeeded",
        progress: { done: percentDone(state, progress), total: 100, stage },
        kind: state.kind,
        totals: state.totals,
        archiveAccount: state.lineage?.account,
        archiveCutoffAt: state.totals.restore?.cutoffAt,
        touchedAt: instant(),
        fence,
      })
      .where(thisTask),
    ...(next ? [] : [recount(db, taskId)]),
  ];
}

function stepResult({ sql }: JobContext, state: ImportState, held: Held): StepResult<Checkpoint> {
  const commit = (): void => {
    commitHeld(sql, held);
    forgetSent(sql);
  };
  return { checkpoint: state.phase === null ? null : state, commit };
}

async function step(context: JobContext, checkpoint: Checkpoint | null): Promise<StepResult<Checkpoint>> {
  const before = canResume(checkpoint) ? checkpoint : await firstState(context);
  if (!before) return { checkpoint: null };
  if (!claimScratch(context.sql, context.taskId)) {
    const waited = checkpoint && "waited" in checkpoint ? checkpoint.waited : 0;
    const pause = Math.min(5 * SECOND, 25 + waited / 4);
    return { checkpoint: { waited: waited + pause }, pause };
  }
  // It starts again from the upload, and finds in the account what it had already made.
  if (checkpoint && "phase" in checkpoint && before !== checkpoint)
    return { checkpoint: before, commit: () => emptyScratch(context.sql) };
  const landed = await answerLost(context);
  if (landed) return stepResult(context, landed.state, landed.held);
  if (before.task.mode !== "undo") await requireRoom(context.env, limits.diskReserveBytes);
  const run = new Run(context, structuredClone(before));
  const progress = await advance(run);
  const { state, scratch } = run;
  if (run.statements.length > 0) noteSent(context, { state, held: scratch.held });
  try {
    await atomically(context.db, stepStatements(run, before, context.fence, progress));
  } catch (error) {
    // While the task is active, a failed guard means that the author changed what the step had read.
    if (guardFailed(error) && !(await stillActive(context))) return { checkpoint: null };
    throw error;
  }
  return stepResult(context, state, scratch.held);
}

/** Deletes unpacked entries, and files whose rows never landed. Answers whether there were any. */
async function deleteWorkingObjects({ env, db, sql }: JobContext): Promise<boolean> {
  const query = "select key, mediaId from import_objects order by key limit ?";
  const objects = sql.exec<{ key: string; mediaId: number | null }>(query, DELETES_AT_ONCE).toArray();
  if (objects.length === 0) return false;
  const ids = objects.flatMap((object) => object.mediaId ?? []);
  const rows = await db.select({ key: media.objectKey }).from(media).where(among(media.id, ids));
  const landed = new Set(rows.map((row) => row.key));
  const keys = objects.filter((object) => !landed.has(object.key)).map((object) => object.key);
  if (keys.length > 0) await retrying(() => env.BUCKET.delete(keys));
  sql.exec("delete from import_objects where key <= ?", objects.at(-1)?.key);
  return true;
}

async function cleanUp(context: JobContext): Promise<boolean> {
  const { env, db, sql, userId, taskId } = context;
  if (holdsScratch(sql, taskId)) {
    if (await deleteWorkingObjects(context)) return false;
    releaseScratch(sql);
  }
  const task = await db.select().from(importTasks).where(eq(importTasks.id, taskId)).get();
  if (task?.mode === "undo") return !(await sweepDiscards(env, db, userId));
  // After a merge that left differences, the report offers to replace them from the same file.
  const mayFollow = task?.mode === "preview" || (task?.totals.restore?.differing ?? 0) > 0;
  const awaitsConfirming = mayFollow && task?.status === "succeeded";
  if (task?.uploadId && !awaitsConfirming) await discardUploads(env, db, eq(importUploads.id, task.uploadId));
  return true;
}

export const importJob: Job<Checkpoint> = {
  kind: IMPORT,
  tasks: importRecords,
  shrinks: true,
  step,
  cleanUp,
  async fail({ db, taskId }, reason) {
    await failTask(db, taskId, reason ?? importFailed());
  },
};
