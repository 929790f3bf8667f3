import { type DrizzleD1Database, drizzle } from "drizzle-orm/d1";
import { retrying } from "./faults.ts";
import { noteWrite } from "./freshness.ts";

export type Database = DrizzleD1Database & { $client: D1Database };

type Connection = D1Database | D1DatabaseSession;

/**
 * Drizzle over D1, with reads retried after a transient fault. A write is not: it may have landed.
 * `unseen` is for writes that change nothing a reader gets, and so leave cached pages alone.
 */
export function openDatabase(connection: Connection, { unseen = false } = {}): Database {
  const afterWrite = (): void => {
    if (!unseen) noteWrite("getBookmark" in connection ? connection.getBookmark() : undefined);
  };
  const client = {
    prepare: (query: string): Query =>
      new Query(afterWrite, connection.prepare(query), /^\s*select\b/i.test(query)),
    batch: (queries: Query[]): Promise<D1Result[]> =>
      send(
        afterWrite,
        queries.every((query) => query.onlyReads),
        () => connection.batch(queries.map((query) => query.statement)),
      ),
  };
  return drizzle(client as unknown as D1Database, { casing: "snake_case" });
}

async function send<T>(afterWrite: () => void, onlyReads: boolean, action: () => Promise<T>): Promise<T> {
  if (onlyReads) return retrying(action);
  const result = await action();
  afterWrite();
  return result;
}

/** The part of a prepared statement that Drizzle calls. */
class Query {
  readonly #afterWrite: () => void;
  readonly statement: D1PreparedStatement;
  readonly onlyReads: boolean;

  constructor(afterWrite: () => void, statement: D1PreparedStatement, onlyReads: boolean) {
    this.#afterWrite = afterWrite;
    this.statement = statement;
    this.onlyReads = onlyReads;
  }

  bind(...values: unknown[]): Query {
    return new Query(this.#afterWrite, this.statement.bind(...values), this.onlyReads);
  }

  all(): Promise<D1Result> {
    return send(this.#afterWrite, this.onlyReads, () => this.statement.all());
  }

  run(): Promise<D1Result> {
    return this.all();
  }

  raw(): Promise<unknown[]> {
    return send(this.#afterWrite, this.onlyReads, () => this.statement.raw());
  }
}
