import type { z } from "zod";
import type { Chunks } from "../zip/bytes.ts";
import { archiveError, faults } from "./errors.ts";
import { type JsonPath, jsonValues } from "./json-stream.ts";
import { dataPath, formatOf, isSingle, type RecordOf, type SetName } from "./record-sets.ts";

/** `value` as the schema reads it, or an error that names the entry and the field. */
export function parseIn<Value>(
  name: string,
  path: JsonPath,
  schema: z.ZodType<Value>,
  value: unknown,
): Value {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const place = [...path, ...(parsed.error.issues[0]?.path ?? [])].map(String).join(".");
  throw archiveError(faults.malformed(name, place || "{}"));
}

/**
 * The records of a set's file, checked, one at a time. To carry on in a later step, keep a record's
 * `end` and pass it as `resumeAt`, with chunks that start at that offset of the unpacked file.
 */
export async function* readRecords<Name extends SetName>(
  set: Name,
  chunks: Chunks,
  resumeAt = 0,
): AsyncGenerator<{ record: RecordOf<Name>; end: number }> {
  const name = dataPath(set);
  const depth = isSingle(set) ? 0 : 1;
  const enter = (path: JsonPath, isArray: boolean): boolean => isArray && path.length < depth;
  for await (const { path, value, end } of jsonValues(chunks, { name, enter, resumeAt })) {
    if (path.length !== depth) throw archiveError(faults.malformed(name, "[]"));
    yield { record: parseIn(name, path, formatOf(set).record, value) as RecordOf<Name>, end };
  }
}
