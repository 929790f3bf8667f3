import { collect, concat } from "#core/zip/bytes.ts";
import { damagedEntry } from "#core/zip/errors.ts";
import { type Unpacking, unpackMore } from "#core/zip/resumable.ts";
import { retrying } from "../../platform/faults.ts";
import type { Run } from "../run.ts";
import { objectSource, PIECE_BYTES, pieceKey, type StoredObject } from "./objects.ts";

/** A file on its way out of `container`, into an object in pieces. */
export interface UnpackJob {
  container: StoredObject;
  target: StoredObject;
  /** Null once all of it is unpacked, though its last piece may be still to write. */
  rest: Unpacking | null;
  /** How many bytes are unpacked, and how many pieces written. */
  bytes: number;
  pieces: number;
}

export function startUnpacking({ taskId }: Run, container: StoredObject, rest: Unpacking): UnpackJob {
  const key = `${container.key}-${taskId}-${rest.offset}`;
  return {
    container,
    target: { key, bytes: rest.expected.bytes, inPieces: true },
    rest,
    bytes: 0,
    pieces: 0,
  };
}

/** Unpacking cannot stop at an exact byte, so a piece runs on a little, and the next starts with that. */
async function overrunOf({ env }: Run, { target, bytes, pieces }: UnpackJob): Promise<Uint8Array> {
  const length = bytes - pieces * PIECE_BYTES;
  if (length <= 0) return new Uint8Array();
  const previous = { key: pieceKey(target, pieces - 1), bytes: PIECE_BYTES + length };
  return collect(await objectSource(env.BUCKET, previous).read(PIECE_BYTES, length));
}

/** With this much at a time, a piece runs on by less than a piece. */
const READ_BYTES = PIECE_BYTES / 4;
/** Twice what a piece takes when nothing was compressed. Only input that unpacks to nothing needs more. */
const READS_PER_PIECE = 8;

/** Writes one piece, and gives what is left to do: null when the whole file is there. */
export async function unpackPiece(run: Run, job: UnpackJob): Promise<UnpackJob | null> {
  const { BUCKET } = run.env;
  const start = job.pieces * PIECE_BYTES;
  const chunks = [await overrunOf(run, job)];
  let { rest, bytes } = job;
  for (let reads = 0; rest && bytes < start + PIECE_BYTES; reads++) {
    if (reads === READS_PER_PIECE) throw damagedEntry(rest.name);
    const more = await unpackMore(objectSource(BUCKET, job.container), rest, READ_BYTES);
    chunks.push(...more.chunks);
    bytes = more.next?.bytes ?? job.target.bytes;
    rest = more.next;
    await run.pace.bytes(READ_BYTES);
  }
  const key = pieceKey(job.target, job.pieces);
  const piece = concat(chunks);
  run.scratch.expectObject(key, null);
  await retrying(() => BUCKET.put(key, piece));
  return rest || bytes > start + PIECE_BYTES ? { ...job, rest, bytes, pieces: job.pieces + 1 } : null;
}
