import type { LostUpload } from "#core/api/exports.ts";
import { MiB } from "#core/units.ts";
import { rowsUpTo } from "../../platform/objects/rows.ts";

export type Upload = {
  id: number;
  objectKey: string;
  filename: string;
  bytes: number;
  sha256: string;
  lost: LostUpload["reason"] | null;
  brokenReads: number;
};

export type Entry = { number: number; name: string; sha256: string; header: ArrayBuffer };

/** A finished row of one of the offline site's lists. */
export type Line = { number: number; key: string; heading: string; html: string };

export type ThreadedComment = { id: number; parentId: number | null };

const tables = {
  facts: "(key text primary key, value) without rowid",
  parts: "(partNumber integer primary key, etag text)",
  tail: "(number integer primary key, bytes blob)",
  entries: "(number integer primary key, name text, sha256 text, header blob)",
  uploads: `(id integer primary key, objectKey text, filename text, bytes integer, sha256 text,
    lost text, brokenReads integer default 0)`,
  lines: "(number integer primary key, list text, key text, heading text, html text, unique (list, key))",
  comments: "(postId integer, id integer, parentId integer, html text, primary key (postId, id))",
};

// A value in the object's SQLite is at most 2 MB.
const BLOB_BYTES = MiB;
const BATCH_ROWS = 2000;
const LINES_AT_ONCE = 32;

/**
 * What an export keeps out of memory, in its user's Durable Object. Writes are safe to repeat, except
 * `keepParts`, which has to land together with the checkpoint.
 */
export class Workspace {
  readonly #sql: SqlStorage;
  readonly #unsaved: Entry[] = [];

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  /** Empties it for a task. A user has one active export, so whatever it held is of no more use. */
  claim(taskId: number): void {
    this.#drop();
    for (const [name, columns] of Object.entries(tables))
      this.#sql.exec(`create table export_${name} ${columns}`);
    this.setFact("task", taskId);
  }

  release(taskId: number): void {
    const exists =
      this.#sql.exec("select 1 from sqlite_master where name = 'export_facts'").toArray().length > 0;
    if (exists && this.fact("task") === taskId) this.#drop();
  }

  #drop(): void {
    for (const name of Object.keys(tables)) this.#sql.exec(`drop table if exists export_${name}`);
  }

  #rows<Row extends Record<string, SqlStorageValue>>(query: string, ...values: unknown[]): Row[] {
    return this.#sql.exec<Row>(query, ...values).toArray();
  }

  fact<Value extends string | number>(key: string): Value | undefined {
    return this.#rows<{ value: Value }>("select value from export_facts where key = ?", key)[0]?.value;
  }

  setFact(key: string, value: string | number): void {
    this.#sql.exec("replace into export_facts values (?, ?)", key, value);
  }

  parts(): R2UploadedPart[] {
    return this.#rows<{ partNumber: number; etag: string }>("select * from export_parts order by partNumber");
  }

  /** The bytes written since the last full part. */
  tail(): Uint8Array[] {
    const rows = this.#rows<{ bytes: ArrayBuffer }>("select bytes from export_tail order by number");
    return rows.map(({ bytes }) => new Uint8Array(bytes));
  }

  /** A new part has used up the old tail. Without one, `bytes` are added to it. */
  keepParts(parts: R2UploadedPart[], bytes: Uint8Array): void {
    for (const { partNumber, etag } of parts)
      this.#sql.exec("replace into export_parts values (?, ?)", partNumber, etag);
    if (parts.length > 0) this.#sql.exec("delete from export_tail");
    for (let at = 0; at < bytes.length; at += BLOB_BYTES) {
      this.#sql.exec("insert into export_tail (bytes) values (?)", bytes.slice(at, at + BLOB_BYTES).buffer);
    }
  }

  /** Held back and saved in batches: after each write, the object's next call to R2 waits for the disk. */
  addEntry(entry: Entry): void {
    if (this.#unsaved.push(entry) >= BATCH_ROWS) this.saveEntries();
  }

  saveEntries(): void {
    for (const { number, name, sha256, header } of this.#unsaved.splice(0)) {
      this.#sql.exec("insert into export_entries values (?, ?, ?, ?)", number, name, sha256, header);
    }
  }

  /** Forgets the entries of a step that did not reach its checkpoint. */
  dropEntriesAfter(number: number): void {
    this.#sql.exec("delete from export_entries where number > ?", number);
  }

  entriesAfter(number: number): Entry[] {
    this.saveEntries();
    return this.#rows(
      "select * from export_entries where number > ? order by number limit ?",
      number,
      BATCH_ROWS,
    );
  }

  addUpload({ id, objectKey, filename, bytes, sha256 }: Omit<Upload, "lost" | "brokenReads">): void {
    const values = [id, objectKey, filename, bytes, sha256];
    this.#sql.exec("insert or ignore into export_uploads values (?, ?, ?, ?, ?, null, 0)", ...values);
  }

  updateUpload({ id, lost, brokenReads }: Upload): void {
    this.#sql.exec("update export_uploads set lost = ?, brokenReads = ? where id = ?", lost, brokenReads, id);
  }

  upload(id: number): Upload | undefined {
    return this.#rows<Upload>("select * from export_uploads where id = ?", id)[0];
  }

  uploadsAfter(id: number): Upload[] {
    return this.#rows("select * from export_uploads where id > ? order by id limit ?", id, BATCH_ROWS);
  }

  lostAfter(id: number): LostUpload[] {
    return this.#rows(
      `select id as mediaId, filename, lost as reason from export_uploads
       where id > ? and lost is not null order by id limit ?`,
      id,
      BATCH_ROWS,
    );
  }

  addLine(list: string, { key, heading, html }: Omit<Line, "number">): void {
    this.#sql.exec("replace into export_lines values (null, ?, ?, ?, ?)", list, key, heading, html);
  }

  line(number: number): Line | undefined {
    return this.#rows<Line>("select * from export_lines where number = ?", number)[0];
  }

  /** In key order, until their HTML passes `characters`. */
  linesAfter(list: string, key: string, characters: number): Line[] {
    const query = "select * from export_lines where list = ? and key > ? order by key limit ?";
    return rowsUpTo<Line>(
      (last) => this.#rows(query, list, last?.key ?? key, LINES_AT_ONCE),
      ({ html }) => html.length,
      characters,
    );
  }

  addComment(postId: number, { id, parentId }: ThreadedComment, html: string): void {
    this.#sql.exec("replace into export_comments values (?, ?, ?, ?)", postId, id, parentId, html);
  }

  commentsOn(postId: number): ThreadedComment[] {
    return this.#rows("select id, parentId from export_comments where postId = ? order by id", postId);
  }

  commentHtml(postId: number, id: number): string {
    const query = "select html from export_comments where postId = ? and id = ?";
    return this.#sql.exec<{ html: string }>(query, postId, id).one().html;
  }
}
