import type { Env } from "../../env.ts";
import type { Database } from "../database.ts";
import type { events } from "../table.ts";

export type StoredEvent = Omit<typeof events.$inferSelect, "failures">;

/** Who or what made a change. */
export type Cause = StoredEvent["cause"];

export interface ListenerContext {
  env: Env;
  db: Database;
  userId: number;
}

/** Reacts to changes once they are stored and due, in the object of the user whose they are. */
export interface Listener {
  /** Types of event, such as `postEvents.published`. */
  on: readonly string[];
  /** The default is every cause. An event that nobody listens for is not stored, which spares an import's writes. */
  causes?: readonly Cause[];
  /** Gets several at once, oldest first, and may get them again. Long work belongs in a task that it starts. */
  hear(context: ListenerContext, events: StoredEvent[]): Promise<void>;
}

export const listensFor = ({ on, causes }: Listener, type: string, cause: Cause): boolean =>
  on.includes(type) && (causes?.includes(cause) ?? true);
