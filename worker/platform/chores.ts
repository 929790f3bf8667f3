import type { Env } from "../env.ts";
import { type Database, openDatabase } from "./database.ts";
import { wakeListeners } from "./events/announce.ts";
import { declared } from "./feature.ts";
import { logFault } from "./log.ts";
import { objectOf, SITE } from "./objects/address.ts";
import { reportFault } from "./troubles.ts";

/** Takes a bounded bite of some housekeeping, and leaves the rest for the next hour. */
export type Chore = (env: Env, db: Database) => Promise<void>;

const allChores = (): Map<string, Chore> => new Map(declared(({ chores }) => Object.entries(chores ?? {})));

/** Each chore is a call to the site's object, so it has an invocation's limits to itself and fails alone. */
export async function runChores(env: Env): Promise<void> {
  for (const name of allChores().keys()) {
    await objectOf(env, SITE)
      .chore(name)
      .catch((error: unknown) => logFault("chore.unreached", error, { chore: name }));
  }
  await objectOf(env, SITE).note("cron");
}

export async function runChore(env: Env, name: string): Promise<void> {
  const db = openDatabase(env.DB);
  try {
    await allChores().get(name)?.(env, db);
  } catch (error) {
    await reportFault(env, "chore.fault", error, { chore: name });
  }
  await wakeListeners(env, db);
}

/** Gives the items that `action` worked for. One that fails is logged, and does not hold up the rest. */
export async function eachAlone<Item>(
  items: readonly Item[],
  action: (item: Item) => Promise<unknown>,
): Promise<Item[]> {
  const done: Item[] = [];
  for (const item of items) {
    try {
      await action(item);
      done.push(item);
    } catch (error) {
      logFault("chore.item-fault", error, {});
    }
  }
  return done;
}
