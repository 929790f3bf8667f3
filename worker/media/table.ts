import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { ownerColumn } from "../accounts/table.ts";

/** An upload's bytes never change, nor does its row, but for the key when lost bytes are restored. */
export const media = sqliteTable(
  "media",
  {
    id: integer().primaryKey(),
    userId: ownerColumn(),
    objectKey: text().notNull(),
    filename: text().notNull(),
    contentType: text().notNull(),
    bytes: integer().notNull(),
    sha256: text().notNull(),
    width: integer(),
    height: integer(),
    /** EXIF's 1 to 8. `width` and `height` are after the turn. */
    orientation: integer().notNull().default(1),
    /** Whether it is served at smaller widths too. */
    resizable: integer({ mode: "boolean" }).notNull().default(false),
    createdAt: text().notNull(),
  },
  (table) => [
    index("media_by_user").on(table.userId),
    index("media_by_content").on(table.userId, table.sha256),
  ],
);

export type MediaRow = typeof media.$inferSelect;

/** Which of a user's own content uses which of their own uploads. Each record set declares its `ownerType`. */
export const mediaRefs = sqliteTable(
  "media_refs",
  {
    mediaId: integer()
      .notNull()
      .references(() => media.id, { onDelete: "cascade" }),
    ownerType: text().notNull(),
    ownerId: integer().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.mediaId, table.ownerType, table.ownerId] }),
    index("media_refs_by_owner").on(table.ownerType, table.ownerId),
  ],
);

/** What a user's uploads come to, so that checking the quota does not read every row. */
export const mediaTotals = sqliteTable("media_totals", {
  userId: ownerColumn().primaryKey(),
  bytes: integer().notNull(),
});

/** Objects being written. One that stays here was cut off before it had a row, and the cron deletes it. */
export const unfinishedUploads = sqliteTable("unfinished_uploads", {
  objectKey: text().primaryKey(),
  startedAt: text().notNull(),
});
