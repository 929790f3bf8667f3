import { and, eq, exists, type SQL } from "drizzle-orm";
import type { NewComment } from "#core/api/comments.ts";
import type { AppContext } from "../platform/context.ts";
import type { Database } from "../platform/database.ts";
import { announce } from "../platform/events/announce.ts";
import { Slot } from "../platform/feature.ts";
import type { Statement } from "../platform/statements.ts";
import { comments } from "./table.ts";

/** Only for comments that are written here: an import or a restore announces none. */
export const commentEvents = {
  /** The cause is `author` for the post's author, and `reader` for anyone else. */
  added: "comment.added",
  /** Readers can now see it. A member's is approved as it is added. */
  approved: "comment.approved",
} as const;

export interface CommentInHand {
  id: number;
  /** The post's author. */
  userId: number;
  input: NewComment;
}

/** What is stored in one batch with a new comment. */
export const onCommenting = new Slot<(c: AppContext, comment: CommentInHand) => Statement[]>();

/** Approves the comment with this id, if `which` picks it and it is pending. */
export function approveStatements(
  db: Database,
  userId: number,
  id: number,
  which: SQL | undefined,
): Statement[] {
  const pending = and(which, eq(comments.status, "pending"));
  const isPending = exists(db.select({ id: comments.id }).from(comments).where(pending));
  return [
    ...announce({ userId, type: commentEvents.approved, subjectId: id, cause: "author" }, isPending),
    db.update(comments).set({ status: "approved" }).where(pending),
  ];
}
