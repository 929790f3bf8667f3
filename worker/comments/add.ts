import { and, eq, exists, isNull, or, type SQL, sql } from "drizzle-orm";
import type { Comment, NewComment } from "#core/api/comments.ts";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { renderComment } from "#core/markdown/render.ts";
import { RENDERER_VERSION } from "#core/markdown/version.ts";
import { DAY, HOUR, MINUTE, SECOND } from "#core/units.ts";
import { type AppContext, clientAddress } from "../platform/context.ts";
import type { Database } from "../platform/database.ts";
import { found, invalid } from "../platform/errors.ts";
import { announce } from "../platform/events/announce.ts";
import { networkOf, spend } from "../platform/rate-limit.ts";
import { atomically, guard, guardFailed, reserveIds } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { posts } from "../posts/table.ts";
import { isListed, isReadable } from "../posts/visibility.ts";
import { profiles } from "../profiles/table.ts";
import { approveStatements, commentEvents, onCommenting } from "./events.ts";
import { messages } from "./messages.ts";
import { pendingCommentCount } from "./pending.ts";
import { comments } from "./table.ts";

interface Target {
  userId: number;
  /** The member's display name; null for a guest. */
  writerName: string | null;
}

/**
 * A post that the writer cannot read answers exactly as one that does not exist. Ids are easy to guess, so
 * for an unlisted post they have to know its slug.
 */
async function postToCommentOn(db: Database, postId: number, slug: string, writerId = 0): Promise<Target> {
  const isKnown = and(isReadable(), eq(posts.slug, slug.normalize("NFC")));
  const isWritersOwn = and(eq(posts.userId, writerId), isNull(posts.deletedAt));
  const post = found(
    await db
      .select({ userId: posts.userId, commentsOpen: posts.commentsOpen, writerName: profiles.displayName })
      .from(posts)
      .leftJoin(profiles, eq(profiles.userId, writerId))
      .where(and(eq(posts.id, postId), or(isListed(), isKnown, isWritersOwn)))
      .get(),
  );
  // The author can still answer what was said before comments were closed.
  if (!post.commentsOpen && post.userId !== writerId)
    throw new SatchelError(403, "COMMENTS_CLOSED", messages.closed);
  return post;
}

/** The comment that a reply hangs under: the one it answers, unless the thread is already at its deepest. */
async function placeInThread(db: Database, answered: SQL | undefined): Promise<number> {
  const line = await db.all<{ id: number }>(sql`select id from (
    with recursive line (id, parent, step) as (
      select ${comments.id}, ${comments.parentId}, 1 from ${comments} where ${answered}
      union all select ${comments.id}, ${comments.parentId}, step + 1 from ${comments} join line on ${comments.id} = line.parent
      where step < ${limits.commentDepth})
    select * from line) order by step`);
  const parent = line[line.length < limits.commentDepth ? 0 : 1];
  if (!parent) throw invalid(messages.noParent);
  return parent.id;
}

async function slowDown(c: AppContext, postAuthorId: number): Promise<void> {
  const { db, viewer } = c.var;
  if (viewer?.id === postAuthorId) return;
  if (viewer)
    return spend(db, { key: `comment by ${viewer.id}`, times: limits.memberCommentsPerMinute, per: MINUTE });
  const key = `comment from ${networkOf(c)}`;
  await spend(db, { key, times: limits.guestCommentsPerMinute, per: MINUTE });
  await spend(db, { key, times: limits.guestCommentsPerDay, per: DAY });
  const { waiting } = await db.get<{ waiting: number }>(
    sql`select ${pendingCommentCount(postAuthorId)} as waiting`,
  );
  if (waiting >= limits.pendingComments) {
    throw new SatchelError(429, "TOO_MANY_REQUESTS", messages.queueFull, { retryAfter: HOUR / SECOND });
  }
}

/** Adds the viewer's comment, or a guest's, which waits for approval. An author's reply approves what it answers. */
export async function addComment(c: AppContext, postId: number, input: NewComment): Promise<Comment> {
  const { db, viewer } = c.var;
  const post = await postToCommentOn(db, postId, input.postSlug ?? "", viewer?.id);
  const authorName =
    post.writerName ?? input.authorName?.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, " ").trim();
  if (!authorName) throw invalid(messages.nameNeeded);
  const answered = and(
    eq(comments.id, input.parentId ?? 0),
    eq(comments.postId, postId),
    viewer?.id === post.userId ? undefined : eq(comments.status, "approved"),
  );
  const parentId = input.parentId ? await placeInThread(db, answered) : null;
  await slowDown(c, post.userId);

  const comment: Comment = {
    id: await reserveIds(db, comments),
    postId,
    parentId,
    status: viewer ? "approved" : "pending",
    authorName,
    body: input.body,
    html: renderComment(input.body),
    createdAt: instant(),
  };
  if (input.honeypot) return comment;
  const writer = viewer
    ? { authorUserId: viewer.id }
    : { authorEmail: input.authorEmail, authorIp: clientAddress(c) };
  const replying = parentId
    ? [
        guard(exists(db.select({ id: comments.id }).from(comments).where(eq(comments.id, parentId)))),
        ...approveStatements(db, post.userId, input.parentId ?? 0, answered),
      ]
    : [];
  const insert = db
    .insert(comments)
    .values({ ...comment, ...writer, userId: post.userId, renderer: RENDERER_VERSION });
  const cause = viewer?.id === post.userId ? "author" : "reader";
  const event = { userId: post.userId, subjectId: comment.id, cause } as const;
  const following = [
    ...onCommenting.all().flatMap((take) => take(c, { id: comment.id, userId: post.userId, input })),
    ...announce({ ...event, type: commentEvents.added }),
    ...(viewer ? announce({ ...event, type: commentEvents.approved }) : []),
  ];
  await atomically(db, [...replying, insert, ...following]).catch((error: unknown) => {
    throw guardFailed(error) ? invalid(messages.noParent) : error;
  });
  return comment;
}
