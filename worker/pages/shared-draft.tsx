import { and, eq, not, type SQL, sql } from "drizzle-orm";
import { blogPostPath } from "#core/blog/paths.ts";
import { draftLinkPath } from "#core/paths.ts";
import { messages } from "#core/templates/messages.ts";
import { Article, Tags } from "#core/templates/post.tsx";
import type { Links } from "#core/templates/view.ts";
import { isActiveAuthor } from "../accounts/standing.ts";
import { uploadAt } from "../media/refs.ts";
import { serveAdmitted } from "../media/serve.ts";
import { media, mediaRefs } from "../media/table.ts";
import { type AppContext, originOf } from "../platform/context.ts";
import { found, notFound } from "../platform/errors.ts";
import { given, Select } from "../platform/select.ts";
import { draftLinks, postHtml, posts } from "../posts/table.ts";
import { isListed, isShareable } from "../posts/visibility.ts";
import { profiles } from "../profiles/table.ts";
import { authorFields } from "./reads/author.ts";
import { coverOf } from "./reads/lists.ts";
import { now } from "./reads/site.ts";
import { htmlPage } from "./respond.tsx";
import { viewOf } from "./view.ts";
import { visitOf } from "./visit.ts";

const isShared = (at?: unknown): SQL<0 | 1> =>
  sql`(${and(not(draftLinks.spent), isShareable(at), isActiveAuthor(posts.userId))})`;

const fromLink = (token: unknown): SQL => sql`from ${draftLinks}
  cross join ${posts} on ${posts.id} = ${draftLinks.postId}
  cross join ${profiles} on ${profiles.userId} = ${posts.userId}
  where ${draftLinks.token} = ${token}`;

const sharedDraftRead = new Select(
  {
    ...authorFields,
    kind: posts.kind,
    slug: posts.slug,
    title: posts.title,
    tags: posts.tags,
    language: posts.language,
    publishedAt: posts.publishedAt,
    html: sql<string>`(select ${postHtml.html} from ${postHtml} where ${postHtml.postId} = ${posts.id})`,
    cover: coverOf(posts),
    isShared: isShared(now),
    isListed: isListed(now) as SQL<0 | 1>,
  },
  fromLink(given("token")),
);

/** A draft's uploads are private, so the page asks for them under its secret link. */
function underLink(links: Links, linkPath: string, origin: string): Links {
  const moved = (attributes: string): string =>
    attributes
      .replaceAll(`${origin}/static/media/`, "/static/media/")
      .replace(/(?<=^|="|, ?)\/static\/media\//g, `${linkPath}$&`);
  return {
    ...links,
    inProse: (html) => links.inProse(html).replace(/<[^>]+>/g, moved),
    image(image, shownWidth) {
      const attributes = links.image(image, shownWidth);
      return (
        attributes &&
        Object.fromEntries(Object.entries(attributes).map(([name, value]) => [name, moved(value)]))
      );
    },
  };
}

/** The draft as it was last saved, for whoever has its link. It is never cached. */
export async function sharedDraftPage(c: AppContext): Promise<Response> {
  const token = c.req.param("token") ?? "";
  const visit = visitOf(c, null);
  const post = found(await sharedDraftRead.first(c.var.db, { ...visit.values, token }));
  if (post.isListed) return c.redirect(blogPostPath(post, post), 302);
  if (!post.isShared) throw notFound();
  const frame = viewOf(visit, post, post.language);
  const view = { ...frame, links: underLink(frame.links, draftLinkPath(token), originOf(c)) };
  const { body, headers } = await htmlPage(
    frame,
    { kind: post.kind, title: post.title || view.t(messages.untitled), unlisted: true, needsScript: true },
    <Article
      view={view}
      post={post}
      notice={view.t(messages.sharedDraft)}
      footer={<Tags view={view} tags={post.tags} linked={false} />}
    />,
  );
  return new Response(body, { headers: { ...headers, "X-Robots-Tag": "noindex" } });
}

/** An upload that the saved draft uses. */
export async function sharedDraftUpload(c: AppContext): Promise<Response> {
  const { pathname } = c.var.url;
  const { id, filename } = found(uploadAt(pathname.slice(pathname.indexOf("/static/media/"))));
  const isUsed = sql`exists (select 1 ${fromLink(c.req.param("token"))} and ${isShared()} and exists (
    select 1 from ${mediaRefs} where ${eq(mediaRefs.mediaId, id)}
      and ${eq(mediaRefs.ownerType, "post")} and ${eq(mediaRefs.ownerId, posts.id)}))`;
  const row = await c.var.db
    .select()
    .from(media)
    .where(and(eq(media.id, id), eq(media.filename, filename), isUsed))
    .get();
  return serveAdmitted(c, { row: found(row) });
}
