import { type Task, tasksApi } from "#core/api/tasks.ts";
import { SatchelError } from "#core/errors.ts";
import { type AppContext, requestLanguage } from "../context.ts";
import { found } from "../errors.ts";
import { messages } from "../messages.ts";
import { SITE } from "../objects/address.ts";
import { apiRoutes } from "../route.ts";
import { cancelTask, findTasks, showTask } from "./tasks.ts";

async function list(c: AppContext, userId: number, kind: string | undefined): Promise<{ items: Task[] }> {
  const items: Task[] = [];
  for (const task of await findTasks(c.var.db, { userId, kind }))
    items.push(await showTask(c.env, task, requestLanguage(c)));
  return { items };
}

async function cancel(c: AppContext, userId: number, { kind, id }: Pick<Task, "kind" | "id">): Promise<void> {
  const [task] = await findTasks(c.var.db, { userId, kind, taskId: id });
  if (!(await cancelTask(c.env, c.var.db, found(task))))
    throw new SatchelError(409, "TASK_ENDED", messages.taskEnded);
}

export const taskRoutes = apiRoutes(tasksApi, {
  "GET /api/me/tasks": ({ c, user, query }) => list(c, user.id, query.kind),
  "POST /api/me/tasks/cancel": ({ c, user, body }) => cancel(c, user.id, body),
  "GET /api/admin/tasks": ({ c, query }) => list(c, SITE, query.kind),
  "POST /api/admin/tasks/cancel": ({ c, body }) => cancel(c, SITE, body),
});
