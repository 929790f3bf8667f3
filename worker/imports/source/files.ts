import type { SourceFile, SourceFiles } from "#core/imports/reader.ts";
import { MiB } from "#core/units.ts";
import { collect } from "#core/zip/bytes.ts";
import type { EntryLocation } from "#core/zip/central-header.ts";
import { entryChunks } from "#core/zip/entry.ts";
import { type ByteSource, readRange } from "#core/zip/source.ts";
import { putStreamed } from "../../media/put-streamed.ts";
import { Pace } from "../../platform/jobs/pace.ts";
import type { ImportState } from "../run.ts";
import type { Scratch } from "../scratch.ts";
import { entrySource, objectSource, type StoredObject } from "./objects.ts";

export interface IndexedFile extends SourceFile {
  /** The ZIP that holds it, or the file itself when it was sent alone. */
  container: StoredObject;
  location: EntryLocation | null;
}

type FileRow = {
  path: string;
  bytes: number;
  modifiedAt: string | null;
  container: string;
  location: string;
  sha256: string | null;
};

/** An entry up to this size is unpacked in memory for a range of it. A larger one is unpacked to R2, once. */
const SMALL_BYTES = 2 * MiB;
// Files with one name, such as index.md, that a look-up gives.
const NAMESAKES = 1_000;

export const lastPart = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** The upload's files, indexed in the object's SQLite and read from R2. */
export class UploadedFiles implements SourceFiles {
  readonly #bucket: R2Bucket;
  readonly #scratch: Scratch;
  readonly #state: ImportState;
  readonly #taskId: number;
  readonly #pace = new Pace();
  #open: { key: string; source: ByteSource } | undefined;
  #unpacked: { path: string; bytes: Uint8Array } | undefined;

  constructor(bucket: R2Bucket, scratch: Scratch, state: ImportState, taskId: number) {
    this.#bucket = bucket;
    this.#scratch = scratch;
    this.#state = state;
    this.#taskId = taskId;
  }

  get count(): number {
    return this.#state.fileCount;
  }

  /** False if another entry already has the path. Adding the same entry again changes nothing. */
  add({ path, bytes, modifiedAt, container, location }: IndexedFile): boolean {
    const where = [JSON.stringify(container), JSON.stringify(location)];
    const folded = path.toLowerCase();
    const { rowsWritten } = this.#scratch.sql.exec(
      "insert or ignore into import_files values (?, ?, ?, ?, ?, ?, ?, null)",
      path,
      folded,
      lastPart(folded),
      bytes,
      modifiedAt,
      ...where,
    );
    return (
      rowsWritten > 0 ||
      this.#select("path = ? and container = ? and location = ?", path, ...where).length > 0
    );
  }

  find(path: string): IndexedFile | undefined {
    const whole = this.#state.root + path;
    return this.#select("path = ?", whole)[0] ?? this.#select("folded = ? limit 1", whole.toLowerCase())[0];
  }

  named(name: string): IndexedFile[] {
    return this.#select("name = ? order by path limit ?", name.toLowerCase(), NAMESAKES);
  }

  list(after: string, limit: number): IndexedFile[] {
    return this.#select("path > ? order by path limit ?", this.#state.root + after, limit);
  }

  #select(where: string, ...values: unknown[]): IndexedFile[] {
    const query = `select path, bytes, modifiedAt, container, location, sha256 from import_files where ${where}`;
    const rows = this.#scratch.sql.exec<FileRow>(query, ...values).toArray();
    return rows.map((row) => ({
      ...row,
      path: row.path.slice(this.#state.root.length),
      container: JSON.parse(row.container),
      location: JSON.parse(row.location),
    }));
  }

  async read({ path }: SourceFile, range?: { offset: number; length: number }): Promise<Uint8Array> {
    const file = this.find(path);
    if (!file) throw new Error("A reader asked for a file that the upload does not hold.");
    const bytes = range
      ? await this.#range(file, range.offset, range.length)
      : await collect(this.chunks(file));
    await this.#pace.item(bytes.length);
    return bytes;
  }

  /** The whole file, a piece at a time. Damage shows only after the last piece. */
  async *chunks({ container, location, bytes }: IndexedFile): AsyncGenerator<Uint8Array> {
    if (this.#open?.key !== container.key) {
      this.#open = { key: container.key, source: entrySource(this.#bucket, container) };
    }
    if (!location && bytes === 0) return;
    const { source } = this.#open;
    for await (const chunk of location ? entryChunks(source, location) : await source.read(0, bytes)) {
      yield chunk;
      await this.#pace.bytes(chunk.length);
    }
  }

  /** The file as an object of its own, which lasts until the job ends. */
  async #unpack(file: IndexedFile): Promise<StoredObject> {
    if (!file.location) return file.container;
    const key = `${file.container.key}-${this.#taskId}-${file.location.offset}`;
    if (!this.#scratch.get(`unpacked ${key}`)) {
      this.#scratch.expectObject(key, null);
      await putStreamed(this.#bucket, key, file.bytes, async (sink) => {
        for await (const chunk of this.chunks(file)) await sink(chunk);
      });
      this.#scratch.set(`unpacked ${key}`, "yes");
    }
    return { key, bytes: file.bytes };
  }

  async #range(file: IndexedFile, offset: number, length: number): Promise<Uint8Array> {
    if (file.bytes <= SMALL_BYTES) {
      if (this.#unpacked?.path !== file.path) {
        this.#unpacked = { path: file.path, bytes: await collect(this.chunks(file)) };
      }
      return this.#unpacked.bytes.subarray(offset, offset + length);
    }
    if (offset === 0 && length <= SMALL_BYTES) return collect(first(this.chunks(file), length));
    return readRange(objectSource(this.#bucket, await this.#unpack(file)), offset, length);
  }
}

async function* first(chunks: AsyncIterable<Uint8Array>, length: number): AsyncGenerator<Uint8Array> {
  let left = length;
  for await (const chunk of chunks) {
    yield chunk.subarray(0, left);
    left -= chunk.length;
    if (left <= 0) return;
  }
}
