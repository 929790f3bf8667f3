import { integer, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import { ownerColumn } from "../accounts/table.ts";

/** Where an imported blog had its lists, feeds and uploads. Those of its posts are in `redirects`. */
export const oldAddresses = sqliteTable(
  "old_addresses",
  {
    id: integer().primaryKey(),
    userId: ownerColumn(),
    /** As `addressKey` spells it. */
    path: text().notNull(),
    /** Encoded. An upload's address, or a path from the blog's own root, which may move. */
    target: text().notNull(),
  },
  (table) => [uniqueIndex("old_addresses_by_path").on(table.userId, table.path)],
);
