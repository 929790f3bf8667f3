import { eq, min, or, type SQL, sql } from "drizzle-orm";
import { MINUTE } from "#core/units.ts";
import type { Env } from "../env.ts";
import type { Database } from "../platform/database.ts";
import { hasMail } from "../platform/has-mail.ts";
import type { JobContext } from "../platform/jobs/job.ts";
import { type PlainStep, plainJob } from "../platform/jobs/plain-job.ts";
import { hurryTask } from "../platform/jobs/tasks.ts";
import { SITE } from "../platform/objects/address.ts";
import { guard } from "../platform/statements.ts";
import { sendNewsletter } from "./newsletter/send.ts";
import { beginScheduled, isScheduledDue } from "./newsletter/sendings.ts";
import { nextCommentNoticeAt, queueCommentNotices } from "./notices/comments.ts";
import { Journal } from "./outbox/journal.ts";
import { isUnsent, sendOutbox } from "./outbox/outbox.ts";
import { Round } from "./outbox/round.ts";
import { settle } from "./outbox/settle.ts";
import { isHalted, readState } from "./state.ts";
import { outbox, sendings } from "./table.ts";
import { openTransport } from "./transport/open.ts";
import type { Transport } from "./transport/transport.ts";

const LONGEST_PAUSE = 15 * MINUTE;

/** The connection of each object, kept from one step to the next: servers limit how often one may log in. */
const connections = new WeakMap<SqlStorage, Transport>();

function hangUp({ sql: storage }: JobContext): void {
  connections.get(storage)?.close();
  connections.delete(storage);
}

/** When there is next something to do, or null if nothing waits. */
function nextWorkAt(db: Database): SQL<string | null> {
  const mails = db
    .select({ at: min(outbox.dueAt) })
    .from(outbox)
    .where(isUnsent());
  const posts = db
    .select({ at: min(sendings.dueAt) })
    .from(sendings)
    .where(or(eq(sendings.status, "sending"), isScheduledDue()));
  return sql`(select min(value) from json_each(json_array(${mails}, ${posts}, ${nextCommentNoticeAt()})))`;
}

const isIdle = (env: Env, db: Database): SQL => sql`(${isHalted(env)} or ${nextWorkAt(db)} is null)`;

/** Sends one batch, if any is due. Mail to one person goes before a newsletter. */
async function sendRound(
  context: JobContext,
  journal: Journal,
): Promise<{ sent: boolean; notBefore: number }> {
  const { env, db } = context;
  const state = await readState(env, db);
  if (state.heldUp === "halt") return { sent: false, notBefore: 0 };
  await queueCommentNotices(db, state.origin);
  await beginScheduled(db);
  const transport = connections.get(context.sql) ?? openTransport(env);
  connections.set(context.sql, transport);
  const round = new Round(env, state, transport, journal);
  if (round.room < 1) return { sent: false, notBefore: round.nextRoundAt() };
  const statements = (await sendOutbox(db, round)) ? [] : await sendNewsletter(db, round, state.origin);
  if (statements) await settle(db, journal, [...statements, round.stateStatement(db)]);
  return { sent: statements !== undefined, notBefore: round.nextRoundAt() };
}

async function step(context: JobContext): Promise<PlainStep<true>> {
  const { env, db } = context;
  const journal = new Journal(context.sql);
  await settle(db, journal);
  if (!hasMail(env)) return { checkpoint: null };
  const { sent, notBefore } = await sendRound(context, journal);
  if (sent && notBefore <= Date.now()) return { checkpoint: true };
  hangUp(context);
  const { idle, at } = await db.get<{ idle: number; at: string }>(
    sql`select ${isIdle(env, db)} as idle, ${nextWorkAt(db)} as at`,
  );
  // Mail that was queued a moment ago found this task still active, and so started no other.
  if (idle) return { checkpoint: null, statements: [guard(isIdle(env, db))] };
  const pause = Math.max(Date.parse(at), notBefore) - Date.now();
  return { checkpoint: true, pause: Math.min(Math.max(pause, 0), LONGEST_PAUSE) };
}

/** The site's one task that sends mail. It lasts for as long as any waits. */
export const mailJob = plainJob<null, true>({
  kind: "mail",
  step,
  async cleanUp(context) {
    hangUp(context);
    return true;
  },
});

/** Has waiting mail sent now. */
export async function wakeMail(env: Env, db: Database): Promise<void> {
  const taskId = await mailJob.start(env, db, SITE, null);
  await hurryTask(env, { kind: mailJob.kind, userId: SITE, taskId });
}

/** For mail whose request ended before it could wake the job. */
export async function reviveMail(env: Env, db: Database): Promise<void> {
  if (!hasMail(env)) return;
  const { idle } = await db.get<{ idle: number }>(sql`select ${isIdle(env, db)} as idle`);
  if (!idle) await wakeMail(env, db);
}
