import { type SQL, sql } from "drizzle-orm";
import type { SQLiteColumn, SQLiteTable } from "drizzle-orm/sqlite-core";

// In an `sql` template, Drizzle writes a column with its table's name. These are for the places where SQLite
// takes only the bare name, so that the type checker sees those too.

type Key<Table extends SQLiteTable> = keyof Table["$inferSelect"] & string;

export const snakeCase = (key: string): string =>
  key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

const identifier = (key: string): SQL => sql`${sql.identifier(snakeCase(key))}`;

export const bare = (column: SQLiteColumn): SQL => identifier(column.name);

/** What follows `insert into`: the table, and these of its columns. */
export const into = <Table extends SQLiteTable>(table: Table, ...keys: Key<Table>[]): SQL =>
  sql`${table} ${keys.map(identifier)}`;

/** What follows `set`. */
export function assignments<Table extends SQLiteTable>(
  _table: Table,
  values: Partial<Record<Key<Table>, unknown>>,
): SQL {
  const each = Object.entries(values).map(([key, value]) => sql`${identifier(key)} = ${value}`);
  return sql.join(each, sql`, `);
}

/** In an upsert, the value that the insert brought. */
export const excluded = (column: SQLiteColumn): SQL => sql`excluded.${bare(column)}`;

/** What follows an upsert's `set`, for columns that simply take the inserted value. */
export const takingNew = (...columns: SQLiteColumn[]): SQL =>
  sql.join(
    columns.map((column) => sql`${bare(column)} = ${excluded(column)}`),
    sql`, `,
  );
