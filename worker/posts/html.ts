import { eq, sql } from "drizzle-orm";
import { SatchelError } from "#core/errors.ts";
import { RENDERER_VERSION } from "#core/markdown/version.ts";
import { among, updateRows } from "../platform/statements.ts";
import type { StoredHtml } from "../platform/stored-html.ts";
import { postFollowers } from "./followers.ts";
import { renderOptionsFor } from "./render-options.ts";
import { postHtml, posts, revisions } from "./table.ts";
import { renderBody } from "./write.ts";

const { id, userId, title, excerpt, tags, revisionId } = posts;

export const postsHtml: StoredHtml = {
  name: "posts",
  from: sql`${posts} join ${postHtml} on ${eq(postHtml.postId, id)} join ${revisions} on ${eq(revisions.id, revisionId)}`,
  columns: { id, userId, renderer: postHtml.renderer, markdown: revisions.bodyMarkdown, stamp: revisionId },
  async renew(db, userId, rows) {
    const bodies = new Map(rows.map((row) => [row.id, row.markdown]));
    const options = await renderOptionsFor(db, userId, [...bodies.values()]);
    const stored = await db
      .select({ id, title, excerpt, tags })
      .from(posts)
      .where(among(id, [...bodies.keys()]));
    const renewed = stored.flatMap((post) => {
      try {
        return { ...post, ...renderBody(bodies.get(post.id) ?? "", options) };
      } catch (error) {
        // A post whose new HTML would not fit a row keeps the HTML that it has.
        if (error instanceof SatchelError) return [];
        throw error;
      }
    });
    return [
      ...updateRows(
        postHtml,
        renewed.map(({ id, html }) => ({ postId: id, html, renderer: RENDERER_VERSION })),
      ),
      ...updateRows(
        posts,
        renewed.map(({ id, summary, language }) => ({ id, summary, language })),
      ),
      ...postFollowers.all().flatMap((follower) => follower.written(renewed)),
    ];
  },
};
