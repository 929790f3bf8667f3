import { and, eq, sql } from "drizzle-orm";
import type { PostRecord } from "#core/archive/records.ts";
import { type Rendered, renderMarkdown } from "#core/markdown/render.ts";
import { among } from "../../platform/statements.ts";
import { renderOptionsFor } from "../../posts/render-options.ts";
import { postHtml, posts, revisions } from "../../posts/table.ts";
import type { Build } from "../writer/section.ts";

export type Body = Pick<Rendered, "html" | "language" | "summary">;

// A page of the snapshot is bounded by its Markdown, so HTML out of all proportion to that is not fetched.
const isInProportion = sql`octet_length(${postHtml.html}) <= 1000 + 4 * octet_length(${revisions.bodyMarkdown})`;

/** The HTML that was rendered when each post was saved. One edited since the cutoff is rendered again. */
export async function bodiesOf(
  { db, task, budget }: Build,
  page: PostRecord[],
): Promise<(post: PostRecord) => Body> {
  budget.spend("queries", 3);
  const rows = await db
    .select({
      revisionId: posts.revisionId,
      html: postHtml.html,
      language: posts.language,
      summary: posts.summary,
    })
    .from(posts)
    .innerJoin(postHtml, eq(postHtml.postId, posts.id))
    .innerJoin(revisions, eq(revisions.id, posts.revisionId))
    .where(
      and(
        among(
          posts.id,
          page.map((post) => post.id),
        ),
        isInProportion,
      ),
    );
  const saved = new Map<number | null, Body>(rows.map((row) => [row.revisionId, row]));
  const unsaved = page.filter((post) => !saved.has(post.revisionId));
  const options = await renderOptionsFor(
    db,
    task.userId,
    unsaved.map((post) => post.bodyMarkdown),
  );
  return (post) => saved.get(post.revisionId) ?? renderMarkdown(post.bodyMarkdown, options);
}
