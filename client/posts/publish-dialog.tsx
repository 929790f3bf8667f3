import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Post } from "#core/api/posts.ts";
import type { Text } from "#core/language.ts";
import { reachesReaders } from "#core/post-status.ts";
import { truncate } from "#core/slug.ts";
import { offersSending, SendChoice, SendNow } from "../mail/in-editor.tsx";
import { formatDateTime } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { ErrorNote } from "../ui/error-note.tsx";
import { common } from "../ui/messages.ts";
import { Secret } from "../ui/secret.tsx";
import { messages } from "./messages.ts";
import type { PostDraft } from "./post-draft.ts";
import { publishInstant } from "./post-fields.ts";
import type { Concern, Publishing, Question } from "./publishing.ts";
import { publishingMessages as words } from "./publishing-messages.ts";

const COMMENTS_SHOWN = 3;

interface PublishDialogProps {
  draft: PostDraft;
  publishing: Publishing;
}

const ifToCome = (instant: string | null): string | undefined =>
  instant && Date.parse(instant) > Date.now() ? formatDateTime(instant) : undefined;

/** The publish time in the form, in words, when it is still to come. */
export const scheduledTime = (draft: PostDraft): string | undefined =>
  ifToCome(publishInstant(draft.fields.value.publishTime, draft.timeZone));

export function PublishDialog({ draft, publishing }: PublishDialogProps): VNode | null {
  const question = publishing.question.value;
  const post = draft.post.value;
  const toSubscribers = useSignal(false);
  const close = (): void => {
    publishing.question.value = undefined;
  };
  // A tick answers one question, however that ends.
  useLayoutEffect(() => {
    toSubscribers.value = false;
  }, [!question]);
  if (!question) return null;
  if (question.isDone && post) return <Done post={post} send={toSubscribers.value} onClose={close} />;

  const { confirming } = publishing;
  const { title, action, effect } = describe(draft, question);
  const concerns = publishing.concerns(question.status);
  const canSend =
    question.status === "published" && !question.isUpdate && offersSending(draft.fields.value.kind);
  return (
    <Dialog title={t(title)} onClose={close}>
      {effect && <p>{t(effect)}</p>}
      {concerns.map((concern) => (
        <ConcernNote key={concern.about} concern={concern} />
      ))}
      {canSend && <SendChoice chosen={toSubscribers} postId={post?.id} savedId={() => savedId(draft)} />}
      <ErrorNote lead={t(words.failed)} error={confirming.error.value} />
      <div class="row end">
        <Button onClick={close}>{t(common.keepEditing)}</Button>
        <Button
          kind="primary"
          autofocus={concerns.length === 0}
          pending={confirming.pending.value}
          onClick={confirming.run}
        >
          {t(action)}
        </Button>
      </div>
    </Dialog>
  );
}

async function savedId(draft: PostDraft): Promise<number | undefined> {
  await draft.save();
  if (draft.error.value) throw draft.error.value;
  return draft.post.value?.id;
}

function describe(
  draft: PostDraft,
  { status, isUpdate }: Question,
): { title: Text; action: Text; effect?: Text } {
  if (!reachesReaders(status)) return { title: words.saveTitle, action: common.save };
  if (isUpdate) return { title: words.updateTitle, action: messages.update };
  const { title, kind } = draft.fields.value;
  const name = truncate(title.trim(), 60) || t(messages.untitled);
  const when = scheduledTime(draft);
  if (when) {
    const effect = words.willAppear(when, draft.timeZone);
    return { title: words.scheduleTitle(name), action: messages.schedule, effect };
  }
  const listed = kind === "page" ? words.willPublishPage : words.willPublishPost;
  const effect = status === "unlisted" ? messages.unlistedHint : listed;
  return { title: words.publishTitle(name), action: messages.publish, effect };
}

function ConcernNote({ concern }: { concern: Concern }): VNode {
  if (concern.about !== "comments") return <p class="note warning">{t(words[concern.about])}</p>;
  return (
    <div class="note warning hidden-comments">
      <p>{t(words.comments(concern.comments.length))}</p>
      {concern.comments.slice(0, COMMENTS_SHOWN).map((comment, place) => (
        <code key={place}>{`<!-- ${comment.length > 120 ? `${truncate(comment, 120)}…` : comment} -->`}</code>
      ))}
    </div>
  );
}

function Done({ post, send, onClose }: { post: Post; send: boolean; onClose: () => void }): VNode {
  const when = ifToCome(post.publishedAt);
  const hint = post.status === "unlisted" ? messages.unlistedHint : messages.publishedHint;
  return (
    <Dialog title={t(when ? words.scheduledFor(when) : messages.published)} onClose={onClose}>
      <Secret
        label={t(when ? words.willBeAt : hint)}
        value={location.origin + post.url}
        shown={location.origin + decodeURI(post.url)}
      />
      {send && post.status === "published" && offersSending(post.kind) && <SendNow post={post} />}
      <div class="row end">
        <Button onClick={onClose}>{t(common.keepEditing)}</Button>
        <a class="button primary" href={post.url} autofocus>
          {t(words.viewPost)}
        </a>
      </div>
    </Dialog>
  );
}
