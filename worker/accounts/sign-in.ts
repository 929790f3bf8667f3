import { and, desc, eq, ne, notInArray, type SQL } from "drizzle-orm";
import type { User } from "#core/api/accounts.ts";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { truncate } from "#core/slug.ts";
import { DAY } from "#core/units.ts";
import { type AppContext, clientAddress } from "../platform/context.ts";
import type { Database } from "../platform/database.ts";
import { refund, spend } from "../platform/rate-limit.ts";
import { atomically, type Statement } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { readCookie, writeCookie } from "./cookies.ts";
import { guessAt, guessesFor, rememberPlace } from "./guesses.ts";
import { messages } from "./messages.ts";
import { hashToken, newToken, passwordMatches } from "./secrets.ts";
import { credentials, type UserRow, users } from "./table.ts";

export function toUser({ id, username, email, role, createdAt }: UserRow): User {
  return { id, username, email, role, createdAt };
}

function hasLogin(login: string): SQL | undefined {
  const named = login.includes("@") ? eq(users.email, login) : eq(users.username, login.normalize("NFKC"));
  return and(named, ne(users.standing, "leaving"));
}

export function userByLogin(db: Database, login: string): Promise<UserRow | undefined> {
  return db.select().from(users).where(hasLogin(login)).get();
}

/** Signs this browser in, in place of whoever was signed in on it. */
export async function startSignIn(c: AppContext, userId: number, along: Statement[] = []): Promise<void> {
  const { db } = c.var;
  const token = newToken();
  const browser = readCookie(c, "browser") ?? newToken();
  const devices = and(eq(credentials.userId, userId), eq(credentials.scope, "device"));
  const recent = db
    .select({ id: credentials.id })
    .from(credentials)
    .where(devices)
    .orderBy(desc(credentials.lastUsedAt))
    .limit(limits.devicesPerUser - 1);
  await atomically(db, [
    db.delete(credentials).where(eq(credentials.tokenHash, hashToken(readCookie(c, "sign_in") ?? ""))),
    db.delete(credentials).where(and(devices, notInArray(credentials.id, recent))),
    db.insert(credentials).values({
      userId,
      scope: "device",
      tokenHash: hashToken(token),
      name: truncate(c.req.header("User-Agent") ?? "", 300),
      address: clientAddress(c),
      createdAt: instant(),
      lastUsedAt: instant(),
      expiresAt: instant(limits.signInDays * DAY),
    }),
    rememberPlace(c, userId, browser),
    ...along,
  ]);
  writeCookie(c, "sign_in", token);
  writeCookie(c, "browser", browser);
}

/** As `guessAt`, but with its queries joined to others, so that it waits for the database three times. */
export async function signIn(c: AppContext, login: string, password: string): Promise<User> {
  const { db } = c.var;
  const userId = db.select({ id: users.id }).from(users).where(hasLogin(login));
  const [user, guesses] = await Promise.all([userByLogin(db, login), guessesFor(c, login, userId)]);
  await spend(db, ...guesses);
  const right = await passwordMatches(c.env, password, user?.passwordHash);
  if (!user || !right) throw new SatchelError(401, "WRONG_SIGN_IN", messages.wrongSignIn);
  await startSignIn(c, user.id, [refund(db, guesses)]);
  return toUser(user);
}

export async function signOut(c: AppContext): Promise<void> {
  const token = readCookie(c, "sign_in");
  if (token) await c.var.db.delete(credentials).where(eq(credentials.tokenHash, hashToken(token)));
  writeCookie(c, "sign_in", "");
}

/** Asked for before anything that would let someone at an unlocked screen keep the account. */
export async function confirmPassword(c: AppContext, userId: number, password: string): Promise<void> {
  const user = await c.var.db.select().from(users).where(eq(users.id, userId)).get();
  if (await guessAt(c, `#${userId}`, userId, () => passwordMatches(c.env, password, user?.passwordHash)))
    return;
  throw new SatchelError(403, "WRONG_PASSWORD", messages.wrongPassword);
}
