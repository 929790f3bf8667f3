import type { PlatformLimit } from "#core/api/tasks.ts";
import { SatchelError } from "#core/errors.ts";

/** An error and the errors that caused it, outermost first. */
export function causes(error: unknown): Error[] {
  const chain: Error[] = [];
  for (let link = error; link instanceof Error && chain.length < 8; link = link.cause) chain.push(link);
  return chain;
}

/** The innermost message. The outer ones from Drizzle quote the query's values, which are users' text. */
export function rootMessage(error: unknown): string {
  return causes(error).at(-1)?.message ?? "";
}

/** Our own refusals may quote a title or a file's name, so their words are never taken for the platform's. */
const platformMessage = (error: unknown): string =>
  causes(error).at(-1) instanceof SatchelError ? "" : rootMessage(error);

const flagged = (error: unknown, flag: string): boolean =>
  causes(error).some((link) => Reflect.get(link, flag) === true);

// Durable Objects flag their errors. D1, R2 and Queues can be told apart only by their wording.
const overloadWording = /overloaded|too many requests|reduce your concurrent|\(100(58|59)\)/i;
const passingWording =
  /network connection lost|object to be reset|was reset|reset because|transient issue|internal error|replica disconnected|service unavailable|\(100(01|43)\)/i;

const limitWording: [PlatformLimit, RegExp][] = [
  ["DATABASE_FULL", /exceeded maximum DB size|maximum account storage limit|SQLITE_FULL/i],
  ["DAILY_LIMIT", /exceeded.* free tier/i],
  ["TOO_MANY_SUBREQUESTS", /too many subrequests|too many API requests by single/i],
  [
    "QUERY_TOO_HEAVY",
    /exceeded its (CPU time|memory) limit|exceeded timeout which caused object to be reset/i,
  ],
];

/** The limit of the platform that an error stands for. Doing the same again at once will meet it again. */
export function limitMet(error: unknown): PlatformLimit | undefined {
  const message = platformMessage(error);
  return limitWording.find(([, wording]) => wording.test(message))?.[0];
}

function isOverload(error: unknown): boolean {
  return flagged(error, "overloaded") || overloadWording.test(platformMessage(error));
}

/** A fault that is likely gone a moment later. Overload is not one: trying again makes it worse. */
function isTransient(error: unknown): boolean {
  if (isOverload(error) || limitMet(error)) return false;
  return flagged(error, "retryable") || passingWording.test(platformMessage(error));
}

/** Whether a service let us down, rather than our own code. */
export function isOutage(error: unknown): boolean {
  return isTransient(error) || isOverload(error);
}

const ATTEMPTS = 3;

/** Runs `action` again after a transient fault. Only for actions that are safe to repeat. */
export async function retrying<T>(action: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await action();
    } catch (error) {
      if (attempt === ATTEMPTS || !isTransient(error)) throw error;
      await scheduler.wait(25 * 2 ** attempt * Math.random());
    }
  }
}
