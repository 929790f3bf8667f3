import { eq } from "drizzle-orm";
import { limits } from "#core/limits.ts";
import { MINUTE, SECOND } from "#core/units.ts";
import type { Env } from "../../env.ts";
import { type Database, openDatabase } from "../database.ts";
import { isOutage, limitMet } from "../faults.ts";
import { declared } from "../feature.ts";
import { log } from "../log.ts";
import { among } from "../statements.ts";
import { events } from "../table.ts";
import { instant } from "../time.ts";
import { reportFault } from "../troubles.ts";
import { wakeListeners } from "./announce.ts";
import { listensFor } from "./event.ts";

const EVENTS_AT_ONCE = 100;
// Long enough for a burst of saves to be heard together.
const GATHERING = SECOND / 10;

type EventRow = typeof events.$inferSelect;

interface Round {
  userId: number;
  dueAt: number;
}

/** Brings one user's events to their listeners when they are due, and deletes them once heard. */
export class Courier {
  readonly #store: SyncKvStorage;
  readonly #env: Env;
  #calledMeanwhile = false;

  constructor(store: SyncKvStorage, env: Env) {
    this.#store = store;
    this.#env = env;
  }

  dueAt(): number {
    return this.#store.get<Round>("events")?.dueAt ?? Infinity;
  }

  /** There are new events. */
  call(userId: number): void {
    this.#calledMeanwhile = true;
    const dueAt = Date.now() + GATHERING;
    if (dueAt < this.dueAt()) this.#store.put("events", { userId, dueAt });
  }

  async deliver(): Promise<void> {
    const userId = this.#store.get<Round>("events")?.userId;
    if (userId === undefined) return;
    this.#calledMeanwhile = false;
    const db = openDatabase(this.#env.DB);
    const dueAt = await this.#deliverDue(db, userId).catch(async (error: unknown) => {
      await reportFault(this.#env, "events.fault", error, { userId });
      return Date.now() + (limitMet(error) ? 15 * MINUTE : MINUTE);
    });
    if (dueAt === undefined) this.#store.delete("events");
    else this.#store.put("events", { userId, dueAt });
    if (this.#calledMeanwhile) this.call(userId);
    await wakeListeners(this.#env, db);
  }

  /** Gives the time to look again, if there is anything to come. */
  async #deliverDue(db: Database, userId: number): Promise<number | undefined> {
    const next = await db
      .select()
      .from(events)
      .where(eq(events.userId, userId))
      .orderBy(events.dueAt, events.id)
      .limit(EVENTS_AT_ONCE);
    const due = next.filter((event) => event.dueAt <= instant());
    // Events that failed together are tried singly, so that a bad one takes no other with it.
    const batch = due.some((event) => event.failures > 0) ? due.slice(0, 1) : due;
    if (batch.length === 0) return next[0] && Date.parse(next[0].dueAt);
    await this.#tell(db, userId, batch);
    return Date.now();
  }

  async #tell(db: Database, userId: number, batch: EventRow[]): Promise<void> {
    const these = among(
      events.id,
      batch.map((event) => event.id),
    );
    try {
      for (const listener of declared(({ listeners }) => listeners)) {
        const heard = batch.filter(({ type, cause }) => listensFor(listener, type, cause));
        if (heard.length > 0) await listener.hear({ env: this.#env, db, userId }, heard);
      }
    } catch (error) {
      if (isOutage(error) || limitMet(error) === "DAILY_LIMIT") throw error;
      await reportFault(this.#env, "listener.fault", error, { userId });
      const failures = (batch[0]?.failures ?? 0) + 1;
      if (failures < limits.jobStepTries) {
        await db
          .update(events)
          .set({ failures, dueAt: instant(SECOND * 4 ** failures) })
          .where(these);
        return;
      }
      log("event.dropped", { userId, type: batch[0]?.type, subjectId: batch[0]?.subjectId });
    }
    await db.delete(events).where(these);
  }
}
