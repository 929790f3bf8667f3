import { randomInt } from "node:crypto";
import { and, eq, gt, type SQL, sql } from "drizzle-orm";
import type { SecurityNotice, User } from "#core/api/accounts.ts";
import { SatchelError } from "#core/errors.ts";
import { type AppContext, clientAddress } from "../platform/context.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";
import { networkOf } from "../platform/rate-limit.ts";
import { atomically, guard, guardFailed, insertRows } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { guessAt } from "./guesses.ts";
import { messages } from "./messages.ts";
import { hashPassword, hashToken } from "./secrets.ts";
import { startSignIn, toUser, userByLogin } from "./sign-in.ts";
import { onTakingBack } from "./slots.ts";
import { credentials, passkeys, passwordResets, recoveryCodes, securityNotices, users } from "./table.ts";

// No 0, 1, i, l or o, which are confused on paper. Twenty of these are 99 bits.
const CODE_LETTERS = "23456789abcdefghjkmnpqrstuvwxyz";
const CODES_IN_A_SET = 10;

function newCode(): string {
  const group = (): string =>
    Array.from({ length: 5 }, () => CODE_LETTERS[randomInt(CODE_LETTERS.length)]).join("");
  return Array.from({ length: 4 }, group).join("-");
}

const hashCode = (code: string): string =>
  hashToken(
    code
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[^a-z0-9]/g, ""),
  );

/** A new set of codes, in place of any the user had. */
export async function newRecoveryCodes(db: Database, userId: number): Promise<string[]> {
  const codes = Array.from({ length: CODES_IN_A_SET }, newCode);
  await atomically(db, [
    db.delete(recoveryCodes).where(eq(recoveryCodes.userId, userId)),
    ...insertRows(
      recoveryCodes,
      codes.map((code) => ({ userId, codeHash: hashCode(code) })),
    ),
  ]);
  return codes;
}

interface Proof {
  kind: SecurityNotice["kind"];
  /** The row that is used up, so that two requests cannot both use it. */
  table: typeof recoveryCodes | typeof passwordResets;
  row: SQL | undefined;
  refusal: SatchelError;
}

/** Sets a new password and closes every other way in, since the account may have been in other hands. */
async function takeBack(c: AppContext, userId: number, password: string, proof: Proof): Promise<User> {
  const { db } = c.var;
  const passwordHash = await hashPassword(c.env, password);
  try {
    await atomically(db, [
      guard(sql`exists (select 1 from ${proof.table} where ${proof.row})`),
      db.delete(proof.table).where(proof.row),
      db.update(users).set({ passwordHash }).where(eq(users.id, userId)),
      ...[credentials, passkeys, passwordResets].map((table) =>
        db.delete(table).where(eq(table.userId, userId)),
      ),
      ...onTakingBack.all().flatMap((shut) => shut(db, userId, proof.kind)),
      db
        .insert(securityNotices)
        .values({ userId, kind: proof.kind, address: clientAddress(c), createdAt: instant() }),
    ]);
  } catch (error) {
    throw guardFailed(error) ? proof.refusal : error;
  }
  await startSignIn(c, userId);
  return toUser(found(await db.select().from(users).where(eq(users.id, userId)).get()));
}

export async function recoverWithCode(
  c: AppContext,
  login: string,
  code: string,
  password: string,
): Promise<User> {
  const { db } = c.var;
  const refusal = new SatchelError(401, "WRONG_RECOVERY_CODE", messages.wrongCode);
  const user = await userByLogin(db, login);
  const row = and(eq(recoveryCodes.userId, user?.id ?? 0), eq(recoveryCodes.codeHash, hashCode(code)));
  // Counted apart from passwords, and for each address alone: a code is too long for many addresses to guess.
  const right = await guessAt(
    c,
    `code ${networkOf(c)} ${login}`,
    user?.id,
    async () => (await db.$count(recoveryCodes, row)) > 0,
  );
  if (!user || !right) throw refusal;
  return takeBack(c, user.id, password, { kind: "recoveryCode", table: recoveryCodes, row, refusal });
}

export async function resetWithLink(c: AppContext, token: string, password: string): Promise<User> {
  const refusal = new SatchelError(403, "RESET_LINK_DEAD", messages.deadLink);
  const row = and(eq(passwordResets.tokenHash, hashToken(token)), gt(passwordResets.expiresAt, instant()));
  const link = await c.var.db.select().from(passwordResets).where(row).get();
  if (!link) throw refusal;
  const kind = `${link.issuedBy}Reset` as const;
  return takeBack(c, link.userId, password, { kind, table: passwordResets, row, refusal });
}
