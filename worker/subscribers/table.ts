import { sql } from "drizzle-orm";
import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import { ownerColumn } from "../accounts/table.ts";
import { postColumn } from "../posts/table.ts";

export const subscribers = sqliteTable(
  "subscribers",
  {
    id: integer().primaryKey(),
    userId: ownerColumn(),
    /** Null once the author has removed them. The row stays, to remember that they left and what they had. */
    email: text(),
    emailHash: text().notNull(),
    name: text().notNull(),
    status: text({ enum: ["pending", "subscribed", "unsubscribed", "bounced"] }).notNull(),
    /** In their unsubscribe link. It travels in a raw archive, so that old mail works on a restored site. */
    token: text().notNull(),
    /** An archive's, when the restore found them on the list already. Both work. */
    otherToken: text(),
    /** Of the link that was last mailed to confirm the address, at `askedAt`. */
    confirmHash: text(),
    askedAt: text(),
    /** Null for someone who has only asked. */
    subscribedAt: text(),
    /** When they themselves last said yes, or no. An import or a restore never overrules a later word. */
    confirmedAt: text(),
    leftAt: text(),
  },
  (table) => [
    uniqueIndex("subscribers_by_address").on(table.userId, table.emailHash),
    index("subscribers_by_user").on(table.userId),
    index("subscribers_by_token").on(table.token),
    index("subscribers_by_other_token").on(table.otherToken).where(sql`other_token is not null`),
    index("subscribers_by_confirmation").on(table.confirmHash).where(sql`confirm_hash is not null`),
    index("subscribers_unconfirmed").on(table.askedAt).where(sql`asked_at is not null`),
  ],
);

/** A post that a subscriber has had, or that was tried. */
export const deliveries = sqliteTable(
  "deliveries",
  {
    postId: postColumn(),
    subscriberId: integer()
      .notNull()
      .references(() => subscribers.id, { onDelete: "cascade" }),
    state: text({ enum: ["sent", "deferred", "failed"] }).notNull(),
    /** While it is deferred: its first try, and its next. */
    failingSince: text(),
    dueAt: text(),
  },
  (table) => [
    primaryKey({ columns: [table.postId, table.subscriberId] }),
    index("deliveries_by_subscriber").on(table.subscriberId),
    index("deliveries_deferred").on(table.postId, table.dueAt).where(sql`due_at is not null`),
  ],
);

/** The authors whom the admin lets send a newsletter. An admin needs no row. */
export const senders = sqliteTable("senders", { userId: ownerColumn().primaryKey() });
