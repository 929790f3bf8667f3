import type { Waiting } from "#core/api/tasks.ts";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { DAY, HOUR, MINUTE } from "#core/units.ts";
import { explain } from "../errors.ts";
import { isOutage, limitMet } from "../faults.ts";

const SMALLEST_SHARE = 1 / 64;

/** What has gone wrong since a job's last good step. */
export interface Setbacks {
  waiting?: { cause: NonNullable<Waiting>["cause"]; since: number };
  share?: number;
}

export type Remedy =
  /** Not the job's fault, so it does not count as a try. */
  | { is: "wait"; pause: number; setbacks: Setbacks }
  | { is: "retry"; pause: number }
  | { is: "fail"; reason: SatchelError; pause: number };

/** What to do about an error at a step's `tries`th try. */
export function remedyFor(error: unknown, tries: number, before: Setbacks, shrinks: boolean): Remedy {
  const now = Date.now();
  const pause = Math.min(HOUR, 50 * 3 ** (tries - 1));
  const limit = limitMet(error);
  if (limit === "DAILY_LIMIT") {
    // The allowance comes back at midnight UTC, or as soon as the plan is changed.
    const pause = Math.min(HOUR, DAY - (now % DAY) + MINUTE);
    return { is: "wait", pause, setbacks: { ...before, waiting: { cause: limit, since: now } } };
  }
  if (isOutage(error)) {
    const since = before.waiting?.cause === "OUTAGE" ? before.waiting.since : now;
    if (now - since > limits.jobOutageHours * HOUR) return { is: "fail", reason: explain(error), pause };
    const longer = Math.min(15 * MINUTE, 50 + (now - since) / 2);
    return { is: "wait", pause: longer, setbacks: { ...before, waiting: { cause: "OUTAGE", since } } };
  }
  const share = (before.share ?? 1) / 2;
  if (limit && limit !== "DATABASE_FULL" && shrinks && share >= SMALLEST_SHARE) {
    return { is: "wait", pause, setbacks: { share } };
  }
  const isFinal = limit !== undefined || (error instanceof SatchelError && error.status < 500);
  return isFinal ? { is: "fail", reason: explain(error), pause } : { is: "retry", pause };
}
