import { postFilesApi } from "#core/api/post-files.ts";
import type { Feature } from "../platform/feature.ts";
import { apiRoutes } from "../platform/route.ts";
import { knownUploads, listFiledPosts, recordFile } from "./files.ts";

/** What `satchel publish` needs to tell which post a file is, and which side has changed. */
export const postFilesFeature: Feature = {
  routes: apiRoutes(postFilesApi, {
    "GET /api/me/post-files": ({ db, user, query }) => listFiledPosts(db, user.id, query.after),
    "PUT /api/me/posts/:id/file": ({ db, user, id, body }) => recordFile(db, user.id, id(), body),
    "POST /api/me/post-files/uploads": async ({ db, user, body }) => ({
      items: await knownUploads(db, user.id, body.sha256, body.addresses),
    }),
  }),
};
