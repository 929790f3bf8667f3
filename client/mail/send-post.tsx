import "./mail.css";
import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { PostMail, Sending } from "#core/api/mail.ts";
import type { Post } from "#core/api/posts.ts";
import { api } from "../shell/api.ts";
import { formatCount } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { ErrorNote } from "../ui/error-note.tsx";
import { Field } from "../ui/field.tsx";
import { useLoader } from "../ui/loaded.tsx";
import type { Loader } from "../ui/loader.ts";
import { ProgressBar } from "../ui/progress-bar.tsx";
import { confirm, toast } from "../ui/prompts.ts";
import { useReloadWhile } from "../ui/reload-while.ts";
import { messages } from "./messages.ts";
import { changes, sendingAt, startSending, stopSending } from "./sendings.ts";

function TestButton({ savedId }: { savedId: () => Promise<number | undefined> }): VNode {
  async function send(): Promise<void> {
    const id = await savedId();
    if (id === undefined) return;
    await api.post(`/api/me/posts/${id}/send/test`);
    toast(t(messages.checkInbox));
  }
  return <Button onClick={send}>{t(messages.sendTest)}</Button>;
}

interface SendChoiceProps {
  chosen: Signal<boolean>;
  postId: number | undefined;
  /** Saves the draft for a test, and gives its id. */
  savedId: () => Promise<number | undefined>;
}

/** In the question before publishing. It cannot be ticked before the count shows. */
export function SendChoice({ chosen, postId, savedId }: SendChoiceProps): VNode {
  const count = async (): Promise<number> =>
    postId ? (await sendingAt(postId)).recipients : ((await api.get("/api/me/mail")).mail?.subscribers ?? 0);
  const loader = useLoader(count, []);
  const recipients = loader.data.value;
  return (
    <div class="mail-box stack">
      <Field
        type="checkbox"
        label={t(messages.sendChoice)}
        hint={recipients === undefined ? "…" : t(messages.willGoTo(recipients))}
        disabled={recipients === undefined}
        checked={chosen.value}
        onChange={({ currentTarget }) => (chosen.value = currentTarget.checked)}
      />
      <ErrorNote error={loader.error.value} onRetry={loader.reload} />
      <div class="row">
        <TestButton savedId={savedId} />
      </div>
    </div>
  );
}

/** A post's sending, kept current while it runs. */
function useSending(post: Post): Loader<PostMail> {
  const loader = useLoader(() => sendingAt(post.id), [post.id]);
  useEffect(() => {
    if (loader.ready.value || !loader.loading.value) void loader.reload();
  }, [changes.value, post.status, post.publishedAt]);
  useReloadWhile(loader, loader.data.value?.sending?.status === "sending");
  return loader;
}

function Progress({ postId, sending }: { postId: number; sending: Sending }): VNode {
  const { status, total, sent, failed, heldUp } = sending;
  const detail = `${formatCount(sent + failed)} / ${formatCount(total)}`;
  return (
    <>
      {status === "sending" ? (
        <ProgressBar label={t(messages.sending)} done={sent + failed} total={total} detail={detail} />
      ) : (
        <p role="status">
          {t(messages[status](status === "scheduled" ? total : sent))}{" "}
          {failed > 0 && t(messages.notTaken(failed))}
        </p>
      )}
      {heldUp && <p class="note warning">{t(messages[heldUp])}</p>}
      {isUnderWay(sending) && (
        <div class="row">
          <Button onClick={() => stopSending(postId)}>
            {t(status === "sending" ? messages.stop : messages.doNotSend)}
          </Button>
        </div>
      )}
    </>
  );
}

const isUnderWay = (sending: Sending | null): boolean =>
  sending?.status === "sending" || sending?.status === "scheduled";

/** Sends a post that has just been published with the box ticked, and shows how that goes. */
export function SendNow({ post }: { post: Post }): VNode {
  const start = useLoader(() => startSending(post.id), [post.id]);
  const sending = useSending(post).data.value?.sending;
  return (
    <div class="stack">
      <ErrorNote lead={t(messages.notMailed)} error={start.error.value} onRetry={start.reload} />
      {start.loading.value && <ProgressBar label={t(messages.sending)} />}
      {start.ready.value && sending && <Progress postId={post.id} sending={sending} />}
    </div>
  );
}

/** Beside a published or scheduled post. */
export function PostMailPanel({ post }: { post: Post }): VNode {
  const loader = useSending(post);
  const { sending = null, recipients = 0 } = loader.data.value ?? {};

  async function send(): Promise<void> {
    const count = (await sendingAt(post.id)).recipients;
    const question = {
      title: t(messages.sendTo(count)),
      body: t(messages.onlyOnce),
      confirm: t(messages.send),
    };
    if (await confirm(question)) await startSending(post.id);
  }

  return (
    <section class="mail-box stack" aria-label={t(messages.newsletter)}>
      <strong>{t(messages.newsletter)}</strong>
      <ErrorNote error={loader.error.value} onRetry={loader.reload} />
      {sending && <Progress postId={post.id} sending={sending} />}
      {!isUnderWay(sending) && (
        <div class="row">
          {recipients > 0 && <Button onClick={send}>{t(messages.sendTo(recipients))}</Button>}
          <TestButton savedId={async () => post.id} />
        </div>
      )}
    </section>
  );
}
