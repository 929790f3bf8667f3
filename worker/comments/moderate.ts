import { and, count, desc, eq, getTableColumns, lte, or, type SQL, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import type { CommentListQuery, ReceivedComment } from "#core/api/comments.ts";
import { type List, listOf, offsetOf } from "#core/api/common.ts";
import { postPath } from "#core/paths.ts";
import { noteRemovals } from "../accounts/removals.ts";
import { ERASED_A_STEP, type Eraser } from "../accounts/slots.ts";
import { bare } from "../platform/columns.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";
import { among, atomically, type Statement } from "../platform/statements.ts";
import { posts } from "../posts/table.ts";
import { profiles } from "../profiles/table.ts";
import { approveStatements } from "./events.ts";
import { isOutsideTrash } from "./pending.ts";
import { comments } from "./table.ts";

const parent = alias(comments, "parent");

async function commentsWhere(
  db: Database,
  wanted: SQL | undefined,
  limit: number,
  offset = 0,
): Promise<ReceivedComment[]> {
  const rows = await db
    .select({
      ...getTableColumns(comments),
      parentAuthorName: sql<
        string | null
      >`(select ${parent.authorName} from ${comments} ${parent} where ${parent.id} = ${comments.parentId})`,
      post: { id: posts.id, title: posts.title, slug: posts.slug, commentsOpen: posts.commentsOpen },
      authorSlug: profiles.publicSlug,
    })
    .from(comments)
    .innerJoin(posts, eq(posts.id, comments.postId))
    .innerJoin(profiles, eq(profiles.userId, comments.userId))
    .where(wanted)
    .orderBy(desc(comments.createdAt), desc(comments.id))
    .limit(limit)
    .offset(offset);
  return rows.map(
    ({ userId, authorUserId, authorUrl, renderer, authorSlug, post: { slug, ...post }, ...comment }) => ({
      ...comment,
      writer: authorUserId === null ? "guest" : authorUserId === userId ? "owner" : "member",
      post: { ...post, url: postPath(authorSlug, slug) },
    }),
  );
}

export async function listComments(
  db: Database,
  userId: number,
  query: CommentListQuery,
): Promise<List<ReceivedComment>> {
  const wanted = and(
    eq(comments.userId, userId),
    query.status ? eq(comments.status, query.status) : undefined,
    isOutsideTrash,
  );
  const [items, counted] = await Promise.all([
    commentsWhere(db, wanted, query.pageSize, offsetOf(query)),
    db.select({ total: count() }).from(comments).where(wanted).get(),
  ]);
  return listOf(items, counted?.total, query);
}

const isReceived = (userId: number, id: number): SQL | undefined =>
  and(eq(comments.id, id), eq(comments.userId, userId));

export async function receivedComment(db: Database, userId: number, id: number): Promise<ReceivedComment> {
  const [comment] = await commentsWhere(db, isReceived(userId, id), 1);
  return found(comment);
}

export async function approveComment(db: Database, userId: number, id: number): Promise<ReceivedComment> {
  await atomically(db, approveStatements(db, userId, id, isReceived(userId, id)));
  return receivedComment(db, userId, id);
}

/** Deletes the comments that `which` picks. Each reply moves up to its nearest ancestor that stays. */
export function deleteCommentStatements(which: SQL | undefined): Statement[] {
  return [
    sql`with recursive
      going (id, parent) as materialized (select ${comments.id}, ${comments.parentId} from ${comments} where ${which}),
      heir (id, parent) as (
        select id, parent from going where parent is null or parent not in (select id from going)
        union select going.id, heir.parent from heir join going on going.parent = heir.id)
      update ${comments} set ${bare(comments.parentId)} = (select parent from heir where heir.id = ${comments.parentId})
      where ${comments.parentId} in (select id from going)`,
    sql`delete from ${comments} where ${which}`,
  ];
}

const noteRemovedComments = (which: SQL | undefined): Statement =>
  noteRemovals(
    "comments",
    sql`select ${comments.userId}, ${comments.createdAt} from ${comments} where ${which}`,
  );

/** The post's author may delete a comment, and so may the member who wrote it. */
export async function deleteComment(db: Database, userId: number, id: number): Promise<void> {
  const theirs = and(eq(comments.id, id), or(eq(comments.userId, userId), eq(comments.authorUserId, userId)));
  found(await db.select({ id: comments.id }).from(comments).where(theirs).get());
  await atomically(db, [noteRemovedComments(theirs), ...deleteCommentStatements(theirs)]);
}

/** For a wave of spam. `upTo` is the highest id the author has seen, so that nothing newer goes unread. */
export async function deletePending(db: Database, userId: number, upTo: number): Promise<void> {
  const pending = and(
    eq(comments.userId, userId),
    eq(comments.status, "pending"),
    lte(comments.id, upTo),
    isOutsideTrash,
  );
  await atomically(db, [noteRemovedComments(pending), ...deleteCommentStatements(pending)]);
}

/** What a leaving member wrote under other people's posts. */
export const eraseCommentsElsewhere: Eraser = async ({ db, userId }) => {
  const rows = await db
    .select({ id: comments.id })
    .from(comments)
    .where(eq(comments.authorUserId, userId))
    .limit(ERASED_A_STEP);
  const ids = rows.map((row) => row.id);
  if (ids.length > 0) await atomically(db, deleteCommentStatements(among(comments.id, ids)));
  return ids.length > 0;
};
