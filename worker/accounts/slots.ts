import { eq, sql } from "drizzle-orm";
import type { SQLiteColumn, SQLiteTable } from "drizzle-orm/sqlite-core";
import type { SecurityNotice } from "#core/api/accounts.ts";
import type { Database } from "../platform/database.ts";
import { Slot } from "../platform/feature.ts";
import type { JobContext } from "../platform/jobs/job.ts";
import type { Statement } from "../platform/statements.ts";

/** What a new account starts with, stored in one batch with it. A guard that fails means that the name is taken. */
export const onJoining = new Slot<(db: Database, user: { id: number; username: string }) => Statement[]>();

/** Shuts what an intruder could have left open, in the batch in which a link or a code sets a new password. */
export const onTakingBack = new Slot<
  (db: Database, userId: number, by: SecurityNotice["kind"]) => Statement[]
>();

/** Removes a bounded amount of a leaving user's things, and answers whether it found any. */
export type Eraser = (context: JobContext) => Promise<boolean>;

/**
 * For what deleting the user's row would not reach, or not within D1's time for one query. They run highest
 * feature first. A small table with an `ownerColumn` needs none.
 */
export const onLeaving = new Slot<Eraser>();

export const ERASED_A_STEP = 500;

export const eraseRows =
  (table: SQLiteTable & { userId: SQLiteColumn }): Eraser =>
  async ({ db, userId }) => {
    const some = sql`select rowid from ${table} where ${eq(table.userId, userId)} limit ${ERASED_A_STEP}`;
    return (await db.run(sql`delete from ${table} where rowid in (${some})`)).meta.changes > 0;
  };
