import { newCommentSchema } from "#core/api/comments.ts";
import { countIn } from "#core/api/common.ts";
import { blogPostPath } from "#core/blog/paths.ts";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import type { CommentDraft } from "#core/templates/comment-form.tsx";
import { commentsPath } from "#core/templates/discussion.tsx";
import { addComment } from "../comments/add.ts";
import { type AppContext, requestLanguage } from "../platform/context.ts";
import { explain } from "../platform/errors.ts";
import { logFault } from "../platform/log.ts";
import { readForm } from "../platform/request-body.ts";
import { validate } from "../platform/validate.ts";
import { drawPost, type OpenedPost, openPost } from "./post-page.tsx";
import { leadsTo, movedPost } from "./redirects.ts";
import { partIn, visitOf } from "./visit.ts";

async function accept(c: AppContext, { post, page }: OpenedPost, fields: object): Promise<Response> {
  const { id, status } = await addComment(c, post.id, {
    ...validate(newCommentSchema, fields),
    postSlug: post.slug,
  });
  const path = blogPostPath(post, post);
  if (status === "pending") return c.redirect(`${commentsPath(path, page, "sent=1")}#comment-sent`, 303);
  const lastPage = Math.floor(post.commentTotal / limits.commentsShown) + 1;
  return c.redirect(`${commentsPath(path, lastPage)}#comment-${id}`, 303);
}

/** Whatever went wrong, the page comes back with the reason and with all that the reader typed. */
async function refuse(
  c: AppContext,
  opened: OpenedPost,
  draft: CommentDraft,
  thrown: unknown,
): Promise<Response> {
  if (!(thrown instanceof SatchelError)) logFault("comment.fault", thrown, { requestId: c.var.requestId });
  const { text, status, extras } = explain(thrown);
  const { body, headers } = await drawPost(visitOf(c), opened, {
    ...draft,
    problem: text[requestLanguage(c)],
  });
  if (extras.retryAfter) c.header("Retry-After", String(extras.retryAfter));
  return c.body(body, status, headers);
}

/** Takes the comment form, which needs no script. */
export async function sendComment(c: AppContext): Promise<Response> {
  const form = await readForm(c.req.raw, limits.smallRequestBytes);
  const [visit, slug] = [visitOf(c), partIn(c, "slug")];
  const opened = await openPost(visit, slug);
  if (!opened || !leadsTo(visit, opened.post)) return movedPost(visit, slug);
  const draft = {
    body: form.get("body") ?? "",
    authorName: form.get("authorName") ?? "",
    authorEmail: form.get("authorEmail") ?? "",
    mailReplies: form.has("mailReplies"),
    parentId: countIn(form.get("parentId") ?? "", 0) || undefined,
  };
  const fields = { ...draft, honeypot: form.get("website") };
  return accept(c, opened, fields).catch((thrown: unknown) => refuse(c, opened, draft, thrown));
}
