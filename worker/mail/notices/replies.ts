import { and, eq, type SQL, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import { blogPostPath } from "#core/blog/paths.ts";
import { limits } from "#core/limits.ts";
import { mailAddress } from "#core/mail/address.ts";
import { users } from "../../accounts/table.ts";
import type { CommentInHand } from "../../comments/events.ts";
import { comments } from "../../comments/table.ts";
import { type AppContext, requestLanguage } from "../../platform/context.ts";
import type { Database } from "../../platform/database.ts";
import { invalid } from "../../platform/errors.ts";
import { among, atomically, type Statement } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { posts } from "../../posts/table.ts";
import { isReadable } from "../../posts/visibility.ts";
import { newLinkToken } from "../../subscribers/list.ts";
import type { MailingBlog } from "../blog.ts";
import { confirmRepliesLetter, replyLetter } from "../letters.ts";
import { mailedLink } from "../links/paths.ts";
import { messages } from "../messages.ts";
import { type Outgoing, queueMail, queueMails } from "../outbox/outbox.ts";
import { mayAskToConfirm } from "../pestering.ts";
import { linkOrigin, rememberOrigin } from "../state.ts";
import { replyWatches } from "../table.ts";

const REPLIES_AT_ONCE = 100;
/** Comments are heard of within a moment. If one moment brings more new addresses than this, they are spam. */
const CONFIRMATIONS_AT_ONCE = 5;

/** In the batch that stores a comment. An address is confirmed once for each blog. */
export function watchStatements(c: AppContext, { id, userId, input }: CommentInHand): Statement[] {
  const { db, viewer } = c.var;
  const remember = rememberOrigin(db, linkOrigin(c));
  if (!input.mailReplies || viewer?.id === userId) return [remember];
  const email = viewer
    ? sql`(select ${users.email} from ${users} where ${users.id} = ${viewer.id})`
    : mailAddress(input.authorEmail ?? "");
  if (!email) throw invalid(messages.addressNeeded);
  const earlier = (column: unknown): SQL =>
    sql`(select ${column} from ${replyWatches} where ${replyWatches.userId} = ${userId} and ${replyWatches.email} = ${email})`;
  const watch = db.insert(replyWatches).values({
    commentId: id,
    userId,
    email,
    token: sql`coalesce(${earlier(replyWatches.token)}, ${newLinkToken()})`,
    confirmed: sql`coalesce(${earlier(replyWatches.confirmed)}, 0)`,
    language: requestLanguage(c),
    askedAt: instant(),
  });
  return [remember, watch];
}

/** Asks the writers of new comments to confirm, if they want replies and have not done so before. */
export async function askWatchers(
  db: Database,
  blog: MailingBlog,
  commentIds: number[],
  origin: string,
): Promise<void> {
  const { userId, name } = blog;
  const watches = await db
    .select()
    .from(replyWatches)
    .where(and(among(replyWatches.commentId, commentIds), eq(replyWatches.confirmed, false)))
    .groupBy(replyWatches.email)
    .limit(CONFIRMATIONS_AT_ONCE);
  for (const { commentId, email, token, language } of watches) {
    if (!(await mayAskToConfirm(db, email, `replies ${userId}`))) continue;
    const letter = confirmRepliesLetter(name, mailedLink(origin, "confirm-replies", token), language);
    await atomically(
      db,
      queueMail({ ...letter, key: `replies ${commentId}`, userId, to: email, senderName: name }),
    );
  }
}

/** Mails the approved replies that `which` picks to the confirmed watchers of what they answer. */
export async function queueReplies(
  db: Database,
  blog: MailingBlog,
  which: SQL | undefined,
  origin: string,
): Promise<void> {
  const [writer, earlier] = [alias(users, "writer"), alias(comments, "earlier")];
  const before = db
    .select({ count: sql`count(*)` })
    .from(earlier)
    .where(
      sql`${earlier.postId} = ${comments.postId} and ${earlier.status} = 'approved' and ${earlier.id} < ${comments.id}`,
    );
  const replies = await db
    .select({
      id: comments.id,
      authorName: comments.authorName,
      body: comments.body,
      postTitle: posts.title,
      slug: posts.slug,
      kind: posts.kind,
      before: sql<number>`${before}`,
      watch: replyWatches,
    })
    .from(comments)
    .innerJoin(replyWatches, eq(replyWatches.commentId, comments.parentId))
    .innerJoin(posts, eq(posts.id, comments.postId))
    .leftJoin(writer, eq(writer.id, comments.authorUserId))
    .where(
      and(
        which,
        eq(comments.userId, blog.userId),
        eq(comments.status, "approved"),
        eq(replyWatches.confirmed, true),
        isReadable(),
        sql`${replyWatches.email} is not coalesce(${writer.email}, ${comments.authorEmail})`,
      ),
    )
    .limit(REPLIES_AT_ONCE);
  const mails = replies.map(({ watch, ...reply }): Outgoing => {
    const page = Math.floor(reply.before / limits.commentsShown) + 1;
    const url = `${origin}${blogPostPath(blog.address, reply)}${page > 1 ? `?comments=${page}` : ""}#comment-${reply.id}`;
    const unsubscribeUrl = mailedLink(origin, "unsubscribe-replies", watch.token);
    const letter = replyLetter({ blog: blog.name, language: watch.language, url, unsubscribeUrl }, reply);
    return {
      ...letter,
      key: `reply ${reply.id}`,
      userId: blog.userId,
      to: watch.email,
      senderName: blog.name,
      unsubscribeUrl,
    };
  });
  await atomically(db, queueMails(mails));
}
