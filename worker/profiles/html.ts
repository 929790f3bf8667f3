import { renderPiece } from "#core/markdown/render.ts";
import { RENDERER_VERSION } from "#core/markdown/version.ts";
import { imagesIn } from "../media/refs.ts";
import { updateRows } from "../platform/statements.ts";
import type { StoredHtml } from "../platform/stored-html.ts";
import { profiles } from "./table.ts";

const { userId, renderer, bio, updatedAt } = profiles;

export const bioHtml: StoredHtml = {
  name: "bio",
  from: profiles,
  columns: { id: userId, userId, renderer, markdown: bio, stamp: updatedAt },
  async renew(db, userId, [row]) {
    if (!row) return [];
    const { html } = renderPiece(row.markdown, { images: await imagesIn(db, userId, [row.markdown]) });
    return updateRows(profiles, [{ userId, bioHtml: html, renderer: RENDERER_VERSION }]);
  },
};
