import { exportsApi } from "#core/api/exports.ts";
import type { MaskPolicy } from "#core/archive/manifest.ts";
import { originOf, requestLanguage } from "../platform/context.ts";
import type { Feature } from "../platform/feature.ts";
import { apiRoutes } from "../platform/route.ts";
import { downloadArchive } from "./download.ts";
import { expireArchives, revive, reviveExports } from "./housekeeping.ts";
import {
  cancelExport,
  deleteExport,
  findOwnTask,
  hasEnded,
  listTasks,
  presentTask,
  requestExport,
} from "./tasks.ts";

const routes = apiRoutes(exportsApi, {
  "POST /api/me/export/request": async ({ c, env, db, user, body }) => {
    const maskPolicy: MaskPolicy = body?.maskPolicy || "masked";
    const asked = { userId: user.id, maskPolicy, origin: originOf(c), language: requestLanguage(c) };
    const { id, status } = await requestExport(env, db, asked);
    return { taskId: id, status };
  },
  "GET /api/me/export/tasks": async ({ c, env, db, user }) => {
    const tasks = await listTasks(db, user.id);
    const active = tasks.find((task) => !hasEnded(task));
    if (active) c.executionCtx.waitUntil(revive(env, active));
    return { items: tasks.map((task) => presentTask(task, requestLanguage(c))) };
  },
  "GET /api/me/export/tasks/:id/download": async ({ c, env, db, user, id }) =>
    downloadArchive(env, c.req.raw, await findOwnTask(db, user.id, id())),
  "POST /api/me/export/tasks/:id/cancel": ({ db, user, id }) => cancelExport(db, user.id, id()),
  "DELETE /api/me/export/tasks/:id": ({ env, db, user, id }) => deleteExport(env, db, user.id, id()),
});

export const exportsFeature: Feature = {
  routes,
  async hourly(env, db) {
    await reviveExports(env, db);
    await expireArchives(env, db);
  },
};
