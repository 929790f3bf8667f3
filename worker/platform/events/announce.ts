import { lte, type SQLWrapper, sql } from "drizzle-orm";
import { HOUR } from "#core/units.ts";
import type { Env } from "../../env.ts";
import { into } from "../columns.ts";
import type { Database } from "../database.ts";
import { retrying } from "../faults.ts";
import { declared } from "../feature.ts";
import { logFault } from "../log.ts";
import { objectOf } from "../objects/address.ts";
import { type Statement, takeAnnounced } from "../statements.ts";
import { events } from "../table.ts";
import { instant } from "../time.ts";
import { type Cause, listensFor, type StoredEvent } from "./event.ts";

const WAKES_AN_HOUR = 100;

export const isHeard = (type: string, cause: Cause): boolean =>
  declared(({ listeners }) => listeners).some((listener) => listensFor(listener, type, cause));

/** Stores the events that `rows` selects, as type, subject, cause and due time. For `atomically`. */
export function announceRows(userId: number, rows: SQLWrapper): Statement {
  const insert = sql`insert into ${into(events, "userId", "type", "subjectId", "cause", "dueAt")}
    select ${userId}, * from (${rows.getSQL()})`;
  return Object.assign(insert, { announcesFor: userId });
}

/** Stores one event, in the batch that makes the change. `when` is asked as the batch reaches it. */
export function announce(
  { userId, type, subjectId, cause }: Omit<StoredEvent, "id" | "dueAt">,
  when: SQLWrapper = sql`true`,
): Statement[] {
  if (!isHeard(type, cause)) return [];
  return [announceRows(userId, sql`select ${type}, ${subjectId}, ${cause}, ${instant()} where ${when}`)];
}

async function wake(env: Env, userIds: number[]): Promise<void> {
  for (const userId of userIds) {
    // The events are stored, so if this fails the cron finds them.
    await retrying(() => objectOf(env, userId).deliverEvents(userId)).catch((error: unknown) =>
      logFault("events.unwoken", error, { userId }),
    );
  }
}

/** Has the events that were stored through `db` delivered. Every request, save, step and chore ends with it. */
export const wakeListeners = (env: Env, db: Database): Promise<void> => wake(env, takeAnnounced(db));

/** For events whose alarm was lost or never set. It looks ahead, so that a scheduled one comes on time. */
export async function reviveEvents(env: Env, db: Database): Promise<void> {
  const users = await db
    .selectDistinct({ userId: events.userId })
    .from(events)
    .where(lte(events.dueAt, instant(HOUR)))
    .limit(WAKES_AN_HOUR);
  await wake(
    env,
    users.map(({ userId }) => userId),
  );
}
