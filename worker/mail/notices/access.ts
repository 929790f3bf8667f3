import { eq } from "drizzle-orm";
import type { SecurityNotice } from "#core/api/accounts.ts";
import { limits } from "#core/limits.ts";
import { mailAddress } from "#core/mail/address.ts";
import { HOUR } from "#core/units.ts";
import { hashToken, newToken } from "../../accounts/secrets.ts";
import { userByLogin } from "../../accounts/sign-in.ts";
import { passwordResets } from "../../accounts/table.ts";
import { type AppContext, requestLanguage } from "../../platform/context.ts";
import type { Database } from "../../platform/database.ts";
import { invalid } from "../../platform/errors.ts";
import { logFault } from "../../platform/log.ts";
import { spend } from "../../platform/rate-limit.ts";
import { atomically, type Statement } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { newLinkToken } from "../../subscribers/list.ts";
import { wakeMail } from "../job.ts";
import { confirmAddressLetter, resetLetter } from "../letters.ts";
import { mailedLink } from "../links/paths.ts";
import { messages } from "../messages.ts";
import { queueMail } from "../outbox/outbox.ts";
import { accountMailAllowance, slowRequests, spendQuietly } from "../pestering.ts";
import { linkOrigin, rememberOrigin } from "../state.ts";
import { mailAccounts } from "../table.ts";
import { changeMailAccount, readMailAccount } from "./account.ts";

export async function askToConfirmAddress(c: AppContext, userId: number): Promise<void> {
  const { db } = c.var;
  const { email, username, siteName } = await readMailAccount(db, userId);
  if (!mailAddress(email)) throw invalid(messages.badAddress);
  // Counted for the account too, or a user could change address again and again, and mail one stranger after another.
  await spend(db, accountMailAllowance(`${userId}@account`, "address"));
  await spend(db, accountMailAllowance(email, "address"));
  const token = newLinkToken();
  const confirmHash = hashToken(token);
  const url = mailedLink(linkOrigin(c), "confirm-address", token);
  const letter = confirmAddressLetter(siteName, username, url, requestLanguage(c));
  await atomically(db, [
    rememberOrigin(db, linkOrigin(c)),
    changeMailAccount(db, userId, { confirmHash, askedEmail: email, askedAt: instant() }),
    ...queueMail({ ...letter, key: `address ${confirmHash}`, userId, to: email, senderName: siteName }),
  ]);
  await wakeMail(c.env, db);
}

async function mailResetLink(c: AppContext, login: string): Promise<void> {
  const { db } = c.var;
  const user = await userByLogin(db, login);
  if (!user) return;
  const { address, email, username, siteName } = await readMailAccount(db, user.id);
  if (address !== "confirmed" || !(await spendQuietly(db, accountMailAllowance(email, "reset")))) return;
  const token = newToken();
  const tokenHash = hashToken(token);
  const lasts = limits.mailedResetHours * HOUR;
  const letter = resetLetter(siteName, username, `${linkOrigin(c)}/reset?token=${token}`, requestLanguage(c));
  await atomically(db, [
    db
      .insert(passwordResets)
      .values({ tokenHash, userId: user.id, issuedBy: "mail", expiresAt: instant(lasts) }),
    ...queueMail({
      ...letter,
      key: `reset ${tokenHash}`,
      userId: user.id,
      to: email,
      senderName: siteName,
      lasts,
    }),
  ]);
  await wakeMail(c.env, db);
}

/** Looks for the account only after answering, so that not even the time tells whether there is one. */
export async function forgotPassword(c: AppContext, login: string): Promise<void> {
  await slowRequests(c);
  c.executionCtx.waitUntil(
    mailResetLink(c, login).catch((error: unknown) => logFault("reset.fault", error, {})),
  );
}

/**
 * Whoever had the account could have confirmed an address of their own, and would take it again with a mailed
 * link. A reset by mail has just shown whose the address is.
 */
export function unconfirmAddress(db: Database, userId: number, by: SecurityNotice["kind"]): Statement[] {
  if (by === "mailReset") return [];
  return [
    db
      .update(mailAccounts)
      .set({ confirmedEmail: null, confirmHash: null })
      .where(eq(mailAccounts.userId, userId)),
  ];
}
