import { and, eq, gt, isNotNull, lte, notExists, type SQL, sql } from "drizzle-orm";
import { MINUTE } from "#core/units.ts";
import type { Database } from "../../platform/database.ts";
import type { Statement } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { isReader } from "../../subscribers/list.ts";
import { deliveries, subscribers } from "../../subscribers/table.ts";
import { blogOf } from "../blog.ts";
import { mailedLink } from "../links/paths.ts";
import { messageId } from "../outbox/outbox.ts";
import { nextTry } from "../outbox/rate.ts";
import type { Mail, Round } from "../outbox/round.ts";
import { sendings } from "../table.ts";
import { readNewsletter } from "./content.ts";
import { isSendable } from "./sendings.ts";

/** After this many 4xx replies in a row, the server is taken to be holding back the sender, not those addresses. */
const DEFERRALS_IN_A_ROW = 5;
const LONGEST_WAIT = 15 * MINUTE;

type SendingRow = typeof sendings.$inferSelect;

interface Recipient {
  id: number;
  email: string;
  token: string;
  /** Set for someone whose mail was deferred. */
  failingSince: string | null;
  dueAt: string | null;
}

const person = { id: subscribers.id, email: sql<string>`${subscribers.email}`, token: subscribers.token };

/** The next who have not been tried. After the last of those, the deferred ones, soonest first. */
async function recipientsOf(db: Database, sending: SendingRow, most: number): Promise<Recipient[]> {
  const isTheirs = and(eq(deliveries.postId, sending.postId), eq(deliveries.subscriberId, subscribers.id));
  const untried = await db
    .select({ ...person, failingSince: sql<null>`null`, dueAt: sql<null>`null` })
    .from(subscribers)
    .where(
      and(
        isReader(sending.userId),
        gt(subscribers.id, sending.after),
        lte(subscribers.id, sending.upTo),
        notExists(db.select({ state: deliveries.state }).from(deliveries).where(isTheirs)),
      ),
    )
    .orderBy(subscribers.id)
    .limit(most);
  if (untried.length > 0) return untried;
  return db
    .select({ ...person, failingSince: deliveries.failingSince, dueAt: deliveries.dueAt })
    .from(deliveries)
    .innerJoin(subscribers, isTheirs)
    .where(and(isNotNull(deliveries.dueAt), isReader(sending.userId)))
    .orderBy(deliveries.dueAt)
    .limit(most);
}

/** Answers whether the server took any, and whether it is now taking none. */
async function sendEach(
  round: Round,
  mails: Iterable<Mail>,
): Promise<{ tookAny: boolean; stalled: boolean }> {
  let tookAny = false;
  let deferrals = 0;
  for (const mail of mails) {
    if (round.isOver) break;
    const verdict = await round.send(mail);
    tookAny ||= verdict === "sent";
    deferrals = verdict === "deferred" && !mail.failingSince ? deferrals + 1 : 0;
    const isBroken = verdict === "outage" || (verdict === "dropped" && !mail.failingSince);
    if (isBroken || deferrals >= DEFERRALS_IN_A_ROW) return { tookAny, stalled: true };
  }
  return { tookAny, stalled: false };
}

/** Gives the statements that move the sending on, or undefined when none is due. Sendings take turns. */
export async function sendNewsletter(
  db: Database,
  round: Round,
  origin: string,
): Promise<Statement[] | undefined> {
  const next = await db
    .select({ sending: sendings, sendable: sql`${isSendable()}`.mapWith(Boolean) })
    .from(sendings)
    .where(and(eq(sendings.status, "sending"), lte(sendings.dueAt, instant())))
    .orderBy(sendings.dueAt)
    .limit(1)
    .get();
  if (!next) return undefined;
  const { postId, userId, askedAt } = next.sending;
  const isSame: SQL | undefined = and(
    eq(sendings.postId, postId),
    eq(sendings.askedAt, askedAt),
    eq(sendings.status, "sending"),
  );
  const become = (changes: Partial<SendingRow>): Statement[] => [
    db.update(sendings).set(changes).where(isSame),
  ];
  if (!next.sendable) return become({ status: "stopped" });

  const recipients = await recipientsOf(db, next.sending, round.room);
  if (!recipients[0]) return become({ status: "sent" });
  const due = recipients.filter(({ dueAt }) => (dueAt ?? "") <= instant());
  if (due.length === 0) return become({ dueAt: recipients[0].dueAt ?? instant() });
  const blog = await blogOf(db, userId);
  const copyFor = blog && (await readNewsletter(db, blog, postId, origin));
  if (!blog || !copyFor) return become({ status: "stopped" });

  const mails = due.values().map(({ id, email, token, failingSince }): Mail => {
    const unsubscribeUrl = mailedLink(origin, "unsubscribe", token);
    const envelope = {
      id: messageId(`${token} ${postId}`),
      to: email,
      unsubscribeUrl,
      list: `blog-${userId}`,
    };
    const message = { ...copyFor(unsubscribeUrl), ...envelope };
    return {
      subject: { postId, askedAt, subscriberId: id },
      userId,
      failingSince,
      senderName: blog.name,
      message,
    };
  });
  const { tookAny, stalled } = await sendEach(round, mails);
  if (!stalled) return become({ dueAt: instant(), failingSince: null });
  const failingSince = (tookAny ? null : next.sending.failingSince) ?? instant();
  const dueAt = nextTry(failingSince, LONGEST_WAIT);
  return become(dueAt ? { dueAt, failingSince } : { status: "failed" });
}
