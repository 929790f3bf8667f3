import { and, desc, eq } from "drizzle-orm";
import type { LastBackup } from "#core/api/accounts.ts";
import { hasEnded } from "#core/task-status.ts";
import { DAY } from "#core/units.ts";
import { showBackups } from "../backups/overview.ts";
import { exportTasks } from "../exports/table.ts";
import type { AppContext } from "../platform/context.ts";

/** An export that has expired or been deleted here still counts: its owner has had the chance to keep it. A trial does not. */
export async function readLastBackup(c: AppContext, userId: number): Promise<LastBackup> {
  const { status, errorCode, exportCutoffAt } = exportTasks;
  const [tasks, { plan, items, lastRun, checkedAt, nextAt }] = await Promise.all([
    c.var.db
      .select({ status, errorCode, exportCutoffAt })
      .from(exportTasks)
      .where(
        and(
          eq(exportTasks.userId, userId),
          eq(exportTasks.isBackup, false),
          eq(exportTasks.format, "satchel"),
        ),
      )
      .orderBy(desc(exportTasks.id)),
    showBackups(c, userId),
  ]);
  const exported = tasks.find((task) => task.status !== "failed" && hasEnded(task) && task.exportCutoffAt);
  const [newest] = items;
  const hasFailed = lastRun?.status === "failed" && lastRun.errorCode !== "TASK_CANCELLED";
  const troubles = {
    failed: hasFailed && plan.schedule !== "off",
    overdue: nextAt !== null && Date.parse(nextAt) < Date.now() - DAY,
    incomplete: (newest?.missingCount ?? 0) > 0,
  };
  return {
    madeAt: [exported?.exportCutoffAt, newest?.exportCutoffAt].filter(Boolean).sort().at(-1) ?? null,
    latestFailed: tasks[0]?.status === "failed" && tasks[0].errorCode !== "EXPORT_CANCELLED",
    upToDateAt: newest && !hasFailed ? checkedAt : null,
    trouble: (["failed", "overdue", "incomplete"] as const).find((trouble) => troubles[trouble]) ?? null,
  };
}
