import { SatchelError } from "#core/errors.ts";
import { causes, isOutage, limitMet } from "./faults.ts";

/** Ids, counts and names from the code. Never an address, a secret or anything a user wrote. */
export type LogFields = Record<string, string | number | boolean | undefined>;

export function log(event: string, fields: LogFields): void {
  console.log(JSON.stringify({ level: "info", event, ...fields }));
}

export function logFault(event: string, error: unknown, fields: LogFields): void {
  console.error(JSON.stringify({ level: "error", event, ...fields, ...describe(error) }));
}

function describe(error: unknown): LogFields {
  if (error instanceof SatchelError) return { error: error.code };
  const root = causes(error).at(-1);
  if (!root) return { error: "unknown" };
  // A parser's message quotes its input, so only the platform's own messages are kept.
  const fromPlatform = isOutage(root) || limitMet(root) || /\bSQLITE_[A-Z]+|\(100\d\d\)$/.test(root.message);
  const frames = root.stack?.replace(root.message, "").split("\n").slice(1, 9);
  return {
    error: root.name,
    message: fromPlatform ? root.message.slice(0, 200) : undefined,
    stack: frames?.map((frame) => frame.trim()).join(" | "),
  };
}
