import type { VNode } from "preact";
import type { ListedPost } from "#core/api/posts.ts";
import { limits } from "#core/limits.ts";
import { editorPath } from "#core/paths.ts";
import { reachesReaders, statusAt } from "#core/post-status.ts";
import { api } from "../shell/api.ts";
import { formatDate, formatDateTime } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { addressWith } from "../shell/router.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { confirm, toast } from "../ui/prompts.ts";
import { manyMessages } from "./many-messages.ts";
import { messages } from "./messages.ts";
import { purgeTime } from "./post-list.ts";
import { publishingMessages } from "./publishing-messages.ts";
import type { Selection } from "./selection.ts";

interface PostRowProps {
  post: ListedPost;
  onChanged: () => Promise<void>;
}

const tones = { draft: "", published: "success", scheduled: "warning", unlisted: "", private: "" };
const trashIcon = "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13M10 11v5M14 11v5";
const shownTags = 6;

/** A draft goes by what was last typed in it, and any other post by what was saved. */
const titleOf = (post: ListedPost): string =>
  ((post.status === "draft" && post.workingCopy) || post).title || post.opening || t(messages.untitled);

export function PostRow({ post, selection, onChanged }: PostRowProps & { selection: Selection }): VNode {
  const shownStatus = statusAt(post, Date.now());
  const format = shownStatus === "scheduled" ? formatDateTime : formatDate;
  const date = format(
    shownStatus === "draft" ? (post.workingCopy ?? post).updatedAt : (post.publishedAt ?? post.updatedAt),
  );
  // A post that has left the list must not stay ticked where nobody can see it.
  const onGone = (): Promise<void> => {
    selection.set([post.id], false);
    return onChanged();
  };
  const Actions = post.deletedAt ? TrashActions : LiveActions;
  return (
    <li class="post-row">
      <input
        type="checkbox"
        aria-label={t(manyMessages.select(titleOf(post)))}
        checked={selection.ids.value.has(post.id)}
        onInput={(event) => selection.set([post.id], event.currentTarget.checked)}
      />
      <div class="post-row-text">
        {post.deletedAt ? (
          <strong>{titleOf(post)}</strong>
        ) : (
          <a href={editorPath(post.id)}>{titleOf(post)}</a>
        )}
        <div class="row muted">
          <span class={`badge ${tones[shownStatus]}`}>{t(messages[shownStatus])}</span>
          {post.workingCopy && reachesReaders(post.status) && (
            <span class="badge warning">{t(publishingMessages.unpublishedChanges)}</span>
          )}
          {post.pinned && <span class="badge">{t(messages.isPinned)}</span>}
          {post.kind === "page" && <span class="badge">{t(messages.page)}</span>}
          <span>{post.deletedAt ? t(messages.keptUntil(formatDate(purgeTime(post.deletedAt)))) : date}</span>
          {post.tags.slice(0, shownTags).map((tag) => (
            <a key={tag} href={addressWith({ tag, page: undefined })}>
              #{tag}
            </a>
          ))}
        </div>
      </div>
      <div class="row">
        <Actions post={post} onChanged={onGone} />
      </div>
    </li>
  );
}

function LiveActions({ post, onChanged }: PostRowProps): VNode {
  async function trash(): Promise<void> {
    await api.delete(`/api/me/posts/${post.id}`);
    toast(t(messages.trashed(limits.trashDays)));
    await onChanged();
  }
  return (
    <>
      <a class="button quiet" href={post.url}>
        {t(messages.view)}
      </a>
      <IconButton icon={trashIcon} label={t(messages.moveToTrash)} onClick={trash} />
    </>
  );
}

function TrashActions({ post, onChanged }: PostRowProps): VNode {
  async function restore(): Promise<void> {
    await api.post(`/api/me/posts/${post.id}/restore`);
    toast(t(messages.restored));
    await onChanged();
  }

  async function purge(): Promise<void> {
    const question = { title: t(messages.purgeTitle(titleOf(post))), body: t(messages.purgeBody) };
    if (!(await confirm({ ...question, confirm: t(messages.purge), danger: true }))) return;
    await api.delete(`/api/me/posts/${post.id}/permanently`);
    await onChanged();
  }

  return (
    <>
      <Button onClick={restore}>{t(messages.restore)}</Button>
      <Button kind="danger" onClick={purge}>
        {t(messages.purge)}
      </Button>
    </>
  );
}
