import type { ComponentChildren, VNode } from "preact";
import { Label, Prose, TypedLink } from "./content.tsx";
import { Day } from "./dates.tsx";
import { messages } from "./messages.ts";
import type { Thread } from "./threads.ts";
import type { View } from "./view.ts";

export interface ShownComment {
  id: number;
  parentId: number | null;
  name: string;
  url: string | null;
  /** Set for a member of the site, whose name leads to their own blog. */
  memberSlug: string | null;
  isByAuthor: boolean | 0 | 1;
  createdAt: string;
  html: string;
  /** Why a stranger could not read it, in an offline copy. */
  label?: string;
}

interface CommentProps {
  view: View;
  comment: ShownComment;
  /** What it replies to, where the indentation does not show that. */
  answers?: ShownComment;
  /** Where the form for a reply is. Absent when comments are closed. */
  replyHref?: (id: number) => string;
}

function Commenter({ view, comment: { name, memberSlug, url } }: CommentProps): VNode {
  const shown = <bdi>{name}</bdi>;
  if (memberSlug) return <a href={view.links.blog({ authorSlug: memberSlug })}>{shown}</a>;
  if (!url) return shown;
  return (
    <TypedLink url={url} rel="nofollow ugc">
      {shown}
    </TypedLink>
  );
}

export function Comment({ view, comment, answers, replyHref }: CommentProps): VNode {
  const { t } = view;
  return (
    <>
      <p class="facts">
        <strong>
          <Commenter view={view} comment={comment} />
        </strong>
        {Boolean(comment.isByAuthor) && <span class="chip">{t(messages.author)}</span>}
        {answers && <a href={`#comment-${answers.id}`}>{t(messages.inReplyTo(answers.name))}</a>}
        <a href={`#comment-${comment.id}`}>
          <Day view={view} at={comment.createdAt} />
        </a>
        {comment.label && <Label>{comment.label}</Label>}
        {replyHref && (
          <a href={replyHref(comment.id)} rel="nofollow">
            {t(messages.reply)}
          </a>
        )}
      </p>
      <Prose view={view} html={comment.html} />
    </>
  );
}

export const ThreadList = ({ children }: { children: ComponentChildren }): VNode => (
  <ol class="threads">{children}</ol>
);

export const ThreadItem = ({ id, children }: { id: number; children: ComponentChildren }): VNode => (
  <li id={`comment-${id}`}>{children}</li>
);

interface ThreadsProps extends Pick<CommentProps, "view" | "replyHref"> {
  threads: Thread<ShownComment>[];
}

export function Threads({ view, threads, replyHref }: ThreadsProps): VNode {
  return (
    <ThreadList>
      {threads.map(({ comment, answers, replies }) => (
        <ThreadItem id={comment.id}>
          <Comment view={view} comment={comment} answers={answers} replyHref={replyHref} />
          {replies.length > 0 && <Threads view={view} threads={replies} replyHref={replyHref} />}
        </ThreadItem>
      ))}
    </ThreadList>
  );
}

export function CommentSection({
  view,
  total,
  children,
}: {
  view: View;
  total: number;
  children: ComponentChildren;
}): VNode {
  return (
    <section id="comments" class="discussion">
      <h2>{view.t(messages.commentCount(total))}</h2>
      {children}
    </section>
  );
}
