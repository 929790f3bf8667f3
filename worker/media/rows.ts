import { type SQL, sql } from "drizzle-orm";
import type { Media, MediaStorage } from "#core/api/media.ts";
import { mediaPath } from "#core/paths.ts";
import { quotaOf } from "../accounts/site-settings.ts";
import { bare, excluded, into } from "../platform/columns.ts";
import type { Database } from "../platform/database.ts";
import { among, insertRows, type Statement } from "../platform/statements.ts";
import { discards } from "../platform/table.ts";
import { type MediaRow, media, mediaTotals } from "./table.ts";

export function toMedia({
  id,
  filename,
  contentType,
  bytes,
  sha256,
  width,
  height,
  createdAt,
}: MediaRow): Media {
  return { id, url: mediaPath(id, filename), filename, contentType, bytes, sha256, width, height, createdAt };
}

const usedBytes = (userId: number): SQL =>
  sql`coalesce((select ${mediaTotals.bytes} from ${mediaTotals} where ${mediaTotals.userId} = ${userId}), 0)`;

/** For a guard that follows `mediaStatements`. */
export const withinQuota = (userId: number): SQL => sql`${usedBytes(userId)} <= ${quotaOf(userId)}`;

export function readStorage(db: Database, userId: number): Promise<MediaStorage> {
  return db.get(sql`select ${usedBytes(userId)} as usedBytes, ${quotaOf(userId)} as quotaBytes`);
}

export async function quotaLeft(db: Database, userId: number): Promise<number> {
  const storage = await readStorage(db, userId);
  return Math.max(0, storage.quotaBytes - storage.usedBytes);
}

const own = (userId: number, ids: number[]): SQL =>
  sql`${among(media.id, ids)} and +${media.userId} = ${userId}`;

function tally(userId: number, ids: number[], sign: 1 | -1): Statement {
  return sql`insert into ${into(mediaTotals, "userId", "bytes")}
    select ${userId}, coalesce(sum(${media.bytes}), 0) * ${sign} from ${media} where ${own(userId, ids)}
    on conflict do update set ${bare(mediaTotals.bytes)} = ${mediaTotals.bytes} + ${excluded(mediaTotals.bytes)}`;
}

/** The one way uploads get their rows, for one batch. Running it again changes nothing. */
export function mediaStatements(userId: number, rows: MediaRow[]): Statement[] {
  if (rows.length === 0) return [];
  const ids = rows.map((row) => row.id);
  return [tally(userId, ids, -1), ...insertRows(media, rows, "ignore"), tally(userId, ids, 1)];
}

/** Removes the rows. `sweepDiscards` deletes the bytes, once no export can be reading them. */
export function deleteMediaStatements(userId: number, ids: number[]): Statement[] {
  return [
    sql`insert into ${into(discards, "userId", "objectKey")}
      select ${media.userId}, ${media.objectKey} from ${media} where ${own(userId, ids)}`,
    tally(userId, ids, -1),
    sql`delete from ${media} where ${own(userId, ids)}`,
  ];
}
