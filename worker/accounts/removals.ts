import { and, eq, type SQL, sql } from "drizzle-orm";
import type { SetName } from "#core/archive/record-sets.ts";
import { into } from "../platform/columns.ts";
import type { Database } from "../platform/database.ts";
import { among, type Statement } from "../platform/statements.ts";
import { removals } from "./table.ts";

/**
 * Put this ahead of a delete that the user asked for. `rows` selects each row's user and key, which is the
 * first column of its record set's key.
 */
export function noteRemovals(set: SetName, rows: SQL): Statement {
  return sql`with going (owner, key) as (${rows})
    insert or ignore into ${into(removals, "userId", "recordSet", "key")} select owner, ${set}, key from going`;
}

/** The same for keys that are at hand, such as the names of the fields that a save has cleared. */
export function noteRemovedKeys(set: SetName, userId: number, keys: string[]): Statement[] {
  if (keys.length === 0) return [];
  return [noteRemovals(set, sql`select ${userId}, value from json_each(${JSON.stringify(keys)})`)];
}

/** Those of the keys that the user has removed. */
export async function removedAmong(
  db: Database,
  userId: number,
  set: SetName,
  keys: string[],
): Promise<Set<string>> {
  if (keys.length === 0) return new Set();
  const rows = await db
    .select({ key: removals.key })
    .from(removals)
    .where(and(eq(removals.userId, userId), eq(removals.recordSet, set), among(removals.key, keys)));
  return new Set(rows.map((row) => row.key));
}
