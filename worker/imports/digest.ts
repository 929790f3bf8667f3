import { createHash } from "node:crypto";

/** A short name for some values, by which a later import knows them again. */
export const digestOf = (...parts: unknown[]): string =>
  createHash("sha256").update(JSON.stringify(parts)).digest("base64url").slice(0, 24);
