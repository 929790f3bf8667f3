import { DurableObject } from "cloudflare:workers";
import type { ScryptOptions } from "node:crypto";
import type { PlatformLimit, Waiting } from "#core/api/tasks.ts";
import { DAY, SECOND } from "#core/units.ts";
import type { Env } from "../../env.ts";
import { runChore } from "../chores.ts";
import { Courier } from "../events/courier.ts";
import type { JobMessage } from "../jobs/job.ts";
import { JobRunner } from "../jobs/runner.ts";
import { instant } from "../time.ts";
import { HashQueue } from "./hashing.ts";
import type { Outcome } from "./outcome.ts";
import { SaveQueues } from "./saves.ts";

const OVERDUE = 3 * SECOND;

/** When the cron last ran, and when each limit was last met. */
export type SiteNotes = Partial<Record<"cron" | PlatformLimit, string>>;

/**
 * One for each user, one for the site, and a few that only lend their CPU. It holds order and checkpoints;
 * everything that anyone would miss is in D1 and R2.
 */
export class UserObject extends DurableObject<Env> {
  readonly #saves = new SaveQueues();
  readonly #runner = new JobRunner(this.ctx.storage, this.env);
  readonly #courier = new Courier(this.ctx.storage.kv, this.env);
  readonly #hashes = new HashQueue();
  #inAlarm = false;

  save(name: string, userId: number, values: unknown[]): Promise<Outcome<unknown>> {
    return this.#saves.add(this.env, name, userId, values);
  }

  /** Takes a job on. For one that it already has, this only makes sure that an alarm is set. */
  async startJob(message: JobMessage): Promise<Waiting> {
    const waiting = this.#runner.add(message);
    await this.#setAlarm();
    return waiting;
  }

  async hurryJob(message: JobMessage): Promise<void> {
    this.#runner.hurry(message);
    await this.startJob(message);
  }

  async deliverEvents(userId: number): Promise<void> {
    this.#courier.call(userId);
    await this.#setAlarm();
  }

  hash(secret: string, salt: string, cost: ScryptOptions): Promise<string | null> {
    return this.#hashes.add(secret, salt, cost);
  }

  chore(name: string): Promise<void> {
    return runChore(this.env, name);
  }

  note(what: keyof SiteNotes): void {
    this.ctx.storage.kv.put("notes", { ...this.notes(), [what]: instant() });
  }

  notes(): SiteNotes {
    return this.ctx.storage.kv.get("notes") ?? {};
  }

  /** One piece of work for each alarm, so that each has an invocation's limits to itself. */
  override async alarm(): Promise<void> {
    if (this.#inAlarm) return;
    this.#inAlarm = true;
    try {
      const [eventsAt, jobsAt] = [this.#courier.dueAt(), this.#runner.dueAt()];
      // An alarm can ring twice, and must not cut a pause short.
      if (Math.min(eventsAt, jobsAt) <= Date.now())
        await (eventsAt < jobsAt ? this.#courier.deliver() : this.#runner.step());
    } finally {
      this.#inAlarm = false;
    }
    await this.#setAlarm();
  }

  async #setAlarm(): Promise<void> {
    const dueAt = Math.min(this.#courier.dueAt(), this.#runner.dueAt());
    if (dueAt === Infinity || this.#inAlarm) return;
    // An alarm for exactly now can stall (workerd#6866).
    // None can be set past the year 2189, and a post may be scheduled for later.
    const wanted = Math.min(Math.max(dueAt, Date.now() + 1), Date.now() + 365 * DAY);
    const set = await this.ctx.storage.getAlarm();
    // Setting one counts as a row written, and whoever watches a task asks every second.
    const willDo = set !== null && set <= wanted && set > Date.now() - OVERDUE;
    if (!willDo) await this.ctx.storage.setAlarm(wanted);
  }
}
