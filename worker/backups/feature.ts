import { eq } from "drizzle-orm";
import { backupsApi } from "#core/api/backups.ts";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import { confirmPassword } from "../accounts/sign-in.ts";
import { onTakingBack } from "../accounts/slots.ts";
import { archiveKey } from "../exports/storage.ts";
import { previewStored } from "../imports/stored.ts";
import { type AppContext, originOf, requestLanguage } from "../platform/context.ts";
import { found, invalid } from "../platform/errors.ts";
import type { Feature } from "../platform/feature.ts";
import { spend } from "../platform/rate-limit.ts";
import { apiRoutes } from "../platform/route.ts";
import { atomically, insertRows, type Statement } from "../platform/statements.ts";
import { backupPlanSet } from "./archive.ts";
import { bucketOf, forgetSecret, testBucket } from "./bucket/settings.ts";
import { backupJob } from "./job.ts";
import { keptBackups } from "./kept.ts";
import { messages } from "./messages.ts";
import { addressOf, showBackups } from "./overview.ts";
import { changePlan, readPlan } from "./plan.ts";
import { isDue, startDueBackups, startRun } from "./schedule.ts";
import { backupBuckets, type PlanRow } from "./table.ts";

const planWith = (c: AppContext, userId: number, changes: Partial<PlanRow> = {}): Statement =>
  changePlan(c.var.db, { ...changes, userId, origin: originOf(c), language: requestLanguage(c) });

const routes = apiRoutes(backupsApi, {
  "GET /api/me/backups": ({ c, user }) => showBackups(c, user.id),
  "PATCH /api/me/backups": async ({ c, env, db, user, body }) => {
    await atomically(db, [planWith(c, user.id, body)]);
    if (isDue(found(await readPlan(db, user.id)))) await startRun(env, db, user.id);
    return showBackups(c, user.id);
  },
  "POST /api/me/backups/run": async ({ c, env, db, user }) => {
    await spend(db, { key: `backup ${user.id}`, times: limits.backupsAskedPerDay, per: DAY });
    await atomically(db, [planWith(c, user.id)]);
    return { taskId: await startRun(env, db, user.id) };
  },
  "POST /api/me/backups/:id/preview": async ({ c, db, user, id }) => {
    const backup = found((await keptBackups(db, user.id)).find((one) => one.id === id()));
    const filename = `satchel-backup-${backup.exportCutoffAt.slice(0, 10)}.zip`;
    return previewStored(c, {
      userId: user.id,
      filename,
      bytes: backup.totalBytes,
      borrowedKey: archiveKey(backup),
    });
  },
  "PUT /api/me/backups/bucket": async ({ c, env, db, user, body: { password, ...bucket } }) => {
    await confirmPassword(c, user.id, password);
    await testBucket(db, user.id, bucket);
    await atomically(db, [
      ...insertRows(backupBuckets, [{ userId: user.id, bucket }], "replace"),
      planWith(c, user.id, { bucketAddress: addressOf(bucket) }),
    ]);
    await startRun(env, db, user.id);
    return showBackups(c, user.id);
  },
  "POST /api/me/backups/bucket/test": async ({ db, user }) => {
    const bucket = await bucketOf(db, user.id);
    if (!bucket) throw invalid(messages.noBucket);
    await testBucket(db, user.id, bucket);
  },
  "DELETE /api/me/backups/bucket": async ({ db, user }) => {
    await db.delete(backupBuckets).where(eq(backupBuckets.userId, user.id));
  },
});

export const backupsFeature: Feature = {
  routes,
  jobs: [backupJob],
  chores: { startDueBackups },
  recordSets: [backupPlanSet],
  fills: [onTakingBack.with(forgetSecret)],
};
