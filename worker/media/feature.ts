import { mediaApi } from "#core/api/media.ts";
import { eraseRows, onLeaving } from "../accounts/slots.ts";
import { originOf, requestLanguage } from "../platform/context.ts";
import { derivedObjects } from "../platform/discards.ts";
import type { Feature } from "../platform/feature.ts";
import { apiRoutes, type Route } from "../platform/route.ts";
import { mediaAssetsSet, mediaRefsSet } from "./archive.ts";
import { copyKeys } from "./copies.ts";
import { deleteMedia, listMedia, ownMedia } from "./library.ts";
import { fileSentIn } from "./multipart.ts";
import { readStorage } from "./rows.ts";
import { serveMedia } from "./serve.ts";
import { media } from "./table.ts";
import { sweepUnfinishedUploads, uploadMedia } from "./upload.ts";

const routes: Route[] = [
  ...apiRoutes(mediaApi, {
    "POST /api/me/media": async ({ c, env, db, user, query }) => {
      const { filename, request } = await fileSentIn(c.req.raw, query.filename);
      const uploaded = await uploadMedia(env, db, user.id, filename, request);
      return { media: { ...uploaded, absoluteUrl: originOf(c) + uploaded.url } };
    },
    "GET /api/me/media": ({ c, db, user, query }) => listMedia(db, user.id, query, requestLanguage(c)),
    "GET /api/me/storage": async ({ db, user }) => ({ storage: await readStorage(db, user.id) }),
    "GET /api/me/media/:id": async ({ c, db, user, id }) => ({
      media: await ownMedia(db, user.id, id(), requestLanguage(c)),
    }),
    "DELETE /api/me/media/:id": ({ c, env, db, user, id, query }) =>
      deleteMedia(env, db, user.id, id(), query.force === "true", requestLanguage(c)),
  }),
  // It looks the viewer up itself, and only for a file that is not public.
  {
    method: "get",
    path: "/static/media/:id/:filename",
    access: "anyone",
    sameForAll: true,
    handle: serveMedia,
  },
];

export const mediaFeature: Feature = {
  routes,
  chores: { sweepUnfinishedUploads },
  fills: [onLeaving.with(eraseRows(media)), derivedObjects.with(copyKeys)],
  recordSets: [mediaAssetsSet, mediaRefsSet],
};
