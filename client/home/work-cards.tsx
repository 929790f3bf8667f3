import type { VNode } from "preact";
import type { List } from "#core/api/common.ts";
import type { ListedPost } from "#core/api/posts.ts";
import { editorPath } from "#core/paths.ts";
import { signedIn } from "../shell/account.ts";
import { api } from "../shell/api.ts";
import { formatDate } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { Card } from "../ui/page.tsx";
import { messages } from "./messages.ts";

const COMMENTS_SHOWN = 3;

/** Drafts, and posts with unpublished changes, the one last worked on first. */
export function UnfinishedCard({ unfinished: { items, total } }: { unfinished: List<ListedPost> }): VNode {
  const all = total > items.length && <a href="/me/posts?status=unfinished">{t(messages.seeAll(total))}</a>;
  return (
    <Card title={t(messages.unfinished)} actions={all}>
      {total === 0 ? (
        <p class="muted">
          {t(messages.nothingUnfinished)}
          <a href="/me/posts/new">{t(messages.startOne)}</a>
        </p>
      ) : (
        <ul class="list home-list">
          {items.map((post) => (
            <li key={post.id}>
              <a href={editorPath(post.id)}>
                {(post.workingCopy ?? post).title || post.opening || t(messages.untitled)}
              </a>
              {post.status !== "draft" && <span class="badge warning">{t(messages.unpublishedChanges)}</span>}
              <small>{formatDate((post.workingCopy ?? post).updatedAt)}</small>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}

export function CommentsCard(): VNode {
  const waiting = signedIn().pendingComments;
  const newest = useLoader(
    () => api.get("/api/me/comments", { status: "pending", pageSize: COMMENTS_SHOWN }),
    [waiting],
  );
  return (
    <Card
      title={t(messages.commentsWaiting(waiting))}
      actions={<a href="/me/comments?status=pending">{t(messages.review)}</a>}
    >
      <Loaded loader={newest}>
        {({ items }) => (
          <ul class="list home-comments">
            {items.map(({ id, authorName, body, post }) => (
              <li key={id}>
                <p class="muted">{t(messages.commentBy(authorName, post.title || t(messages.untitled)))}</p>
                <p>{body}</p>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}
