import { deflateRawSync, inflateRawSync } from "node:zlib";

// A row holds 2 MB, in D1 and in the object. JSON spells a control character with six, so a post can take more.
const PLAIN_BYTES = 1_000_000;

/** The value as it can be stored in a row: itself, or deflated when it is long. */
export function packed(value: object): object {
  const json = JSON.stringify(value);
  return Buffer.byteLength(json) <= PLAIN_BYTES
    ? value
    : { deflated: deflateRawSync(json).toString("base64") };
}

export function unpacked<Value>(stored: object | null): Value {
  if (!stored || !("deflated" in stored)) return stored as Value;
  return JSON.parse(inflateRawSync(Buffer.from(String(stored.deflated), "base64")).toString());
}
