import { sql } from "drizzle-orm";
import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { ownerColumn, users } from "../accounts/table.ts";
import { rendererColumn } from "../platform/table.ts";
import { postColumn } from "../posts/table.ts";

export const comments = sqliteTable(
  "comments",
  {
    id: integer().primaryKey(),
    /** The post's author. */
    userId: ownerColumn(),
    postId: postColumn(),
    parentId: integer(),
    /** The member who wrote it; null for a guest. */
    authorUserId: integer().references(() => users.id, { onDelete: "set null" }),
    status: text({ enum: ["pending", "approved"] }).notNull(),
    authorName: text().notNull(),
    authorEmail: text(),
    authorIp: text(),
    authorUrl: text(),
    createdAt: text().notNull(),
    body: text().notNull(),
    html: text().notNull(),
    renderer: rendererColumn(),
  },
  (table) => [
    index("comments_by_post").on(table.postId, table.status),
    index("comments_by_user").on(table.userId, table.status, table.createdAt),
    index("comments_by_parent").on(table.parentId).where(sql`parent_id is not null`),
    index("comments_by_author").on(table.authorUserId),
  ],
);
