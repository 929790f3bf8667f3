import { sqlText } from "../database.ts";
import type { Table } from "./tables.ts";

/** A blob is an array of numbers from Cloudflare, and bytes from a data folder. */
export type Row = Record<string, string | number | null | number[] | Uint8Array>;

/** D1 refuses a statement over 100 KB. */
const STATEMENT_CHARACTERS = 90_000;

/** At most 80 KB once it is in hex. */
const pieces = /.{1,10000}/gsu;

export const opening = "CREATE TABLE long_texts (place INTEGER PRIMARY KEY, whole TEXT);";
export const closing = "DROP TABLE long_texts;";

export const quoted = (names: string[]): string => names.map((name) => `"${name}"`).join();

export function literal(value: Row[string]): string {
  if (typeof value === "string") return sqlText(value);
  return value && typeof value === "object" ? `x'${Buffer.from(value).toString("hex")}'` : String(value);
}

/**
 * A parent that was made after its table had been read is not in the dump. Its children are then left out, or lose
 * the reference, as if the parent had been deleted. So the file loads whatever was written meanwhile.
 */
function insert({ name, references }: Table, columns: string[], literals: string[]): string {
  const values = [...literals];
  const conditions: string[] = [];
  for (const { column, parent, parentColumn, optional } of references) {
    const place = columns.indexOf(column);
    if (values[place] === "null") continue;
    const lookUp = `(SELECT "${parentColumn}" FROM "${parent}" WHERE "${parentColumn}" = ${values[place]})`;
    if (optional) values[place] = lookUp;
    else conditions.push(`EXISTS ${lookUp}`);
  }
  const where = conditions.length > 0 ? ` WHERE ${conditions.join(" AND ")}` : "";
  return `INSERT INTO "${name}" (${quoted(columns)}) SELECT ${values}${where};`;
}

/** A row too long for one statement has its long texts put together beforehand, piece by piece. */
function* rowStatements(table: Table, row: Row): Generator<string> {
  const [columns, values] = [Object.keys(row), Object.values(row)];
  const literals = values.map(literal);
  const isTooLong = insert(table, columns, literals).length > STATEMENT_CHARACTERS;
  for (const [place, value] of isTooLong ? values.entries() : []) {
    if (typeof value !== "string" || value.length < 500) continue;
    yield `REPLACE INTO long_texts VALUES (${place}, '');`;
    for (const [piece] of value.matchAll(pieces)) {
      yield `UPDATE long_texts SET whole = whole || ${sqlText(piece)} WHERE place = ${place};`;
    }
    literals[place] = `(SELECT whole FROM long_texts WHERE place = ${place})`;
  }
  yield insert(table, columns, literals);
}

/** SQL for between `opening` and `closing`. Each statement holds by itself: the load need not be one transaction. */
export function* insertStatements(table: Table, rows: Row[]): Generator<string> {
  // The inserts before it have filled it with lower counts.
  if (table.name === "sqlite_sequence") yield "DELETE FROM sqlite_sequence;";
  for (const row of rows) yield* rowStatements(table, row);
}
