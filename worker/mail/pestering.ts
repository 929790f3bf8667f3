import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { inboxOf } from "#core/mail/address.ts";
import { DAY, MINUTE } from "#core/units.ts";
import type { AppContext } from "../platform/context.ts";
import type { Database } from "../platform/database.ts";
import { type Allowance, networkOf, refund, spend } from "../platform/rate-limit.ts";
import { atomically } from "../platform/statements.ts";

/** For a form with which a stranger can have mail sent. */
export async function slowRequests(c: AppContext): Promise<void> {
  const key = `mail asked from ${networkOf(c)}`;
  await spend(c.var.db, { key, times: limits.mailRequestsPerMinute, per: MINUTE });
  await spend(c.var.db, { key, times: limits.mailRequestsPerDay, per: DAY });
}

/** Uses up a try without refusing aloud, which would tell a stranger that someone else had asked. */
export async function spendQuietly(db: Database, allowance: Allowance): Promise<boolean> {
  try {
    await spend(db, allowance);
    return true;
  } catch (error) {
    if (error instanceof SatchelError && error.status === 429) return false;
    throw error;
  }
}

const confirmationAllowances = (address: string, what: string): Allowance[] => [
  { key: `${what} to ${inboxOf(address)}`, times: limits.confirmationsByBlogPerDay, per: DAY },
  { key: `confirmation to ${inboxOf(address)}`, times: limits.confirmationsByInboxPerDay, per: DAY },
];

/** Whether the inbox may get another mail that its owner may never have asked for. */
export async function mayAskToConfirm(db: Database, address: string, what: string): Promise<boolean> {
  for (const allowance of confirmationAllowances(address, what)) {
    if (!(await spendQuietly(db, allowance))) return false;
  }
  return true;
}

/** Lets someone who left by mistake ask again the same day. */
export async function allowAskingAgain(db: Database, address: string, what: string): Promise<void> {
  await atomically(db, [refund(db, confirmationAllowances(address, what))]);
}

export const accountMailAllowance = (address: string, what: string): Allowance => ({
  key: `${what} to ${inboxOf(address)}`,
  times: limits.accountMailsPerDay,
  per: DAY,
});
