import { sql } from "drizzle-orm";
import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { caselessText, ownerColumn } from "../accounts/table.ts";
import { comments } from "../comments/table.ts";
import { postColumn } from "../posts/table.ts";

/** One row, for the site. */
export const mailState = sqliteTable("mail_state", {
  id: integer().primaryKey(),
  /** Null until the admin sets a rate. */
  perHour: integer(),
  /** Milliseconds since 1970: what has been sent uses up the rate until then. */
  usedUntil: integer().notNull().default(0),
  /** Where the site was last reached, for links that are made outside a request. */
  origin: text(),
  /** The server's last answer that was not a yes, and when. */
  trouble: text(),
  troubleAt: text(),
  /** Whether the last try found the server down. */
  down: integer({ mode: "boolean" }).notNull().default(false),
  refusalsInARow: integer().notNull().default(0),
  /** Stands for the server and sender with which sending stopped, so that new ones get a try. */
  haltedWith: text(),
});

/** Mail to one person. Once it has gone its words are erased, and the row stays a while to refuse a repeat. */
export const outbox = sqliteTable(
  "outbox",
  {
    /** Says what the mail is about, and makes its `Message-ID`. */
    key: text().primaryKey(),
    userId: ownerColumn(),
    recipient: text().notNull(),
    senderName: text().notNull(),
    subject: text().notNull(),
    html: text().notNull(),
    text: text().notNull(),
    unsubscribeUrl: text(),
    /** Null once it is sent or given up. */
    dueAt: text(),
    failingSince: text(),
    expiresAt: text().notNull(),
  },
  (table) => [
    index("outbox_due").on(table.dueAt).where(sql`due_at is not null`),
    index("outbox_by_user").on(table.userId),
  ],
);

/** The last time that an author asked for a post to be mailed. */
export const sendings = sqliteTable(
  "sendings",
  {
    postId: postColumn().primaryKey(),
    userId: ownerColumn(),
    status: text({ enum: ["scheduled", "sending", "sent", "stopped", "failed"] }).notNull(),
    /** It goes to the subscribers whose ids are over `after`, up to `upTo`. Later ones joined after it began. */
    after: integer().notNull(),
    upTo: integer().notNull(),
    total: integer().notNull(),
    sent: integer().notNull(),
    failed: integer().notNull(),
    askedAt: text().notNull(),
    dueAt: text().notNull(),
    /** Since when the server has taken none of it. */
    failingSince: text(),
  },
  (table) => [
    index("sendings_due").on(table.status, table.dueAt),
    index("sendings_by_user").on(table.userId),
  ],
);

/** How an author is reached, and what they want to hear of. */
export const mailAccounts = sqliteTable(
  "mail_accounts",
  {
    userId: ownerColumn().primaryKey(),
    /** Each counts only while it is the account's address. */
    confirmedEmail: caselessText(),
    bouncedEmail: caselessText(),
    /** The link that was mailed to `askedEmail`, at `askedAt`. */
    confirmHash: text(),
    askedEmail: caselessText(),
    askedAt: text(),
    /** In the links that switch a notice off. */
    token: text().notNull(),
    commentNotices: integer({ mode: "boolean" }).notNull().default(true),
    backupNotices: integer({ mode: "boolean" }).notNull().default(true),
    commentsToldAt: text(),
  },
  (table) => [
    index("mail_accounts_by_token").on(table.token),
    index("mail_accounts_by_confirmation").on(table.confirmHash),
  ],
);

const commentColumn = () =>
  integer()
    .primaryKey()
    .references(() => comments.id, { onDelete: "cascade" });

/** A new comment, for the next mail to the post's author. It stays once told, so that it is told only once. */
export const commentNotices = sqliteTable(
  "comment_notices",
  {
    commentId: commentColumn(),
    userId: ownerColumn(),
    told: integer({ mode: "boolean" }).notNull().default(false),
  },
  (table) => [
    index("comment_notices_by_user").on(table.userId),
    index("comment_notices_untold").on(table.userId).where(sql`told = 0`),
  ],
);

/** A comment whose writer wants to hear of replies. Those of one address on one blog share a token. */
export const replyWatches = sqliteTable(
  "reply_watches",
  {
    commentId: commentColumn(),
    userId: ownerColumn(),
    email: caselessText().notNull(),
    token: text().notNull(),
    confirmed: integer({ mode: "boolean" }).notNull(),
    language: text({ enum: ["en", "zh"] }).notNull(),
    askedAt: text().notNull(),
  },
  (table) => [
    index("reply_watches_by_address").on(table.userId, table.email),
    index("reply_watches_by_token").on(table.token),
  ],
);
