import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Post } from "#core/api/posts.ts";
import { limits } from "#core/limits.ts";
import { reachesReaders } from "#core/post-status.ts";
import { slugify } from "#core/slug.ts";
import { mayClose } from "../drafts/guards.ts";
import { offersSending, PostMailPanel } from "../mail/in-editor.tsx";
import type { Uploads } from "../media/uploads.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { navigate } from "../shell/router.ts";
import { Button } from "../ui/button.tsx";
import { Field, Select, TextArea } from "../ui/field.tsx";
import { Card } from "../ui/page.tsx";
import { toast } from "../ui/prompts.ts";
import { CoverField } from "./cover-field.tsx";
import { messages } from "./messages.ts";
import type { PostDraft } from "./post-draft.ts";
import { scheduledTime } from "./publish-dialog.tsx";
import type { Publishing } from "./publishing.ts";
import { publishingMessages } from "./publishing-messages.ts";
import { RevisionsDialog } from "./revisions-dialog.tsx";
import { ShareDialog } from "./share-dialog.tsx";
import { TagsField } from "./tags-field.tsx";

interface SettingsProps {
  draft: PostDraft;
  publishing: Publishing;
}

export function PostSettings({
  draft,
  publishing,
  coverUploads,
}: SettingsProps & { coverUploads: Uploads }): VNode {
  const fields = draft.fields.value;
  const post = draft.post.value;

  const text = (name: "publishTime" | "kind" | "slug" | "excerpt") => ({
    label: t(messages[name]),
    name,
    value: fields[name],
    onInput: (event: { currentTarget: { value: string } }) =>
      draft.change({ [name]: event.currentTarget.value }),
  });
  const tick = (name: "commentsOpen" | "pinned") => ({
    label: t(messages[name]),
    checked: fields[name],
    onInput: (event: { currentTarget: { checked: boolean } }) =>
      draft.change({ [name]: event.currentTarget.checked }),
  });

  return (
    <Card>
      <StatusField draft={draft} publishing={publishing} />
      <Field
        {...text("publishTime")}
        type="datetime-local"
        max="9999-12-31T00:00"
        hint={t(messages.publishTimeHint(draft.timeZone))}
      />
      <TagsField value={fields.tags} onChange={(tags) => draft.change({ tags })} />
      <Field
        {...text("slug")}
        placeholder={slugify(fields.title) || t(messages.slugPlaceholder)}
        autocomplete="off"
        autocapitalize="none"
      />
      <TextArea {...text("excerpt")} rows={2} />
      <CoverField draft={draft} uploads={coverUploads} />
      <Select {...text("kind")}>
        <option value="post">{t(messages.post)}</option>
        <option value="page">{t(messages.page)}</option>
      </Select>
      <Field {...tick("commentsOpen")} type="checkbox" />
      {fields.kind === "post" && <Field {...tick("pinned")} type="checkbox" />}
      {post?.status === "published" && offersSending(post.kind) && <PostMailPanel post={post} />}
      {post && <SavedPostActions draft={draft} post={post} />}
    </Card>
  );
}

function StatusField({ draft, publishing }: SettingsProps): VNode {
  const status = publishing.status.value;
  const when = reachesReaders(status) && scheduledTime(draft);
  return (
    <Select
      label={t(messages.status)}
      name="status"
      value={status}
      hint={t(when ? publishingMessages.scheduledFor(when) : messages[`${status}Hint`])}
      onInput={(event) => publishing.chooseStatus(event.currentTarget.value as Post["status"])}
    >
      {(["draft", "published", "unlisted", "private"] as const).map((name) => (
        <option key={name} value={name}>
          {t(messages[name === "published" && when ? "scheduled" : name])}
        </option>
      ))}
    </Select>
  );
}

function SavedPostActions({ draft, post }: { draft: PostDraft; post: Post }): VNode {
  const [dialog, setDialog] = useState<"revisions" | "share">();
  const close = (): void => setDialog(undefined);
  const isToCome = reachesReaders(post.status) && Date.parse(post.publishedAt ?? "") > Date.now();

  async function trash(): Promise<void> {
    if (draft.unsaved.value) void draft.saveQuietly();
    if (!(await mayClose(draft))) return;
    await api.delete(`/api/me/posts/${post.id}`);
    toast(t(messages.trashed(limits.trashDays)));
    navigate("/me/posts", { replace: true });
  }

  return (
    <div class="row">
      <Button onClick={() => setDialog("revisions")}>{t(messages.revisions)}</Button>
      {(post.status === "draft" || isToCome) && (
        <Button onClick={() => setDialog("share")}>{t(publishingMessages.share)}</Button>
      )}
      <Button kind="danger" onClick={trash}>
        {t(messages.moveToTrash)}
      </Button>
      {dialog === "revisions" && <RevisionsDialog draft={draft} postId={post.id} onClose={close} />}
      {dialog === "share" && <ShareDialog draft={draft} postId={post.id} onClose={close} />}
    </div>
  );
}
