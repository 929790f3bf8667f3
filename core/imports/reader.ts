import type { SourceRecord } from "./records.ts";

export interface SourceFile {
  /** NFC, with `/` between its parts, no `..` and no leading `/`. */
  path: string;
  bytes: number;
  modifiedAt: string | null;
  /** Known only for the files of a Satchel archive, which are all hashed before any is read. */
  sha256?: string | null;
}

/**
 * An upload as a tree of files; a single file is a tree of one. Folders and litter such as
 * `__MACOSX` are left out. Look-ups are indexed, and only `read` costs a request.
 */
export interface SourceFiles {
  count: number;
  /** The file at that path: the exact one, else one that differs only by letter case. */
  find(path: string): SourceFile | undefined;
  /** Files with that last part, in any folder and any letter case, in path order. */
  named(name: string): SourceFile[];
  /** Up to `limit` files whose paths sort after `after`, in path order. */
  list(after: string, limit: number): SourceFile[];
  /** The whole file or a range of it, cut short at its end. Rejects with a `SatchelError` if it is damaged. */
  read(file: SourceFile, range?: { offset: number; length: number }): Promise<Uint8Array>;
}

/** What a reader learns in one step and needs in a later one, kept out of memory. */
export interface SourceNotes {
  get(key: string): string | undefined;
  set(key: string, value: string): void;
}

/** What the author chose after a preview, where a reader had to guess. */
export interface ReaderOptions {
  /** Where posts were on the old site, such as `/blog/:year/:month/:day/:slug`. */
  addressPattern?: string;
  /** A `TextDecoder` label, for text and ZIP names that are not Unicode. */
  encoding?: string;
}

export interface Source extends ReaderOptions {
  files: SourceFiles;
  notes: SourceNotes;
  /** The author's IANA zone, for dates that name none. */
  timeZone: string;
}

export interface ReadStep<Cursor, Item = SourceRecord> {
  records: Item[];
  /** Small and JSON-safe. Null once the source has been read to its end. */
  cursor: Cursor | null;
  /** From 0 to 1. */
  progress: number;
}

/** Translates one kind of source. It stores nothing, and any step is safe to repeat. */
export interface Reader<Cursor, Item = SourceRecord> {
  /** Where reading starts, or null when the source is not of this kind. At most 20 reads. */
  detect(source: Source): Promise<Cursor | null>;
  /** One step: at most 100 reads, about 200 posts and about 4 MiB of text. */
  read(source: Source, cursor: Cursor): Promise<ReadStep<Cursor, Item>>;
}
