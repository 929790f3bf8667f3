import { and, eq, lt } from "drizzle-orm";
import { mailApi, type OwnMail } from "#core/api/mail.ts";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import { onTakingBack } from "../accounts/slots.ts";
import { onCommenting } from "../comments/events.ts";
import type { Env } from "../env.ts";
import type { Database } from "../platform/database.ts";
import type { Feature } from "../platform/feature.ts";
import { hasMail } from "../platform/has-mail.ts";
import { apiRoutes } from "../platform/route.ts";
import { atomically } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { isReader } from "../subscribers/list.ts";
import { senders, subscribers } from "../subscribers/table.ts";
import { allowSender, readSiteMail, sendTest, setRate } from "./admin.ts";
import { noticesSet } from "./archive.ts";
import { blogOf } from "./blog.ts";
import { mailJob, reviveMail, wakeMail } from "./job.ts";
import { readerRoutes } from "./links/routes.ts";
import { listeners } from "./listeners.ts";
import { askToSend, readPostMail, stopSendings, stopWithdrawn } from "./newsletter/sendings.ts";
import { sendTrial } from "./newsletter/trial.ts";
import { askToConfirmAddress, forgotPassword, unconfirmAddress } from "./notices/access.ts";
import { changeMailAccount, readMailAccount } from "./notices/account.ts";
import { watchStatements } from "./notices/replies.ts";
import { requireMail } from "./state.ts";
import { outbox, replyWatches, sendings } from "./table.ts";

async function readOwnMail(env: Env, db: Database, userId: number): Promise<OwnMail | null> {
  if (!hasMail(env)) return null;
  const [{ address, reachable, commentNotices, backupNotices }, blog, readers] = await Promise.all([
    readMailAccount(db, userId),
    blogOf(db, userId),
    db.$count(subscribers, isReader(userId)),
  ]);
  return {
    address,
    reachable,
    commentNotices,
    backupNotices,
    maySend: blog?.maySend ?? false,
    subscribers: readers,
  };
}

const routes = apiRoutes(mailApi, {
  "GET /api/me/mail": async ({ env, db, user }) => ({ mail: await readOwnMail(env, db, user.id) }),
  "PATCH /api/me/mail": async ({ env, db, user, body }) => {
    await changeMailAccount(db, user.id, body);
    return { mail: await readOwnMail(env, db, user.id) };
  },
  "POST /api/me/mail/confirm": async ({ c, env, user }) => {
    requireMail(env);
    await askToConfirmAddress(c, user.id);
  },
  "POST /api/auth/forgot": async ({ c, env, body }) => {
    requireMail(env);
    await forgotPassword(c, body.login);
  },
  "GET /api/me/posts/:id/send": ({ env, db, user, id }) => readPostMail(env, db, user.id, id()),
  "POST /api/me/posts/:id/send": async ({ c, env, db, user, id }) => {
    await askToSend(c, user.id, id());
    const reply = await readPostMail(env, db, user.id, id());
    await wakeMail(env, db);
    return reply;
  },
  "DELETE /api/me/posts/:id/send": async ({ env, db, user, id }) => {
    await stopSendings(db, and(eq(sendings.userId, user.id), eq(sendings.postId, id())));
    return readPostMail(env, db, user.id, id());
  },
  "POST /api/me/posts/:id/send/test": ({ c, user, id }) => sendTrial(c, user.id, id()),
  "GET /api/admin/mail": async ({ env, db }) => ({ mail: await readSiteMail(env, db) }),
  "PATCH /api/admin/mail": async ({ env, db, body }) => {
    await setRate(env, db, body.perHour);
    return { mail: await readSiteMail(env, db) };
  },
  "POST /api/admin/mail/test": async ({ c, env, user, body }) => {
    requireMail(env);
    return sendTest(c, user.id, body.to);
  },
  "PUT /api/admin/mail/senders/:id": ({ db, id }) => allowSender(db, id()),
  "DELETE /api/admin/mail/senders/:id": async ({ db, id }) => {
    await db.delete(senders).where(eq(senders.userId, id()));
  },
});

async function tidyMail(env: Env, db: Database): Promise<void> {
  const neverConfirmed = and(
    eq(replyWatches.confirmed, false),
    lt(replyWatches.askedAt, instant(-limits.confirmationDays * DAY)),
  );
  await atomically(db, [
    db.delete(outbox).where(lt(outbox.expiresAt, instant())),
    db.delete(replyWatches).where(neverConfirmed),
    stopWithdrawn(db),
  ]);
  await reviveMail(env, db);
}

export const mailFeature: Feature = {
  routes: [...routes, ...readerRoutes],
  jobs: [mailJob],
  listeners,
  recordSets: [noticesSet],
  chores: { tidyMail },
  fills: [
    onTakingBack.with(unconfirmAddress),
    onCommenting.with((c, comment) => (hasMail(c.env) ? watchStatements(c, comment) : [])),
  ],
};
