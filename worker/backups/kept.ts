import { and, desc, eq, isNull, max, notExists } from "drizzle-orm";
import type { Env } from "../env.ts";
import { archiveKey } from "../exports/storage.ts";
import { type ExportTaskRow, exportTasks } from "../exports/table.ts";
import { deleteExport } from "../exports/tasks.ts";
import { importUploads } from "../imports/table.ts";
import type { Database } from "../platform/database.ts";
import { backups } from "./table.ts";

// Each takes a few of an invocation's 50 queries.
const PRUNED_A_STEP = 5;

export type Kept = ExportTaskRow & { fingerprint: string; exportCutoffAt: string; totalBytes: number };

/** The user's verified backups, newest first. */
export async function keptBackups(db: Database, userId: number): Promise<Kept[]> {
  const rows = await db
    .select({ task: exportTasks, fingerprint: backups.fingerprint })
    .from(backups)
    .innerJoin(exportTasks, eq(exportTasks.id, backups.id))
    .where(and(eq(backups.userId, userId), eq(exportTasks.status, "succeeded")))
    .orderBy(desc(backups.id));
  return rows.map(({ task, fingerprint }) => ({ ...task, fingerprint }) as Kept);
}

/** The id of the last backup that was made, whether or not its owner has deleted it since. */
export async function lastMade(db: Database, userId: number): Promise<number | null | undefined> {
  return (
    await db
      .select({ id: max(backups.id) })
      .from(backups)
      .where(eq(backups.userId, userId))
      .get()
  )?.id;
}

/** While the newest backup lacks an upload, an older one may hold the only copy of it. */
export const mayPrune = ([newest]: Kept[]): boolean => newest?.missingCount === 0;

/** Deletes some backups past the newest `keep`, but none that is being restored. Answers whether it found any. */
export async function pruneKept(env: Env, db: Database, userId: number, keep: number): Promise<boolean> {
  const kept = await keptBackups(db, userId);
  if (!mayPrune(kept)) return false;
  const lent = await db
    .select({ key: importUploads.borrowedKey })
    .from(importUploads)
    .where(eq(importUploads.userId, userId));
  const surplus = kept.slice(keep).filter((backup) => !lent.some(({ key }) => key === archiveKey(backup)));
  for (const { id } of surplus.slice(0, PRUNED_A_STEP)) await deleteExport(env, db, userId, id);
  return surplus.length > 0;
}

/** Deletes an export that a run began and did not come to keep. Answers whether it found one. */
export async function dropUnverified(env: Env, db: Database, userId: number): Promise<boolean> {
  const isKept = db.select({ id: backups.id }).from(backups).where(eq(backups.id, exportTasks.id));
  const stray = await db
    .select({ id: exportTasks.id })
    .from(exportTasks)
    .where(
      and(
        eq(exportTasks.userId, userId),
        eq(exportTasks.isBackup, true),
        isNull(exportTasks.deletedAt),
        notExists(isKept),
      ),
    )
    .get();
  if (stray) await deleteExport(env, db, userId, stray.id);
  return stray !== undefined;
}
