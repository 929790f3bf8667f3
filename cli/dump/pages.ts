import type { Query } from "../database.ts";
import { literal, quoted, type Row } from "./statements.ts";
import type { Table } from "./tables.ts";

/**
 * What one request reads. D1 answers 50 MB at most, a page may run over by one row of 2 MB, and JSON
 * writes a control character as six.
 */
export const pageSize = { bytes: 6_000_000, rows: 5_000 };

/** The rows that one request brought. */
export type Page = { table: Table; rows: Row[] }[];

/** About a row's size in an answer, which names each column again for each row. */
function sizeOf({ columns }: Table): string {
  const values = columns.map((column) => `ifnull(octet_length("${column}"), 0)`);
  return `${values.join("+")}+${JSON.stringify(columns).length}`;
}

function pageAfter(table: Table, last: Row | undefined): string {
  const key = quoted(table.key);
  const after = last ? `WHERE (${key}) > (${table.key.map((column) => literal(last[column] ?? null))})` : "";
  const rest = `FROM "${table.name}" ${after} ORDER BY ${key}`;
  const sizes = `SELECT ${key}, ${sizeOf(table)} AS row_size ${rest} LIMIT ${pageSize.rows}`;
  const starts = `SELECT sum(row_size) OVER (ORDER BY ${key}) - row_size AS start FROM (${sizes})`;
  return `SELECT * ${rest} LIMIT (SELECT count(*) FROM (${starts}) WHERE start < ${pageSize.bytes})`;
}

async function* readLarge(query: Query, table: Table): AsyncGenerator<Page> {
  for (let last: Row | undefined; ; ) {
    const [rows = []] = await query<Row>(pageAfter(table, last));
    if (rows.length === 0) return;
    yield [{ table, rows }];
    last = rows.at(-1);
  }
}

async function* readWhole(query: Query, tables: Table[]): AsyncGenerator<Page> {
  if (tables.length === 0) return;
  const contents = await query<Row>(...tables.map(({ name }) => `SELECT * FROM "${name}"`));
  yield tables.map((table, at) => ({ table, rows: contents[at] ?? [] }));
}

/** Every row, table after table. Small tables share a request, so a small database is read at one instant. */
export async function* readPages(query: Query, tables: Table[]): AsyncGenerator<Page> {
  const measures = await query<{ bytes: number; found: number }>(
    ...tables.map(
      (table) => `SELECT total(size) AS bytes, count(*) AS found
        FROM (SELECT ${sizeOf(table)} AS size FROM "${table.name}" LIMIT ${pageSize.rows})`,
    ),
  );
  let small: Table[] = [];
  let heldBytes = 0;
  for (const [at, table] of tables.entries()) {
    const { bytes = 0, found = 0 } = measures[at]?.[0] ?? {};
    const isLarge = table.key.length > 0 && (bytes > pageSize.bytes || found === pageSize.rows);
    if (isLarge || heldBytes + bytes > pageSize.bytes) {
      yield* readWhole(query, small);
      [small, heldBytes] = [[], 0];
    }
    if (isLarge) yield* readLarge(query, table);
    else [small, heldBytes] = [[...small, table], heldBytes + bytes];
  }
  yield* readWhole(query, small);
}
