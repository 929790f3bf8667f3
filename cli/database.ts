import { existsSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { readStore } from "./data-folder.ts";
import { Failure } from "./failure.ts";
import { dataOption, nameOption } from "./options.ts";

/** Where a site's database is. */
export interface Place {
  data: string;
  remote?: boolean;
  name: string;
}

/** Runs statements together, and gives the rows of each. */
export type Query = <Row>(...statements: string[]) => Promise<Row[][]>;

interface Database extends Disposable {
  query: Query;
}

const noSite = (data: string): Failure =>
  new Failure(`There is no site in ${data}. Name its folder with --data, or add --remote for Cloudflare.`);

/** A command with the options of a `Place`. */
export const databaseCommand = (name: string): Command =>
  new Command(name)
    .addOption(dataOption())
    .addOption(new Option("--remote", "for the site on Cloudflare").conflicts("data"))
    .addOption(nameOption());

/** The database, through wrangler. A data folder's server may be running. */
export async function openDatabase({ data, remote, name }: Place): Promise<Database> {
  if (!remote && !existsSync(join(data, "v3/d1"))) throw noSite(data);
  const { Wrangler } = await import("./wrangler.ts");
  const wrangler = new Wrangler(name);
  const flags = remote ? ["--remote"] : ["--local", "--persist-to", data];
  return {
    query: (...statements) => wrangler.query(flags, ...statements),
    [Symbol.dispose]: () => wrangler[Symbol.dispose](),
  };
}

/** The database, to read only. A data folder's is seen as of one instant, however long the reading takes. */
export async function readDatabase(place: Place): Promise<Database> {
  if (place.remote) return openDatabase(place);
  const sqlite = readStore(place.data, "database");
  if (!sqlite) throw noSite(place.data);
  return {
    query: async <Row>(...statements: string[]) =>
      statements.map((sql) => sqlite.prepare(sql).all() as Row[]),
    [Symbol.dispose]: () => sqlite.close(),
  };
}

/** wrangler binds no parameters. In hex, no text can end its literal or be changed by what splits statements. */
export const sqlText = (text: string): string => `CAST(x'${Buffer.from(text).toString("hex")}' AS TEXT)`;
