import { and, eq, inArray, isNotNull, isNull, lt, lte } from "drizzle-orm";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import type { Env } from "../env.ts";
import type { Database } from "../platform/database.ts";
import { among } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { removeBytes } from "./storage.ts";
import { exportTasks } from "./table.ts";

// Two calls to R2 each.
const RELEASES_AN_HOUR = 100;

const isOver = inArray(exportTasks.status, ["failed", "expired"]);

/** Marks archives expired, deletes their bytes and whatever a job left behind, and forgets old tasks. */
export async function expireArchives(env: Env, db: Database): Promise<void> {
  const now = instant();
  await db
    .update(exportTasks)
    .set({ status: "expired", updatedAt: now })
    .where(and(eq(exportTasks.status, "succeeded"), lte(exportTasks.expiresAt, now)));
  const holding = await db
    .select({ id: exportTasks.id, userId: exportTasks.userId, uploadId: exportTasks.uploadId })
    .from(exportTasks)
    .where(and(isOver, isNotNull(exportTasks.uploadId)))
    .limit(RELEASES_AN_HOUR);
  for (const task of holding) await removeBytes(env, task);
  const released = among(
    exportTasks.id,
    holding.map((task) => task.id),
  );
  if (holding.length > 0) await db.update(exportTasks).set({ uploadId: null }).where(released);
  const isOld = lt(exportTasks.updatedAt, instant(-limits.exportHistoryDays * DAY));
  await db.delete(exportTasks).where(and(isOver, isNull(exportTasks.uploadId), isOld));
}
