import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { Sent } from "#core/api/post-files.ts";
import { ownerColumn } from "../accounts/table.ts";

/** What `satchel publish` last sent for a post. It outlives the post, so that a deleted one is not sent anew. */
export const postFiles = sqliteTable(
  "post_files",
  {
    postId: integer().primaryKey(),
    userId: ownerColumn(),
    key: text().notNull(),
    version: integer().notNull(),
    sent: text({ mode: "json" }).$type<Sent>().notNull(),
  },
  (table) => [index("post_files_by_user").on(table.userId)],
);
