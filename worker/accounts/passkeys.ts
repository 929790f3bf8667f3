import type {
  AuthenticationResponseJSON,
  RegistrationResponseJSON,
  WebAuthnCredential,
} from "@simplewebauthn/server";
import { and, desc, eq, gt, isNull } from "drizzle-orm";
import type { Passkey, User } from "#core/api/accounts.ts";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { MINUTE } from "#core/units.ts";
import { type AppContext, originOf } from "../platform/context.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";
import { isOutage } from "../platform/faults.ts";
import { networkOf, spend } from "../platform/rate-limit.ts";
import { instant } from "../platform/time.ts";
import { messages } from "./messages.ts";
import { startSignIn, toUser } from "./sign-in.ts";
import { readSettings } from "./site-settings.ts";
import { passkeyChallenges, passkeys, users } from "./table.ts";

// Its certificate parsers are slow to start, and few requests need them.
const webAuthn = (): Promise<typeof import("@simplewebauthn/server")> => import("@simplewebauthn/server");

const CHALLENGE_LASTS = 5 * MINUTE;

const siteId = (c: AppContext): string => new URL(originOf(c)).hostname;

const refused = (status: 400 | 401): SatchelError =>
  new SatchelError(status, "PASSKEY_REFUSED", messages.passkeyRefused);

async function issue<Options extends { challenge: string }>(
  c: AppContext,
  userId: number | null,
  options: Options,
): Promise<Options> {
  await spend(c.var.db, {
    key: `passkey ${networkOf(c)}`,
    times: limits.passkeyPromptsPerMinute,
    per: MINUTE,
  });
  await c.var.db
    .insert(passkeyChallenges)
    .values({ challenge: options.challenge, userId, expiresAt: instant(CHALLENGE_LASTS) });
  return options;
}

interface Expectations {
  expectedOrigin: string;
  expectedRPID: string;
  expectedChallenge(challenge: string): Promise<boolean>;
}

/** What an answer must match. Checking a challenge uses it up, so an answer cannot be sent twice. */
function expectations(c: AppContext, userId: number | null): Expectations {
  const { challenge, userId: issuedTo, expiresAt } = passkeyChallenges;
  const live = and(userId === null ? isNull(issuedTo) : eq(issuedTo, userId), gt(expiresAt, instant()));
  return {
    expectedOrigin: originOf(c),
    expectedRPID: siteId(c),
    expectedChallenge: async (answered) =>
      (
        await c.var.db
          .delete(passkeyChallenges)
          .where(and(eq(challenge, String(answered)), live))
          .returning()
      ).length > 0,
  };
}

/** The library throws for every kind of bad answer. */
function asRefusal(error: unknown): undefined {
  if (isOutage(error)) throw error;
}

export function listPasskeys(db: Database, userId: number): Promise<Passkey[]> {
  const { id, name, createdAt, lastUsedAt } = passkeys;
  return db
    .select({ id, name, createdAt, lastUsedAt })
    .from(passkeys)
    .where(eq(passkeys.userId, userId))
    .orderBy(desc(id));
}

export async function newPasskeyOptions(c: AppContext, userId: number): Promise<object> {
  const { db } = c.var;
  const user = found(await db.select().from(users).where(eq(users.id, userId)).get());
  const held = await db
    .select({ id: passkeys.credentialId })
    .from(passkeys)
    .where(eq(passkeys.userId, userId));
  if (held.length >= limits.passkeysPerUser) {
    throw new SatchelError(409, "TOO_MANY_PASSKEYS", messages.tooMany(limits.passkeysPerUser));
  }
  const options = await (await webAuthn()).generateRegistrationOptions({
    rpName: (await readSettings(c.env, db)).name,
    rpID: siteId(c),
    userName: user.username,
    userID: Uint8Array.from(Buffer.from(`${user.id} ${user.createdAt}`)),
    excludeCredentials: held,
    authenticatorSelection: { residentKey: "required", userVerification: "required" },
  });
  return issue(c, userId, options);
}

async function verifyNew(
  c: AppContext,
  userId: number,
  response: RegistrationResponseJSON,
): Promise<WebAuthnCredential | undefined> {
  const { decodeAttestationObject, isoBase64URL } = await import("@simplewebauthn/server/helpers");
  const statement = decodeAttestationObject(isoBase64URL.toBuffer(response.response.attestationObject));
  // We ask for no certificates, and checking one would fetch the revocation list at an address it names.
  if (!["none", "packed"].includes(statement.get("fmt")) || statement.get("attStmt").get("x5c"))
    return undefined;
  const result = await (await webAuthn()).verifyRegistrationResponse({
    response,
    ...expectations(c, userId),
  });
  return result.registrationInfo?.credential;
}

export async function addPasskey(c: AppContext, userId: number, name: string, answer: object): Promise<void> {
  const credential = await verifyNew(c, userId, answer as RegistrationResponseJSON).catch(asRefusal);
  if (!credential) throw refused(400);
  const added = await c.var.db
    .insert(passkeys)
    .values({
      userId,
      name,
      credentialId: credential.id,
      publicKey: Buffer.from(credential.publicKey).toString("base64url"),
      counter: credential.counter,
      createdAt: instant(),
    })
    .onConflictDoNothing()
    .returning({ id: passkeys.id });
  if (added.length === 0) throw refused(400);
}

export async function removePasskey(db: Database, userId: number, id: number): Promise<void> {
  found(
    await db
      .delete(passkeys)
      .where(and(eq(passkeys.id, id), eq(passkeys.userId, userId)))
      .returning()
      .get(),
  );
}

/** Names no user and no passkey, so it tells a stranger nothing. */
export async function passkeySignInOptions(c: AppContext): Promise<object> {
  const { generateAuthenticationOptions } = await webAuthn();
  return issue(
    c,
    null,
    await generateAuthenticationOptions({ rpID: siteId(c), userVerification: "required" }),
  );
}

export async function signInWithPasskey(c: AppContext, answer: { id: string }): Promise<User> {
  const { db } = c.var;
  const row = await db
    .select({ passkey: passkeys, user: users })
    .from(passkeys)
    .innerJoin(users, eq(users.id, passkeys.userId))
    .where(eq(passkeys.credentialId, answer.id))
    .get();
  if (!row) throw refused(401);
  const { id, counter, publicKey } = row.passkey;
  const result = await (await webAuthn())
    .verifyAuthenticationResponse({
      response: answer as AuthenticationResponseJSON,
      credential: { id: answer.id, counter, publicKey: Uint8Array.from(Buffer.from(publicKey, "base64url")) },
      ...expectations(c, null),
    })
    .catch(asRefusal);
  if (!result?.verified) throw refused(401);
  await db
    .update(passkeys)
    .set({ counter: result.authenticationInfo.newCounter, lastUsedAt: instant() })
    .where(eq(passkeys.id, id));
  await startSignIn(c, row.user.id);
  return toUser(row.user);
}
