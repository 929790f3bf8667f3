import { and, eq, sql } from "drizzle-orm";
import { SECOND } from "#core/units.ts";
import type { Job } from "../platform/jobs/job.ts";
import { cancelTask, findTasks } from "../platform/jobs/tasks.ts";
import { userPrefix } from "../platform/object-keys.ts";
import { discards, events, tasks } from "../platform/table.ts";
import { type Eraser, eraseRows, onLeaving } from "./slots.ts";
import { users } from "./table.ts";

const CANCELS_A_STEP = 5;
const kind = "erase";
const isLeaving = eq(users.standing, "leaving");

const cancelTasks: Eraser = async ({ env, db, userId }) => {
  const others = (await findTasks(db, { userId, status: "active" })).filter((task) => task.kind !== kind);
  for (const task of others.slice(0, CANCELS_A_STEP)) await cancelTask(env, db, task);
  return others.length > 0;
};

const eraseObjects: Eraser = async ({ env, userId }) => {
  const { objects, truncated } = await env.BUCKET.list({ prefix: userPrefix(userId) });
  if (objects.length > 0) await env.BUCKET.delete(objects.map((object) => object.key));
  return objects.length > 0 || truncated;
};

/**
 * Removes every row and object of a user who is leaving. Each step removes some of whatever it still finds,
 * so the checkpoint has nothing to remember. The user's own row is the task, and goes last.
 */
export const eraseJob: Job<true> = {
  kind,
  tasks: {
    table: users,
    columns: {
      kind: sql`${kind}`,
      id: users.id,
      userId: users.id,
      status: sql`'running'`,
      done: sql`0`,
      total: sql`0`,
      errorCode: sql`null`,
      errorText: sql`null`,
      createdAt: users.createdAt,
    },
    where: isLeaving,
    isActive: isLeaving,
    cancel: async () => false,
  },
  async step(context) {
    const leaving = and(eq(users.id, context.userId), isLeaving);
    if ((await context.db.$count(users, leaving)) === 0) return { checkpoint: null };
    if (await cancelTasks(context)) return { checkpoint: true };
    // An export or import has to abort its open uploads first, because R2 cannot list them.
    if (context.hasCompany()) return { checkpoint: true, pause: SECOND / 4 };
    const erasers = [...onLeaving.all().reverse(), ...[discards, events, tasks].map(eraseRows), eraseObjects];
    for (const erase of erasers) if (await erase(context)) return { checkpoint: true };
    await context.db.delete(users).where(leaving);
    return { checkpoint: null };
  },
  // The user is still `leaving`, so the cron starts the job again.
  fail: async () => {},
  cleanUp: async () => true,
};
