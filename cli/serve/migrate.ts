import type { Miniflare } from "miniflare";
import { readStore } from "../data-folder.ts";
import { Failure } from "../failure.ts";
import type { Migration } from "./plan.ts";

// wrangler's own table, so that `wrangler d1 migrations apply` and we can take turns on one database.
const createLedger = `CREATE TABLE IF NOT EXISTS d1_migrations (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT UNIQUE,
  applied_at TIMESTAMP DEFAULT CURRENT_TIMESTAMP NOT NULL
)`;

/** Older code on a newer schema could damage it. */
export function refuseNewerData(applied: string[], migrations: Migration[]): void {
  const unknown = applied.find((name) => !migrations.some((migration) => migration.name === name));
  if (unknown)
    throw new Failure(
      `The database has the migration ${unknown}, which this Satchel does not know. Upgrade Satchel first.`,
    );
}

/** Whether another version of Satchel left this data folder. */
export function isOfAnotherVersion(data: string, migrations: Migration[]): boolean {
  using database = readStore(data, "database");
  const applied = database?.prepare("SELECT name FROM d1_migrations ORDER BY id").all();
  const names = (list: { name?: unknown }[]): string => list.map(({ name }) => name).join();
  return applied !== undefined && names(applied) !== names(migrations);
}

/** Applies the migrations that the database lacks, each whole or not at all. */
export async function migrate(runtime: Miniflare, migrations: Migration[]): Promise<void> {
  const database = await runtime.getD1Database("DB");
  await database.prepare(createLedger).run();
  const applied = (await database.prepare("SELECT name FROM d1_migrations").raw<[string]>()).flat();
  refuseNewerData(applied, migrations);
  for (const { name, statements } of migrations) {
    if (applied.includes(name)) continue;
    const record = database.prepare("INSERT INTO d1_migrations (name) VALUES (?)").bind(name);
    await database
      .batch([...statements.map((sql) => database.prepare(sql)), record])
      .catch((error: Error) => {
        throw new Failure(`Migration ${name} failed and changed nothing: ${error.message}`);
      });
  }
}
