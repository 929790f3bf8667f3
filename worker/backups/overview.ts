import type { Backups, Bucket, BucketAddress } from "#core/api/backups.ts";
import { type AppContext, requestLanguage } from "../platform/context.ts";
import { findTasks, showTask } from "../platform/jobs/tasks.ts";
import { copiesIn } from "./bucket/copy.ts";
import { bucketOf } from "./bucket/settings.ts";
import { backupJob } from "./job.ts";
import { keptBackups, lastMade } from "./kept.ts";
import { blankPlan, nextRunAt, readPlan } from "./plan.ts";

export const addressOf = ({ endpoint, bucket, region, folder, style }: Bucket): BucketAddress => ({
  endpoint,
  bucket,
  region,
  folder,
  style,
});

export async function showBackups(c: AppContext, userId: number): Promise<Backups> {
  const { db } = c.var;
  const [plan, bucket, kept, lastId, [lastRun]] = await Promise.all([
    readPlan(db, userId),
    bucketOf(db, userId),
    keptBackups(db, userId),
    lastMade(db, userId),
    findTasks(db, { userId, kind: backupJob.kind, limit: 1 }),
  ]);
  const copies = bucket ? await copiesIn(db, userId, bucket) : [];
  const { schedule, keep, bucketAddress } = plan ?? blankPlan;
  const address = bucket ? addressOf(bucket) : bucketAddress;
  const nextAt = plan && nextRunAt(plan);
  return {
    plan: { schedule, keep },
    nextAt: nextAt ? new Date(nextAt).toISOString() : null,
    checkedAt: kept[0]?.id === lastId ? (plan?.checkedAt ?? null) : null,
    bucket: address && { ...address, connected: bucket !== undefined },
    lastRun: lastRun ? await showTask(c.env, lastRun, requestLanguage(c)) : null,
    items: kept.map(({ id, exportCutoffAt, totalBytes, missing, missingCount }) => {
      const copied = copies.some(({ backupId }) => backupId === id);
      return { id, exportCutoffAt, totalBytes, missing, missingCount, copied };
    }),
  };
}
