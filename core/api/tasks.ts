import { z } from "zod";
import { idSchema, instantSchema } from "./common.ts";
import type { RouteSpecs } from "./spec.ts";

/** The limits of the platform that a site can meet. Each is also the code of the error. */
export const platformLimitSchema = z.enum([
  "DATABASE_FULL",
  "DAILY_LIMIT",
  "TOO_MANY_SUBREQUESTS",
  "QUERY_TOO_HEAVY",
]);
export type PlatformLimit = z.output<typeof platformLimitSchema>;

/** Why a task that is queued or running is doing nothing just now, and when it tries again. */
export const waitingSchema = z
  .object({ cause: z.enum(["OUTAGE", "DAILY_LIMIT"]), until: instantSchema })
  .nullable();
export type Waiting = z.output<typeof waitingSchema>;

/** What every task has, whatever its kind. */
export const taskSchema = z.object({
  kind: z.string(),
  id: idSchema,
  status: z.enum(["queued", "running", "succeeded", "failed"]),
  progress: z.object({ done: z.int(), total: z.int() }),
  waiting: waitingSchema,
  errorCode: z.string().nullable(),
  errorMessage: z.string().nullable(),
  createdAt: instantSchema,
});
export type Task = z.output<typeof taskSchema>;

const listing = {
  query: z.object({ kind: z.string().optional() }),
  reply: z.object({ items: z.array(taskSchema) }),
};
const oneTask = taskSchema.pick({ kind: true, id: true });

export const tasksApi = {
  "GET /api/me/tasks": {
    access: "owner",
    summary: "List your tasks of every kind, newest first",
    ...listing,
  },
  "POST /api/me/tasks/cancel": { access: "owner", summary: "Cancel a task", body: oneTask },
  "GET /api/admin/tasks": { access: "admin", summary: "List the site's own tasks, newest first", ...listing },
  "POST /api/admin/tasks/cancel": {
    access: "admin",
    summary: "Cancel a task of the site's own",
    body: oneTask,
  },
} satisfies RouteSpecs;
