import { getTableColumns, getTableName, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { SQLiteAsyncDialect, type SQLiteColumn, type SQLiteTable } from "drizzle-orm/sqlite-core";
import { into, snakeCase } from "./columns.ts";
import type { Database } from "./database.ts";
import { retrying, rootMessage } from "./faults.ts";
import { guards, idCounters } from "./table.ts";

/** A Drizzle query that has not been awaited, or an `sql` template. */
export interface Statement extends SQLWrapper {
  /** It stores events of this user's. */
  announcesFor?: number;
}

const announced = new WeakMap<Database, Set<number>>();

/** The users for whom events were sent through `db` since it was last asked. */
export function takeAnnounced(db: Database): number[] {
  const userIds = [...(announced.get(db) ?? [])];
  announced.delete(db);
  return userIds;
}

export const dialect = new SQLiteAsyncDialect({ casing: "snake_case" });

/** Runs the statements as one transaction. Unlike `db.batch`, it takes `sql` templates with values. */
export function atomically(db: Database, statements: Statement[]): Promise<D1Result[]> {
  if (statements.length === 0) return Promise.resolve([]);
  for (const { announcesFor } of statements) {
    if (announcesFor !== undefined)
      announced.set(db, (announced.get(db) ?? new Set<number>()).add(announcesFor));
  }
  return db.$client.batch(
    statements.map((statement) => {
      const query = dialect.sqlToQuery(statement.getSQL());
      return db.$client.prepare(query.sql).bind(...query.params);
    }),
  );
}

/** Undoes its whole batch unless the condition holds. D1 has no transaction in which to look first. */
export function guard(condition: SQLWrapper | undefined): Statement {
  return sql`insert into ${into(guards, "holds")} select 0 where (${condition?.getSQL()}) is not true`;
}

export const guardFailed = (error: unknown): boolean => rootMessage(error).includes("guard_holds");

/** Whether a unique index refused the write. `column` is as SQLite names it, such as `users.email`. */
export function clashedOn(error: unknown, column: string): boolean {
  const message = rootMessage(error);
  return message.includes("UNIQUE constraint failed") && message.includes(column);
}

/** `IN` over any number of values, with one of D1's 100 parameters. */
export function among(column: SQLWrapper, values: readonly (string | number)[]): SQL {
  return sql`${column} in (select value from json_each(${JSON.stringify(values)}))`;
}

/**
 * The first of `count` new ids in a row. Knowing ids before the insert lets related rows share one
 * batch, and lets a job repeat a step without making anything twice. An id is never given out again.
 */
export async function reserveIds(db: Database, table: SQLiteTable, count = 1): Promise<number> {
  const { last } = await retrying(() =>
    db
      .insert(idCounters)
      .values({ name: getTableName(table), last: count })
      .onConflictDoUpdate({ target: idCounters.name, set: { last: sql`${idCounters.last} + ${count}` } })
      .returning({ last: idCounters.last })
      .get(),
  );
  return last - count + 1;
}

// D1 takes a value of up to 2 MB, and a UTF-16 unit is at most three bytes of UTF-8.
const CHUNK_CHARACTERS = 650_000;

/**
 * Inserts any number of rows in few statements, by passing them as JSON. Every row has the keys of
 * the first. With `replace`, a row whose primary key exists is updated in place, so nothing cascades.
 */
export function insertRows<Table extends SQLiteTable>(
  table: Table,
  rows: readonly Table["$inferInsert"][],
  onClash: "fail" | "ignore" | "replace" = "fail",
): Statement[] {
  const { names, primary, tuples } = layOut(table, rows);
  const updates = names.filter((name) => !primary.includes(name)).map((name) => `${name} = excluded.${name}`);
  const clash = {
    fail: "",
    ignore: "on conflict do nothing",
    replace: `on conflict (${primary}) do update set ${updates}`,
  }[onClash];
  return sources(tuples).map(
    (source) => sql`insert into ${table} (${sql.raw(names.join())}) ${source} ${sql.raw(clash)}`,
  );
}

/** Sets columns of rows that exist, in few statements. Every row has the keys of the first, and its primary key. */
export function updateRows<Table extends SQLiteTable>(
  table: Table,
  rows: readonly Partial<Table["$inferSelect"]>[],
): Statement[] {
  const { names, primary, tuples } = layOut(table, rows);
  const sets = names.filter((name) => !primary.includes(name)).map((name) => `${name} = given.${name}`);
  const matches = primary.map((name) => `"${getTableName(table)}".${name} = given.${name}`).join(" and ");
  return sources(tuples).map(
    (source) => sql`with given (${sql.raw(names.join())}) as (${source})
      update ${table} set ${sql.raw(sets.join())} from given where ${sql.raw(matches)}`,
  );
}

function layOut(
  table: SQLiteTable,
  rows: readonly object[],
): { names: string[]; primary: string[]; tuples: unknown[][] } {
  const columns = Object.entries<SQLiteColumn>(getTableColumns(table)).filter(
    ([key]) => rows[0] && key in rows[0],
  );
  const names = columns.map(([key]) => `"${snakeCase(key)}"`);
  const tuples = rows.map((row) =>
    columns.map(([key, column]) => {
      const value: unknown = Reflect.get(row, key) ?? null;
      return value === null ? null : column.mapToDriverValue(value);
    }),
  );
  return { names, primary: names.filter((_, place) => columns[place]?.[1].primary), tuples };
}

/** The tuples as `select`s over JSON, or as plain `values` for one that is alone or too long to escape. */
function sources(tuples: unknown[][]): SQL[] {
  const chunks: { tuples: unknown[][]; json: string[]; characters: number }[] = [];
  for (const tuple of tuples) {
    const json = JSON.stringify(tuple, (_, value) =>
      typeof value === "string" ? value.toWellFormed() : value,
    );
    let chunk = chunks.at(-1);
    if (!chunk || chunk.characters + json.length > CHUNK_CHARACTERS) {
      chunk = { tuples: [], json: [], characters: 0 };
      chunks.push(chunk);
    }
    chunk.tuples.push(tuple);
    chunk.json.push(json);
    chunk.characters += json.length + 1;
  }
  return chunks.map(({ tuples: [first = [], second], json }) => {
    if (!second) return sql`values ${first}`;
    const picks = sql.raw(first.map((_, place) => `value ->> ${place}`).join());
    // Without a `where`, SQLite would read `on conflict` as part of a join.
    return sql`select ${picks} from json_each(${`[${json}]`}) where true`;
  });
}
