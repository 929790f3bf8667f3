import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { DraftNotices, SaveState } from "../drafts/draft-state.tsx";
import { mayClose, useGuards } from "../drafts/guards.ts";
import { MarkdownEditor } from "../editor/markdown-editor.tsx";
import { useUploads } from "../media/upload-list.tsx";
import { t } from "../shell/language.ts";
import { guardLeaving } from "../shell/router.ts";
import { Button } from "../ui/button.tsx";
import { isComposing } from "../ui/keys.ts";
import { common } from "../ui/messages.ts";
import { Page } from "../ui/page.tsx";
import { messages } from "./messages.ts";
import { type PostDraft, type PostFields, publishInstant } from "./post-draft.ts";
import { PostSettings } from "./post-settings.tsx";

interface PostEditorProps {
  draft: PostDraft;
  /** Told the id of the post as soon as it has one. */
  onIdentified: (id: number) => void;
}

function describe(fields: PostFields): string[] {
  const lines = [
    [messages.title, fields.title],
    [messages.status, t(messages[fields.status])],
    [messages.publishTime, fields.publishTime.replace("T", " ")],
    [messages.kind, t(messages[fields.kind])],
    [messages.slug, fields.slug],
    [messages.tags, fields.tags],
    [messages.excerpt, fields.excerpt],
    [messages.cover, fields.coverUrl ?? ""],
  ] as const;
  return lines.map(([label, value]) => `${t(label)}: ${value}`);
}

export function PostEditor({ draft, onIdentified }: PostEditorProps): VNode {
  const { id } = draft.stored.value.fields;
  const recovery = useGuards(draft, () => `post-${draft.stored.value.fields.id ?? "new"}`);
  const uploads = useUploads();
  useLayoutEffect(() => guardLeaving(() => mayClose(draft)), [draft]);
  useLayoutEffect(() => {
    if (id !== null) onIdentified(id);
  }, [id]);

  return (
    <Page
      title={t(id === null ? messages.newPost : messages.editPost)}
      width="wide"
      actions={<Actions draft={draft} />}
    >
      <DraftNotices draft={draft} recovery={recovery} describe={describe} />
      <div class="post-editor">
        <div class="post-sheet">
          <Title draft={draft} />
          <MarkdownEditor doc={draft.body} label={messages.body} uploads={uploads} />
        </div>
        <PostSettings draft={draft} />
      </div>
    </Page>
  );
}

function goOnToBody(event: KeyboardEvent): void {
  if (event.key !== "Enter" || isComposing(event)) return;
  event.preventDefault();
  document.querySelector<HTMLElement>('.post-sheet [role="textbox"]')?.focus();
}

function Title({ draft }: { draft: PostDraft }): VNode {
  return (
    <input
      class="post-title"
      name="title"
      autocomplete="off"
      aria-label={t(messages.title)}
      placeholder={t(messages.title)}
      value={draft.fields.value.title}
      onKeyDown={goOnToBody}
      onInput={(event) => draft.change({ title: event.currentTarget.value })}
    />
  );
}

function Actions({ draft }: { draft: PostDraft }): VNode {
  const { status, url, timeZone } = draft.stored.value.fields;
  // Someone who has just chosen Private should not find Publish beside it.
  const canPublish = status === "draft" && ["draft", "published"].includes(draft.fields.value.status);
  const publishAt = publishInstant(draft.fields.value.publishTime, timeZone);
  const isLater = publishAt !== null && Date.parse(publishAt) > Date.now();

  function publish(): Promise<void> {
    draft.change({ status: "published" });
    return draft.save();
  }

  return (
    <>
      <SaveState draft={draft} />
      {url && (
        <a class="button quiet" href={url}>
          {t(messages.view)}
        </a>
      )}
      <Button kind={canPublish ? undefined : "primary"} onClick={() => void draft.save()}>
        {t(common.save)}
      </Button>
      {canPublish && (
        <Button kind="primary" onClick={publish}>
          {t(isLater ? messages.schedule : messages.publish)}
        </Button>
      )}
    </>
  );
}
