import { Inflate } from "fflate";
import { KiB } from "../units.ts";
import { concat, utf8, viewOf } from "./bytes.ts";
import type { EntryLocation } from "./central-header.ts";
import { crc32 } from "./crc32.ts";
import { damagedEntry, deflate64, encryptedEntry, unknownMethod } from "./errors.ts";
import { DEFLATE64, DEFLATED, fixedBytes, STORED, signatures } from "./format.ts";
import type { ByteSource } from "./source.ts";

// Room for the local header's extra fields, whose length the directory does not give.
const HEADER_SLACK_BYTES = 256;
// Deflate expands about a thousandfold at most, so a slice unpacks to 8 MiB at worst.
const SLICE_BYTES = 8 * KiB;
// fflate keeps whatever follows the end of a stream, so input that yields nothing has to stop.
const BARREN_BYTES = 256 * KiB;

async function* range(source: ByteSource, offset: number, length: number): AsyncGenerator<Uint8Array> {
  const available = Math.min(length, source.size - offset);
  if (available > 0) yield* await source.read(offset, available);
}

/** The length of the local header at the start of `bytes`, or undefined if they end before its name does. */
export function localHeaderLength(bytes: Uint8Array, entry: EntryLocation): number | undefined {
  if (bytes.length < fixedBytes.localHeader) return undefined;
  const view = viewOf(bytes);
  const nameEnd = fixedBytes.localHeader + view.getUint16(26, true);
  if (bytes.length < nameEnd) return undefined;
  const matches =
    view.getUint32(0, true) === signatures.localHeader &&
    view.getUint16(8, true) === entry.method &&
    crc32(bytes.subarray(fixedBytes.localHeader, nameEnd)) === entry.nameCrc32;
  if (!matches) throw damagedEntry(entry.name);
  return nameEnd + view.getUint16(28, true);
}

/** The entry as it lies in the ZIP. One read brings header and content, unless the header is very long. */
async function* packedChunks(source: ByteSource, entry: EntryLocation): AsyncGenerator<Uint8Array> {
  const headerGuess = fixedBytes.localHeader + utf8(entry.name).length + HEADER_SLACK_BYTES;
  let start: number | undefined;
  let header: Uint8Array = new Uint8Array();
  let seen = 0;
  for await (const chunk of range(source, entry.offset, headerGuess + entry.compressedBytes)) {
    if (start === undefined) {
      header = seen === 0 ? chunk : concat([header, chunk]);
      start = localHeaderLength(header, entry);
    }
    if (start !== undefined) {
      yield chunk.subarray(Math.max(0, start - seen), Math.max(0, start + entry.compressedBytes - seen));
    }
    seen += chunk.length;
  }
  if (start === undefined) throw damagedEntry(entry.name);
  const from = Math.max(seen, start);
  yield* range(source, entry.offset + from, start + entry.compressedBytes - from);
}

async function* inflated(packed: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Uint8Array> {
  const output: Uint8Array[] = [];
  const inflate = new Inflate((chunk) => output.push(chunk));
  const push = (slice: Uint8Array, final: boolean): Uint8Array[] => {
    try {
      inflate.push(slice, final);
    } catch {
      throw damagedEntry(name);
    }
    return output.splice(0).filter((chunk) => chunk.length > 0);
  };
  let barren = 0;
  for await (const chunk of packed) {
    for (let at = 0; at < chunk.length; at += SLICE_BYTES) {
      const slice = chunk.subarray(at, at + SLICE_BYTES);
      const unpacked = push(slice, false);
      barren = unpacked.length > 0 ? 0 : barren + slice.length;
      if (barren > BARREN_BYTES) throw damagedEntry(name);
      yield* unpacked;
    }
  }
  yield* push(new Uint8Array(), true);
}

/** Refuses an entry that Satchel cannot unpack, without reading it. */
export function assertReadable(entry: EntryLocation): void {
  if (entry.encrypted) throw encryptedEntry(entry.name);
  if (entry.method === DEFLATE64) throw deflate64();
  if (entry.method !== STORED && entry.method !== DEFLATED) throw unknownMethod(entry.name, entry.method);
}

/**
 * An entry's content, never more than its declared size. The checksum is compared after the last
 * chunk, so trust nothing until the loop has ended without an error.
 */
export async function* entryChunks(source: ByteSource, entry: EntryLocation): AsyncGenerator<Uint8Array> {
  assertReadable(entry);
  const packed = packedChunks(source, entry);
  let bytes = 0;
  let crc = 0;
  for await (const chunk of entry.method === STORED ? packed : inflated(packed, entry.name)) {
    bytes += chunk.length;
    if (bytes > entry.bytes) throw damagedEntry(entry.name);
    crc = crc32(chunk, crc);
    if (chunk.length > 0) yield chunk;
  }
  if (bytes !== entry.bytes || crc !== entry.crc32) throw damagedEntry(entry.name);
}
