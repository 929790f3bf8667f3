import type { VNode } from "preact";
import { limits } from "../limits.ts";
import { messages } from "./messages.ts";
import type { View } from "./view.ts";

/** What the reader has typed, when the form comes back to them. */
export interface CommentDraft {
  body?: string;
  authorName?: string;
  authorEmail?: string;
  mailReplies?: boolean;
  parentId?: number;
  problem?: string;
}

/** Null for a guest. A member has no `name` here where the blog's custom CSS could get at it. */
export type Commenter = { name?: string } | null;

interface CommentFormProps {
  commenter: Commenter;
  view: View;
  /** The post's address, on this page of its comments. */
  here: string;
  draft: CommentDraft;
  replyingTo?: string;
}

export function CommentForm({
  view: { t, mailsReplies },
  commenter,
  here,
  draft,
  replyingTo,
}: CommentFormProps): VNode {
  return (
    <form id="comment-form" class="comment-form" method="post" action={`${here}#comment-form`}>
      <h3>{t(replyingTo === undefined ? messages.leaveComment : messages.replyTo(replyingTo))}</h3>
      {draft.problem && (
        <p class="notice problem" role="alert">
          {draft.problem}
        </p>
      )}
      {draft.parentId && <input type="hidden" name="parentId" value={draft.parentId} />}
      <label class="whole">
        {t(messages.comment)}
        {/* A browser drops the line break that follows the tag, and would otherwise drop the reader's. */}
        <textarea name="body" rows={4} required maxlength={limits.commentCharacters}>
          {draft.body && `\n${draft.body}`}
        </textarea>
      </label>
      {!commenter && (
        <>
          <label>
            {t(messages.name)}
            <input
              name="authorName"
              value={draft.authorName}
              required
              maxlength={limits.nameCharacters}
              autocomplete="name"
            />
          </label>
          <label>
            {t(messages.email)}
            <input name="authorEmail" type="email" value={draft.authorEmail} autocomplete="email" />
          </label>
          {/* The honeypot: no person sees it, and a script fills in every field. */}
          <label hidden>
            Website
            <input name="website" autocomplete="off" />
          </label>
        </>
      )}
      {mailsReplies && (
        <label class="whole">
          <input type="checkbox" name="mailReplies" checked={draft.mailReplies} /> {t(messages.mailReplies)}
        </label>
      )}
      <p class="facts whole">
        <button class="action main-action" type="submit">
          {t(messages.send)}
        </button>
        {draft.parentId && <a href={`${here}#comment-form`}>{t(messages.cancelReply)}</a>}
        <span>{t(commenter ? messages.commentingAs(commenter.name) : messages.guestsWait)}</span>
      </p>
    </form>
  );
}
