import { Column, fillPlaceholders, type GetColumnData, is, type Query, SQL, sql } from "drizzle-orm";
import type { Database } from "./database.ts";
import { dialect } from "./statements.ts";

/** A column whose text is JSON of this type. */
export interface Json<Value> {
  json: SQL<Value>;
}

type Field = Column | SQL | Json<unknown>;

type ValueOf<F> = F extends Column
  ? GetColumnData<F>
  : F extends SQL<infer Value> | Json<infer Value>
    ? Value
    : never;

export type Row<Fields> = { [Name in keyof Fields]: ValueOf<Fields[Name]> };

/** The values that a page's statements may use, by the name of their placeholder. */
export type Values = Record<string, string | number | null>;

/**
 * The plus changes no value. With a bare parameter, SQLite may plan by what is bound, and then compiles
 * the statement again for each request, which takes far longer than running it.
 */
export const given = (name: string): SQL => sql`+${sql.placeholder(name)}`;

type Decoder = (stored: unknown) => unknown;

function decoderOf(field: Column | Json<unknown>): Decoder {
  return is(field, Column)
    ? (stored) => field.mapFromDriverValue(stored)
    : (stored) => JSON.parse(String(stored));
}

/**
 * A `select` whose SQL is built once and then kept. Building it with Drizzle for each request would
 * cost more than the rest of the page.
 */
export class Select<Fields extends Record<string, Field>> {
  readonly #fields: [string, Field][];
  readonly #decoders: [string, Decoder][];
  readonly #rest: SQL;
  #query: Query | undefined;

  constructor(fields: Fields, rest: SQL = sql``) {
    this.#fields = Object.entries(fields);
    this.#decoders = this.#fields.flatMap(([name, field]) =>
      is(field, SQL) ? [] : [[name, decoderOf(field)]],
    );
    this.#rest = rest;
  }

  #build(): Query {
    const columns = this.#fields.map(
      ([name, field]) => sql`${"json" in field ? field.json : field} as ${sql.identifier(name)}`,
    );
    // The code's own constants go into the text. Only `given` values stay parameters.
    return dialect.sqlToQuery(sql`select ${sql.join(columns, sql`, `)} ${this.#rest}`.inlineParams());
  }

  bind(db: Database, values: Values): D1PreparedStatement {
    this.#query ??= this.#build();
    return db.$client.prepare(this.#query.sql).bind(...fillPlaceholders(this.#query.params, values));
  }

  decode(result: D1Result | undefined): Row<Fields>[] {
    const rows = (result?.results ?? []) as Record<string, unknown>[];
    for (const row of rows) {
      for (const [name, decode] of this.#decoders) if (row[name] !== null) row[name] = decode(row[name]);
    }
    return rows as Row<Fields>[];
  }

  async all(db: Database, values: Values): Promise<Row<Fields>[]> {
    return this.decode(await this.bind(db, values).all());
  }

  async first(db: Database, values: Values): Promise<Row<Fields> | undefined> {
    return (await this.all(db, values))[0];
  }
}

/** A `Select`, known only by its rows. */
export interface Selection<Item> {
  bind(db: Database, values: Values): D1PreparedStatement;
  decode(result: D1Result | undefined): Item[];
}

type Selects = Selection<unknown>[];

export type RowOf<S> = S extends Selection<infer Item> ? Item : never;

/** The rows of several selects, in one round trip and as of one instant. */
export async function readTogether<const List extends Selects>(
  db: Database,
  selects: List,
  values: Values,
): Promise<{ [Place in keyof List]: RowOf<List[Place]>[] }> {
  const results = await db.$client.batch(selects.map((select) => select.bind(db, values)));
  return selects.map((select, place) => select.decode(results[place])) as {
    [Place in keyof List]: RowOf<List[Place]>[];
  };
}

type Plain = Record<string, Column | SQL>;

function jsonObject(fields: Plain): SQL {
  const pairs = Object.entries(fields).map(([name, field]) => sql`${sql.raw(`'${name}'`)}, ${field}`);
  return sql`json_object(${sql.join(pairs, sql`, `)})`;
}

/** The first row that `rest` finds, as one column of another select. For short values only. */
export function oneRow<Fields extends Plain>(fields: Fields, rest: SQL): Json<Row<Fields> | null> {
  return { json: sql`(select ${jsonObject(fields)} ${rest} limit 1)` };
}

/** All the rows that `rest` finds, in its order, as one column of another select. */
export function manyRows<Fields extends Plain>(fields: Fields, rest: SQL): Json<Row<Fields>[]> {
  return {
    json: sql`(select json_group_array(json(item)) from (select ${jsonObject(fields)} as item ${rest}))`,
  };
}
