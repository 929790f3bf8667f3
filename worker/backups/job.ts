import { eq } from "drizzle-orm";
import { SatchelError } from "#core/errors.ts";
import { hasEnded } from "#core/task-status.ts";
import { MINUTE, SECOND } from "#core/units.ts";
import { archiveKey } from "../exports/storage.ts";
import { exportTasks } from "../exports/table.ts";
import { requestBackupExport } from "../exports/tasks.ts";
import { entrySource } from "../imports/source/objects.ts";
import { announce } from "../platform/events/announce.ts";
import type { JobContext } from "../platform/jobs/job.ts";
import { type PlainJob, type PlainStep, plainJob } from "../platform/jobs/plain-job.ts";
import { isStored } from "../platform/stored.ts";
import { instant } from "../platform/time.ts";
import {
  beginCopy,
  type Copying,
  copiesIn,
  copyMore,
  dropUnfinished,
  forgetParts,
  isCopyLost,
  pruneCopies,
} from "./bucket/copy.ts";
import { BucketError } from "./bucket/refusals.ts";
import { placeOf } from "./bucket/s3.ts";
import { bucketOf } from "./bucket/settings.ts";
import { type Fingerprinting, fingerprintMore, noFingerprint } from "./fingerprint.ts";
import { dropUnverified, keptBackups, mayPrune, pruneKept } from "./kept.ts";
import { messages } from "./messages.ts";
import { blankPlan, readPlan } from "./plan.ts";
import { backupPlans, backups } from "./table.ts";
import { beginVerifying, forgetDigests, type Verifying, verifyMore } from "./verify.ts";

/** An event whose `subjectId` is the backup's task. */
export const BACKUP_FAILED = "backup.failed";

// How often a busy bucket is tried in a row. With the pauses, that is about three hours.
const BUCKET_TRIES = 24;
const COPY_STARTS = 3;

type Run =
  | { phase: "compare"; at: Fingerprinting }
  | { phase: "export"; fingerprint: string; exportId: number; waited: number }
  | { phase: "verify"; fingerprint: string; exportId: number; at: Verifying | null }
  | { phase: "prune" }
  | { phase: "copy"; of: string; at: Copying | null; starts: number; faults: number };

type Step<Phase extends Run["phase"]> = (
  context: JobContext,
  run: Run & { phase: Phase },
) => Promise<PlainStep<Run>>;

const fromTheStart = (): Run => ({ phase: "compare", at: noFingerprint() });

/** Packing is the first half of the bar, verifying takes it to 70, and the copy does the rest. */
const percent = (from: number, to: number, share: number): PlainStep<Run>["progress"] => ({
  done: Math.round(from + (to - from) * Math.min(1, share || 0)),
  total: 100,
});

const compare: Step<"compare"> = async ({ env, db, userId }, run) => {
  const fingerprint = await fingerprintMore(db, userId, run.at);
  if (typeof fingerprint !== "string") return { checkpoint: { ...run, at: fingerprint } };
  const [[newest], plan] = await Promise.all([keptBackups(db, userId), readPlan(db, userId)]);
  if (!plan) return { checkpoint: null };
  const isCurrent =
    newest?.fingerprint === fingerprint &&
    (await isStored(env.BUCKET, archiveKey(newest), newest.totalBytes));
  if (isCurrent) return { checkpoint: { phase: "prune" } };
  if (await dropUnverified(env, db, userId)) return { checkpoint: fromTheStart() };
  const exportId = await requestBackupExport(env, db, plan);
  if (exportId === undefined) return { checkpoint: fromTheStart(), pause: MINUTE };
  return { checkpoint: { phase: "export", fingerprint, exportId, waited: 0 } };
};

const awaitExport: Step<"export"> = async ({ db }, { waited, ...run }) => {
  const task = await db.select().from(exportTasks).where(eq(exportTasks.id, run.exportId)).get();
  if (task && !hasEnded(task)) {
    const pause = Math.min(30 * SECOND, 100 + waited / 4);
    const progress = percent(0, 50, task.progressDone / task.progressTotal);
    return { checkpoint: { ...run, waited: waited + pause }, pause, progress };
  }
  if (task?.status === "succeeded") return { checkpoint: { ...run, phase: "verify", at: null } };
  // It made way for an export that the user asked for.
  if (task?.errorCode === "EXPORT_CANCELLED") return { checkpoint: fromTheStart(), pause: MINUTE };
  throw new SatchelError(409, "BACKUP_FAILED", messages.exportFailed);
};

