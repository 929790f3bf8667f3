import { and, eq, not, type SQL, type SQLWrapper } from "drizzle-orm";
import type { Env } from "../env.ts";
import type { Database } from "./database.ts";
import { retrying } from "./faults.ts";
import { Slot } from "./feature.ts";
import { among, atomically, type Statement } from "./statements.ts";
import { discards } from "./table.ts";

// As many keys as R2 deletes in one call.
const SWEEP_SIZE = 1000;

/** Each says, in SQL, whether a job such as an export may still need the files and revisions that this user deleted. */
export const discardReaders = new Slot<(userId: SQLWrapper) => SQL>();

/** Each names the objects that were made from this one, and that go with it. */
export const derivedObjects = new Slot<(objectKey: string) => string[]>();

/** Each deletes the rows that were kept back when these posts were purged. */
export const discardedRows = new Slot<(postIds: number[]) => Statement>();

/**
 * Deletes discarded objects and rows, but not those of a user whose export is running. An export that
 * starts later cannot need them: their rows were gone before it. Answers whether there may be more.
 */
export async function sweepDiscards(env: Env, db: Database, userId?: number): Promise<boolean> {
  const unread = discardReaders.all().map((isReading) => not(isReading(discards.userId)));
  const rows = await db
    .select()
    .from(discards)
    .where(and(userId === undefined ? undefined : eq(discards.userId, userId), ...unread))
    .limit(SWEEP_SIZE);
  if (rows.length === 0) return false;
  const derivers = derivedObjects.all();
  const keys = rows
    .flatMap((row) => row.objectKey ?? [])
    .flatMap((key) => [key, ...derivers.flatMap((derivedFrom) => derivedFrom(key))]);
  for (let at = 0; at < keys.length; at += SWEEP_SIZE)
    await retrying(() => env.BUCKET.delete(keys.slice(at, at + SWEEP_SIZE)));
  const postIds = rows.flatMap((row) => row.postId ?? []);
  const ids = rows.map((row) => row.id);
  await atomically(db, [
    ...discardedRows.all().map((deleteOf) => deleteOf(postIds)),
    db.delete(discards).where(among(discards.id, ids)),
  ]);
  return rows.length === SWEEP_SIZE;
}
