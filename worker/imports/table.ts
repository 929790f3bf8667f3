import { inArray } from "drizzle-orm";
import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { ImportOptions, ImportSummary, ImportTotals } from "#core/api/imports.ts";
import type { ChangeCounts, RestoreChange, RestoreChoice, RestoreSummary } from "#core/api/restores.ts";
import type { SourceKind } from "#core/imports/sources.ts";
import type { Text } from "#core/language.ts";
import { ownerColumn } from "../accounts/table.ts";

/** What a restore has done so far, or a preview would. */
export interface RestoreTally
  extends Pick<RestoreSummary, "cutoffAt" | "relation" | "differing" | "changesTotal"> {
  sets: Record<string, ChangeCounts>;
}

export type Totals = ImportTotals & { restore?: RestoreTally };

/** A file sent for import. The row comes before the bytes and goes after them, so none are orphaned. */
export const importUploads = sqliteTable(
  "import_uploads",
  {
    id: integer().primaryKey({ autoIncrement: true }),
    userId: ownerColumn(),
    filename: text().notNull(),
    /** 0 while it is arriving in one request. */
    bytes: integer().notNull(),
    resumeKey: text(),
    /** The random part of its key in R2. */
    keyPart: text().$defaultFn(() => crypto.randomUUID()),
    /** It is a file that the site keeps anyway, such as a backup. That is read where it lies, and never deleted. */
    borrowedKey: text(),
    /** R2's id for the upload, while it is arriving in parts. */
    multipartId: text(),
    complete: integer({ mode: "boolean" }).notNull().default(false),
    expiresAt: text().notNull(),
  },
  (table) => [index("import_uploads_by_user").on(table.userId)],
);

export type UploadRow = typeof importUploads.$inferSelect;

export const importUploadParts = sqliteTable(
  "import_upload_parts",
  {
    uploadId: integer()
      .notNull()
      .references(() => importUploads.id, { onDelete: "cascade" }),
    partNumber: integer().notNull(),
    etag: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.uploadId, table.partNumber] })],
);

export const importTasks = sqliteTable(
  "user_import_tasks",
  {
    id: integer().primaryKey({ autoIncrement: true }),
    userId: ownerColumn(),
    status: text({ enum: ["queued", "running", "succeeded", "failed"] }).notNull(),
    mode: text({ enum: ["import", "preview", "undo"] }).notNull(),
    filename: text().notNull(),
    /** `remoteImages` has no upload: it copies in the images that the account's posts show from other sites. */
    kind: text().$type<SourceKind | "remoteImages">(),
    options: text({ mode: "json" }).$type<ImportOptions>(),
    fetchMedia: integer({ mode: "boolean" }).notNull(),
    timeZone: text().notNull(),
    /** The site's own, by which absolute addresses of its uploads are recognised. */
    origin: text().notNull(),
    uploadId: integer().references(() => importUploads.id, { onDelete: "set null" }),
    /** For an undo, the import that it takes back. */
    undoes: integer(),
    undoneBy: integer(),
    restore: text({ mode: "json" }).$type<RestoreChoice>(),
    /** For a restore, the account that the archive was made from. It is unknown for one that 0.1.0 made. */
    archiveAccount: text(),
    archiveCutoffAt: text(),
    fence: integer().notNull().default(0),
    progress: text({ mode: "json" }).$type<ImportSummary["progress"]>().notNull(),
    totals: text({ mode: "json" }).$type<Totals>().notNull(),
    errorCode: text(),
    errorText: text({ mode: "json" }).$type<Text>(),
    createdAt: text().notNull(),
    /** When a step last landed. */
    touchedAt: text().notNull(),
  },
  (table) => [
    index("user_import_tasks_by_user").on(table.userId),
    index("user_import_tasks_by_status").on(table.status, table.touchedAt),
    index("user_import_tasks_by_upload").on(table.uploadId),
  ],
);

export type TaskRow = typeof importTasks.$inferSelect;

export const isActive = inArray(importTasks.status, ["queued", "running"]);

const taskColumn = () =>
  integer()
    .notNull()
    .references(() => importTasks.id, { onDelete: "cascade" });

/** The lines of a task's report, numbered from 0 within each type. */
export const importNotices = sqliteTable(
  "import_notices",
  {
    taskId: taskColumn(),
    type: text({ enum: ["skipped", "warning", "change"] }).notNull(),
    line: integer().notNull(),
    item: text().notNull(),
    /** With the item's name in both languages, where it has one. */
    text: text({ mode: "json" }).$type<Text & { item?: Text }>().notNull(),
    postId: integer(),
    change: text({ mode: "json" }).$type<Pick<RestoreChange, "set" | "action" | "archiveId">>(),
  },
  (table) => [primaryKey({ columns: [table.taskId, table.type, table.line] })],
);

/** What each import made or changed: how a later one knows it again, and how an undo finds it. */
export const importedRecords = sqliteTable(
  "imported_records",
  {
    taskId: taskColumn(),
    /** `post`, `media`, `comment`, `address`, or the name of a record set that restores itself. */
    kind: text().notNull(),
    recordId: integer().notNull(),
    userId: integer().notNull(),
    /**
     * A `copied` post is the archive's text beside a post that differs. A `kept` one holds text that a
     * restore replaced.
     */
    action: text({ enum: ["made", "copied", "kept", "changed", "withdrawn"] })
      .notNull()
      .default("made"),
    /** A digest of the post or file as its source had it. */
    fingerprint: text(),
    sourceKey: text(),
    sourceDate: text(),
    /** A digest of a Markdown file's own text, which is the same whichever files came with it. */
    sourceDigest: text(),
    /** The record's version or `updatedAt` as it was left, to tell whether it has been edited since. */
    stamp: text(),
    /** The fields of an object that were set. */
    filled: text({ mode: "json" }).$type<Record<"before" | "after", Record<string, unknown>>>(),
    /** The record as it was before it was changed or withdrawn. */
    before: text({ mode: "json" }).$type<object>(),
    /** The draft that holds the text which the record had before. */
    keptAs: integer(),
  },
  (table) => [
    primaryKey({ columns: [table.taskId, table.kind, table.recordId] }),
    index("imported_records_by_fingerprint").on(table.userId, table.fingerprint),
    index("imported_records_by_key").on(table.userId, table.sourceKey),
  ],
);

export type ImportedRow = typeof importedRecords.$inferSelect;
