import { and, eq, isNotNull, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { ImageLookup } from "#core/markdown/media.ts";
import { decodePart, mediaIdIn } from "#core/paths.ts";
import { into } from "../platform/columns.ts";
import type { Database } from "../platform/database.ts";
import { invalid } from "../platform/errors.ts";
import { among, type Statement } from "../platform/statements.ts";
import { messages } from "./messages.ts";
import { media, mediaRefs } from "./table.ts";

/**
 * The upload that an address names. The name counts as well as the id, because a restored text can
 * keep a dead address whose id now belongs to another file.
 */
export function uploadAt(address: string, origin?: string): { id: number; filename: string } | undefined {
  const id = mediaIdIn(address, origin);
  const name = /\/static\/media\/\d+\/([^?#]*)/.exec(address)?.[1];
  if (id === undefined || !name) return undefined;
  return { id, filename: decodePart(name).normalize("NFC") };
}

/** The sizes of the user's own images that these texts may show, for the renderer. One query at most. */
export async function imagesIn(db: Database, userId: number, texts: readonly string[]): Promise<ImageLookup> {
  const addresses = texts.flatMap((text) => text.match(/\/static\/media\/\d{1,15}\//g) ?? []);
  const ids = [...new Set(addresses.flatMap((address) => mediaIdIn(address) ?? []))];
  return ids.length === 0 ? () => undefined : imagesWhere(db, userId, among(media.id, ids));
}

/** The same for a text that is stored, and need not have been read yet. */
export function imagesUsedBy(
  db: Database,
  userId: number,
  ownerType: string,
  ownerId: number,
): Promise<ImageLookup> {
  const isOwner = and(eq(mediaRefs.ownerType, ownerType), eq(mediaRefs.ownerId, ownerId));
  return imagesWhere(
    db,
    userId,
    sql`${media.id} in (select ${mediaRefs.mediaId} from ${mediaRefs} where ${isOwner})`,
  );
}

async function imagesWhere(db: Database, userId: number, which: SQL): Promise<ImageLookup> {
  const { id, filename, width, height, resizable } = media;
  const rows = await db
    .select({ id, filename, width, height, resizable })
    .from(media)
    .where(and(which, sql`+${media.userId} = ${userId}`, isNotNull(media.width)));
  const byId = new Map(rows.map((row) => [row.id, row]));
  return (url) => {
    const upload = uploadAt(url);
    const row = upload && byId.get(upload.id);
    if (!row?.width || !row.height || row.filename !== upload?.filename) return undefined;
    return { width: row.width, height: row.height, resizable: row.resizable };
  };
}

/** For a cover or an avatar. */
export async function requireOwnImage(db: Database, userId: number, id: number): Promise<void> {
  const row = await db
    .select({ contentType: media.contentType })
    .from(media)
    .where(and(eq(media.id, id), eq(media.userId, userId)))
    .get();
  if (!row?.contentType.startsWith("image/")) {
    throw invalid(messages.notOwnImage);
  }
}

export function dropMediaRefs(ownerTypes: string | string[], ownerIds: number[]): SQL {
  return sql`delete from ${mediaRefs}
    where ${among(mediaRefs.ownerType, [ownerTypes].flat())} and ${among(mediaRefs.ownerId, ownerIds)}`;
}

/** A column that holds one address or null, as a paragraph of Markdown that links to it. */
export const linkedAs = (address: SQLWrapper): SQL =>
  sql`coalesce('[](<' || ${address} || '>)' || char(10, 10), '')`;

export interface Use {
  ownerId: number;
  /** What its text links or embeds. */
  addresses: readonly string[];
  /** What it names by id: a cover or an avatar. */
  mediaIds?: number[];
}

/** Adds to what these owners use. Someone else's upload is left out, so embedding it exposes nothing. */
export function addMediaRefs(userId: number, ownerType: string, uses: Use[], origin?: string): Statement[] {
  const named = uses.flatMap(({ ownerId, addresses, mediaIds = [] }) => [
    ...mediaIds.map((id) => ({ ownerId, id })),
    ...addresses
      .flatMap((address) => uploadAt(address, origin) ?? [])
      .map((upload) => ({ ownerId, ...upload })),
  ]);
  if (named.length === 0) return [];
  const add = sql`insert or ignore into ${into(mediaRefs, "mediaId", "ownerType", "ownerId")}
    select ${media.id}, ${ownerType}, named.value ->> 'ownerId' from json_each(${JSON.stringify(named)}) named
    cross join ${media} on ${media.id} = named.value ->> 'id'
    where +${media.userId} = ${userId} and ${media.filename} = coalesce(named.value ->> 'filename', ${media.filename})`;
  return [add];
}

/** Replaces what these owners use. */
export function mediaRefStatements(
  userId: number,
  ownerType: string,
  uses: Use[],
  origin?: string,
): Statement[] {
  const ownerIds = uses.map((use) => use.ownerId);
  // A site can have several origins. A use that was recorded under one lasts while its address stays.
  const elsewhere = uses.flatMap(({ ownerId, addresses }) =>
    addresses.flatMap((address) => {
      const id = mediaIdIn(address, URL.parse(address)?.origin);
      return id === undefined || mediaIdIn(address, origin) !== undefined ? [] : `${ownerId} ${id}`;
    }),
  );
  const drop = sql`${dropMediaRefs(ownerType, ownerIds)} and not ${among(sql`${mediaRefs.ownerId} || ' ' || ${mediaRefs.mediaId}`, elsewhere)}`;
  return [drop, ...addMediaRefs(userId, ownerType, uses, origin)];
}
