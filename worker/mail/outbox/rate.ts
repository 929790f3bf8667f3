import { limits } from "#core/limits.ts";
import { HOUR, MINUTE, SECOND } from "#core/units.ts";
import { instant } from "../../platform/time.ts";
import type { MailState } from "../state.ts";

type Rate = Pick<MailState, "perHour" | "usedUntil">;

/** How far ahead of the rate sending may run: a minute's worth, and at least one mail. */
const leadOf = ({ perHour }: Rate): number => Math.max(MINUTE, Math.ceil(HOUR / perHour));

/** How many mails may go now. */
export function allowance(rate: Rate, now: number): number {
  return Math.floor(((leadOf(rate) - Math.max(0, rate.usedUntil - now)) * rate.perHour) / HOUR);
}

export const afterSending = ({ perHour, usedUntil }: Rate, mails: number, now: number): number =>
  Math.max(usedUntil, now) + Math.ceil((mails * HOUR) / perHour);

/** When a batch is worth a connection again, once the allowance is used up. */
export const nextBatchAt = (rate: Rate): number =>
  rate.usedUntil - Math.min(leadOf(rate) / 2, leadOf(rate) - Math.ceil(HOUR / rate.perHour));

/** The next try at what has failed since then, or null after a day. Each wait doubles, up to `longest`. */
export function nextTry(failingSince: string, longest: number): string | null {
  const failingFor = Date.now() - Date.parse(failingSince);
  if (failingFor >= limits.mailRetryHours * HOUR) return null;
  return instant(Math.min(Math.max(failingFor, 2 * SECOND), longest));
}
