import { and, eq, gt, type SQLWrapper } from "drizzle-orm";
import { limits } from "#core/limits.ts";
import { DAY, HOUR, MINUTE } from "#core/units.ts";
import type { AppContext } from "../platform/context.ts";
import { type Allowance, networkOf, refund, spend } from "../platform/rate-limit.ts";
import { among, atomically, type Statement } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { readCookie } from "./cookies.ts";
import { hashToken } from "./secrets.ts";
import { knownPlaces } from "./table.ts";

const KNOWN_FOR = 365 * DAY;

const browserHash = (browser: string | undefined): string => hashToken(`browser ${browser}`);
const networkHash = (c: AppContext): string => hashToken(`network ${networkOf(c)}`);

export function rememberPlace(c: AppContext, userId: number, browser: string): Statement {
  const expiresAt = instant(KNOWN_FOR);
  return c.var.db
    .insert(knownPlaces)
    .values([browserHash(browser), networkHash(c)].map((placeHash) => ({ userId, placeHash, expiresAt })))
    .onConflictDoUpdate({ target: [knownPlaces.userId, knownPlaces.placeHash], set: { expiresAt } });
}

/**
 * One address runs out of guesses long before the account does, so a stranger cannot lock the owner
 * out; many addresses together can close only the places the owner has never signed in from. The
 * counts go by what was typed, so they behave the same whether or not there is such an account.
 */
export async function guessesFor(
  c: AppContext,
  login: string,
  userId: number | SQLWrapper | undefined,
): Promise<Allowance[]> {
  const [browser, network] = [browserHash(readCookie(c, "browser")), networkHash(c)];
  const known = await c.var.db
    .select({ placeHash: knownPlaces.placeHash })
    .from(knownPlaces)
    .where(
      and(
        eq(knownPlaces.userId, userId ?? 0),
        among(knownPlaces.placeHash, [browser, network]),
        gt(knownPlaces.expiresAt, instant()),
      ),
    );
  const place = known.some((row) => row.placeHash === browser) ? browser : network;
  const account = login.normalize("NFKC").toLowerCase();
  return [
    { key: `guess ${place} ${account}`, times: limits.guessesByPlacePerMinute, per: MINUTE },
    { key: `guess ${place} ${account}`, times: limits.guessesByPlacePerHour, per: HOUR },
    { key: `guess from ${place}`, times: limits.guessesByAddressPerMinute, per: MINUTE },
    ...(known.length > 0
      ? []
      : [{ key: `guess at ${account}`, times: limits.guessesByAccountPerHour, per: HOUR }]),
  ];
}

/** Checks a secret, counting the try first so that parallel guesses cannot slip past. A right one is free. */
export async function guessAt(
  c: AppContext,
  login: string,
  userId: number | undefined,
  isRight: () => Promise<boolean>,
): Promise<boolean> {
  const spent = await guessesFor(c, login, userId);
  await spend(c.var.db, ...spent);
  const right = await isRight();
  if (right) await atomically(c.var.db, [refund(c.var.db, spent)]);
  return right;
}
