import { sql } from "drizzle-orm";
import { sha256Of } from "#core/archive/checksums.ts";
import type { Env } from "../env.ts";
import { assignments, into } from "../platform/columns.ts";
import type { Database } from "../platform/database.ts";
import { retrying } from "../platform/faults.ts";
import { Slot } from "../platform/feature.ts";
import type { Statement } from "../platform/statements.ts";
import { isStored } from "../platform/stored.ts";
import { discards } from "../platform/table.ts";
import { type MediaRow, media } from "./table.ts";

/** Each gives the ids of the user's uploads in which it has met damage. */
export const damageReports = new Slot<(db: Database, userId: number) => Promise<number[]>>();

/** Those of a user's uploads whose bytes are gone or damaged. Only one that has been reported is read through. */
export async function lostAmong(
  env: Env,
  db: Database,
  userId: number,
  rows: MediaRow[],
): Promise<MediaRow[]> {
  const reported = (await Promise.all(damageReports.all().map((report) => report(db, userId)))).flat();
  const isWhole = async ({ id, objectKey, bytes, sha256 }: MediaRow): Promise<boolean> => {
    if (!reported.includes(id)) return isStored(env.BUCKET, objectKey, bytes);
    const object = await retrying(() => env.BUCKET.get(objectKey));
    return object !== null && (await sha256Of(object.body).catch(() => "")) === sha256;
  };
  const lost: MediaRow[] = [];
  for (const row of rows) if (!(await isWhole(row))) lost.push(row);
  return lost;
}

/** Points an uploads at their bytes under new keys, which no cache or resized copy of the damaged ones has. */
export function rekeyStatements(userId: number, moves: { id: number; key: string }[]): Statement[] {
  if (moves.length === 0) return [];
  const given = sql`json_each(${JSON.stringify(moves)}) move`;
  const [isMoved, key] = [sql`${media.id} = move.value ->> 'id'`, sql`move.value ->> 'key'`];
  return [
    // If an upload has been deleted meanwhile, it is the new object that nothing needs.
    sql`insert into ${into(discards, "userId", "objectKey")}
      select ${userId}, coalesce(${media.objectKey}, ${key}) from ${given} left join ${media} on ${isMoved}
      where ${media.objectKey} is not ${key}`,
    sql`update ${media} set ${assignments(media, { objectKey: key })} from ${given} where ${isMoved}`,
  ];
}
