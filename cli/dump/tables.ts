import { DatabaseSync } from "node:sqlite";
import type { Query } from "../database.ts";

export interface Reference {
  column: string;
  parent: string;
  parentColumn: string;
  /** Whether the row outlives its parent, with this column set to null. */
  optional: boolean;
}

export interface Table {
  name: string;
  columns: string[];
  /** Empty for the few small tables that have no primary key. */
  key: string[];
  references: Reference[];
}

// The search index is rebuilt from the posts, and the spare room by the cron.
const ownTables = `SELECT name, sql FROM sqlite_master WHERE type = 'table'
  AND name NOT IN ('d1_migrations', 'spare_room')
  AND name NOT GLOB '*search*' AND name NOT GLOB '_cf_*' AND name NOT GLOB 'sqlite_*' ORDER BY name`;

/**
 * Read after all others, in this order. A post names its revision with no foreign key, so every revision that
 * the dump needs is there by then, and the counters are then above every id in it.
 */
const readLast = ["revisions", "id_counters", "sqlite_sequence"];

function describe(schema: DatabaseSync, name: string): Table {
  const names = (query: string): string[] =>
    schema
      .prepare(query)
      .all(name)
      .map((row) => String(row.name));
  const foreignKeys = schema.prepare("SELECT * FROM pragma_foreign_key_list(?)").all(name);
  return {
    name,
    columns: names("SELECT name FROM pragma_table_info(?) ORDER BY cid"),
    key: names("SELECT name FROM pragma_table_info(?) WHERE pk > 0 ORDER BY pk"),
    references: foreignKeys.map((row) => ({
      column: String(row.from),
      parent: String(row.table),
      parentColumn: String(row.to),
      optional: row.on_delete === "SET NULL",
    })),
  };
}

function parentsFirst(tables: Table[]): Table[] {
  const ordered: Table[] = [];
  const waiting = new Map(tables.map((table) => [table.name, table]));
  while (waiting.size > 0) {
    const next = waiting
      .values()
      .find((table) => table.references.every(({ parent }) => !waiting.has(parent)));
    if (!next) throw new Error(`These tables refer to each other in a circle: ${[...waiting.keys()]}`);
    ordered.push(next);
    waiting.delete(next.name);
  }
  return ordered;
}

/** The tables of the database as it is, which may be an older Satchel's, in the order they can be loaded. */
export async function listTables(query: Query): Promise<Table[]> {
  const [found = []] = await query<{ name: string; sql: string }>(ownTables);
  using schema = new DatabaseSync(":memory:");
  for (const { sql } of found) schema.exec(sql);
  const names = schema.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").all();
  const tables = names.map(({ name }) => describe(schema, String(name)));
  return parentsFirst(tables.toSorted((a, b) => readLast.indexOf(a.name) - readLast.indexOf(b.name)));
}
