import { eq } from "drizzle-orm";
import { type ImportSummary, importsApi } from "#core/api/imports.ts";
import { restoreChoiceOf } from "#core/api/restores.ts";
import { onLeaving } from "../accounts/slots.ts";
import { originOf, requestLanguage } from "../platform/context.ts";
import type { Feature } from "../platform/feature.ts";
import { cancelTask } from "../platform/jobs/tasks.ts";
import { apiRoutes } from "../platform/route.ts";
import { alreadyEnded } from "./errors.ts";
import { importJob } from "./job.ts";
import { expectFile, receiveFile, receivePart, wholeFile } from "./receive.ts";
import { listTasks, toSummary, toTask } from "./report.ts";
import { importUploads } from "./table.ts";
import { allowOneMore, forgetOldPreviews, messageFor, ownTask, startTask, startUndo } from "./tasks.ts";
import {
  discardExpiredUploads,
  discardUploads,
  eraseUploads,
  ownUpload,
  partsOf,
  toUpload,
} from "./uploads.ts";

const routes = apiRoutes(importsApi, {
  "POST /api/me/import": async ({ c, env, db, user, query }) => {
    const { filename, uploadId, dryRun, fetchMedia, addressPattern, encoding, blogSettings } = query;
    await allowOneMore(db, user.id);
    const upload =
      uploadId === undefined
        ? await receiveFile(env, db, { userId: user.id, filename: filename || "import" }, c.req.raw)
        : await wholeFile(env, db, await ownUpload(db, user.id, uploadId));
    return startTask(env, db, {
      userId: user.id,
      mode: dryRun ? "preview" : "import",
      filename: upload.filename,
      uploadId: upload.id,
      origin: originOf(c),
      fetchMedia,
      options: { addressPattern, encoding, blogSettings },
      restore: restoreChoiceOf(query),
    });
  },
  "POST /api/me/import/remote-images": async ({ c, env, db, user }) => {
    await allowOneMore(db, user.id);
    return startTask(env, db, {
      userId: user.id,
      mode: "import",
      kind: "remoteImages",
      filename: "",
      origin: originOf(c),
      fetchMedia: true,
    });
  },
  "GET /api/me/import/tasks": async ({ c, env, db, user, query }) => {
    const list = await listTasks(db, user.id, query);
    const items: ImportSummary[] = [];
    for (const task of list.items) items.push(await toSummary(env, task, requestLanguage(c)));
    return { ...list, items };
  },
  "GET /api/me/import/tasks/:id": async ({ c, db, user, id, query }) => ({
    task: await toTask(c, await ownTask(db, user.id, id()), query.page),
  }),
  "POST /api/me/import/tasks/:id/cancel": async ({ c, env, db, user, id }) => {
    if (!(await cancelTask(env, db, messageFor(await ownTask(db, user.id, id()))))) throw alreadyEnded();
    return { task: await toTask(c, await ownTask(db, user.id, id())) };
  },
  "POST /api/me/import/tasks/:id/undo": async ({ env, db, user, id }) => {
    const task = await ownTask(db, user.id, id());
    await allowOneMore(db, user.id);
    return startUndo(env, db, task);
  },
  "POST /api/me/import/uploads": async ({ env, db, user, body }) => {
    await allowOneMore(db, user.id);
    return { upload: await expectFile(env, db, { ...body, userId: user.id }) };
  },
  "GET /api/me/import/uploads/:id": async ({ db, user, id }) => {
    const upload = await ownUpload(db, user.id, id());
    return { upload: toUpload(upload, await partsOf(db, upload)) };
  },
  "PUT /api/me/import/uploads/:id/parts/:part": async ({ c, env, db, user, id }) =>
    receivePart(env, db, await ownUpload(db, user.id, id()), id("part"), c.req.raw),
  "DELETE /api/me/import/uploads/:id": async ({ env, db, user, id }) => {
    const upload = await ownUpload(db, user.id, id());
    await discardUploads(env, db, eq(importUploads.id, upload.id));
  },
});

export const importsFeature: Feature = {
  routes,
  jobs: [importJob],
  chores: { discardExpiredUploads, forgetOldPreviews },
  fills: [onLeaving.with(eraseUploads)],
};
