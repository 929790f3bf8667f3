import { SatchelError } from "#core/errors.ts";
import { HOUR } from "#core/units.ts";
import type { AppContext } from "../../platform/context.ts";
import { found } from "../../platform/errors.ts";
import { atomically } from "../../platform/statements.ts";
import { newLinkToken } from "../../subscribers/list.ts";
import { spendTest } from "../admin.ts";
import { blogOf } from "../blog.ts";
import { wakeMail } from "../job.ts";
import { messages } from "../messages.ts";
import { readMailAccount } from "../notices/account.ts";
import { queueMail } from "../outbox/outbox.ts";
import { linkOrigin, requireMail } from "../state.ts";
import { readNewsletter } from "./content.ts";
import { notAllowed } from "./sendings.ts";

/** Mails a post to its author alone. Its unsubscribe link leads to their list. */
export async function sendTrial(c: AppContext, userId: number, postId: number): Promise<void> {
  const { db } = c.var;
  const origin = linkOrigin(c);
  const blog = found(await blogOf(db, userId));
  const copyFor = found(await readNewsletter(db, blog, postId, origin));
  const { email, reachable } = await readMailAccount(db, userId);
  requireMail(c.env);
  if (!blog.maySend) throw notAllowed();
  if (!reachable) throw new SatchelError(409, "ADDRESS_NOT_CONFIRMED", messages.confirmFirst);
  await spendTest(db, userId);
  const letter = copyFor(`${origin}/me/subscribers`);
  const subject = messages.trial(letter.subject)[blog.language];
  const mail = {
    ...letter,
    subject,
    key: `test ${newLinkToken()}`,
    userId,
    to: email,
    senderName: blog.name,
    lasts: HOUR,
  };
  await atomically(db, queueMail(mail));
  await wakeMail(c.env, db);
}
