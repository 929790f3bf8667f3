import { and, gt, isNotNull, lte, type SQL } from "drizzle-orm";
import { limits } from "#core/limits.ts";
import type { Letter } from "#core/mail/mime.ts";
import { DAY } from "#core/units.ts";
import { hashToken } from "../../accounts/secrets.ts";
import type { Database } from "../../platform/database.ts";
import { insertRows, type Statement } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { outbox } from "../table.ts";
import type { Round } from "./round.ts";

const ROWS_IN_A_ROUND = 25;

export interface Outgoing extends Letter {
  /** A second mail with this key is dropped. */
  key: string;
  /** Whose blog or account it is about. */
  userId: number;
  to: string;
  /** Empty for the site's own. */
  senderName: string;
  unsubscribeUrl?: string;
  /** Milliseconds after which it is no use to send it. */
  lasts?: number;
}

/** Puts mails in the outbox. Call `wakeMail` after the batch. */
export function queueMails(mails: Outgoing[]): Statement[] {
  const rows = mails.map(({ to, lasts = limits.confirmationDays * DAY, unsubscribeUrl = null, ...mail }) => ({
    ...mail,
    recipient: to,
    unsubscribeUrl,
    dueAt: instant(),
    expiresAt: instant(lasts),
  }));
  return insertRows(outbox, rows, "ignore");
}

export const queueMail = (mail: Outgoing): Statement[] => queueMails([mail]);

export const isUnsent = (): SQL | undefined => and(isNotNull(outbox.dueAt), gt(outbox.expiresAt, instant()));

export const messageId = (about: string): string => hashToken(about).slice(0, 40);

/** Sends what is due in the outbox, and answers whether there was any. */
export async function sendOutbox(db: Database, round: Round): Promise<boolean> {
  const rows = await db
    .select()
    .from(outbox)
    .where(and(isUnsent(), lte(outbox.dueAt, instant())))
    .orderBy(outbox.dueAt)
    .limit(Math.min(round.room, ROWS_IN_A_ROUND));
  let isDown = false;
  for (const { key, userId, recipient, senderName, failingSince, ...row } of rows) {
    if (round.isOver) break;
    const message = { ...row, id: messageId(`${key} ${row.expiresAt}`), to: recipient };
    const mail = { subject: { key }, userId, failingSince, senderName, message };
    isDown ||= (await round.send(mail)) === "outage";
    if (isDown) round.putOff(mail);
  }
  return rows.length > 0;
}
