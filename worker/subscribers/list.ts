import { createHash, randomBytes } from "node:crypto";
import { and, desc, eq, gt, isNotNull, isNull, lt, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { type List, listOf, offsetOf } from "#core/api/common.ts";
import type { Subscriber, SubscriberQuery } from "#core/api/subscribers.ts";
import { limits } from "#core/limits.ts";
import { csvLine } from "#core/subscribers/csv.ts";
import { DAY } from "#core/units.ts";
import type { Env } from "../env.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";
import { atomically } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { subscribers } from "./table.ts";

const CSV_ROWS_AT_ONCE = 5_000;

export const emailHashOf = (address: string): string =>
  createHash("sha256").update(address.toLowerCase()).digest("hex").slice(0, 32);

/** In hex, so that no mail program takes its last character for punctuation. */
export const newLinkToken = (): string => randomBytes(16).toString("hex");

export const isOnList = (userId: number | SQLWrapper): SQL | undefined =>
  and(eq(subscribers.userId, userId), isNotNull(subscribers.email));

/** Those who get the user's newsletter. */
export const isReader = (userId: number | SQLWrapper): SQL | undefined =>
  and(isOnList(userId), eq(subscribers.status, "subscribed"));

const shown = {
  id: subscribers.id,
  email: sql<string>`${subscribers.email}`,
  name: subscribers.name,
  status: subscribers.status,
  subscribedAt: subscribers.subscribedAt,
};

export async function listSubscribers(
  db: Database,
  userId: number,
  query: SubscriberQuery,
): Promise<List<Subscriber>> {
  const wanted = and(
    isOnList(userId),
    query.status ? eq(subscribers.status, query.status) : undefined,
    // D1 takes only 50 bytes in a `like` pattern.
    query.q
      ? sql`instr(lower(${subscribers.email} || ' ' || ${subscribers.name}), lower(${query.q}))`
      : undefined,
  );
  const [items, total] = await Promise.all([
    db
      .select(shown)
      .from(subscribers)
      .where(wanted)
      .orderBy(desc(subscribers.id))
      .limit(query.pageSize)
      .offset(offsetOf(query)),
    db.$count(subscribers, wanted),
  ]);
  return listOf(items, total, query);
}

export async function removeSubscriber(db: Database, userId: number, id: number): Promise<void> {
  found(
    await db
      .update(subscribers)
      .set({ email: null, name: "", confirmHash: null })
      .where(and(isOnList(userId), eq(subscribers.id, id)))
      .returning({ id: subscribers.id })
      .get(),
  );
}

/** The list, a page at a time. The byte-order mark makes Excel read it as UTF-8. */
export function csvOf(db: Database, userId: number): ReadableStream<Uint8Array> {
  let after = 0;
  return new ReadableStream({
    start: (file) =>
      file.enqueue(Buffer.from(`\uFEFF${csvLine(["email", "name", "status", "subscribed_at"])}`)),
    async pull(file) {
      const rows = await db
        .select(shown)
        .from(subscribers)
        .where(and(isOnList(userId), gt(subscribers.id, after)))
        .orderBy(subscribers.id)
        .limit(CSV_ROWS_AT_ONCE);
      const lines = rows.map((row) => csvLine([row.email, row.name, row.status, row.subscribedAt ?? ""]));
      if (lines.length > 0) file.enqueue(Buffer.from(lines.join("")));
      if (lines.length < CSV_ROWS_AT_ONCE) file.close();
      after = rows.at(-1)?.id ?? after;
    },
  });
}

export async function forgetUnconfirmed(_env: Env, db: Database): Promise<void> {
  const isOld = lt(subscribers.askedAt, instant(-limits.confirmationDays * DAY));
  await atomically(db, [
    db.delete(subscribers).where(and(isOld, isNull(subscribers.subscribedAt), isNull(subscribers.leftAt))),
    // One who was on the list before, or who has said no, keeps a row without an address.
    db
      .update(subscribers)
      .set({
        email: sql`iif(${subscribers.status} = 'pending' or ${subscribers.subscribedAt} is null, null, ${subscribers.email})`,
        confirmHash: null,
        askedAt: null,
      })
      .where(isOld),
  ]);
}
