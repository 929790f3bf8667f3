import { countIn } from "#core/api/common.ts";
import { blogBase, blogPath, blogPostPath } from "#core/blog/paths.ts";
import { limits } from "#core/limits.ts";
import { opening } from "#core/markdown/text.ts";
import { editorPath, encodePart } from "#core/paths.ts";
import { statusAt } from "#core/post-status.ts";
import type { CommentDraft, Commenter } from "#core/templates/comment-form.tsx";
import type { ShownComment } from "#core/templates/comments.tsx";
import { Discussion } from "#core/templates/discussion.tsx";
import { messages } from "#core/templates/messages.ts";
import { Article, Downloads, Neighbours, Tags } from "#core/templates/post.tsx";
import { readTogether } from "../platform/select.ts";
import type { Document } from "./cache.ts";
import { downloadName } from "./downloads.ts";
import { commentsRead, postRead, type ShownPost } from "./reads/post.ts";
import { detour, isServedHere, movedPost } from "./redirects.ts";
import { type Head, htmlPage } from "./respond.tsx";
import { type LiveView, viewOf } from "./view.ts";
import { pageIn, type Visit } from "./visit.ts";

export interface OpenedPost {
  post: ShownPost;
  comments: ShownComment[];
  /** Which page of the comments these are. */
  page: number;
}

/** A post with all that its page shows, in one round trip. */
export async function openPost(visit: Visit, slug: string): Promise<OpenedPost | undefined> {
  const page = pageIn(visit, "comments");
  const values = { ...visit.values, slug, offset: (page - 1) * limits.commentsShown };
  const [[post], comments] = await readTogether(visit.c.var.db, [postRead, commentsRead], values);
  return post && { post, comments, page };
}

/** The post's page if the visit came to its address, and otherwise the way there. */
export function showPost(visit: Visit, opened: OpenedPost): Promise<Document | Response> {
  const path = blogPostPath(opened.post, opened.post);
  const isUnderPosts = (address: string): boolean => address.startsWith("/posts/");
  const isElsewhere = !visit.draft && isUnderPosts(visit.url.pathname) !== isUnderPosts(path);
  if (isElsewhere || !isServedHere(visit, opened.post)) return detour(visit, opened.post, path);
  const parentId = countIn(visit.url.searchParams.get("reply") ?? undefined, 0) || undefined;
  return drawPost(visit, opened, { parentId });
}

export async function postPage(visit: Visit, slug: string): Promise<Document | Response> {
  const opened = await openPost(visit, slug);
  return opened ? showPost(visit, opened) : movedPost(visit, slug);
}

function commenterOn({ site: { viewer }, choices }: LiveView): Commenter {
  return viewer && (choices.hasCustomCss ? {} : { name: viewer.name || viewer.slug });
}

export function drawPost(
  visit: Visit,
  { post, comments, page }: OpenedPost,
  draft: CommentDraft,
): Promise<Document> {
  const view = viewOf(visit, post, post.language);
  const { t } = view;
  const path = blogPostPath(post, post);
  const state = statusAt(post, Date.now());
  const isOwn = visit.values.viewerId === post.authorId;
  const head: Head = {
    kind: post.kind,
    title: post.title || t(messages.untitled),
    description: opening(post.excerpt || post.summary, 300),
    path,
    unlisted: state !== "published",
    cover: post.cover,
    article: post,
    postId: post.id,
    needsScript: true,
  };
  const discussion = {
    postPath: path,
    formPath: `${blogBase(post)}/posts/${encodePart(post.slug)}`,
    comments,
    total: post.commentTotal,
    page,
    isOpen: post.commentsOpen && (state === "published" || state === "unlisted"),
    justSent: visit.url.searchParams.has("sent"),
    commenter: commenterOn(view),
    draft,
  };
  const facts = (
    <>
      {post.kind === "post" && view.blog.name !== post.authorName && (
        <a href={blogPath(post)}>{post.authorName}</a>
      )}
      {isOwn && <a href={editorPath(post.id)}>{t(messages.edit)}</a>}
    </>
  );
  const footer = (
    <>
      {/* A tag has a page only while a listed post has it. */}
      <Tags view={view} tags={post.tags} linked={post.kind === "post" && state === "published"} />
      <Downloads view={view} path={path} filename={downloadName(post)} />
    </>
  );
  const notice = isOwn && state !== "published" ? t(messages[state]) : undefined;
  return htmlPage(
    view,
    head,
    <>
      <Article view={view} post={post} notice={notice} facts={facts} footer={footer} />
      <Neighbours view={view} older={post.older} newer={post.newer} />
      <Discussion view={view} discussion={discussion} />
    </>,
  );
}
