import { type ExportFormat, exportsApi } from "#core/api/exports.ts";
import type { MaskPolicy } from "#core/archive/manifest.ts";
import { damageReports } from "../media/lost.ts";
import { originOf, requestLanguage } from "../platform/context.ts";
import { discardReaders } from "../platform/discards.ts";
import type { Feature } from "../platform/feature.ts";
import { apiRoutes } from "../platform/route.ts";
import { reportedDamaged } from "./damage.ts";
import { downloadArchive } from "./download.ts";
import { expireArchives } from "./housekeeping.ts";
import { exportJob } from "./job.ts";
import { keepSpareRoom } from "./spare-room.ts";
import {
  cancelExport,
  deleteExport,
  findOwnTask,
  isExporting,
  listTasks,
  presentTask,
  requestExport,
} from "./tasks.ts";

const routes = apiRoutes(exportsApi, {
  "POST /api/me/export/request": async ({ c, env, db, user, body }) => {
    const maskPolicy: MaskPolicy = body?.maskPolicy || "masked";
    const format: ExportFormat = body?.format || "satchel";
    const asked = { userId: user.id, maskPolicy, format, origin: originOf(c), language: requestLanguage(c) };
    const { id, status } = await requestExport(env, db, asked);
    return { taskId: id, status };
  },
  "GET /api/me/export/tasks": async ({ c, env, db, user }) => {
    const tasks = await listTasks(db, user.id);
    return { items: await Promise.all(tasks.map((task) => presentTask(env, task, requestLanguage(c)))) };
  },
  "GET /api/me/export/tasks/:id/download": async ({ c, env, db, user, id }) =>
    downloadArchive(env, c.req.raw, await findOwnTask(db, user.id, id())),
  "POST /api/me/export/tasks/:id/cancel": ({ env, db, user, id }) => cancelExport(env, db, user.id, id()),
  "DELETE /api/me/export/tasks/:id": ({ env, db, user, id, query }) =>
    deleteExport(env, db, user.id, id(), { wasTrial: query.trial === "true" }),
});

export const exportsFeature: Feature = {
  routes,
  jobs: [exportJob],
  chores: { keepSpareRoom, expireArchives },
  fills: [discardReaders.with(isExporting), damageReports.with(reportedDamaged)],
};
