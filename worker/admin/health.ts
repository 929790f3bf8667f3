import { sql } from "drizzle-orm";
import type { HealthReport } from "#core/api/admin.ts";
import { platformLimitSchema } from "#core/api/tasks.ts";
import { DAY } from "#core/units.ts";
import { users } from "../accounts/table.ts";
import type { Env } from "../env.ts";
import { exportTasks } from "../exports/table.ts";
import { media } from "../media/table.ts";
import type { Database } from "../platform/database.ts";
import { findTasks } from "../platform/jobs/tasks.ts";
import { objectOf, SITE } from "../platform/objects/address.ts";
import { among } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";

const FAILURES_SHOWN = 25;
const LIMITS_SHOWN_FOR = 7 * DAY;

async function failedJobs(db: Database): Promise<HealthReport["failedJobs"]> {
  const failed = await findTasks(db, { status: "failed", limit: FAILURES_SHOWN });
  const owners = await db
    .select({ id: users.id, username: users.username })
    .from(users)
    .where(
      among(
        users.id,
        failed.map((task) => task.userId),
      ),
    );
  return failed.map(({ kind, taskId, userId, errorCode, createdAt }) => {
    const username = owners.find(({ id }) => id === userId)?.username ?? "";
    return { kind, id: taskId, username, errorCode, createdAt };
  });
}

export async function cronRanAt(env: Env): Promise<string | null> {
  return (await objectOf(env, SITE).notes()).cron ?? null;
}

export async function healthReport(env: Env, db: Database): Promise<HealthReport> {
  const [sums, failed, notes] = await Promise.all([
    db.run(sql`select (select coalesce(sum(${media.bytes}), 0) from ${media}) as mediaBytes,
      (select coalesce(sum(${exportTasks.totalBytes}), 0) from ${exportTasks}
        where ${exportTasks.status} = 'succeeded') as archiveBytes`),
    failedJobs(db),
    objectOf(env, SITE).notes(),
  ]);
  const stored = sums.results[0] as { mediaBytes: number; archiveBytes: number };
  return {
    storage: { ...stored, databaseBytes: sums.meta.size_after },
    failedJobs: failed,
    cronRanAt: notes.cron ?? null,
    limitsMet: platformLimitSchema.options.flatMap((limit) => {
      const lastAt = notes[limit];
      return lastAt && lastAt > instant(-LIMITS_SHOWN_FOR) ? { limit, lastAt } : [];
    }),
  };
}
