import { and, eq, ne, or } from "drizzle-orm";
import type { User } from "#core/api/accounts.ts";
import { SatchelError } from "#core/errors.ts";
import type { Env } from "../env.ts";
import type { Viewer } from "../platform/context.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";
import { atomically, clashedOn } from "../platform/statements.ts";
import { messages } from "./messages.ts";
import { hashPassword } from "./secrets.ts";
import { toUser } from "./sign-in.ts";
import { credentials, passwordResets, users } from "./table.ts";

/** Signs out the user's other devices. Tokens stay unless they ask, so that a nightly backup goes on. */
export async function changePassword(
  env: Env,
  db: Database,
  user: Viewer,
  password: string,
  revokeTokens = false,
): Promise<void> {
  const otherDevices = and(eq(credentials.scope, "device"), ne(credentials.id, user.credentialId));
  const others = revokeTokens ? or(otherDevices, ne(credentials.scope, "device")) : otherDevices;
  await atomically(db, [
    db
      .update(users)
      .set({ passwordHash: await hashPassword(env, password) })
      .where(eq(users.id, user.id)),
    db.delete(credentials).where(and(eq(credentials.userId, user.id), others)),
    db.delete(passwordResets).where(eq(passwordResets.userId, user.id)),
  ]);
}

export async function changeEmail(db: Database, userId: number, email: string): Promise<User> {
  // A link that went to the old address must not outlive it.
  await db
    .delete(passwordResets)
    .where(and(eq(passwordResets.userId, userId), eq(passwordResets.issuedBy, "mail")));
  try {
    return toUser(found(await db.update(users).set({ email }).where(eq(users.id, userId)).returning().get()));
  } catch (error) {
    throw clashedOn(error, "users.email") ? new SatchelError(409, "EMAIL_TAKEN", messages.emailTaken) : error;
  }
}
