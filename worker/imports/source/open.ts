import { CHECKSUMS } from "#core/archive/names.ts";
import { dataPath } from "#core/archive/record-sets.ts";
import { limits } from "#core/limits.ts";
import { parseDate } from "#core/text/dates.ts";
import { entryPath } from "#core/text/entry-path.ts";
import { decodeName, sniffNameEncoding } from "#core/text/names.ts";
import { MiB } from "#core/units.ts";
import type { ZipEntry } from "#core/zip/central-header.ts";
import {
  type DirectoryCursor,
  looksLikeZip,
  openDirectory,
  readDirectoryPage,
  type ZipLimits,
} from "#core/zip/directory.ts";
import { assertReadable } from "#core/zip/entry.ts";
import { DEFLATE64 } from "#core/zip/format.ts";
import { beginEntry, beginGzip, looksLikeGzip } from "#core/zip/resumable.ts";
import { readRange } from "#core/zip/source.ts";
import { badGzip, nestedTooDeep, tooManyInnerZips } from "../errors.ts";
import { messages } from "../messages.ts";
import { finished, type Phase, type Run } from "../run.ts";
import { type IndexedFile, lastPart } from "./files.ts";
import { objectSource, type StoredObject } from "./objects.ts";
import { startUnpacking, type UnpackJob, unpackPiece } from "./unpack.ts";

interface Cursor {
  /** How many ZIPs deep the ones being opened lie. */
  depth: number;
  /** Inner ZIPs that are still to be opened at this depth. */
  waiting: IndexedFile[];
  zip: { object: StoredObject; directory: DirectoryCursor; nameEncoding: string | null } | null;
  /** The inner ZIP, or the gzip file, that is being unpacked. */
  unpacking?: UnpackJob;
  /** In the ZIPs that have been read to their end. */
  used: ZipLimits;
}

// Below this, a ZIP may unpack to any multiple of its size.
const ALWAYS_UNPACKED_BYTES = 512 * MiB;

/** Folders whose name tells a reader something: what made the blog, that it is not public, or a date. */
const TELLING_FOLDER =
  /^(?:[_.].*|content|source|posts?|drafts?|private|uploads|wp-content|\d{4}(?:\D.*)?)$/is;

const PAGE_BUNDLE = ["index.md", "index.markdown"];

/** What is left of the limits, which hold for an upload and the ZIPs inside it together. */
function allowance({ state }: Run, used: ZipLimits): ZipLimits {
  const byRatio = Math.max(ALWAYS_UNPACKED_BYTES, state.upload.bytes * limits.importUnpackedRatio);
  return {
    entries: limits.importEntries - used.entries,
    unpackedBytes: Math.min(limits.importUnpackedBytes, byRatio) - used.unpackedBytes,
  };
}

async function enter(run: Run, cursor: Cursor, object: StoredObject): Promise<Cursor> {
  const directory = await openDirectory(objectSource(run.env.BUCKET, object), allowance(run, cursor.used));
  return { ...cursor, zip: { object, directory, nameEncoding: null } };
}

const isUnlabelled = (entry: ZipEntry): boolean =>
  !entry.utf8 && entry.unicodePath === null && entry.rawName.some((byte) => byte > 0x7f);

function addEntry(run: Run, container: StoredObject, entry: ZipEntry, nameEncoding: string | null): void {
  const name = isUnlabelled(entry) ? decodeName(entry.rawName, nameEncoding ?? "utf-8") : entry.name;
  const place = entryPath(name);
  if (entry.kind === "folder" || place.kind === "folder" || place.kind === "litter") return;
  if (place.kind === "escapes") run.skip(name, messages.escapes);
  else if (entry.kind === "link") run.skip(name, messages.symbolicLink);
  else if (place.path.length > limits.importPathCharacters) run.skip(name, messages.longPath);
  else addFile(run, container, entry, place.path);
}

function addFile(run: Run, container: StoredObject, { location, ...entry }: ZipEntry, path: string): void {
  if (location.encrypted || location.method === DEFLATE64) assertReadable(location);
  const modifiedAt = entry.modifiedAt && parseDate(entry.modifiedAt, run.state.task.timeZone).instant;
  if (run.files.add({ path, bytes: location.bytes, modifiedAt, container, location })) {
    run.state.fileCount += 1;
  } else {
    run.scratch.set("repeated path", path);
    run.skip(path, messages.repeatedPath);
  }
}

async function indexPage(run: Run, cursor: Cursor, zip: NonNullable<Cursor["zip"]>): Promise<Cursor> {
  const source = objectSource(run.env.BUCKET, zip.object);
  const page = await readDirectoryPage(source, zip.directory, allowance(run, cursor.used));
  const unlabelled = page.entries.filter(isUnlabelled).map((entry) => entry.rawName);
  const sniffed =
    zip.nameEncoding === null && unlabelled.length > 0
      ? sniffNameEncoding(unlabelled.slice(0, 500), run.source.encoding)
      : undefined;
  for (const text of sniffed?.warnings ?? []) run.warn(run.state.task.filename, text);
  const nameEncoding = sniffed?.encoding ?? zip.nameEncoding;
  for (const entry of page.entries) addEntry(run, zip.object, entry, nameEncoding);
  if (page.cursor) return { ...cursor, zip: { ...zip, directory: page.cursor, nameEncoding } };
  const lastBytes = page.entries.reduce((sum, entry) => sum + entry.location.bytes, 0);
  const used = {
    entries: cursor.used.entries + zip.directory.totalEntries,
    unpackedBytes: cursor.used.unpackedBytes + zip.directory.unpackedBytes + lastBytes,
  };
  return { ...cursor, zip: null, used };
}

