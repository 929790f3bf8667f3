/** An object from an export. Nothing about its fields can be relied on, so they are read through these. */
export type Json = Readonly<Record<string, unknown>>;

export const objectOf = (value: unknown): Json =>
  typeof value === "object" && value !== null ? (value as Json) : {};

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export const textOf = (value: unknown): string =>
  typeof value === "string"
    ? value.replaceAll("\0", "").toWellFormed()
    : typeof value === "number"
      ? String(value)
      : "";

/** Ghost has written booleans as `true`, `1` and `"true"`. */
export const isSet = (value: unknown): boolean => value === true || /^(1|true)$/i.test(textOf(value).trim());

/** A document that a row holds as a string of JSON, or as it is. Empty if it cannot be read. */
export const documentIn = (value: unknown): Json =>
  objectOf(typeof value === "string" ? parseJson(value) : value);

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A line or two may stand before the JSON, as when it was pasted with a comment. */
export const looksLikeJson = (text: string): boolean => /^\s*(?:(?:\/\/|#|```).*\n\s*){0,2}[[{]/.test(text);
