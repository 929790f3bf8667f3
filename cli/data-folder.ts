import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { SECOND } from "#core/units.ts";

/** Where Miniflare keeps the SQLite files of each store, and a table that tells ours from its own. */
const stores = {
  database: { folder: "v3/d1/miniflare-D1DatabaseObject", table: "d1_migrations" },
  bucket: { folder: "v3/r2/miniflare-R2BucketObject", table: "_mf_objects" },
};

/**
 * Opens the SQLite file behind a data folder's database or bucket, to read. The server may be running:
 * the connection sees one instant until it is closed. Gives nothing unless there is exactly one such file.
 */
export function readStore(data: string, store: keyof typeof stores): DatabaseSync | undefined {
  const folder = join(data, stores[store].folder);
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".sqlite")) : [];
  const opened = names.map(
    (name) => new DatabaseSync(join(folder, name), { readOnly: true, timeout: 5 * SECOND }),
  );
  const matching = opened.filter((sqlite) => {
    sqlite.exec("BEGIN");
    return sqlite.prepare("SELECT 1 FROM sqlite_schema WHERE name = ?").get(stores[store].table);
  });
  const chosen = matching.length === 1 ? matching[0] : undefined;
  for (const sqlite of opened) if (sqlite !== chosen) sqlite.close();
  return chosen;
}
