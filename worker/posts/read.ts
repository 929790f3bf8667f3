import { and, count, desc, eq, type SQL } from "drizzle-orm";
import { type List, listOf, offsetOf, type Paging } from "#core/api/common.ts";
import type { Post, PostSummary, Revision, RevisionSummary } from "#core/api/posts.ts";
import { blogPostPath } from "#core/blog/paths.ts";
import { SatchelError } from "#core/errors.ts";
import { mediaPath } from "#core/paths.ts";
import { hasShortAddresses } from "../blog/choices.ts";
import { media } from "../media/table.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";
import { profiles } from "../profiles/table.ts";
import { messages } from "./messages.ts";
import { type PostRow, posts, revisions } from "./table.ts";

export interface OwnPost {
  row: PostRow;
  authorSlug: string;
  /** Its author has short addresses. */
  short: 0 | 1;
  coverName: string | null;
  bodyMarkdown: string;
}

export const summaryColumns = {
  row: posts,
  authorSlug: profiles.publicSlug,
  short: hasShortAddresses(profiles.userId),
  coverName: media.filename,
};

export const isOwnPost = (userId: number, id: number): SQL | undefined =>
  and(eq(posts.id, id), eq(posts.userId, userId));

export function toPostSummary({
  row,
  authorSlug,
  short,
  coverName,
}: Omit<OwnPost, "bodyMarkdown">): PostSummary {
  const { userId, revisionId, permanentId, summary, language, feedId, remoteCover, ...fields } = row;
  return {
    ...fields,
    url: blogPostPath({ authorSlug, short }, row),
    coverUrl: row.coverMediaId && coverName !== null ? mediaPath(row.coverMediaId, coverName) : null,
  };
}

export const toPost = (post: OwnPost): Post => ({ ...toPostSummary(post), bodyMarkdown: post.bodyMarkdown });

export async function ownPostOrTrashed(db: Database, userId: number, id: number): Promise<OwnPost> {
  return found(
    await db
      .select({ ...summaryColumns, bodyMarkdown: revisions.bodyMarkdown })
      .from(posts)
      .innerJoin(profiles, eq(profiles.userId, posts.userId))
      .innerJoin(revisions, eq(revisions.id, posts.revisionId))
      .leftJoin(media, eq(media.id, posts.coverMediaId))
      .where(isOwnPost(userId, id))
      .get(),
  );
}

export async function ownPost(db: Database, userId: number, id: number): Promise<OwnPost> {
  const post = await ownPostOrTrashed(db, userId, id);
  if (post.row.deletedAt) throw new SatchelError(404, "POST_IN_TRASH", messages.inTrash);
  return post;
}

const revisionColumns = {
  id: revisions.id,
  postId: revisions.postId,
  version: revisions.version,
  title: revisions.title,
  createdAt: revisions.createdAt,
};

export async function listRevisions(
  db: Database,
  userId: number,
  postId: number,
  paging: Paging,
): Promise<List<RevisionSummary>> {
  const [[post], items, [counted]] = await db.batch([
    db.select({ id: posts.id }).from(posts).where(isOwnPost(userId, postId)),
    db
      .select(revisionColumns)
      .from(revisions)
      .where(eq(revisions.postId, postId))
      .orderBy(desc(revisions.version), desc(revisions.id))
      .limit(paging.pageSize)
      .offset(offsetOf(paging)),
    db.select({ total: count() }).from(revisions).where(eq(revisions.postId, postId)),
  ]);
  found(post);
  return listOf(items, counted?.total, paging);
}

export async function ownRevision(
  db: Database,
  userId: number,
  postId: number,
  id: number,
): Promise<Revision> {
  return found(
    await db
      .select({ ...revisionColumns, excerpt: revisions.excerpt, bodyMarkdown: revisions.bodyMarkdown })
      .from(revisions)
      .innerJoin(posts, eq(posts.id, revisions.postId))
      .where(and(eq(revisions.id, id), isOwnPost(userId, postId)))
      .get(),
  );
}
