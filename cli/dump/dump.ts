import { createWriteStream, existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import type { Query } from "../database.ts";
import { Failure } from "../failure.ts";
import { progressBar } from "../terminal/progress.ts";
import { readPages } from "./pages.ts";
import { closing, insertStatements, opening } from "./statements.ts";
import { listTables } from "./tables.ts";

/**
 * Writes every row as SQL, holding one page at a time. `wrangler d1 export` would not do: it leaves out or
 * refuses a search index, and turns a `\n` in someone's code into a line break.
 */
export async function writeDump(query: Query, file: string): Promise<{ rows: number; requests: number }> {
  if (existsSync(file)) throw new Failure(`${file} exists already. Name a new file.`);
  const tables = await listTables(query);
  const read = { rows: 0, requests: 0 };
  const progress = progressBar("Reading tables");

  async function* lines(): AsyncGenerator<string> {
    yield `${opening}\n`;
    for await (const page of readPages(query, tables)) {
      read.requests += 1;
      for (const { table, rows } of page) {
        read.rows += rows.length;
        progress.update(tables.indexOf(table), tables.length);
        for (const statement of insertStatements(table, rows)) yield `${statement}\n`;
      }
    }
    yield `${closing}\n`;
  }

  // Half a dump would load without complaint, so it never has the name of a whole one.
  const partial = `${file}.${process.pid}.partial`;
  try {
    await pipeline(lines, createWriteStream(partial, { flags: "wx", mode: 0o600, flush: true }));
    await rename(partial, file);
    return read;
  } finally {
    progress.stop();
    await rm(partial, { force: true });
  }
}
