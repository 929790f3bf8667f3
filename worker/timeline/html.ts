import { renderPiece } from "#core/markdown/render.ts";
import { RENDERER_VERSION } from "#core/markdown/version.ts";
import { imagesIn } from "../media/refs.ts";
import { updateRows } from "../platform/statements.ts";
import type { StoredHtml } from "../platform/stored-html.ts";
import { timelineEvents } from "./table.ts";

const { id, userId, renderer, bodyMarkdown, updatedAt } = timelineEvents;

export const timelineHtml: StoredHtml = {
  name: "timeline",
  from: timelineEvents,
  columns: { id, userId, renderer, markdown: bodyMarkdown, stamp: updatedAt },
  async renew(db, userId, rows) {
    const images = await imagesIn(
      db,
      userId,
      rows.map((row) => row.markdown),
    );
    return updateRows(
      timelineEvents,
      rows.map(({ id, markdown }) => ({
        id,
        html: renderPiece(markdown, { images }).html,
        renderer: RENDERER_VERSION,
      })),
    );
  },
};
