import { and, eq, getTableColumns, or, type SQL, sql } from "drizzle-orm";
import type { SQLiteColumn } from "drizzle-orm/sqlite-core";
import type { SetName } from "#core/archive/record-sets.ts";
import { recordSetNamed, recordSets } from "../../platform/record-set.ts";
import type { RowsRestore } from "../../platform/restore.ts";
import { among, guard, insertRows, type Statement } from "../../platform/statements.ts";
import { posts } from "../../posts/table.ts";
import { digestOf } from "../digest.ts";
import type { Run } from "../run.ts";
import { accountOf, type Values } from "./restoring.ts";

export const rowsRestoreOf = (set: SetName): RowsRestore<object> =>
  recordSetNamed(set).restore as RowsRestore<object>;

/** For a query of `posts`: whether some set has writing that hangs on the post, such as a working copy. */
export function isKeptByRows(): SQL {
  const holders = recordSets().flatMap(({ restore }) => {
    if (restore.shape !== "rows" || !restore.keepsPost) return [];
    const postId: SQLiteColumn = Reflect.get(restore.table, restore.key[0]);
    return sql`exists (select 1 from ${restore.table} where ${postId} = ${posts.id})`;
  });
  return or(...holders) ?? sql`false`;
}

/** Reads and writes the user's rows of a record set, by what the set has declared. */
export class OwnedRows {
  readonly restore: RowsRestore<object>;
  /** The name of the primary key. */
  readonly idField: string;
  readonly #run: Run;
  readonly #columns: Record<string, SQLiteColumn>;

  constructor(run: Run, set: SetName) {
    this.#run = run;
    this.restore = rowsRestoreOf(set);
    this.#columns = getTableColumns(this.restore.table);
    this.idField = Object.keys(this.#columns).find((field) => this.#columns[field]?.primary) ?? "id";
  }

  idOf(row: Values): number {
    return Number(row[this.idField]);
  }

  /** The first column of its key, by which rows are looked up and removals are noted. */
  leadOf(row: Values): string {
    return String(row[this.restore.key[0]]);
  }

  keyOf(row: Values): string {
    return JSON.stringify(this.restore.key.map((field) => row[field]));
  }

  /** It changes when the row is edited. */
  stampOf(row: Values): string {
    if (typeof row.updatedAt === "string") return row.updatedAt;
    const { compared, watched = [] } = this.restore;
    return digestOf(...[...compared, ...watched].map((field) => row[field] ?? null));
  }

  mayReplace(row: Values): boolean {
    return this.restore.mayReplace?.(row) ?? true;
  }

  #among(field: string, values: unknown[]): SQL {
    return among(this.#columns[field] as SQLiteColumn, values as (string | number)[]);
  }

  #where(field: string, values: unknown[]): SQL | undefined {
    const { userId } = this.restore.table;
    // The unary plus keeps SQLite on the primary key, and off an index of all the user's rows.
    const isOwn =
      field === this.idField ? sql`+${userId} = ${this.#run.userId}` : eq(userId, this.#run.userId);
    return and(isOwn, this.#among(field, values));
  }

  async having(field: string, values: unknown[]): Promise<Values[]> {
    if (values.length === 0) return [];
    const rows: Values[] = await this.#run.db
      .select()
      .from(this.restore.table)
      .where(this.#where(field, values));
    return rows.sort((a, b) => this.idOf(a) - this.idOf(b));
  }

  /** Fails the step, which is then done again, unless of these ids there are just the rows that were read. */
  areStill(ids: number[], read: Values[]): Statement {
    const { updatedAt } = this.#columns;
    const id = this.#columns[this.idField];
    const stamps = read.map((row) => `${this.idOf(row)} ${row.updatedAt}`);
    const isAsRead = updatedAt ? among(sql`${id} || ' ' || ${updatedAt}`, stamps) : sql`true`;
    return guard(sql`(select count(*) = ${read.length} and total(${isAsRead}) = ${read.length}
      from ${this.restore.table} where ${this.#among(this.idField, ids)})`);
  }

  async write(rows: Values[]): Promise<Statement[]> {
    if (rows.length === 0 || this.#run.isPreview) return [];
    return (
      this.restore.write?.(accountOf(this.#run), rows) ?? insertRows(this.restore.table, rows, "replace")
    );
  }

  remove(ids: number[]): Statement[] {
    if (ids.length === 0) return [];
    return (
      this.restore.remove?.(ids) ?? [
        sql`delete from ${this.restore.table} where ${this.#where(this.idField, ids)}`,
      ]
    );
  }
}
