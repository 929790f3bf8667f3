import { and, count, desc, eq, getTableColumns, not, type SQL, sql } from "drizzle-orm";
import { type List, listOf, offsetOf } from "#core/api/common.ts";
import type { LibraryItem, LibraryQuery } from "#core/api/media.ts";
import { SatchelError } from "#core/errors.ts";
import type { Language } from "#core/language.ts";
import { removals } from "../accounts/table.ts";
import type { Env } from "../env.ts";
import { into } from "../platform/columns.ts";
import type { Database } from "../platform/database.ts";
import { sweepDiscards } from "../platform/discards.ts";
import { found } from "../platform/errors.ts";
import { atomically, guard, guardFailed, type Statement } from "../platform/statements.ts";
import { messages } from "./messages.ts";
import { deleteMediaStatements, toMedia } from "./rows.ts";
import { media } from "./table.ts";
import { isUsed, namedUses, useCount } from "./uses.ts";
import { isPublicMedia } from "./visibility.ts";

async function itemsWhere(
  db: Database,
  language: Language,
  wanted: SQL | undefined,
  limit: number,
  offset = 0,
): Promise<LibraryItem[]> {
  const rows = await db
    .select({
      ...getTableColumns(media),
      public: isPublicMedia().mapWith(Boolean),
      uses: namedUses(language),
      useCount: useCount(),
    })
    .from(media)
    .where(wanted)
    .orderBy(desc(media.id))
    .limit(limit)
    .offset(offset);
  return rows.map((row) => ({ ...toMedia(row), public: row.public, uses: row.uses, useCount: row.useCount }));
}

export async function listMedia(
  db: Database,
  userId: number,
  query: LibraryQuery,
  language: Language,
): Promise<List<LibraryItem>> {
  const isImage = sql`(${media.contentType} like 'image/%')`;
  const kinds = {
    images: isImage,
    others: not(isImage),
    unused: not(isUsed(media.id)),
  };
  const wanted = and(
    eq(media.userId, userId),
    query.show ? kinds[query.show] : undefined,
    query.name ? sql`instr(lower(${media.filename}), lower(${query.name.normalize("NFC")}))` : undefined,
  );
  const [items, counted] = await Promise.all([
    itemsWhere(db, language, wanted, query.pageSize, offsetOf(query)),
    db.select({ total: count() }).from(media).where(wanted).get(),
  ]);
  return listOf(items, counted?.total, query);
}

export async function ownMedia(
  db: Database,
  userId: number,
  id: number,
  language: Language,
): Promise<LibraryItem> {
  const [item] = await itemsWhere(db, language, and(eq(media.id, id), eq(media.userId, userId)), 1);
  return found(item);
}

/** So that a restore can put the same bytes back at the same address. */
const noteRemovedUpload = (id: number): Statement =>
  sql`insert or ignore into ${into(removals, "userId", "recordSet", "key", "recordId")}
    select ${media.userId}, 'mediaAssets', ${media.sha256}, ${media.id} from ${media} where ${media.id} = ${id}`;

/** Without `force`, a file in use stays, and the 409 says where it is used. */
export async function deleteMedia(
  env: Env,
  db: Database,
  userId: number,
  id: number,
  force: boolean,
  language: Language,
): Promise<void> {
  await ownMedia(db, userId, id, language);
  const unused = guard(not(isUsed(id)));
  try {
    await atomically(db, [
      ...(force ? [] : [unused]),
      noteRemovedUpload(id),
      ...deleteMediaStatements(userId, [id]),
    ]);
  } catch (error) {
    if (!guardFailed(error)) throw error;
    throw new SatchelError(409, "MEDIA_IN_USE", messages.inUse, {
      body: { media: await ownMedia(db, userId, id, language) },
    });
  }
  // The file is gone for the user either way, and the cron sweeps again.
  await sweepDiscards(env, db, userId).catch(() => undefined);
}
