import { Inflate } from "fflate";
import { KiB } from "../units.ts";
import { viewOf } from "./bytes.ts";
import type { EntryLocation } from "./central-header.ts";
import { crc32 } from "./crc32.ts";
import { assertReadable, localHeaderLength } from "./entry.ts";
import { damagedEntry } from "./errors.ts";
import { fixedBytes, STORED } from "./format.ts";
import { type ByteSource, readRange } from "./source.ts";

/** How far the unpacking of one file has come. It is JSON, so another step, in another isolate, can go on. */
export interface Unpacking {
  name: string;
  /** The packed bytes that are still to be read. */
  offset: number;
  end: number;
  expected: { bytes: number; crc32: number };
  bytes: number;
  crc32: number;
  /** Null for a file that is only stored. */
  inflater: SavedInflater | null;
}

/** Each array as base64. */
interface SavedInflater {
  window: string;
  pending: string;
  numbers: Record<string, number>;
  tables: Record<string, string>;
}

/**
 * fflate's private fields, which no inflater offers a way to save: its place and code tables, its output
 * and its unread input. The version is pinned, and a test stops and resumes it at every slice.
 */
interface InflateFields {
  s: Record<string, number | Uint16Array | null | undefined>;
  o: Uint8Array;
  p: Uint8Array;
}

const WINDOW_BYTES = 32 * KiB;
// Deflate expands about a thousandfold at most, so a slice unpacks to about 4 MiB at worst.
const SLICE_BYTES = 4 * KiB;
// More than the longest stored block. Input that piles up beyond this is not deflate.
const PENDING_BYTES = 128 * KiB;
const HEADER_BYTES = fixedBytes.localHeader + 64 * KiB;

const encode = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
const decode = (text: string): Uint8Array =>
  Uint8Array.from(atob(text), (character) => character.charCodeAt(0));

const newInflater: SavedInflater = { window: "", pending: "", numbers: {}, tables: {} };

function save(inflate: Inflate): SavedInflater {
  const { s, o, p } = inflate as unknown as InflateFields;
  const { b: written, ...state } = s;
  const window = o.subarray(Math.max(0, Number(written) - WINDOW_BYTES), Number(written));
  const saved: SavedInflater = { window: encode(window), pending: encode(p), numbers: {}, tables: {} };
  for (const [name, value] of Object.entries(state)) {
    if (typeof value === "number") saved.numbers[name] = value;
    else if (value) saved.tables[name] = encode(new Uint8Array(value.slice().buffer));
  }
  return saved;
}

function restore({ window, pending, numbers, tables }: SavedInflater, output: Uint8Array[]): Inflate {
  const inflate = new Inflate({ dictionary: decode(window) }, (chunk) => output.push(chunk));
  const fields = inflate as unknown as InflateFields;
  Object.assign(fields.s, numbers);
  for (const [name, table] of Object.entries(tables)) fields.s[name] = new Uint16Array(decode(table).buffer);
  fields.p = decode(pending);
  return inflate;
}

export async function beginEntry(source: ByteSource, entry: EntryLocation): Promise<Unpacking> {
  assertReadable(entry);
  const { name, bytes, crc32, compressedBytes } = entry;
  const headerLength = localHeaderLength(await readRange(source, entry.offset, HEADER_BYTES), entry);
  if (headerLength === undefined) throw damagedEntry(name);
  const offset = entry.offset + headerLength;
  const inflater = entry.method === STORED ? null : newInflater;
  return {
    name,
    offset,
    end: offset + compressedBytes,
    expected: { bytes, crc32 },
    bytes: 0,
    crc32: 0,
    inflater,
  };
}

export const looksLikeGzip = (start: Uint8Array): boolean =>
  start[0] === 0x1f && start[1] === 0x8b && start[2] === 8;

const gzipFlags = { checksum: 2, extra: 4, name: 8, comment: 16 };
const GZIP_HEADER_BYTES = 10;
const GZIP_TRAILER_BYTES = 8;

export async function beginGzip(source: ByteSource, name: string): Promise<Unpacking> {
  const end = source.size - GZIP_TRAILER_BYTES;
  if (end < GZIP_HEADER_BYTES) throw damagedEntry(name);
  const header = await readRange(source, 0, HEADER_BYTES);
  const flags = header[3] ?? 0;
  let offset = GZIP_HEADER_BYTES;
  if (flags & gzipFlags.extra) offset += 2 + viewOf(header).getUint16(offset, true);
  for (const flag of [gzipFlags.name, gzipFlags.comment])
    if (flags & flag) offset = header.indexOf(0, offset) + 1;
  if (flags & gzipFlags.checksum) offset += 2;
  const trailer = viewOf(await readRange(source, end, GZIP_TRAILER_BYTES));
  const expected = { crc32: trailer.getUint32(0, true), bytes: trailer.getUint32(4, true) };
  return { name, offset, end, expected, bytes: 0, crc32: 0, inflater: newInflater };
}

/**
 * Reads up to `wanted` packed bytes, and stops early at the slice that brings the output to `wanted`. The
 * size and checksum are compared at the end, when `next` is null.
 */
export async function unpackMore(
  source: ByteSource,
  from: Unpacking,
  wanted: number,
): Promise<{ chunks: Uint8Array[]; next: Unpacking | null }> {
  const { name, end, expected } = from;
  const length = Math.min(wanted, end - from.offset);
  const packed = await readRange(source, from.offset, length);
  if (packed.length < length) throw damagedEntry(name);
  const output: Uint8Array[] = [];
  const chunks: Uint8Array[] = [];
  const inflate = from.inflater && restore(from.inflater, output);
  const next = { ...from };
  for (let at = 0; at < length && next.bytes - from.bytes < wanted; at += SLICE_BYTES) {
    const slice = packed.subarray(at, at + SLICE_BYTES);
    next.offset += slice.length;
    try {
      if (inflate) inflate.push(slice, next.offset === end);
      else output.push(slice);
    } catch {
      throw damagedEntry(name);
    }
    for (const chunk of output.splice(0)) {
      chunks.push(chunk);
      next.bytes += chunk.length;
      next.crc32 = crc32(chunk, next.crc32);
    }
    const pending = inflate ? (inflate as unknown as InflateFields).p.length : 0;
    if (next.bytes > expected.bytes || pending > PENDING_BYTES) throw damagedEntry(name);
  }
  if (next.offset < end) return { chunks, next: { ...next, inflater: inflate && save(inflate) } };
  if (next.bytes !== expected.bytes || next.crc32 !== expected.crc32) throw damagedEntry(name);
  return { chunks, next: null };
}
