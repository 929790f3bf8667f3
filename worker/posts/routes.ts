import { draftLinksApi } from "#core/api/draft-links.ts";
import { manyPostsApi } from "#core/api/many-posts.ts";
import { workingCopiesApi } from "#core/api/working-copies.ts";
import type { Env } from "../env.ts";
import { originOf } from "../platform/context.ts";
import { type Database, openDatabase } from "../platform/database.ts";
import { apiRoutes } from "../platform/route.ts";
import { changeMany } from "./change-many.ts";
import { makeDraftLink, readDraftLink, withdrawDraftLink } from "./draft-links.ts";
import { listTags, replaceTag } from "./tags.ts";
import { discardWorkingCopy, readWorkingCopy, saveWorkingCopy } from "./working-copy.ts";

const forAutosave = (env: Env): Database => openDatabase(env.DB, { unseen: true });

export const workingCopyRoutes = apiRoutes(workingCopiesApi, {
  "GET /api/me/posts/:id/working-copy": async ({ db, user, id }) => ({
    workingCopy: await readWorkingCopy(db, user.id, id()),
  }),
  "PUT /api/me/posts/:id/working-copy": async ({ env, user, id, body }) => ({
    workingCopy: await saveWorkingCopy(forAutosave(env), user.id, id(), body),
  }),
  "DELETE /api/me/posts/:id/working-copy": async ({ env, user, id, query }) => {
    await discardWorkingCopy(forAutosave(env), user.id, id(), query.baseVersion);
    return { workingCopy: null };
  },
});

export const draftLinkRoutes = apiRoutes(draftLinksApi, {
  "GET /api/me/posts/:id/draft-link": async ({ c, db, user, id }) => ({
    draftLink: await readDraftLink(db, user.id, id(), originOf(c)),
  }),
  "PUT /api/me/posts/:id/draft-link": async ({ c, db, user, id }) => ({
    draftLink: await makeDraftLink(db, user.id, id(), originOf(c)),
  }),
  "DELETE /api/me/posts/:id/draft-link": ({ db, user, id }) => withdrawDraftLink(db, user.id, id()),
});

export const manyPostsRoutes = apiRoutes(manyPostsApi, {
  "POST /api/me/posts/bulk": ({ c, db, user, body }) =>
    changeMany(db, user.id, body.ids, body.change, originOf(c)),
  "GET /api/me/tags": async ({ db, user }) => ({ items: await listTags(db, user.id) }),
  "POST /api/me/tags/rename": ({ c, db, user, body }) =>
    replaceTag(db, user.id, body.from, body.to, originOf(c)),
  "POST /api/me/tags/delete": ({ c, db, user, body }) =>
    replaceTag(db, user.id, body.name, null, originOf(c)),
});
