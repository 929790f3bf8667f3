import { eq, sql } from "drizzle-orm";
import { SatchelError } from "#core/errors.ts";
import type { Env } from "../env.ts";
import type { Database } from "../platform/database.ts";
import { enqueueJob } from "../platform/jobs/queue.ts";
import { atomically, guard, guardFailed, type Statement } from "../platform/statements.ts";
import { eraseJob } from "./erase-job.ts";
import { messages } from "./messages.ts";
import { credentials, passkeys, passwordResets, users } from "./table.ts";

/** Makes changes to users, unless they would leave a site that has users without an admin. */
export async function keepingAnAdmin(db: Database, changes: Statement[]): Promise<void> {
  const governed = sql`exists (select 1 from ${users} where ${users.role} = 'admin' and ${users.standing} = 'active')
    or not exists (select 1 from ${users} where ${users.standing} != 'leaving')`;
  try {
    await atomically(db, [...changes, guard(governed)]);
  } catch (error) {
    throw guardFailed(error) ? new SatchelError(409, "LAST_ADMIN", messages.lastAdmin) : error;
  }
}

/** Takes the account off the site at once. A job then erases what it holds. */
export async function leave(env: Env, db: Database, userId: number): Promise<void> {
  await keepingAnAdmin(db, [
    db.update(users).set({ standing: "leaving" }).where(eq(users.id, userId)),
    ...[credentials, passkeys, passwordResets].map((table) =>
      db.delete(table).where(eq(table.userId, userId)),
    ),
  ]);
  await enqueueJob(env, { kind: eraseJob.kind, userId, taskId: userId });
}
