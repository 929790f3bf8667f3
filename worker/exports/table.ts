import { sql } from "drizzle-orm";
import { blob, index, integer, primaryKey, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import type { ExportFormat, LostUpload } from "#core/api/exports.ts";
import { ownerColumn } from "../accounts/table.ts";

export const exportTasks = sqliteTable(
  "user_export_tasks",
  {
    id: integer().primaryKey({ autoIncrement: true }),
    userId: ownerColumn(),
    status: text({ enum: ["queued", "running", "succeeded", "failed", "expired"] }).notNull(),
    maskPolicy: text({ enum: ["masked", "raw"] }).notNull(),
    format: text().$type<ExportFormat>().notNull().default("satchel"),
    /** The schedule asked for it. It never expires, is not one of the day's exports, and makes way for one. */
    isBackup: integer({ mode: "boolean" }).notNull().default(false),
    /** Where and in what language it was asked for. */
    origin: text().notNull(),
    language: text({ enum: ["en", "zh"] }).notNull(),
    createdAt: text().notNull(),
    /** The last sign of life. */
    updatedAt: text().notNull(),
    exportCutoffAt: text(),
    expiresAt: text(),
    /** A deleted task is hidden but kept, because it counts against the day's exports. */
    deletedAt: text(),
    fence: integer().notNull().default(0),
    /** The random part of the archive's key in R2. */
    keyPart: text(),
    /** Set for as long as R2 may hold bytes of this task, as parts or as the finished archive. */
    uploadId: text(),
    progressDone: integer().notNull().default(0),
    progressTotal: integer().notNull().default(0),
    totalBytes: integer(),
    errorCode: text({
      enum: ["EXPORT_BUILD_FAILED", "EXPORT_CANCELLED", "EXPORT_DATABASE_FULL", "EXPORT_DISK_FULL"],
    }),
    missingCount: integer().notNull().default(0),
    missing: text({ mode: "json" }).$type<LostUpload[]>().notNull().default([]),
  },
  (table) => [
    index("user_export_tasks_by_user").on(table.userId, table.status),
    index("user_export_tasks_by_status").on(table.status, table.updatedAt),
    uniqueIndex("user_export_tasks_one_active").on(table.userId).where(sql`status in ('queued', 'running')`),
  ],
);

export type ExportTaskRow = typeof exportTasks.$inferSelect;

/** An account as it stood at a running export's cutoff. Many records share a row, to spare D1's row writes. */
export const exportPages = sqliteTable(
  "export_pages",
  {
    taskId: integer()
      .notNull()
      .references(() => exportTasks.id, { onDelete: "cascade" }),
    recordSet: text().notNull(),
    page: integer().notNull(),
    /** About how many bytes the page takes in memory, with the text that it pins. */
    weight: integer().notNull(),
    rows: text({ mode: "json" }).$type<[names: string[], ...values: unknown[][]]>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.taskId, table.recordSet, table.page] })],
);

/** Filler, which is given up so that an export can be recorded when the database is full. */
export const spareRoom = sqliteTable("spare_room", { id: integer().primaryKey(), filler: blob().notNull() });
