import { integer, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import { ownerColumn } from "../accounts/table.ts";

/** A blog's views on one day. They share a row, so that storing a batch of any size writes one row for each blog. */
export const dailyViews = sqliteTable(
  "daily_views",
  {
    id: integer().primaryKey(),
    userId: ownerColumn(),
    /** `YYYY-MM-DD` in the author's time zone. */
    day: text().notNull(),
    /** Stands for the site that counted them. On the day of a move there are two rows, which add up. */
    counter: text().notNull(),
    /** The last of the counter's batches that the row includes. */
    lastBatch: integer().notNull().default(0),
    views: integer().notNull(),
    posts: text({ mode: "json" }).$type<{ postId: number; views: number }[]>().notNull(),
    referrers: text({ mode: "json" }).$type<{ host: string; views: number }[]>().notNull(),
  },
  (table) => [uniqueIndex("daily_views_by_day").on(table.userId, table.day, table.counter)],
);

export type DailyViewsRow = typeof dailyViews.$inferSelect;
