import type { VNode } from "preact";
import { limits } from "../limits.ts";
import { type CommentDraft, type Commenter, CommentForm } from "./comment-form.tsx";
import { CommentSection, type ShownComment, Threads } from "./comments.tsx";
import { messages } from "./messages.ts";
import { Pager } from "./pager.tsx";
import { threadsOf } from "./threads.ts";
import type { View } from "./view.ts";

/** A post's address on one page of its comments. */
export function commentsPath(postPath: string, page: number, parameter?: `${string}=${number}`): string {
  const query = [page > 1 && `comments=${page}`, parameter].filter(Boolean).join("&");
  return postPath + (query && `?${query}`);
}

export interface ShownDiscussion {
  postPath: string;
  /** Where the form is sent. */
  formPath: string;
  comments: ShownComment[];
  total: number;
  /** Which page of the comments these are. */
  page: number;
  isOpen: boolean;
  /** The reader has just sent one, which waits for approval. */
  justSent: boolean;
  commenter: Commenter;
  draft: CommentDraft;
}

export function Discussion({ view, discussion }: { view: View; discussion: ShownDiscussion }): VNode | null {
  const { t } = view;
  const { postPath, comments, total, page, isOpen, draft } = discussion;
  if (!isOpen && total === 0 && !draft.problem) return null;

  const parent = comments.find(({ id }) => id === draft.parentId);
  const replyHref = (id: number): string => `${commentsPath(postPath, page, `reply=${id}`)}#comment-form`;
  return (
    <CommentSection view={view} total={total}>
      {comments.length > 0 && (
        <Threads view={view} threads={threadsOf(comments)} replyHref={isOpen ? replyHref : undefined} />
      )}
      <Pager
        view={view}
        page={page}
        pages={Math.ceil(total / limits.commentsShown)}
        href={(other) => `${commentsPath(postPath, other)}#comments`}
      />
      {discussion.justSent && (
        <p id="comment-sent" class="notice" role="status">
          {t(messages.commentWaits)}
        </p>
      )}
      {/* If comments were closed while the reader typed, the form still gives their text back. */}
      {isOpen || draft.problem ? (
        <CommentForm
          view={view}
          here={commentsPath(discussion.formPath, page)}
          commenter={discussion.commenter}
          draft={{ ...draft, parentId: parent?.id }}
          replyingTo={parent?.name}
        />
      ) : (
        <p class="aside">{t(messages.commentsClosed)}</p>
      )}
    </CommentSection>
  );
}
