import { and, eq, exists, gt, notExists, type SQL, sql } from "drizzle-orm";
import type { Registration, User } from "#core/api/accounts.ts";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { MINUTE } from "#core/units.ts";
import type { AppContext } from "../platform/context.ts";
import { found } from "../platform/errors.ts";
import { networkOf, spend } from "../platform/rate-limit.ts";
import { atomically, clashedOn, guard, guardFailed, reserveIds } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { messages } from "./messages.ts";
import { hashPassword, hashToken, sameToken } from "./secrets.ts";
import { startSignIn, toUser, userByLogin } from "./sign-in.ts";
import { readSite } from "./site-settings.ts";
import { onJoining } from "./slots.ts";
import { invitations, users } from "./table.ts";

/** The condition on which this person may join. It is checked again in the batch, where races are settled. */
async function welcome(c: AppContext, invite: string): Promise<SQL> {
  const { db } = c.var;
  if ((await readSite(c.env, db)).signup === "open") return sql`true`;
  if (c.env.SETUP_TOKEN && sameToken(invite, c.env.SETUP_TOKEN)) {
    return notExists(db.select({ id: users.id }).from(users));
  }
  const live = and(eq(invitations.tokenHash, hashToken(invite)), gt(invitations.expiresAt, instant()));
  return exists(db.select({ id: invitations.id }).from(invitations).where(live));
}

export async function signUp(
  c: AppContext,
  { username, email, password, invite }: Registration,
): Promise<User> {
  const { db } = c.var;
  await spend(db, { key: `sign-up ${networkOf(c)}`, times: limits.signUpsPerMinute, per: MINUTE });
  const welcomed = await welcome(c, invite ?? "");
  const refuseIfUnwelcome = async (): Promise<void> => {
    const { holds } = await db.get<{ holds: number }>(sql`select ${welcomed} as holds`);
    if (!holds) throw new SatchelError(403, "INVITATION_NEEDED", messages.inviteNeeded);
  };
  await refuseIfUnwelcome();

  const passwordHash = await hashPassword(c.env, password);
  const id = await reserveIds(db, users);
  const role = sql`iif(exists (select 1 from ${users} where ${users.standing} != 'leaving'), 'author', 'admin')`;
  try {
    await atomically(db, [
      guard(welcomed),
      db.delete(invitations).where(eq(invitations.tokenHash, hashToken(invite ?? ""))),
      db.insert(users).values({ id, username, email, passwordHash, role, createdAt: instant() }),
      ...onJoining.all().flatMap((statementsFor) => statementsFor(db, { id, username })),
    ]);
  } catch (error) {
    if (clashedOn(error, "users.email")) throw new SatchelError(409, "EMAIL_TAKEN", messages.emailTaken);
    if (!guardFailed(error) && !clashedOn(error, "users.username")) throw error;
    await refuseIfUnwelcome();
    throw new SatchelError(409, "USERNAME_TAKEN", messages.usernameTaken);
  }
  await startSignIn(c, id);
  return toUser(found(await userByLogin(db, username)));
}
