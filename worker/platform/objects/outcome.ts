import { SatchelError } from "#core/errors.ts";

/** A call's result as plain data, because an error loses its class on the way out of a Durable Object. */
export type Outcome<T> =
  { value: T } | { refusal: Pick<SatchelError, "status" | "code" | "text" | "extras"> };

export async function outcomeOf<T>(work: Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work };
  } catch (error) {
    // Only the innermost error may leave: Drizzle's wrapper quotes the user's text.
    if (!(error instanceof SatchelError)) throw error instanceof Error && error.cause ? error.cause : error;
    return { refusal: { status: error.status, code: error.code, text: error.text, extras: error.extras } };
  }
}

export function unwrap<T>(outcome: Outcome<T>): T {
  if ("value" in outcome) return outcome.value;
  const { status, code, text, extras } = outcome.refusal;
  throw new SatchelError(status, code, text, extras);
}
