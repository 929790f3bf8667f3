import { eq, type SQL, sql } from "drizzle-orm";
import type { OwnMail } from "#core/api/mail.ts";
import { siteName } from "../../accounts/site-settings.ts";
import { users } from "../../accounts/table.ts";
import type { Database } from "../../platform/database.ts";
import { found } from "../../platform/errors.ts";
import type { Statement } from "../../platform/statements.ts";
import { newLinkToken } from "../../subscribers/list.ts";
import { mailAccounts } from "../table.ts";

export interface MailAccount extends Omit<OwnMail, "maySend" | "subscribers"> {
  email: string;
  username: string;
  siteName: string;
  /** Null until the user has a row. */
  token: string | null;
}

export async function readMailAccount(db: Database, userId: number): Promise<MailAccount> {
  const isNow = (column: unknown): SQL<boolean> =>
    sql`coalesce(${column} = ${users.email}, 0)`.mapWith(Boolean);
  const { bounced, confirmed, role, commentNotices, backupNotices, ...account } = found(
    await db
      .select({
        email: users.email,
        username: users.username,
        role: users.role,
        siteName,
        token: mailAccounts.token,
        commentNotices: mailAccounts.commentNotices,
        backupNotices: mailAccounts.backupNotices,
        confirmed: isNow(mailAccounts.confirmedEmail),
        bounced: isNow(mailAccounts.bouncedEmail),
      })
      .from(users)
      .leftJoin(mailAccounts, eq(mailAccounts.userId, users.id))
      .where(eq(users.id, userId))
      .get(),
  );
  return {
    ...account,
    commentNotices: commentNotices ?? true,
    backupNotices: backupNotices ?? true,
    address: bounced ? "bounced" : confirmed ? "confirmed" : "unconfirmed",
    // Anyone else could sign up with a stranger's address, and so have the stranger mailed.
    reachable: !bounced && (confirmed || role === "admin"),
  };
}

export function changeMailAccount(
  db: Database,
  userId: number,
  changes: Partial<typeof mailAccounts.$inferInsert> = {},
): Statement & PromiseLike<unknown> {
  return db
    .insert(mailAccounts)
    .values({ userId, token: newLinkToken(), ...changes })
    .onConflictDoUpdate({ target: mailAccounts.userId, set: { userId, ...changes } });
}

/** The account with its token, if its owner can be reached and wants this kind of notice. */
export async function accountToTell(
  db: Database,
  userId: number,
  kind: "commentNotices" | "backupNotices",
): Promise<(MailAccount & { token: string }) | undefined> {
  const account = await readMailAccount(db, userId);
  if (!account.reachable || !account[kind]) return undefined;
  if (account.token) return { ...account, token: account.token };
  await changeMailAccount(db, userId);
  return accountToTell(db, userId, kind);
}
