import { and, eq } from "drizzle-orm";
import type { Database } from "../platform/database.ts";
import { among, atomically, insertRows, reserveIds } from "../platform/statements.ts";
import { profiles } from "../profiles/table.ts";
import { dailyViews } from "./table.ts";
import { dayIn, type Period, Tally } from "./tally.ts";

export interface Batch {
  /** Higher than that of every earlier batch of its counter. */
  number: number;
  periods: Period[];
}

type Dated = Period & { day: string; batch: number };

const keyOf = ({ userId, day }: { userId: number; day: string }): string => `${userId} ${day}`;

/** Gives each period its day. Those of an account that has since been deleted are dropped. */
async function dated(db: Database, batches: Batch[]): Promise<Dated[]> {
  const periods = batches.flatMap(({ number, periods }) =>
    periods.map((period) => ({ ...period, batch: number })),
  );
  const authors = await db
    .select({ userId: profiles.userId, timeZone: profiles.timeZone })
    .from(profiles)
    .where(among(profiles.userId, [...new Set(periods.map((period) => period.userId))]));
  const days = new Map(authors.map(({ userId, timeZone }) => [userId, dayIn(timeZone)]));
  return periods.flatMap((period) => {
    const day = days.get(period.userId)?.(period.at);
    return day ? { ...period, day } : [];
  });
}

/** Adds the batches to their days. A row knows which it has had, so this is safe to repeat. */
export async function storeBatches(db: Database, counter: string, batches: Batch[]): Promise<void> {
  const periods = await dated(db, batches);
  if (periods.length === 0) return;
  const stored = await db
    .select()
    .from(dailyViews)
    .where(
      and(
        among(dailyViews.userId, [...new Set(periods.map((period) => period.userId))]),
        among(dailyViews.day, [...new Set(periods.map((period) => period.day))]),
        eq(dailyViews.counter, counter),
      ),
    );
  const rowsBefore = new Map(stored.map((row) => [keyOf(row), row]));
  const days = [...Map.groupBy(periods, keyOf)];
  const newDays = days.filter(([key]) => !rowsBefore.has(key)).length;
  let nextId = newDays > 0 ? await reserveIds(db, dailyViews, newDays) : 0;
  const rows = days.flatMap(([key, all]) => {
    const before = rowsBefore.get(key);
    const unseen = all.filter(({ batch }) => batch > (before?.lastBatch ?? 0));
    const last = unseen.at(-1);
    if (!last) return [];
    const tally = new Tally();
    for (const counts of before ? [before, ...unseen] : unseen) tally.add(counts);
    const { userId, day, batch } = last;
    return { id: before?.id ?? nextId++, userId, day, counter, lastBatch: batch, ...tally.counts() };
  });
  await atomically(db, insertRows(dailyViews, rows, "replace"));
}
