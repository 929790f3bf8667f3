import type { Chore } from "./chores.ts";
import type { Listener } from "./events/event.ts";
import type { Job } from "./jobs/job.ts";
import type { Save } from "./objects/saves.ts";
import type { AnyRecordSet } from "./record-set.ts";
import type { Route } from "./route.ts";

/** All that a folder adds to the Worker. `worker/features.ts` lists them. */
export interface Feature {
  routes: Route[];
  /** Hourly housekeeping, by name. */
  chores?: Record<string, Chore>;
  jobs?: Job[];
  listeners?: Listener[];
  saves?: Save[];
  /** What it holds for a user, which goes into their archive. */
  recordSets?: AnyRecordSet[];
  /** What it puts into the slots of the features below it. */
  fills?: Filling[];
}

let handedDown: readonly Feature[] = [];

/** Called once, by the wiring. It is how low code comes to use features that it may not import. */
export function handDown(features: readonly Feature[]): void {
  handedDown = features;
}

/** What the features declare of one part, lowest feature first. Not to be called while modules load. */
export function declared<Item>(part: (feature: Feature) => readonly Item[] | undefined): Item[] {
  return handedDown.flatMap((feature) => part(feature) ?? []);
}

export interface Filling {
  slot: object;
  item: unknown;
}

/** A place in a feature where the features above it take part, by naming `slot.with(item)` in their `fills`. */
export class Slot<Item> {
  with(item: Item): Filling {
    return { slot: this, item };
  }

  /** Lowest feature first. */
  all(): Item[] {
    return declared(({ fills }) => fills).flatMap(({ slot, item }) => (slot === this ? [item as Item] : []));
  }
}
