import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { Bucket, BucketAddress } from "#core/api/backups.ts";
import { ownerColumn } from "../accounts/table.ts";
import { exportTasks } from "../exports/table.ts";

export const backupPlans = sqliteTable("backup_plans", {
  userId: ownerColumn().primaryKey(),
  schedule: text({ enum: ["off", "daily", "weekly"] })
    .notNull()
    .default("off"),
  keep: integer().notNull().default(7),
  /** The bucket last named, for the form. A restore may set it, so nothing is ever sent by it. */
  bucketAddress: text({ mode: "json" }).$type<BucketAddress>(),
  /** The site's own, for archives that no request asks for. */
  origin: text().notNull(),
  language: text({ enum: ["en", "zh"] })
    .notNull()
    .default("en"),
  /** When the schedule last started a run. */
  startedAt: text(),
  checkedAt: text(),
});

export type PlanRow = typeof backupPlans.$inferSelect;

/** Set only with the owner's password. It holds the secret, which no reply, log or archive ever does. */
export const backupBuckets = sqliteTable("backup_buckets", {
  userId: ownerColumn().primaryKey(),
  bucket: text({ mode: "json" }).$type<Bucket>().notNull(),
});

/** An export that has been read back whole, and is kept. */
export const backups = sqliteTable(
  "backups",
  {
    id: integer()
      .primaryKey()
      .references(() => exportTasks.id, { onDelete: "cascade" }),
    userId: ownerColumn(),
    /** A digest of the account as it was, by which a later run sees that nothing has changed. */
    fingerprint: text().notNull(),
  },
  (table) => [index("backups_by_user").on(table.userId)],
);

/** A file that we put in a user's bucket. Pruning goes by these rows alone, so it can touch no other file. */
export const backupCopies = sqliteTable(
  "backup_copies",
  {
    id: integer().primaryKey({ autoIncrement: true }),
    userId: ownerColumn(),
    backupId: integer().notNull(),
    /** The endpoint, bucket and folder. */
    place: text().notNull(),
    name: text().notNull(),
    /** S3's id for the upload, until the copy has been read back. */
    uploadId: text(),
  },
  (table) => [index("backup_copies_by_user").on(table.userId, table.place)],
);
