import type { Env } from "../../env.ts";
import { type Database, openDatabase } from "../database.ts";
import { wakeListeners } from "../events/announce.ts";
import { declared } from "../feature.ts";
import { noteWrite } from "../freshness.ts";
import { objectOf } from "./address.ts";
import { type Outcome, outcomeOf, unwrap } from "./outcome.ts";

/** A write that reads first, and so must not overlap another of its name for the same user. */
export interface Save<Values extends unknown[] = never, Result = unknown> {
  name: string;
  run(db: Database, userId: number, ...values: Values): Promise<Result>;
}

/** Runs a save in the user's object, after the saves before it. It is not retried: it may have landed. */
export async function saveInTurn<Values extends unknown[], Result>(
  env: Env,
  { name }: Save<Values, Result>,
  userId: number,
  ...values: Values
): Promise<Result> {
  const outcome: unknown = await objectOf(env, userId).save(name, userId, values);
  noteWrite();
  return unwrap(outcome as Outcome<Result>);
}

/** The object's side. Awaiting D1 lets other calls in, so saves queue up here. A job's steps never join. */
export class SaveQueues {
  readonly #last = new Map<string, Promise<unknown>>();

  async add(env: Env, name: string, userId: number, values: unknown[]): Promise<Outcome<unknown>> {
    const save = declared(({ saves }) => saves).find((one) => one.name === name);
    if (!save) throw new Error(`No feature declares the save ${name}.`);
    const db = openDatabase(env.DB);
    const previous = this.#last.get(name) ?? Promise.resolve();
    const saving = previous.then(() => save.run(db, userId, ...(values as never)));
    this.#last.set(name, Promise.allSettled([saving]));
    const outcome = await outcomeOf(saving);
    await wakeListeners(env, db);
    return outcome;
  }
}
