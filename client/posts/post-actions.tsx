import { untracked } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Text } from "#core/language.ts";
import { reachesReaders } from "#core/post-status.ts";
import { ChangedText } from "../drafts/changed-text.tsx";
import { SaveState } from "../drafts/draft-state.tsx";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { common } from "../ui/messages.ts";
import { confirm, toast } from "../ui/prompts.ts";
import { changesToPost } from "./describe.ts";
import { messages } from "./messages.ts";
import type { PostDraft } from "./post-draft.ts";
import { scheduledTime } from "./publish-dialog.tsx";
import type { Publishing } from "./publishing.ts";
import { publishingMessages as words } from "./publishing-messages.ts";

interface ActionsProps {
  draft: PostDraft;
  publishing: Publishing;
}

/** The buttons above a post: Save and Publish for a draft, and Update for what readers have. */
export function PostActions({ draft, publishing }: ActionsProps): VNode {
  const post = draft.post.value;
  const { saving, status, statusChanged } = publishing;
  const isLive = reachesReaders(post?.status);
  // Someone who has just chosen Private should not find Publish beside it.
  const canPublish = (post?.status ?? "draft") === "draft" && ["draft", "published"].includes(status.value);

  async function view(): Promise<void> {
    // The page shows the post itself, and only its author can see a draft's.
    if (draft.differsFromPost.value && !(await draft.commit())) return;
    location.assign(draft.post.value?.url ?? "");
  }

  return (
    <>
      <SaveState draft={draft} alsoUnsaved={statusChanged.value} />
      {isLive && draft.differsFromPost.value ? (
        <UnpublishedChanges draft={draft} publishing={publishing} />
      ) : (
        post && (
          <a
            class="button quiet"
            href={post.url}
            onClick={(event) => {
              if (!draft.differsFromPost.value || draft.stored.value.fields.held.copy?.outdated) return;
              event.preventDefault();
              view().catch((error: unknown) => {
                saving.error.value = error;
              });
            }}
          >
            {t(messages.view)}
          </a>
        )
      )}
      {isLive && reachesReaders(status.value) ? (
        <UpdateButton draft={draft} publishing={publishing} />
      ) : (
        <Button kind={canPublish ? undefined : "primary"} pending={saving.pending.value} onClick={saving.run}>
          {t(common.save)}
        </Button>
      )}
      {canPublish && (
        <Button kind="primary" onClick={publishing.askToPublish}>
          {t(scheduledTime(draft) ? messages.schedule : messages.publish)}
        </Button>
      )}
    </>
  );
}

function UpdateButton({ draft, publishing, onClick }: ActionsProps & { onClick?: () => void }): VNode {
  async function update(): Promise<void> {
    onClick?.();
    const before = draft.post.value;
    await publishing.saving.run();
    if (draft.post.value !== before && !publishing.saving.error.value) toast(t(words.updated));
  }
  const hasChanges = draft.differsFromPost.value || publishing.statusChanged.value;
  return (
    <Button kind="primary" disabled={!hasChanges} pending={publishing.saving.pending.value} onClick={update}>
      {t(messages.update)}
    </Button>
  );
}

function DiscardButton({ draft }: { draft: PostDraft }): VNode {
  async function discard(): Promise<void> {
    const question = { title: t(words.discardTitle), body: t(words.discardBody), confirm: t(common.discard) };
    if (await confirm({ ...question, cancel: t(common.keepEditing), danger: true }))
      await draft.discardCopy();
  }
  return <Button onClick={discard}>{t(common.discard)}</Button>;
}

/** Says so when the post was saved elsewhere, such as by `satchel publish`, after the editor's changes were begun. */
export function OutdatedNotice({ draft, publishing }: ActionsProps): VNode | null {
  if (!draft.stored.value.fields.held.copy?.outdated) return null;
  return (
    <div class="note warning">
      <p>{t(words.outdatedNotice)}</p>
      <UnpublishedChanges draft={draft} publishing={publishing} label={words.showChanges} />
    </div>
  );
}

function UnpublishedChanges({
  draft,
  publishing,
  label = words.unpublishedChanges,
}: ActionsProps & { label?: Text }): VNode {
  const [comparing, setComparing] = useState(false);
  const changes = useMemo(() => (comparing ? untracked(() => changesToPost(draft)) : []), [comparing]);
  const close = (): void => setComparing(false);
  return (
    <>
      <span class="unpublished">
        <Button kind="quiet" title={t(words.showChanges)} onClick={() => setComparing(true)}>
          {t(label)}
        </Button>
        <DiscardButton draft={draft} />
      </span>
      {comparing && (
        <Dialog title={t(words.unpublishedChanges)} onClose={close} wide>
          <ChangedText label={t(words.changesSincePublished)} changes={changes} />
          <div class="row end">
            <DiscardButton draft={draft} />
            <UpdateButton draft={draft} publishing={publishing} onClick={close} />
          </div>
        </Dialog>
      )}
    </>
  );
}
