import { eq, sql } from "drizzle-orm";
import type { SiteMail } from "#core/api/mail.ts";
import { limits } from "#core/limits.ts";
import { mailAddress } from "#core/mail/address.ts";
import { toMime } from "#core/mail/mime.ts";
import { readSmtpUrl } from "#core/mail/smtp-url.ts";
import { HOUR } from "#core/units.ts";
import { users } from "../accounts/table.ts";
import type { Env } from "../env.ts";
import { type AppContext, requestLanguage } from "../platform/context.ts";
import type { Database } from "../platform/database.ts";
import { found, invalid } from "../platform/errors.ts";
import { hasMail } from "../platform/has-mail.ts";
import { spend } from "../platform/rate-limit.ts";
import { atomically } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { newLinkToken } from "../subscribers/list.ts";
import { senders } from "../subscribers/table.ts";
import { reviveMail } from "./job.ts";
import { testLetter } from "./letters.ts";
import { messages } from "./messages.ts";
import { readMailAccount } from "./notices/account.ts";
import { isUnsent } from "./outbox/outbox.ts";
import { changeState, linkOrigin, readState } from "./state.ts";
import { outbox, sendings } from "./table.ts";
import { openTransport, senderOf } from "./transport/open.ts";

export async function readSiteMail(env: Env, db: Database): Promise<SiteMail | null> {
  if (!hasMail(env)) return null;
  const left = sql<number>`coalesce(sum(max(0, ${sendings.total} - ${sendings.sent} - ${sendings.failed})), 0)`;
  const [{ perHour, heldUp, trouble, troubleAt }, single, newsletters, allowed] = await Promise.all([
    readState(env, db),
    db.$count(outbox, isUnsent()),
    db.select({ left }).from(sendings).where(eq(sendings.status, "sending")).get(),
    db.select().from(senders),
  ]);
  const server = readSmtpUrl(env.SMTP_URL ?? "");
  return {
    server: env.MAIL_FOLDER ? null : server ? `${server.host}:${server.port}` : "",
    from: senderOf(env).address,
    perHour,
    waiting: single + (newsletters?.left ?? 0),
    heldUp,
    trouble: trouble !== null && troubleAt ? { answer: trouble, at: troubleAt } : null,
    senders: allowed.map(({ userId }) => userId),
  };
}

export async function setRate(env: Env, db: Database, perHour: number): Promise<void> {
  await atomically(db, [changeState(db, { perHour, usedUntil: 0 })]);
  await reviveMail(env, db);
}

export async function allowSender(db: Database, userId: number): Promise<void> {
  found(await db.select({ id: users.id }).from(users).where(eq(users.id, userId)).get());
  await db.insert(senders).values({ userId }).onConflictDoNothing();
}

export const spendTest = (db: Database, userId: number): Promise<void> =>
  spend(db, { key: `test mail by ${userId}`, times: limits.testMailsPerHour, per: HOUR });

/** Goes past the outbox, so that the admin sees the server's answer at once. */
export async function sendTest(
  c: AppContext,
  userId: number,
  written?: string,
): Promise<{ sent: boolean; answer: string }> {
  const { db } = c.var;
  const { email, siteName } = await readMailAccount(db, userId);
  const to = mailAddress(written ?? email);
  if (!to) throw invalid(messages.badAddress);
  await spendTest(db, userId);
  const sender = senderOf(c.env);
  const from = { name: sender.name || siteName, address: sender.address };
  const mime = toMime({ ...testLetter(siteName, requestLanguage(c)), id: newLinkToken(), from, to });
  const transport = openTransport(c.env);
  const { verdict, said } = await transport.send(from.address, to, mime).finally(() => transport.close());
  if (verdict !== "sent") return { sent: false, answer: said };
  const mended = { haltedWith: null, down: false, trouble: null, troubleAt: null, refusalsInARow: 0 };
  await atomically(db, [
    changeState(db, { ...mended, origin: linkOrigin(c) }),
    db.update(outbox).set({ dueAt: instant() }).where(isUnsent()),
    db.update(sendings).set({ dueAt: instant(), failingSince: null }).where(eq(sendings.status, "sending")),
  ]);
  await reviveMail(c.env, db);
  return { sent: true, answer: said };
}
