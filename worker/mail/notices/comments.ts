import { and, desc, eq, isNull, lte, type SQL, sql } from "drizzle-orm";
import { limits } from "#core/limits.ts";
import { comments } from "../../comments/table.ts";
import { into } from "../../platform/columns.ts";
import type { Database } from "../../platform/database.ts";
import { among, atomically, type Statement } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { posts } from "../../posts/table.ts";
import { blogOf } from "../blog.ts";
import { commentsLetter } from "../letters.ts";
import { mailedLink } from "../links/paths.ts";
import { queueMail } from "../outbox/outbox.ts";
import { commentNotices, mailAccounts } from "../table.ts";
import { accountToTell, changeMailAccount } from "./account.ts";

/** Written as the index's condition is, so that SQLite uses it. */
const isUntold = sql`${commentNotices.told} = 0`;

/** The first comment is told at once. Later ones are gathered until an hour after the last mail. */
const dueAt = sql<string>`strftime('%Y-%m-%dT%H:%M:%fZ', coalesce(${mailAccounts.commentsToldAt}, '2000-01-01'),
  ${`+${limits.commentNoticeHours} hours`})`;

const isWaiting = sql`${mailAccounts.userId} in (select ${commentNotices.userId} from ${commentNotices} where ${isUntold})`;

export const nextCommentNoticeAt = (): SQL =>
  sql`(select min(${dueAt}) from ${mailAccounts} where ${isWaiting})`;

/** Keeps new comments for the author's next mail, if they want one. */
export async function noteComments(db: Database, userId: number, commentIds: number[]): Promise<void> {
  if (!(await accountToTell(db, userId, "commentNotices"))) return;
  await db.run(sql`insert into ${into(commentNotices, "commentId", "userId")}
    select ${comments.id}, ${comments.userId} from ${comments} where ${among(comments.id, commentIds)}
    on conflict do nothing`);
}

async function noticeStatements(db: Database, userId: number, origin: string): Promise<Statement[]> {
  const untold = and(eq(commentNotices.userId, userId), isUntold);
  const [account, blog, last] = await Promise.all([
    accountToTell(db, userId, "commentNotices"),
    blogOf(db, userId),
    db
      .select({ id: commentNotices.commentId })
      .from(commentNotices)
      .where(untold)
      .orderBy(desc(commentNotices.commentId))
      .limit(1)
      .get(),
  ]);
  const these = and(untold, lte(commentNotices.commentId, last?.id ?? 0));
  const markTold = db.update(commentNotices).set({ told: true }).where(these);
  // A guest's comment that is no longer pending has been seen by the author.
  const isNews = sql`(${comments.status} = 'pending' or ${comments.authorUserId} is not null)`;
  const quoted = await db
    .select({
      authorName: comments.authorName,
      body: comments.body,
      postTitle: posts.title,
      waits: sql`${comments.status} = 'pending'`.mapWith(Boolean),
      total: sql<number>`count(*) over ()`,
    })
    .from(commentNotices)
    .innerJoin(comments, eq(comments.id, commentNotices.commentId))
    .innerJoin(posts, eq(posts.id, comments.postId))
    .where(and(these, isNews, isNull(posts.deletedAt)))
    .orderBy(comments.id)
    .limit(limits.commentsInNotice);
  if (!account || !blog || !quoted[0]) return [markTold];
  const unsubscribeUrl = mailedLink(origin, "unsubscribe-comments", account.token);
  const frame = { blog: blog.name, language: blog.language, url: `${origin}/me/comments`, unsubscribeUrl };
  const letter = commentsLetter(frame, quoted, quoted[0].total);
  const key = `comments ${userId} ${last?.id}`;
  return [
    markTold,
    changeMailAccount(db, userId, { commentsToldAt: instant() }),
    ...queueMail({ ...letter, key, userId, to: account.email, senderName: account.siteName, unsubscribeUrl }),
  ];
}

/** Writes the mail of one author whose turn has come. */
export async function queueCommentNotices(db: Database, origin: string): Promise<void> {
  const due = await db
    .select({ userId: mailAccounts.userId })
    .from(mailAccounts)
    .where(and(isWaiting, lte(dueAt, instant())))
    .limit(1)
    .get();
  if (due) await atomically(db, await noticeStatements(db, due.userId, origin));
}
