import { SatchelError } from "#core/errors.ts";
import type { Text } from "#core/language.ts";
import { isOutage, limitMet } from "./faults.ts";
import { messages } from "./messages.ts";

/** For what is absent and for what is someone else's, which must look the same. */
export const notFound = (): SatchelError => new SatchelError(404, "NOT_FOUND", messages.notFound);

export const invalid = (text: Text): SatchelError => new SatchelError(400, "INVALID_INPUT", text);

export const tooLarge = (limitBytes: number): SatchelError =>
  new SatchelError(413, "TOO_LARGE", messages.tooLarge(limitBytes));

export const tooOften = (seconds: number): SatchelError =>
  new SatchelError(429, "TOO_MANY_REQUESTS", messages.tooOften(seconds), { retryAfter: seconds });

export function found<T>(value: T | null | undefined): T {
  if (value === null || value === undefined) throw notFound();
  return value;
}

/** What the user is told about anything that was thrown. */
export function explain(error: unknown): SatchelError {
  if (error instanceof SatchelError) return error;
  const limit = limitMet(error);
  if (limit) return new SatchelError(503, limit, messages[limit]);
  return isOutage(error)
    ? new SatchelError(503, "UNAVAILABLE", messages.unavailable, { retryAfter: 2 })
    : new SatchelError(500, "INTERNAL_ERROR", messages.internal);
}
