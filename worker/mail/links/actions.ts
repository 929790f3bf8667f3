import { and, eq, gt, ne, or, type SQL, sql } from "drizzle-orm";
import type { SQLiteColumn, SQLiteTable } from "drizzle-orm/sqlite-core";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import { hashToken } from "../../accounts/secrets.ts";
import type { AppContext } from "../../platform/context.ts";
import { instant } from "../../platform/time.ts";
import { subscribers } from "../../subscribers/table.ts";
import type { MailingBlog } from "../blog.ts";
import { reviveMail } from "../job.ts";
import { queueReplies } from "../notices/replies.ts";
import { allowAskingAgain } from "../pestering.ts";
import { linkOrigin } from "../state.ts";
import { mailAccounts, replyWatches } from "../table.ts";
import type { Purpose } from "./paths.ts";

/** What a mailed link is about, and what a POST to it does. Each is safe to do twice. */
export interface Action {
  table: SQLiteTable & { userId: SQLiteColumn };
  /** Picks the rows that the token is for. */
  rows(token: string): SQL | undefined;
  act(c: AppContext, rows: SQL | undefined, blog: MailingBlog): PromiseLike<unknown>;
}

const isRecent = (askedAt: SQLiteColumn): SQL => gt(askedAt, instant(-limits.confirmationDays * DAY));

const switchingOff = (kind: "commentNotices" | "backupNotices"): Action => ({
  table: mailAccounts,
  rows: (token) => eq(mailAccounts.token, token),
  act: (c, rows) =>
    c.var.db
      .update(mailAccounts)
      .set({ [kind]: false })
      .where(rows),
});

export const actions: Record<Purpose, Action> = {
  confirm: {
    table: subscribers,
    rows: (token) => and(eq(subscribers.confirmHash, hashToken(token)), isRecent(subscribers.askedAt)),
    act(c, rows) {
      const subscribedAt = sql`coalesce(${subscribers.subscribedAt}, ${instant()})`;
      return c.var.db
        .update(subscribers)
        .set({ status: "subscribed", subscribedAt, confirmedAt: instant() })
        .where(rows);
    },
  },
  unsubscribe: {
    table: subscribers,
    rows: (token) => or(eq(subscribers.token, token), eq(subscribers.otherToken, token)),
    async act({ var: { db } }, rows, { userId }) {
      const before = await db.select().from(subscribers).where(rows).get();
      await db
        .update(subscribers)
        .set({ status: "unsubscribed", leftAt: instant(), confirmHash: null })
        .where(rows);
      if (before?.email && before.status === "subscribed")
        await allowAskingAgain(db, before.email, `newsletter ${userId}`);
    },
  },
  "confirm-address": {
    table: mailAccounts,
    rows: (token) => and(eq(mailAccounts.confirmHash, hashToken(token)), isRecent(mailAccounts.askedAt)),
    act: (c, rows) =>
      c.var.db
        .update(mailAccounts)
        .set({ confirmedEmail: mailAccounts.askedEmail, bouncedEmail: null })
        .where(rows),
  },
  "confirm-replies": {
    table: replyWatches,
    rows: (token) => eq(replyWatches.token, token),
    async act(c, rows, blog) {
      const { db } = c.var;
      const { meta } = await db
        .update(replyWatches)
        .set({ confirmed: true })
        .where(and(rows, ne(replyWatches.confirmed, true)));
      if (meta.changes === 0) return;
      // A reply may have come before they opened the mail.
      await queueReplies(db, blog, rows, linkOrigin(c));
      await reviveMail(c.env, db);
    },
  },
  "unsubscribe-replies": {
    table: replyWatches,
    rows: (token) => eq(replyWatches.token, token),
    act: (c, rows) => c.var.db.delete(replyWatches).where(rows),
  },
  "unsubscribe-comments": switchingOff("commentNotices"),
  "unsubscribe-backups": switchingOff("backupNotices"),
};
