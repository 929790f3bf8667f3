import { DurableObject } from "cloudflare:workers";
import { limits } from "#core/limits.ts";
import { DAY, MiB, SECOND } from "#core/units.ts";
import type { Env } from "../env.ts";
import { openDatabase } from "../platform/database.ts";
import { rowsUpTo } from "../platform/objects/rows.ts";
import { reportFault } from "../platform/troubles.ts";
import { type Batch, storeBatches } from "./store.ts";
import type { Period } from "./tally.ts";

type BatchRow = { number: number; periods: string };

const STORED_AT_ONCE_BYTES = 2 * MiB;
/** How long batches are kept while D1 refuses them. */
const KEPT_MS = 7 * DAY;

/**
 * One for the site. It keeps the batches of views that the Worker's isolates hand it, and adds them to D1 every
 * few minutes, so that the rows written there do not grow with the number of readers.
 */
export class ViewCounter extends DurableObject<Env> {
  readonly #sql = this.ctx.storage.sql;
  #storing: Promise<unknown> = Promise.resolve();

  constructor(state: DurableObjectState, env: Env) {
    super(state, env);
    this.#sql.exec(
      "create table if not exists batches (number integer primary key autoincrement, at integer, periods text)",
    );
  }

  async add(periods: Period[]): Promise<void> {
    this.#sql.exec("insert into batches (at, periods) values (?, ?)", Date.now(), JSON.stringify(periods));
    if ((await this.ctx.storage.getAlarm()) === null) await this.#wakeIn(limits.statsStoredSeconds);
  }

  /** Adds the oldest batches to D1, and answers whether that was not all of them. Calls take turns. */
  store(): Promise<boolean> {
    const storing = this.#storing.then(() => this.#storeOldest());
    this.#storing = storing.catch(() => {});
    return storing;
  }

  override async alarm(): Promise<void> {
    let isBehind = false;
    try {
      isBehind = await this.store();
    } catch (error) {
      this.#sql.exec("delete from batches where at < ?", Date.now() - KEPT_MS);
      await reportFault(this.env, "views.unstored", error, {});
    }
    if (this.#sql.exec("select 1 from batches limit 1").toArray().length > 0)
      await this.#wakeIn(isBehind ? 1 : limits.statsStoredSeconds);
  }

  #wakeIn(seconds: number): Promise<void> {
    return this.ctx.storage.setAlarm(Date.now() + seconds * SECOND);
  }

  async #storeOldest(): Promise<boolean> {
    const query = "select number, periods from batches where number > ? order by number limit 16";
    const rows = rowsUpTo<BatchRow>(
      (last) => this.#sql.exec<BatchRow>(query, last?.number ?? 0).toArray(),
      ({ periods }) => periods.length,
      STORED_AT_ONCE_BYTES,
    );
    const batches = rows.map(({ number, periods }): Batch => ({ number, periods: JSON.parse(periods) }));
    const last = batches.at(-1);
    if (!last) return false;
    await storeBatches(openDatabase(this.env.DB, { unseen: true }), this.#name(), batches);
    this.#sql.exec("delete from batches where number <= ?", last.number);
    return rows.reduce((bytes, { periods }) => bytes + periods.length, 0) > STORED_AT_ONCE_BYTES;
  }

  /** Kept with the batches' numbers, so that if those are ever lost and begin again, it does too. */
  #name(): string {
    const { kv } = this.ctx.storage;
    const name = kv.get<string>("name") ?? crypto.randomUUID().slice(0, 8);
    if (!kv.get("name")) kv.put("name", name);
    return name;
  }
}
