import { eq } from "drizzle-orm";
import { BACKUP_FAILED } from "../backups/job.ts";
import { backupPlans } from "../backups/table.ts";
import { commentEvents } from "../comments/events.ts";
import { comments } from "../comments/table.ts";
import { EXPORT_FAILED } from "../exports/job.ts";
import { exportTasks } from "../exports/table.ts";
import type { Listener, ListenerContext, StoredEvent } from "../platform/events/event.ts";
import { hasMail } from "../platform/has-mail.ts";
import { among, atomically } from "../platform/statements.ts";
import { postEvents } from "../posts/change.ts";
import { blogOf, type MailingBlog } from "./blog.ts";
import { reviveMail } from "./job.ts";
import { backupLetter } from "./letters.ts";
import { mailedLink } from "./links/paths.ts";
import { stopAskedBefore } from "./newsletter/sendings.ts";
import { accountToTell } from "./notices/account.ts";
import { noteComments } from "./notices/comments.ts";
import { askWatchers, queueReplies } from "./notices/replies.ts";
import { queueMail } from "./outbox/outbox.ts";
import { fixedOrigin, readState } from "./state.ts";

type Writer = (
  context: ListenerContext & { blog: MailingBlog; origin: string },
  events: StoredEvent[],
) => Promise<void>;

/** A listener that may put mail in the outbox. */
const mailing =
  (write: Writer): Listener["hear"] =>
  async (context, events) => {
    const { env, db, userId } = context;
    const blog = hasMail(env) && (await blogOf(db, userId));
    if (!blog) return;
    await write({ ...context, blog, origin: (await readState(env, db)).origin }, events);
    await reviveMail(env, db);
  };

const idsOf = (events: StoredEvent[], type: string): number[] =>
  events.filter((event) => event.type === type).map(({ subjectId }) => subjectId);

const tellOfComments: Writer = async ({ db, blog, origin }, events) => {
  const added = idsOf(
    events.filter(({ cause }) => cause === "reader"),
    commentEvents.added,
  );
  const approved = idsOf(events, commentEvents.approved);
  if (added.length > 0) {
    await noteComments(db, blog.userId, added);
    await askWatchers(db, blog, added, origin);
  }
  if (approved.length > 0) await queueReplies(db, blog, among(comments.id, approved), origin);
};

/** One mail a day at most, however often a script tries again. */
const tellOfFailedBackup: Writer = async ({ env, db, userId, blog }, [event]) => {
  const account = await accountToTell(db, userId, "backupNotices");
  const [source, which] =
    event?.type === BACKUP_FAILED
      ? [backupPlans, eq(backupPlans.userId, userId)]
      : [exportTasks, eq(exportTasks.id, event?.subjectId ?? 0)];
  const asked = await db.select({ origin: source.origin }).from(source).where(which).get();
  if (!account || !asked) return;
  const origin = fixedOrigin(env) ?? asked.origin;
  const unsubscribeUrl = mailedLink(origin, "unsubscribe-backups", account.token);
  const letter = backupLetter({
    blog: blog.name,
    language: blog.language,
    url: `${origin}/me/export`,
    unsubscribeUrl,
  });
  const key = `backup ${userId} ${event?.dueAt.slice(0, 10)}`;
  await atomically(
    db,
    queueMail({ ...letter, key, userId, to: account.email, senderName: account.siteName, unsubscribeUrl }),
  );
};

export const listeners: Listener[] = [
  { on: Object.values(commentEvents), causes: ["author", "reader"], hear: mailing(tellOfComments) },
  { on: [EXPORT_FAILED, BACKUP_FAILED], hear: mailing(tellOfFailedBackup) },
  {
    on: [postEvents.withdrawn, postEvents.unscheduled],
    causes: ["author"],
    hear: ({ db }, events) => stopAskedBefore(db, events),
  },
  // It sends nothing by itself: the job looks for a post that its author has asked to be sent.
  { on: [postEvents.published], causes: ["author", "clock"], hear: ({ env, db }) => reviveMail(env, db) },
];
