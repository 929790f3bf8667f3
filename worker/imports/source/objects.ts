import { MiB } from "#core/units.ts";
import type { Chunks } from "#core/zip/bytes.ts";
import { type ByteSource, readAhead } from "#core/zip/source.ts";
import { retrying } from "../../platform/faults.ts";
import { uploadGone } from "../errors.ts";

export interface StoredObject {
  key: string;
  bytes: number;
  /** It is kept as numbered objects, so that no step has to write all of it. */
  inPieces?: true;
}

export const PIECE_BYTES = 8 * MiB;

export const pieceKey = ({ key }: StoredObject, piece: number): string => `${key}.${piece}`;

async function rangeOf(bucket: R2Bucket, key: string, offset: number, length: number): Promise<Chunks> {
  const object = await retrying(() => bucket.get(key, { range: { offset, length } }));
  if (!object) throw uploadGone();
  return object.body;
}

async function* acrossPieces(
  bucket: R2Bucket,
  object: StoredObject,
  offset: number,
  end: number,
): AsyncGenerator<Uint8Array> {
  for (let at = offset; at < end; ) {
    const within = at % PIECE_BYTES;
    const length = Math.min(PIECE_BYTES - within, end - at);
    yield* await rangeOf(bucket, pieceKey(object, Math.floor(at / PIECE_BYTES)), within, length);
    at += length;
  }
}

export function objectSource(bucket: R2Bucket, object: StoredObject): ByteSource {
  return {
    size: object.bytes,
    read: (offset, length) =>
      object.inPieces
        ? acrossPieces(bucket, object, offset, offset + length)
        : rangeOf(bucket, object.key, offset, length),
  };
}

/**
 * For reading a ZIP's entries. Those that follow one another are read a window at a time; one that
 * lies apart is read alone, so that jumping about does not fetch a window for each small file.
 */
export function entrySource(bucket: R2Bucket, object: StoredObject): ByteSource {
  const direct = objectSource(bucket, object);
  const windowed = readAhead(direct, MiB);
  let [start, end] = [-MiB, -MiB];
  let last = -MiB;
  return {
    size: object.bytes,
    read(offset, length) {
      const inWindow = offset >= start && offset + length <= end;
      const follows = length <= MiB && offset >= last && offset - last < MiB / 4;
      last = offset;
      if (!inWindow && follows) [start, end] = [offset, offset + MiB];
      return (inWindow || follows ? windowed : direct).read(offset, length);
    },
  };
}
