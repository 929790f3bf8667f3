import type { VNode } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { reachesReaders } from "#core/post-status.ts";
import { startAutosave } from "../drafts/autosave.ts";
import { DraftNotices } from "../drafts/draft-state.tsx";
import { mayClose, useGuards } from "../drafts/guards.ts";
import { MarkdownEditor } from "../editor/markdown-editor.tsx";
import { useUploads } from "../media/upload-list.tsx";
import { t } from "../shell/language.ts";
import { guardLeaving } from "../shell/router.ts";
import { useFormGuard } from "../ui/form-guard.ts";
import { Page } from "../ui/page.tsx";
import { describeFields } from "./describe.ts";
import { messages } from "./messages.ts";
import { OutdatedNotice, PostActions } from "./post-actions.tsx";
import type { PostDraft } from "./post-draft.ts";
import { PostSettings } from "./post-settings.tsx";
import { PostTitle } from "./post-title.tsx";
import { PublishDialog } from "./publish-dialog.tsx";
import { createPublishing } from "./publishing.ts";

interface PostEditorProps {
  draft: PostDraft;
  /** Told the id of the post as soon as it has one. */
  onIdentified: (id: number) => void;
}

/** Saves as the writer works and as they leave, and catches up with other devices when they return. */
function keepSaved(draft: PostDraft): () => void {
  // Opening the editor and ticking a box should leave no empty draft behind.
  const isWorthSaving = (): boolean =>
    draft.post.value !== null || draft.body.value.length > 0 || draft.fields.value.title !== "";

  function saveNow(): void {
    if (draft.unsaved.value && !draft.conflict.value && isWorthSaving()) void draft.saveQuietly();
  }

  function onReturn(): void {
    // If this fails, the next save still meets what was saved elsewhere.
    if (!draft.unsaved.value) draft.catchUp().catch(() => {});
  }

  const listening = new AbortController();
  const { signal } = listening;
  addEventListener("online", saveNow, { signal });
  addEventListener("focus", onReturn, { signal });
  document.addEventListener("visibilitychange", () => (document.hidden ? saveNow() : onReturn()), { signal });
  const stopSaving = startAutosave(draft, isWorthSaving);
  const stopGuarding = guardLeaving(() => {
    saveNow();
    return mayClose(draft);
  });
  return () => {
    listening.abort();
    stopSaving();
    stopGuarding();
  };
}

export function PostEditor({ draft, onIdentified }: PostEditorProps): VNode {
  const id = draft.post.value?.id;
  const [uploads, coverUploads] = [useUploads(), useUploads()];
  const publishing = useMemo(() => createPublishing(draft, [uploads, coverUploads]), [draft]);
  const { saving } = publishing;
  // Ctrl+S is a habit, so it never changes what readers have.
  const onSaveKey = (): unknown => (reachesReaders(draft.post.value?.status) ? draft.save() : saving.run());
  const recovery = useGuards(draft, () => `post-${draft.post.value?.id ?? "new"}`, onSaveKey);
  useLayoutEffect(() => keepSaved(draft), [draft]);
  useFormGuard(publishing.statusChanged);
  useLayoutEffect(() => {
    if (id !== undefined) onIdentified(id);
  }, [id]);

  return (
    <Page
      title={t(id === undefined ? messages.newPost : messages.editPost)}
      width="wide"
      actions={<PostActions draft={draft} publishing={publishing} />}
    >
      <DraftNotices draft={draft} recovery={recovery} describe={describeFields} saving={saving} />
      <OutdatedNotice draft={draft} publishing={publishing} />
      <div class="post-editor">
        <div class="post-sheet">
          <PostTitle draft={draft} />
          <MarkdownEditor doc={draft.body} label={messages.body} uploads={uploads} />
        </div>
        <PostSettings draft={draft} publishing={publishing} coverUploads={coverUploads} />
      </div>
      <PublishDialog draft={draft} publishing={publishing} />
    </Page>
  );
}
