import { inArray, sql } from "drizzle-orm";
import { KiB } from "#core/units.ts";
import type { Env } from "../env.ts";
import type { Database } from "../platform/database.ts";
import { limitMet } from "../platform/faults.ts";
import { spareRoom } from "./table.ts";

// A full database takes no new row, and a row that grows may need a new page. An export needs both for its
// task, just when it matters most. So the database carries some filler, which is given up piece by piece.

const PIECES = 32;
const PIECE_BYTES = 16 * KiB;
const TRIES = 3;

/** Puts back whatever filler has been given up. */
export async function keepSpareRoom(_env: Env, db: Database): Promise<void> {
  const ids = JSON.stringify(Array.from({ length: PIECES }, (_, place) => place + 1));
  await db.run(sql`insert or ignore into ${spareRoom}
    select value, zeroblob(${PIECE_BYTES}) from json_each(${ids})`);
}

export const isDatabaseFull = (error: unknown): boolean => limitMet(error) === "DATABASE_FULL";

/** Makes a small write, after making room for it if the database is full. */
export async function evenWhenFull<Result>(db: Database, write: () => Promise<Result>): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await write();
    } catch (error) {
      if (!isDatabaseFull(error) || tries === TRIES) throw error;
      const piece = db.select({ id: spareRoom.id }).from(spareRoom).limit(1);
      await db.delete(spareRoom).where(inArray(spareRoom.id, piece));
    }
  }
}
