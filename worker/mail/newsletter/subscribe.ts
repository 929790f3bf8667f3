import { and, eq, isNull, ne, notExists, or, sql } from "drizzle-orm";
import type { Language } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import { hashToken } from "../../accounts/secrets.ts";
import type { AppContext } from "../../platform/context.ts";
import { spend } from "../../platform/rate-limit.ts";
import { atomically, reserveIds } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { emailHashOf, newLinkToken } from "../../subscribers/list.ts";
import { subscribers } from "../../subscribers/table.ts";
import type { MailingBlog } from "../blog.ts";
import { wakeMail } from "../job.ts";
import { confirmSubscriptionLetter } from "../letters.ts";
import { mailedLink } from "../links/paths.ts";
import { queueMail } from "../outbox/outbox.ts";
import { mayAskToConfirm, slowRequests } from "../pestering.ts";
import { linkOrigin } from "../state.ts";
import { outbox } from "../table.ts";

/** Mails a link to confirm, unless they are on the list. It does the same work either way, so its time tells nothing. */
export async function subscribe(
  c: AppContext,
  blog: MailingBlog,
  email: string,
  language: Language,
): Promise<void> {
  const { db } = c.var;
  const { userId } = blog;
  await slowRequests(c);
  await spend(db, { key: `subscribe to ${userId}`, times: limits.subscribeRequestsPerDay, per: DAY });
  if (!(await mayAskToConfirm(db, email, `newsletter ${userId}`))) return;
  const token = newLinkToken();
  const asked = { email, confirmHash: hashToken(token), askedAt: instant() };
  const wasAsked = db
    .select({ id: subscribers.id })
    .from(subscribers)
    .where(eq(subscribers.confirmHash, asked.confirmHash));
  const letter = confirmSubscriptionLetter(blog.name, mailedLink(linkOrigin(c), "confirm", token), language);
  const key = `confirm ${asked.confirmHash}`;
  await atomically(db, [
    db
      .insert(subscribers)
      .values({
        ...asked,
        id: await reserveIds(db, subscribers),
        userId,
        emailHash: emailHashOf(email),
        name: "",
        status: "pending",
        token: newLinkToken(),
      })
      .onConflictDoUpdate({
        target: [subscribers.userId, subscribers.emailHash],
        // Someone who left has still left, until they confirm.
        set: {
          ...asked,
          status: sql`iif(${subscribers.status} = 'subscribed', 'pending', ${subscribers.status})`,
        },
        setWhere: or(ne(subscribers.status, "subscribed"), isNull(subscribers.email)),
      }),
    ...queueMail({ ...letter, key, userId, to: email, senderName: blog.name }),
    db.delete(outbox).where(and(eq(outbox.key, key), notExists(wasAsked))),
  ]);
  await wakeMail(c.env, db);
}
