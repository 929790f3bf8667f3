import { and, eq, ne } from "drizzle-orm";
import { users } from "../accounts/table.ts";
import type { Env } from "../env.ts";
import { eachAlone } from "../platform/chores.ts";
import type { Database } from "../platform/database.ts";
import { instant } from "../platform/time.ts";
import { backupJob } from "./job.ts";
import { nextRunAt } from "./plan.ts";
import { backupPlans, type PlanRow } from "./table.ts";

// Three of an invocation's 50 queries each.
const STARTS_AN_HOUR = 15;

export const isDue = (plan: PlanRow): boolean => (nextRunAt(plan) ?? Infinity) <= Date.now();

export async function startRun(env: Env, db: Database, userId: number): Promise<number> {
  await db.update(backupPlans).set({ startedAt: instant() }).where(eq(backupPlans.userId, userId));
  return backupJob.start(env, db, userId, null);
}

export async function startDueBackups(env: Env, db: Database): Promise<void> {
  const plans = await db
    .select({ plan: backupPlans })
    .from(backupPlans)
    .innerJoin(users, eq(users.id, backupPlans.userId))
    .where(and(ne(backupPlans.schedule, "off"), ne(users.standing, "leaving")))
    .orderBy(backupPlans.startedAt);
  const due = plans.filter(({ plan }) => isDue(plan)).slice(0, STARTS_AN_HOUR);
  await eachAlone(due, ({ plan }) => startRun(env, db, plan.userId));
}
