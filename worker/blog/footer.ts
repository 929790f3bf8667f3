import { eq } from "drizzle-orm";
import { type Rendered, renderPiece } from "#core/markdown/render.ts";
import { RENDERER_VERSION } from "#core/markdown/version.ts";
import { imagesIn } from "../media/refs.ts";
import type { Database } from "../platform/database.ts";
import type { StoredHtml } from "../platform/stored-html.ts";
import { blogs } from "./table.ts";

/** A footer is a few separate lines, so its line breaks are always kept. */
export async function renderFooter(db: Database, userId: number, markdown: string): Promise<Rendered> {
  return renderPiece(markdown, { images: await imagesIn(db, userId, [markdown]), breaks: true });
}

export const footerHtml: StoredHtml = {
  name: "blog",
  from: blogs,
  columns: {
    id: blogs.userId,
    userId: blogs.userId,
    renderer: blogs.renderer,
    markdown: blogs.footerMarkdown,
    stamp: blogs.updatedAt,
  },
  async renew(db, userId, [row]) {
    const { html } = await renderFooter(db, userId, row?.markdown ?? "");
    return [
      db.update(blogs).set({ footerHtml: html, renderer: RENDERER_VERSION }).where(eq(blogs.userId, userId)),
    ];
  },
};
