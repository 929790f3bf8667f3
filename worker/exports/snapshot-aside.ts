import type { SetName } from "#core/archive/record-sets.ts";

/** A page of a snapshot, with its rows as JSON. */
export type StoredPage = { recordSet: string; page: number; weight: number; rows: string };

/** A snapshot that D1 would not hold, kept in the user's Durable Object. It outlasts a restart of the archive. */
export class SnapshotAside {
  readonly #sql: SqlStorage;
  readonly #table: string;

  constructor(sql: SqlStorage, taskId: number) {
    this.#sql = sql;
    this.#table = `export_snapshot_${taskId}`;
  }

  get exists(): boolean {
    return this.#sql.exec("select 1 from sqlite_master where name = ?", this.#table).toArray().length > 0;
  }

  /** With no `await` in it, this is one transaction. */
  keep(pages: StoredPage[]): void {
    this.drop();
    this.#sql.exec(
      `create table ${this.#table} (recordSet, page, weight, rows, primary key (recordSet, page))`,
    );
    for (const { recordSet, page, weight, rows } of pages)
      this.#sql.exec(`insert into ${this.#table} values (?, ?, ?, ?)`, recordSet, page, weight, rows);
  }

  pageAfter(set: SetName, after: number): StoredPage | undefined {
    const query = `select * from ${this.#table} where recordSet = ? and page > ? order by page limit 1`;
    return this.#sql.exec<StoredPage>(query, set, after).toArray()[0];
  }

  drop(): void {
    this.#sql.exec(`drop table if exists ${this.#table}`);
  }
}
