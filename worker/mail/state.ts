import { type SQL, sql } from "drizzle-orm";
import type { Sending } from "#core/api/mail.ts";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { hashToken } from "../accounts/secrets.ts";
import type { Env } from "../env.ts";
import { type AppContext, originOf } from "../platform/context.ts";
import type { Database } from "../platform/database.ts";
import { hasMail } from "../platform/has-mail.ts";
import type { Statement } from "../platform/statements.ts";
import { messages } from "./messages.ts";
import { mailState } from "./table.ts";

type Row = typeof mailState.$inferSelect;

export interface MailState extends Pick<Row, "usedUntil" | "trouble" | "troubleAt" | "refusalsInARow"> {
  perHour: number;
  origin: string;
  heldUp: Sending["heldUp"];
}

/** A digest of the mail settings. Sending that was halted starts again once they differ. */
export const setupOf = (env: Env): string =>
  hashToken(`${env.SMTP_URL} ${env.MAIL_FROM} ${!env.MAIL_FOLDER}`);

export const isHalted = (env: Env): SQL =>
  sql`exists (select 1 from ${mailState} where ${mailState.haltedWith} = ${setupOf(env)})`;

export function requireMail(env: Env): void {
  if (!hasMail(env)) throw new SatchelError(409, "MAIL_NOT_SET_UP", messages.notSetUp);
}

export const fixedOrigin = (env: Env): string | undefined =>
  URL.parse(env.ORIGIN ?? env.MAIL_ORIGIN ?? "")?.origin;

/** Where links in mail lead. On Cloudflare a request's host can be trusted: only the site's own names reach it. */
export const linkOrigin = (c: AppContext): string => fixedOrigin(c.env) ?? originOf(c);

export async function readState(env: Env, db: Database): Promise<MailState> {
  const row = await db.select().from(mailState).get();
  return {
    perHour: row?.perHour ?? (env.MAIL_FOLDER ? limits.mailsPerHour : limits.defaultMailsPerHour),
    usedUntil: row?.usedUntil ?? 0,
    origin: fixedOrigin(env) ?? row?.origin ?? "",
    trouble: row?.trouble ?? null,
    troubleAt: row?.troubleAt ?? null,
    refusalsInARow: row?.refusalsInARow ?? 0,
    heldUp: row?.haltedWith === setupOf(env) ? "halt" : row?.down ? "outage" : null,
  };
}

export function changeState(db: Database, changes: Partial<Row>, setWhere?: SQL): Statement {
  return db
    .insert(mailState)
    .values({ id: 1, ...changes })
    .onConflictDoUpdate({ target: mailState.id, set: changes, setWhere });
}

/** For links that are made later, in a job. It writes only when the address is new. */
export const rememberOrigin = (db: Database, origin: string): Statement =>
  changeState(db, { origin }, sql`${mailState.origin} is not ${origin}`);
