import { createHash } from "node:crypto";
import { and, desc, eq, gt, gte, lte, notExists, or, sql } from "drizzle-orm";
import ipaddr from "ipaddr.js";
import { type AppContext, clientAddress } from "./context.ts";
import type { Database } from "./database.ts";
import { tooOften } from "./errors.ts";
import { among, atomically, guard, guardFailed, type Statement } from "./statements.ts";
import { rateLimits } from "./table.ts";
import { instant } from "./time.ts";

export interface Allowance {
  /** What is counted, and for whom. It is stored hashed. */
  key: string;
  times: number;
  /** The window, in milliseconds from its first use. */
  per: number;
}

const stored = ({ key, per }: Allowance): string =>
  createHash("sha256").update(`${per} ${key}`).digest("base64url");

function useOne(db: Database, allowance: Allowance): Statement {
  const lapsed = lte(rateLimits.resetsAt, instant());
  const resetsAt = instant(allowance.per);
  return db
    .insert(rateLimits)
    .values({ key: stored(allowance), used: 1, resetsAt })
    .onConflictDoUpdate({
      target: rateLimits.key,
      set: {
        used: sql`iif(${lapsed}, 1, ${rateLimits.used} + 1)`,
        resetsAt: sql`iif(${lapsed}, ${resetsAt}, ${rateLimits.resetsAt})`,
      },
    });
}

/**
 * Uses up one try of each, or none and throws a 429. Counted in D1 because the rate-limit binding is approximate
 * and knows no window over a minute. A refused try writes nothing, so a flood cannot spend D1's daily writes.
 */
export async function spend(db: Database, ...allowances: Allowance[]): Promise<void> {
  const isFull = or(
    ...allowances.map((one) => and(eq(rateLimits.key, stored(one)), gte(rateLimits.used, one.times))),
  );
  const full = db
    .select({ resetsAt: rateLimits.resetsAt })
    .from(rateLimits)
    .where(and(isFull, gt(rateLimits.resetsAt, instant())))
    .orderBy(desc(rateLimits.resetsAt));
  try {
    await atomically(db, [guard(notExists(full)), ...allowances.map((one) => useOne(db, one))]);
  } catch (error) {
    if (!guardFailed(error)) throw error;
    const { resetsAt = instant() } = (await full.get()) ?? {};
    throw tooOften(Math.max(1, Math.ceil((Date.parse(resetsAt) - Date.now()) / 1000)));
  }
}

/** Gives tries back, where only failures should count. */
export function refund(db: Database, allowances: Allowance[]): Statement {
  return db
    .update(rateLimits)
    .set({ used: sql`${rateLimits.used} - 1` })
    .where(and(among(rateLimits.key, allowances.map(stored)), gt(rateLimits.used, 0)));
}

/** The client's address for counting. One IPv6 customer has a whole /64, so that counts as one. */
export function networkOf(c: AppContext): string {
  const text = clientAddress(c) ?? "";
  if (!ipaddr.isValid(text)) return "unknown";
  const address = ipaddr.process(text);
  return address instanceof ipaddr.IPv6 ? address.parts.slice(0, 4).join(":") : address.toString();
}
