import { desc, eq } from "drizzle-orm";
import type { LastBackup } from "#core/api/accounts.ts";
import { exportTasks } from "../exports/table.ts";
import type { Database } from "../platform/database.ts";

/** An archive that has expired or been deleted here still counts: its owner has had the chance to keep it. */
export async function readLastBackup(db: Database, userId: number): Promise<LastBackup> {
  const { status, errorCode, exportCutoffAt } = exportTasks;
  const tasks = await db
    .select({ status, errorCode, exportCutoffAt })
    .from(exportTasks)
    .where(eq(exportTasks.userId, userId))
    .orderBy(desc(exportTasks.id));
  const made = tasks.find((task) => task.status === "succeeded" || task.status === "expired");
  return {
    madeAt: made?.exportCutoffAt ?? null,
    latestFailed: tasks[0]?.errorCode === "EXPORT_BUILD_FAILED",
  };
}