/** Notion, and some download pages, wrap ZIPs in a ZIP. One that lies among other files is an attachment. */
function innerZips({ files }: Run): IndexedFile[] {
  const all = files.list("", limits.importInnerZips + 1);
  if (!all.every((file) => /\.zip$/i.test(file.path))) return [];
  if (all.length > limits.importInnerZips) throw tooManyInnerZips();
  return all;
}

/** Steps into the folders that wrap everything, so that paths are the same however the blog was packed. */
function unwrap({ state, files, scratch }: Run): void {
  const ends = "select min(path) as path from import_files union all select max(path) from import_files";
  const [first = "", last = ""] = scratch.sql
    .exec<{ path: string | null }>(ends)
    .toArray()
    .map((row) => row.path ?? "");
  const folders = first.split("/").slice(0, -1);
  const roots = folders.map((_, depth) => `${folders.slice(0, depth + 1).join("/")}/`);
  const wrapping = roots.filter((root) => last.startsWith(root));
  const holds = (root: string, names: string[]): boolean => names.some((name) => files.find(root + name));
  const firstTelling = wrapping.findIndex(
    (root, depth) => TELLING_FOLDER.test(folders[depth] ?? "") || holds(root, PAGE_BUNDLE),
  );
  const innermost = wrapping.at(-1) ?? "";
  const goesAllTheWay = firstTelling < 0 || holds(innermost, [CHECKSUMS, dataPath("user")]);
  state.root = goesAllTheWay ? innermost : (wrapping[firstTelling - 1] ?? "");
}

function addOnlyFile(run: Run, name: string, container: StoredObject): null {
  const place = entryPath(name);
  const path = place.kind === "file" ? lastPart(place.path) : "import";
  run.files.add({ path, bytes: container.bytes, modifiedAt: null, container, location: null });
  run.state.fileCount = 1;
  return null;
}

async function begin(run: Run): Promise<Cursor | null> {
  const { upload, task } = run.state;
  const source = objectSource(run.env.BUCKET, upload);
  const start = await readRange(source, 0, 4);
  const cursor: Cursor = { depth: 1, waiting: [], zip: null, used: { entries: 0, unpackedBytes: 0 } };
  if (looksLikeZip(start) || /\.zip$/i.test(task.filename)) return enter(run, cursor, upload);
  if (!looksLikeGzip(start)) return addOnlyFile(run, task.filename, upload);
  // Disqus sends its export so.
  const rest = await beginGzip(source, task.filename);
  if (rest.expected.bytes > allowance(run, cursor.used).unpackedBytes) throw badGzip(task.filename);
  return { ...cursor, depth: 0, unpacking: startUnpacking(run, upload, rest) };
}

async function goOnUnpacking(run: Run, cursor: Cursor, job: UnpackJob): Promise<Cursor | null> {
  const unpacking = await unpackPiece(run, job);
  if (unpacking) return { ...cursor, unpacking };
  if (cursor.depth > 0) return enter(run, { ...cursor, unpacking: undefined }, job.target);
  return addOnlyFile(
    run,
    run.state.task.filename.replace(/\.gz$/i, "").replace(/\.tgz$/i, ".tar"),
    job.target,
  );
}

async function advance(run: Run, cursor: Cursor): Promise<Cursor | null> {
  if (cursor.unpacking) return goOnUnpacking(run, cursor, cursor.unpacking);
  if (cursor.zip) return indexPage(run, cursor, cursor.zip);
  const [next, ...waiting] = cursor.waiting;
  if (next?.location) {
    // Deleting it again, when this step is repeated, changes nothing.
    run.scratch.sql.exec(
      "delete from import_files where path = ? and container = ?",
      next.path,
      JSON.stringify(next.container),
    );
    run.state.fileCount -= 1;
    const rest = await beginEntry(objectSource(run.env.BUCKET, next.container), next.location);
    return goOnUnpacking(run, { ...cursor, waiting }, startUnpacking(run, next.container, rest));
  }
  const inner = innerZips(run);
  if (inner.length > 0 && cursor.depth >= limits.importZipDepth) throw nestedTooDeep();
  if (inner.length > 0) return { ...cursor, depth: cursor.depth + 1, waiting: inner };
  unwrap(run);
  return null;
}

/** Lists the upload's files, a page of a ZIP's directory at a time. */
export const openPhase: Phase<Cursor> = {
  stage: "opening",
  weight: 3,
  applies: () => true,
  async step(run, from) {
    const start = from ?? (await begin(run));
    const cursor = start && (await advance(run, start));
    if (!cursor) return finished;
    const directory = cursor.depth === 1 ? cursor.zip?.directory : undefined;
    return { cursor, progress: directory ? directory.entries / directory.totalEntries : 1 };
  },
};
