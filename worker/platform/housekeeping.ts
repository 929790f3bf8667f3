import { lte } from "drizzle-orm";
import { sweepDiscards } from "./discards.ts";
import { reviveEvents } from "./events/announce.ts";
import type { Feature } from "./feature.ts";
import { forgetOldTasks } from "./jobs/plain-job.ts";
import { taskRoutes } from "./jobs/routes.ts";
import { reviveTasks } from "./jobs/tasks.ts";
import { renewAfterUpgrade, renewHtml } from "./stored-html.ts";
import { rateLimits } from "./table.ts";
import { instant } from "./time.ts";

/** Tasks of every kind, and the platform's own chores. Those come last, to finish what other chores began. */
export const housekeepingFeature: Feature = {
  routes: taskRoutes,
  jobs: [renewHtml],
  chores: {
    renewAfterUpgrade,
    reviveTasks,
    reviveEvents,
    forgetOldTasks,
    async sweepDiscards(env, db) {
      await sweepDiscards(env, db);
    },
    async forgetRateLimits(_env, db) {
      await db.delete(rateLimits).where(lte(rateLimits.resetsAt, instant()));
    },
  },
};
