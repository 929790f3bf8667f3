import type { SourceNotes } from "#core/imports/reader.ts";
import { unpacked } from "./packed.ts";

const TABLES = {
  import_turn: "(taskId integer)",
  import_notes: "(key text primary key, value text) without rowid",
  import_records: "(type text, place integer, json text, primary key (type, place))",
  import_objects: "(key text primary key, mediaId integer) without rowid",
  import_files: `(path text primary key, folded text, name text, bytes integer, modifiedAt text,
    container text, location text, sha256 text)`,
  import_digests: "(path text primary key, inManifest text, inChecksums text) without rowid",
};

function scratchHolder(sql: SqlStorage): number | undefined {
  const [table] = sql.exec("select 1 from sqlite_master where name = 'import_turn'").toArray();
  return table && sql.exec<{ taskId: number }>("select taskId from import_turn").toArray()[0]?.taskId;
}

/** A user's imports run one at a time, so that two of one source cannot both find that it is new. */
export function claimScratch(sql: SqlStorage, taskId: number): boolean {
  const holder = scratchHolder(sql);
  if (holder !== undefined) return holder === taskId;
  for (const [name, columns] of Object.entries(TABLES)) sql.exec(`create table ${name} ${columns}`);
  sql.exec("create index import_files_by_folded on import_files (folded)");
  sql.exec("create index import_files_by_name on import_files (name, path)");
  sql.exec("insert into import_turn values (?)", taskId);
  return true;
}

export const holdsScratch = (sql: SqlStorage, taskId: number): boolean => scratchHolder(sql) === taskId;

export function releaseScratch(sql: SqlStorage): void {
  for (const name of Object.keys(TABLES)) sql.exec(`drop table ${name}`);
}

/** Forgets all that has been read. The objects that are to be deleted when the job ends stay noted. */
export function emptyScratch(sql: SqlStorage): void {
  for (const name of ["import_notes", "import_records", "import_files", "import_digests"])
    sql.exec(`delete from ${name}`);
}

/** What a step has added, until it is committed. */
export interface Held {
  notes: [key: string, value: string][];
  records: [type: string, place: number, json: string][];
  /** The keys of objects that now have their rows. */
  settled: string[];
}

export function commitHeld(sql: SqlStorage, { notes, records, settled }: Held): void {
  for (const note of notes) sql.exec("insert or replace into import_notes values (?, ?)", ...note);
  for (const row of records) sql.exec("insert into import_records values (?, ?, ?)", ...row);
  for (const key of settled) sql.exec("delete from import_objects where key = ?", key);
}

export interface BatchSize {
  records: number;
  /** Of JSON. A batch always has one record, however long. */
  characters: number;
}

/**
 * An import's working data, in the object's SQLite. What a step adds is held back until `commitHeld`,
 * which lands with the checkpoint, so a step that is repeated starts from the same place.
 */
export class Scratch implements SourceNotes {
  readonly sql: SqlStorage;
  readonly #notes = new Map<string, string>();
  readonly #records: Held["records"] = [];
  readonly #settled: string[] = [];

  constructor(sql: SqlStorage) {
    this.sql = sql;
  }

  get(key: string): string | undefined {
    const query = "select value from import_notes where key = ?";
    return this.#notes.get(key) ?? this.sql.exec<{ value: string }>(query, key).toArray()[0]?.value;
  }

  set(key: string, value: string): void {
    this.#notes.set(key, value);
  }

  /** How many times this has been called with the key before. */
  count(key: string): number {
    const before = Number(this.get(key) ?? 0);
    this.set(key, `${before + 1}`);
    return before;
  }

  add(type: string, place: number, json: string): void {
    this.#records.push([type, place, json]);
  }

  /** Records of a type from a place on, as earlier steps left them. */
  batch<Item>(type: string, from: number, size: BatchSize): Item[] {
    const query = "select json from import_records where type = ? and place = ?";
    const items: Item[] = [];
    for (let characters = 0; items.length < size.records; ) {
      const [row] = this.sql.exec<{ json: string }>(query, type, from + items.length).toArray();
      if (!row) break;
      const stored: object = JSON.parse(row.json);
      characters += "deflated" in stored ? Number.POSITIVE_INFINITY : row.json.length;
      if (items.length > 0 && characters > size.characters) break;
      items.push(unpacked(stored));
    }
    return items;
  }

  /** Call before writing an R2 object. Unless its media row lands, it is deleted when the job ends. */
  expectObject(key: string, mediaId: number | null): void {
    this.sql.exec("insert or replace into import_objects values (?, ?)", key, mediaId);
    if (mediaId !== null) this.#settled.push(key);
  }

  get held(): Held {
    return { notes: [...this.#notes], records: this.#records, settled: this.#settled };
  }
}
