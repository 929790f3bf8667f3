import { commentsApi } from "#core/api/comments.ts";
import { onLeaving } from "../accounts/slots.ts";
import type { Feature } from "../platform/feature.ts";
import { apiRoutes } from "../platform/route.ts";
import { storedHtml } from "../platform/stored-html.ts";
import { addComment } from "./add.ts";
import { commentsSet } from "./archive.ts";
import { commentsHtml } from "./html.ts";
import {
  approveComment,
  deleteComment,
  deletePending,
  eraseCommentsElsewhere,
  listComments,
  receivedComment,
} from "./moderate.ts";

const routes = apiRoutes(commentsApi, {
  "POST /api/posts/:id/comments": async ({ c, id, body }) => ({ comment: await addComment(c, id(), body) }),
  "GET /api/me/comments": ({ db, user, query }) => listComments(db, user.id, query),
  "PATCH /api/me/comments/:id": async ({ db, user, id }) => ({
    comment: await approveComment(db, user.id, id()),
  }),
  "POST /api/me/comments/:id/reply": async ({ c, db, user, id, body }) => {
    const answered = await receivedComment(db, user.id, id());
    return { comment: await addComment(c, answered.postId, { ...body, parentId: answered.id }) };
  },
  "DELETE /api/me/comments/:id": ({ db, user, id }) => deleteComment(db, user.id, id()),
  "POST /api/me/comments/delete-pending": ({ db, user, body }) => deletePending(db, user.id, body.upTo),
});

export const commentsFeature: Feature = {
  routes,
  fills: [storedHtml.with(commentsHtml), onLeaving.with(eraseCommentsElsewhere)],
  recordSets: [commentsSet],
};
