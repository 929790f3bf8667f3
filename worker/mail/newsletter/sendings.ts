import { and, eq, inArray, isNull, ne, not, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { PostMail } from "#core/api/mail.ts";
import { SatchelError } from "#core/errors.ts";
import type { Env } from "../../env.ts";
import type { AppContext } from "../../platform/context.ts";
import type { Database } from "../../platform/database.ts";
import { found } from "../../platform/errors.ts";
import { atomically, type Statement } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { posts } from "../../posts/table.ts";
import { isListed } from "../../posts/visibility.ts";
import { isReader } from "../../subscribers/list.ts";
import { maySend } from "../../subscribers/permission.ts";
import { deliveries, subscribers } from "../../subscribers/table.ts";
import { messages } from "../messages.ts";
import { linkOrigin, readState, rememberOrigin, requireMail } from "../state.ts";
import { sendings } from "../table.ts";

const isUnderWay = inArray(sendings.status, ["scheduled", "sending"]);

/** Now or when its time comes. */
const isPublishedPost = and(eq(posts.kind, "post"), eq(posts.status, "published"), isNull(posts.deletedAt));

const postIs = (condition: SQL | undefined): SQL =>
  sql`exists (select 1 from ${posts} where ${and(eq(posts.id, sendings.postId), condition)})`;

export const isSendable = (): SQL =>
  sql`(${postIs(and(isPublishedPost, isListed()))} and ${maySend(sendings.userId)})`;

export const isScheduledDue = (): SQL | undefined =>
  and(eq(sendings.status, "scheduled"), postIs(isListed()));

const recipientCount = (userId: number | SQLWrapper, postId: number | SQLWrapper): SQL<number> =>
  sql`(select count(*) from ${subscribers} where ${isReader(userId)} and not exists (select 1 from ${deliveries}
    where ${deliveries.postId} = ${postId} and ${deliveries.subscriberId} = ${subscribers.id} and ${deliveries.state} = 'sent'))`;

/** Who gets a post is settled when it appears. */
export function beginScheduled(db: Database): Statement & PromiseLike<unknown> {
  const upTo = sql`(select coalesce(max(${subscribers.id}), 0) from ${subscribers})`;
  const total = recipientCount(sendings.userId, sendings.postId);
  return db
    .update(sendings)
    .set({ status: "sending", upTo, total, dueAt: instant() })
    .where(isScheduledDue());
}

const ownPost = (userId: number, postId: number): SQL | undefined =>
  and(eq(posts.id, postId), eq(posts.userId, userId));

export async function readPostMail(
  env: Env,
  db: Database,
  userId: number,
  postId: number,
): Promise<PostMail> {
  // The page asks again and again while a post goes out, so the list is not counted then.
  const recipients = sql<number>`iif(${sendings.status} = 'sending',
    max(0, ${sendings.total} - ${sendings.sent} - ${sendings.failed}), ${recipientCount(userId, postId)})`;
  const [row, state] = await Promise.all([
    db
      .select({ sending: sendings, recipients })
      .from(posts)
      .leftJoin(sendings, eq(sendings.postId, posts.id))
      .where(ownPost(userId, postId))
      .get(),
    readState(env, db),
  ]);
  const { sending, recipients: count } = found(row);
  if (!sending) return { sending: null, recipients: count };
  const { status, sent, failed } = sending;
  const total = status === "scheduled" ? count : Math.max(sending.total, sent + failed);
  const heldUp = status === "sending" ? (state.heldUp ?? (sending.failingSince ? "outage" : null)) : null;
  return { sending: { status, total, sent, failed, heldUp }, recipients: count };
}

export const notAllowed = (): SatchelError =>
  new SatchelError(403, "SENDING_NOT_ALLOWED", messages.notAllowed);

/** The only way that a post comes to be mailed. Asked again, it takes in new subscribers and retries failures. */
export async function askToSend(c: AppContext, userId: number, postId: number): Promise<void> {
  const { db } = c.var;
  const post = found(
    await db
      .select({ published: sql`${isPublishedPost}`.mapWith(Boolean), allowed: maySend(userId) })
      .from(posts)
      .where(ownPost(userId, postId))
      .get(),
  );
  requireMail(c.env);
  if (!post.allowed) throw notAllowed();
  if (!post.published) throw new SatchelError(409, "NOT_PUBLISHED", messages.notPublished);
  const now = instant();
  const fresh = {
    status: "scheduled",
    after: 0,
    upTo: 0,
    total: 0,
    sent: 0,
    failed: 0,
    askedAt: now,
    dueAt: now,
    failingSince: null,
  } as const;
  await atomically(db, [
    rememberOrigin(db, linkOrigin(c)),
    db.delete(deliveries).where(and(eq(deliveries.postId, postId), ne(deliveries.state, "sent"))),
    db
      .insert(sendings)
      .values({ postId, userId, ...fresh })
      .onConflictDoUpdate({ target: sendings.postId, set: fresh }),
    beginScheduled(db),
  ]);
}

export const stopSendings = (db: Database, which: SQL | undefined): Statement & PromiseLike<unknown> =>
  db.update(sendings).set({ status: "stopped" }).where(and(isUnderWay, which));

/** For posts that an import or a restore took back, of which no event tells. */
export const stopWithdrawn = (db: Database): Statement & PromiseLike<unknown> =>
  stopSendings(db, not(postIs(isPublishedPost)));

/** Stops what was asked for before these posts were taken back, even if they are public again by now. */
export async function stopAskedBefore(
  db: Database,
  takenBack: { subjectId: number; dueAt: string }[],
): Promise<void> {
  await stopSendings(
    db,
    sql`exists (select 1 from json_each(${JSON.stringify(takenBack)})
      where value ->> 'subjectId' = ${sendings.postId} and value ->> 'dueAt' > ${sendings.askedAt})`,
  );
}