const verify: Step<"verify"> = async ({ env, db, sql, userId }, run) => {
  const task = await db.select().from(exportTasks).where(eq(exportTasks.id, run.exportId)).get();
  if (!task?.totalBytes) throw new SatchelError(409, "BACKUP_FAILED", messages.exportFailed);
  const source = entrySource(env.BUCKET, { key: archiveKey(task), bytes: task.totalBytes });
  const at = await (run.at ? verifyMore(sql, source, run.at) : beginVerifying(sql, source)).catch(
    (error: unknown) => {
      throw error instanceof SatchelError
        ? new SatchelError(409, "BACKUP_DAMAGED", messages.damaged(error.text))
        : error;
    },
  );
  if (at) return { checkpoint: { ...run, at }, progress: percent(50, 70, at.bytesRead / task.totalBytes) };
  const keep = db
    .insert(backups)
    .values({ id: task.id, userId, fingerprint: run.fingerprint })
    .onConflictDoNothing();
  return { checkpoint: { phase: "prune" }, statements: [keep] };
};

const keepOf = async ({ db, userId }: JobContext): Promise<number> =>
  ((await readPlan(db, userId)) ?? blankPlan).keep;

const prune: Step<"prune"> = async (context, run) => {
  const more = await pruneKept(context.env, context.db, context.userId, await keepOf(context));
  return { checkpoint: more ? run : { phase: "copy", of: "", at: null, starts: 0, faults: 0 } };
};

const copyOnce: Step<"copy"> = async (context, run) => {
  const { db, userId } = context;
  const [kept, bucket] = await Promise.all([keptBackups(db, userId), bucketOf(db, userId)]);
  const [newest] = kept;
  if (bucket && newest) {
    if (!(await copiesIn(db, userId, bucket)).some(({ backupId }) => backupId === newest.id)) {
      // The user may have named another bucket, or deleted the backup, since the copy began.
      const of = `${newest.id} ${placeOf(bucket)}`;
      if (!run.at || run.of !== of) {
        return {
          checkpoint: { ...run, of, at: await beginCopy(context, bucket, newest), starts: run.starts + 1 },
        };
      }
      const at = await copyMore(context, bucket, newest, run.at);
      const share = at ? ((at.sent + at.checked) * at.partBytes) / 2 / newest.totalBytes : 1;
      return { checkpoint: { ...run, at, faults: 0 }, progress: percent(70, 99, share) };
    }
    if (mayPrune(kept) && (await pruneCopies(db, userId, bucket, await keepOf(context))))
      return { checkpoint: run };
  }
  const checked = db.update(backupPlans).set({ checkedAt: instant() }).where(eq(backupPlans.userId, userId));
  return { checkpoint: null, statements: [checked], progress: percent(0, 100, 1) };
};

const copy: Step<"copy"> = (context, run) =>
  copyOnce(context, run).catch((error: unknown) => {
    if (isCopyLost(error) && run.starts < COPY_STARTS) return { checkpoint: { ...run, at: null } };
    if (!(error instanceof BucketError && error.passing) || run.faults >= BUCKET_TRIES) throw error;
    return {
      checkpoint: { ...run, faults: run.faults + 1 },
      pause: Math.min(15 * MINUTE, 100 * 2 ** run.faults),
    };
  });

const steps = { compare, export: awaitExport, verify, prune, copy };

/** One run: see whether anything has changed, export, read it back, prune, and copy it to the user's bucket. */
export const backupJob: PlainJob<null, Run> = plainJob<null, Run>({
  kind: "backup",
  step(context, _input, checkpoint) {
    const run = checkpoint ?? fromTheStart();
    return (steps[run.phase] as Step<Run["phase"]>)(context, run);
  },
  failed: ({ userId, taskId }) =>
    announce({ userId, type: BACKUP_FAILED, subjectId: taskId, cause: "clock" }),
  async cleanUp({ env, db, sql, userId }) {
    // A run that was started since would be left without its working data.
    if (await backupJob.isActive(db, userId, null)) return true;
    if (await dropUnverified(env, db, userId)) return false;
    const bucket = await bucketOf(db, userId);
    if (bucket) await dropUnfinished(db, userId, bucket);
    forgetDigests(sql);
    forgetParts(sql);
    return true;
  },
});
