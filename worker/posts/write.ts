import { sql } from "drizzle-orm";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { type Rendered, type RenderOptions, renderMarkdown } from "#core/markdown/render.ts";
import { RENDERER_VERSION } from "#core/markdown/version.ts";
import { mediaRefStatements } from "../media/refs.ts";
import { mediaRefs } from "../media/table.ts";
import { into } from "../platform/columns.ts";
import type { Cause } from "../platform/events/event.ts";
import { among, insertRows, type Statement } from "../platform/statements.ts";
import { changingPosts } from "./change.ts";
import { postFollowers } from "./followers.ts";
import { messages } from "./messages.ts";
import { type PostRow, postHtml, posts, revisions } from "./table.ts";

/** A post as it is to stand. `id` and `revisionId` come from `reserveIds`. */
export type PostWrite = Omit<PostRow, "summary" | "language"> & { bodyMarkdown: string };

export type RenderedPost = PostWrite & Rendered;

/** Renders a body as its page will show it. Throws a 413 for one whose HTML no database row can hold. */
export function renderBody(bodyMarkdown: string, options: RenderOptions): Rendered {
  for (const plain of [false, true]) {
    const rendered = renderMarkdown(bodyMarkdown, { ...options, plain });
    if (Buffer.byteLength(rendered.html) <= limits.postHtmlBytes) return rendered;
  }
  throw new SatchelError(413, "TOO_LARGE", messages.tooLong);
}

/** The text that these posts have now is about to become an earlier revision, which still needs its uploads. */
function keepUsesAsHistory(postIds: number[]): Statement {
  const { mediaId, ownerType, ownerId } = mediaRefs;
  return sql`insert or ignore into ${into(mediaRefs, "mediaId", "ownerType", "ownerId")}
    select ${mediaId}, 'history', ${ownerId} from ${mediaRefs}
    cross join ${posts} on ${posts.id} = ${ownerId} cross join ${revisions} on ${revisions.id} = ${posts.revisionId}
    where ${ownerType} = 'post' and ${among(ownerId, postIds)}
      and instr(cast(${revisions.bodyMarkdown} as blob), cast('/static/media/' || ${mediaId} || '/' as blob))`;
}

/**
 * The one way posts are stored: each with its revision, HTML, tags, media uses, search entry and events,
 * in a fixed number of statements however many there are. Run them in one batch. `origin` lets an absolute address of
 * the site's own count as a use of an upload.
 */
export function postStatements(
  userId: number,
  written: RenderedPost[],
  origin?: string,
  cause: Cause = "author",
): Statement[] {
  if (written.length === 0) return [];
  const rows = written.map(({ bodyMarkdown, html, text, addresses, ...row }) => row);
  const uses = written.map(({ id, addresses, coverMediaId }) => ({
    ownerId: id,
    addresses,
    mediaIds: coverMediaId ? [coverMediaId] : [],
  }));
  const history = written.map((post) => ({
    id: post.revisionId,
    userId,
    postId: post.id,
    version: post.version,
    createdAt: post.updatedAt,
    title: post.title,
    excerpt: post.excerpt,
    bodyMarkdown: post.bodyMarkdown,
  }));
  const pages = written.map(({ id, html }) => ({ postId: id, html, renderer: RENDERER_VERSION }));
  return [
    keepUsesAsHistory(written.map((post) => post.id)),
    ...changingPosts(
      { userId, cause },
      written.map((post) => post.id),
      insertRows(posts, rows, "replace"),
    ),
    ...insertRows(revisions, history, "ignore"),
    ...insertRows(postHtml, pages, "replace"),
    ...mediaRefStatements(userId, "post", uses, origin),
    ...postFollowers.all().flatMap((follower) => follower.written(written)),
  ];
}
