import { postsApi } from "#core/api/posts.ts";
import { SatchelError } from "#core/errors.ts";
import { eraseRows, onLeaving } from "../accounts/slots.ts";
import { originOf } from "../platform/context.ts";
import { discardedRows, sweepDiscards } from "../platform/discards.ts";
import type { Feature } from "../platform/feature.ts";
import { saveInTurn } from "../platform/objects/saves.ts";
import { apiRoutes } from "../platform/route.ts";
import { storedHtml } from "../platform/stored-html.ts";
import { postsSet, redirectsSet, revisionsSet, tagRedirectsSet } from "./archive.ts";
import { postsHtml } from "./html.ts";
import { listOwnPosts } from "./list.ts";
import { messages } from "./messages.ts";
import { listRevisions, ownPost, ownPostOrTrashed, ownRevision, toPost } from "./read.ts";
import { renderOptionsFor } from "./render-options.ts";
import { draftLinkRoutes, manyPostsRoutes, workingCopyRoutes } from "./routes.ts";
import { createPost, postSave } from "./save.ts";
import { revisions } from "./table.ts";
import { deleteRevisions, erasePosts, purgeOldTrash, purgeTrashed, restorePost, trashPost } from "./trash.ts";
import { workingCopiesSet } from "./working-copy-archive.ts";
import { renderBody } from "./write.ts";

const routes = apiRoutes(postsApi, {
  "POST /api/me/posts": async ({ c, db, user, body }) => ({
    post: await createPost(db, user.id, body, originOf(c)),
  }),
  "GET /api/me/posts": ({ db, user, query }) => listOwnPosts(db, user.id, query),
  "GET /api/me/posts/:id": async ({ db, user, id }) => ({ post: toPost(await ownPost(db, user.id, id())) }),
  "PATCH /api/me/posts/:id": async ({ c, env, user, id, body }) => ({
    post: await saveInTurn(env, postSave, user.id, id(), body, originOf(c)),
  }),
  "DELETE /api/me/posts/:id": ({ db, user, id }) => trashPost(db, user.id, id()),
  "POST /api/me/posts/:id/restore": async ({ db, user, id }) => ({
    post: await restorePost(db, user.id, id()),
  }),
  "DELETE /api/me/posts/:id/permanently": async ({ env, db, user, id }) => {
    await ownPostOrTrashed(db, user.id, id());
    if (!(await purgeTrashed(db, [id()]))) throw new SatchelError(409, "NOT_IN_TRASH", messages.notInTrash);
    await sweepDiscards(env, db, user.id);
  },
  "GET /api/me/posts/:id/revisions": ({ db, user, id, query }) => listRevisions(db, user.id, id(), query),
  "GET /api/me/posts/:id/revisions/:revisionId": async ({ db, user, id }) => ({
    revision: await ownRevision(db, user.id, id(), id("revisionId")),
  }),
  "POST /api/me/preview": async ({ db, user, body: { bodyMarkdown, line, explainIn } }) => {
    const options = await renderOptionsFor(db, user.id, [bodyMarkdown]);
    const { html, language } = renderBody(bodyMarkdown, { ...options, line, explainIn });
    return { html, language };
  },
});

export const postsFeature: Feature = {
  routes: [...routes, ...workingCopyRoutes, ...draftLinkRoutes, ...manyPostsRoutes],
  saves: [postSave],
  chores: { purgeOldTrash },
  fills: [
    storedHtml.with(postsHtml),
    discardedRows.with(deleteRevisions),
    onLeaving.with(eraseRows(revisions)),
    onLeaving.with(erasePosts),
  ],
  recordSets: [postsSet, revisionsSet, redirectsSet, tagRedirectsSet, workingCopiesSet],
};
