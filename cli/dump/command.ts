import { databaseCommand, type Place, readDatabase } from "../database.ts";
import { examples, jsonOption, userPath } from "../options.ts";
import { note, say, sayJson } from "../terminal/output.ts";
import { writeDump } from "./dump.ts";

interface DumpOptions extends Place {
  json?: boolean;
}

async function dump(file: string, { json, ...place }: DumpOptions): Promise<void> {
  using database = await readDatabase(place);
  const { rows, requests } = await writeDump(database.query, file);
  const oneInstant = !place.remote || requests === 1;
  if (json) return sayJson({ file, rows, oneInstant });
  say(`Wrote ${rows} rows to ${file}. Uploads are not in it.`);
  if (!oneInstant) {
    note(
      `The database was read in ${requests} requests. What was there before and stayed unchanged is in the file;`,
      "what was written meanwhile may be in it whole, in part or not at all.",
    );
  }
}

export const dumpCommand = databaseCommand("dump")
  .description("write the whole database to a new SQL file")
  .argument("<file>", "the file to make", userPath)
  .addOption(jsonOption())
  .addHelpText("after", examples("satchel dump site.sql --remote"))
  .action(dump);
