import { sql } from "drizzle-orm";
import { check, index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { Text } from "#core/language.ts";

/** The last id given out for each table. */
export const idCounters = sqliteTable("id_counters", {
  name: text().primaryKey(),
  last: integer().notNull(),
});

/** Always empty: a failed insert here is how a batch is made conditional. */
export const guards = sqliteTable("guards", { holds: integer().notNull() }, () => [
  check("guard_holds", sql`holds`),
]);

export const rateLimits = sqliteTable(
  "rate_limits",
  { key: text().primaryKey(), used: integer().notNull(), resetsAt: text().notNull() },
  (table) => [index("rate_limits_by_reset").on(table.resetsAt)],
);

/** What was deleted but may still be read by a running export: an R2 object, or a post's revisions. */
export const discards = sqliteTable(
  "discards",
  {
    id: integer().primaryKey({ autoIncrement: true }),
    userId: integer().notNull(),
    objectKey: text(),
    postId: integer(),
  },
  (table) => [index("discards_by_user").on(table.userId)],
);

/** The tasks of jobs that keep no table of their own. */
export const tasks = sqliteTable(
  "tasks",
  {
    id: integer().primaryKey({ autoIncrement: true }),
    kind: text().notNull(),
    /** 0 for the site's own. */
    userId: integer().notNull(),
    status: text({ enum: ["queued", "running", "succeeded", "failed"] }).notNull(),
    /** JSON. Two tasks with the same kind, user and input are never active at once. */
    input: text().notNull(),
    done: integer().notNull().default(0),
    total: integer().notNull().default(0),
    fence: integer().notNull().default(0),
    errorCode: text(),
    errorText: text({ mode: "json" }).$type<Text>(),
    createdAt: text().notNull(),
  },
  (table) => [index("tasks_by_user").on(table.userId, table.kind)],
);

/** What has happened, or will at `dueAt`, and has not yet been heard by its listeners. */
export const events = sqliteTable(
  "events",
  {
    id: integer().primaryKey({ autoIncrement: true }),
    userId: integer().notNull(),
    type: text().notNull(),
    /** The id of the post, comment or task that it is about. */
    subjectId: integer().notNull(),
    cause: text({ enum: ["author", "reader", "import", "restore", "clock"] }).notNull(),
    dueAt: text().notNull(),
    failures: integer().notNull().default(0),
  },
  (table) => [index("events_by_subject").on(table.userId, table.subjectId)],
);

/** Which version of the renderer made a row's HTML. */
export const rendererColumn = () => integer().notNull().default(1);
