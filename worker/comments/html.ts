import { renderComment } from "#core/markdown/render.ts";
import { RENDERER_VERSION } from "#core/markdown/version.ts";
import { updateRows } from "../platform/statements.ts";
import type { StoredHtml } from "../platform/stored-html.ts";
import { comments } from "./table.ts";

const { id, userId, renderer, body, createdAt } = comments;

export const commentsHtml: StoredHtml = {
  name: "comments",
  from: comments,
  columns: { id, userId, renderer, markdown: body, stamp: createdAt },
  renew: async (_db, _userId, rows) =>
    updateRows(
      comments,
      rows.map(({ id, markdown }) => ({ id, html: renderComment(markdown), renderer: RENDERER_VERSION })),
    ),
};
