import { sql } from "drizzle-orm";

/** An instant as the database and the API hold it: ISO 8601 in UTC, which sorts as text. */
export function instant(millisecondsFromNow = 0): string {
  return new Date(Date.now() + millisecondsFromNow).toISOString();
}

/** The same by the database's clock, as a batch runs. The Worker's clock stands at some moment before that. */
export const databaseNow = sql`strftime('%Y-%m-%dT%H:%M:%fZ', 'now')`;
