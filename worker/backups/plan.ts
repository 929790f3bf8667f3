import { eq } from "drizzle-orm";
import type { BackupPlan } from "#core/api/backups.ts";
import { DAY, HOUR } from "#core/units.ts";
import type { Database } from "../platform/database.ts";
import type { Statement } from "../platform/statements.ts";
import { backupPlans, type PlanRow } from "./table.ts";

export const blankPlan = { schedule: "off", keep: 7, bucketAddress: null } as const;

// The cron is hourly and never quite on time. Without the half hour, runs would slip an hour each time.
const periods: Record<Exclude<BackupPlan["schedule"], "off">, number> = {
  daily: DAY - HOUR / 2,
  weekly: 7 * DAY - HOUR / 2,
};

export function readPlan(db: Database, userId: number): Promise<PlanRow | undefined> {
  return db.select().from(backupPlans).where(eq(backupPlans.userId, userId)).get();
}

export function changePlan(db: Database, changes: typeof backupPlans.$inferInsert): Statement {
  return db
    .insert(backupPlans)
    .values(changes)
    .onConflictDoUpdate({ target: backupPlans.userId, set: changes });
}

/** A run that did not end well is tried again after a day, also on a weekly plan. */
export function nextRunAt({ schedule, startedAt, checkedAt }: PlanRow): number | null {
  if (schedule === "off") return null;
  if (!startedAt) return Date.now();
  return Date.parse(startedAt) + periods[(checkedAt ?? "") < startedAt ? "daily" : schedule];
}
