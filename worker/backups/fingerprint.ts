import { createHash } from "node:crypto";
import { sql } from "drizzle-orm";
import { MiB } from "#core/units.ts";
import type { Database } from "../platform/database.ts";
import { type AnyRecordSet, recordSets } from "../platform/record-set.ts";

const QUERIES_A_STEP = 30;
const ROWS_A_QUERY = 1000;
const BYTES_A_QUERY = MiB;

/** A digest of all that an archive would hold, part of the way through. */
export interface Fingerprinting {
  digest: string;
  /** The sets that are done. */
  done: string[];
  /** The order keys of the last row read of the next set. */
  after: unknown[] | null;
}

export const noFingerprint = (): Fingerprinting => ({ digest: "", done: [], after: null });

/** The same fields that a snapshot copies. They name the current revision of a post, and the digest of an upload. */
function rowsAfter(
  db: Database,
  { fields, from, orderBy }: AnyRecordSet,
  userId: number,
  after: unknown[] | null,
): Promise<{ json: string; keys: string }[]> {
  const keys = sql.raw(orderBy.map((_, place) => `key${place}`).join());
  return db.all(sql`
    with copied (json, ${keys}) as (
      select json_array${Object.values(fields)}, ${sql.join(orderBy, sql`, `)} from ${from(userId)}),
    next as (select * from copied where ${after ? sql`(${keys}) > ${after}` : sql`true`} order by ${keys} limit ${ROWS_A_QUERY}),
    placed as (
      select *, sum(octet_length(json)) over (order by ${keys} rows unbounded preceding) - octet_length(json) as start from next)
    select json, json_array(${keys}) as keys from placed where start < ${BYTES_A_QUERY} order by start`);
}

/** Reads on. It is finished when it gives a string. */
export async function fingerprintMore(
  db: Database,
  userId: number,
  from: Fingerprinting,
): Promise<Fingerprinting | string> {
  const at = structuredClone(from);
  for (let queries = 0; queries < QUERIES_A_STEP; queries++) {
    const set = recordSets().find(({ name }) => !at.done.includes(name));
    if (!set) return at.digest;
    const rows = await rowsAfter(db, set, userId, at.after);
    const hash = createHash("sha256").update(at.digest).update(set.name);
    for (const { json } of rows) hash.update(json);
    at.digest = hash.digest("hex");
    at.after = JSON.parse(rows.at(-1)?.keys ?? "null");
    if (!at.after) at.done.push(set.name);
  }
  return at;
}
