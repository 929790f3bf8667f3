import { CsvError, parse } from "csv-parse/sync";
import { messages } from "./messages.ts";
import { unreadable } from "./post.ts";

export type TableRow = Partial<Record<string, string>>;

const columnName = (cell: string): string =>
  cell
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, "_");

/** Takes off what spreadsheets add to keep a cell as text. */
const plainCell = (cell: string): string => cell.trim().replace(/^="(.*)"$/, "$1");

const DELIMITERS = [",", ";", "\t", "|"];

/** The line that names `column`, and the separator in it. A title may stand above it. */
function headerOf(text: string, column: string): { line: number; delimiter: string } | undefined {
  for (const [line, written] of text.split("\n", 20).entries()) {
    const delimiter = DELIMITERS.find((each) => {
      const cells = written.replaceAll('"', "").split(each).map(columnName);
      return cells.length > 1 && cells.includes(column);
    });
    if (delimiter) return { line, delimiter };
  }
  return undefined;
}

/** The rows of a CSV file, as it was exported or as a spreadsheet saved it. Undefined if it has no such column. */
export function readTable(text: string, column: string): TableRow[] | undefined {
  const header = headerOf(text, column);
  if (!header) return undefined;
  const { delimiter, line } = header;
  let lastLine = line;
  try {
    const [names = [], ...rows] = parse(text.split("\n").slice(line).join("\n"), {
      delimiter,
      record_delimiter: "\n",
      ltrim: delimiter !== "\t",
      relax_column_count: true,
      relax_quotes: true,
      skip_records_with_empty_values: true,
      on_record(record: string[], { lines }) {
        lastLine = line + lines;
        return record;
      },
    });
    const columns = names.map(columnName);
    return rows
      .map(
        (cells): TableRow =>
          Object.fromEntries(cells.map((cell, place) => [columns[place] ?? "", plainCell(cell)])),
      )
      .filter((row) => columnName(row[column] ?? "") !== column);
  } catch (error) {
    throw error instanceof CsvError ? unreadable(messages.badTable(lastLine)) : error;
  }
}
