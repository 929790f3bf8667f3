import { and, eq, inArray, isNotNull, isNull, lt, lte, sql } from "drizzle-orm";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import type { Env } from "../env.ts";
import { eachAlone } from "../platform/chores.ts";
import type { Database } from "../platform/database.ts";
import { among } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { removeBytes } from "./storage.ts";
import { exportTasks } from "./table.ts";

// Two calls to R2 each.
const RELEASES_AN_HOUR = 100;
/** By then R2 has dropped an upload's parts itself, and there is nothing left to abort. */
const PARTS_LAPSE_MS = 7 * DAY;

const isOver = inArray(exportTasks.status, ["failed", "expired"]);

/** Marks archives expired, deletes their bytes and whatever a job left behind, and forgets old tasks. */
export async function expireArchives(env: Env, db: Database): Promise<void> {
  const now = instant();
  await db
    .update(exportTasks)
    .set({ status: "expired", updatedAt: now })
    .where(and(eq(exportTasks.status, "succeeded"), lte(exportTasks.expiresAt, now)));
  const holding = await db
    .select()
    .from(exportTasks)
    .where(and(isOver, isNotNull(exportTasks.uploadId)))
    // So that tasks which fail every time cannot take all the places.
    .orderBy(sql`random()`)
    .limit(RELEASES_AN_HOUR);
  const lapsed = instant(-PARTS_LAPSE_MS);
  const released = await eachAlone(holding, (task) =>
    removeBytes(env, task.updatedAt < lapsed ? { ...task, uploadId: null } : task),
  );
  const ids = released.map((task) => task.id);
  if (ids.length > 0) await db.update(exportTasks).set({ uploadId: null }).where(among(exportTasks.id, ids));
  const isOld = lt(exportTasks.updatedAt, instant(-limits.exportHistoryDays * DAY));
  await db.delete(exportTasks).where(and(isOver, isNull(exportTasks.uploadId), isOld));
}
