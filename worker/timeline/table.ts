import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { ownerColumn } from "../accounts/table.ts";
import { rendererColumn } from "../platform/table.ts";

export const timelineEvents = sqliteTable(
  "timeline_events",
  {
    id: integer().primaryKey(),
    userId: ownerColumn(),
    occurredOn: text().notNull(),
    title: text().notNull(),
    linkUrl: text(),
    createdAt: text().notNull(),
    updatedAt: text().notNull(),
    bodyMarkdown: text().notNull(),
    html: text().notNull(),
    renderer: rendererColumn(),
  },
  (table) => [
    index("timeline_events_by_date").on(table.userId, table.occurredOn),
    index("timeline_events_by_creation").on(table.userId, table.createdAt),
  ],
);
