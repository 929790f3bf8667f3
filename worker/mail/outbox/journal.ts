export interface Outcome {
  state: "sent" | "deferred" | "failed";
  /** While deferred: the first try, and the next. */
  failingSince: string | null;
  dueAt: string | null;
  /** An address that the server says is bad, and whose mail it was. */
  bounce?: { userId: number; address: string };
}

export type Subject = { key: string } | { postId: number; askedAt: string; subscriberId: number };

export type Entry = Subject & Outcome;

/**
 * What became of each mail, written to the object's own storage before the next is begun. So a kill repeats only
 * the one in flight, though D1 is written once for a whole batch.
 */
export class Journal {
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
    sql.exec("create table if not exists mail_journal (entry text)");
  }

  add(entry: Entry): void {
    this.#sql.exec("insert into mail_journal values (?)", JSON.stringify(entry));
  }

  entries(): Entry[] {
    const rows = this.#sql.exec<{ entry: string }>("select entry from mail_journal").toArray();
    return rows.map(({ entry }) => JSON.parse(entry));
  }

  clear(): void {
    this.#sql.exec("delete from mail_journal");
  }
}
