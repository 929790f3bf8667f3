import { and, eq } from "drizzle-orm";
import { blogPostPath } from "#core/blog/paths.ts";
import type { Letter } from "#core/mail/mime.ts";
import { newsletterOf } from "#core/mail/newsletter.ts";
import { servedWidths } from "#core/markdown/media.ts";
import { mediaPath } from "#core/paths.ts";
import { firstPictureIn } from "#core/templates/post.tsx";
import { media } from "../../media/table.ts";
import type { Database } from "../../platform/database.ts";
import { postHtml, posts } from "../../posts/table.ts";
import type { MailingBlog } from "../blog.ts";

/** A post as it stands now, so that a correction reaches those who are still to get it. */
export async function readNewsletter(
  db: Database,
  blog: MailingBlog,
  postId: number,
  origin: string,
): Promise<((unsubscribeUrl: string) => Letter) | undefined> {
  const post = await db
    .select({
      title: posts.title,
      slug: posts.slug,
      kind: posts.kind,
      language: posts.language,
      html: postHtml.html,
      remoteCover: posts.remoteCover,
      cover: { id: media.id, filename: media.filename, width: media.width },
    })
    .from(posts)
    .innerJoin(postHtml, eq(postHtml.postId, posts.id))
    .leftJoin(media, eq(media.id, posts.coverMediaId))
    .where(and(eq(posts.id, postId), eq(posts.userId, blog.userId)))
    .get();
  if (!post) return undefined;
  const { title, html, language, cover } = post;
  const narrowed = (cover?.width ?? 0) > Math.max(...servedWidths) ? "?w=960" : "";
  const coverPath = cover ? mediaPath(cover.id, cover.filename) : post.remoteCover;
  // Imported posts often have their cover as the first picture of the body too.
  const coverUrl =
    coverPath && firstPictureIn(html) !== coverPath
      ? (URL.parse(coverPath + narrowed, origin)?.href ?? null)
      : null;
  const url = origin + blogPostPath(blog.address, post);
  return newsletterOf({ title, html, language, url, coverUrl, blog: blog.name });
}
