import type { ChangeAction } from "#core/api/restores.ts";
import type { Text } from "#core/language.ts";
import { instant } from "../../platform/time.ts";
import type { PostRow } from "../../posts/table.ts";
import type { PostWrite } from "../../posts/write.ts";
import { messages, postFacts } from "./messages.ts";
import { sameValue } from "./restoring.ts";

type Placed = Pick<PostRow, "status" | "deletedAt">;

/** How far a post reaches: nobody, those with its address, or everyone. A scheduled one will. */
function reachOf({ status, deletedAt }: Placed): number {
  return deletedAt ? 0 : { draft: 0, private: 0, unlisted: 1, published: 2 }[status];
}

export const isShown = (post: Placed): boolean => reachOf(post) > 0;

export function standingOf({ status, deletedAt, publishedAt }: Placed & Pick<PostRow, "publishedAt">): Text {
  if (deletedAt) return messages.statuses.trash;
  return messages.statuses[status === "published" && (publishedAt ?? "") > instant() ? "scheduled" : status];
}

export function actionBetween(before: Placed, after: Placed): ChangeAction {
  const growth = reachOf(after) - reachOf(before);
  return growth === 0 ? "changed" : growth > 0 ? "published" : "withdrawn";
}

/** When it last changed. Trashing a post does not touch its `updatedAt`. */
export const changedAt = ({ updatedAt, deletedAt }: Pick<PostRow, "updatedAt" | "deletedAt">): string =>
  deletedAt && deletedAt > updatedAt ? deletedAt : updatedAt;

export const sameHeading = (a: PostWrite, b: PostRow): boolean =>
  a.title === b.title && a.excerpt === b.excerpt;

/** What is true of the archive's post and not of the account's. Empty when they match. */
export function factsAbout(archived: PostWrite, here: PostRow, hasSameText: boolean): Text[] {
  const differs = (...fields: (keyof PostRow & keyof PostWrite)[]): boolean =>
    fields.some((field) => !sameValue(archived[field], here[field]));
  const facts = [
    (differs("status") || !archived.deletedAt !== !here.deletedAt) && postFacts.is(standingOf(archived)),
    !hasSameText && postFacts.text,
    differs("slug") && postFacts.slug(archived.slug),
    differs("commentsOpen") && (archived.commentsOpen ? postFacts.commentsOpen : postFacts.commentsClosed),
    differs("publishedAt") && postFacts.date,
    differs("tags") && postFacts.tags,
    differs("coverMediaId", "remoteCover") && postFacts.cover,
    differs("pinned") && (archived.pinned ? postFacts.pinned : postFacts.unpinned),
    differs("kind") && postFacts[archived.kind],
  ];
  return facts.filter((fact) => fact !== false);
}
