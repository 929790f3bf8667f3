import { blocksOf, MASK, maskCode } from "../code.ts";
import { mendInRounds } from "./lines.ts";

const DELIMITER_ROW = /^[ \t|:+-]+$/;

const cellsIn = (row: string): number =>
  row
    .trim()
    .replace(/^\||\|$/g, "")
    .split(/(?<!\\)\|/).length;

/** kramdown's tables need no row of dashes, and a bar inside a code span parts no cells. */
export function completeTables(markdown: string, isKramdown: boolean): string {
  if (!markdown.includes("|")) return markdown;
  const lines = markdown.split("\n");
  const prose = maskCode(markdown).split("\n");
  for (const { type, map, level } of blocksOf(markdown) ?? []) {
    if (!map || (type !== "table_open" && (type !== "paragraph_open" || level > 0))) continue;
    const [first] = map;
    const rows = prose.slice(...map);
    const isTable = type === "table_open" || (rows.length > 1 && rows.every((row) => /^\|.*\| *$/.test(row)));
    // Nor, in most older parsers, does the row of dashes need a cell for each column.
    if (
      type !== "table_open" &&
      rows[0]?.includes("|") &&
      /^(?=.*\|)(?=.*---)[ |:+-]+$/.test(rows[1] ?? "")
    ) {
      lines[first + 1] = `|${" --- |".repeat(cellsIn(rows[0]))}`;
    }
    if (!isTable || !isKramdown) continue;
    for (const [offset, row] of rows.entries()) {
      const escaped = (bar: string, at: number): string => (row[at] === MASK ? `\\${bar}` : bar);
      lines[first + offset] = lines[first + offset]?.replace(/(?<!\\)\|/g, escaped) ?? "";
    }
    if (DELIMITER_ROW.test(rows[1] ?? "") || type === "table_open") continue;
    const cells = rows.map((row) => row.split(/(?<!\\)\|/).length - 2);
    const width = cells.reduce((most, count) => Math.max(most, count));
    lines[first] += `${" |".repeat(width - (cells[0] ?? 0))}\n|${" --- |".repeat(width)}`;
  }
  return lines.join("\n");
}

/** A row with more cells than its table loses the rest, so there a bar in a formula or in code parts none. */
export function keepBarsInCells(markdown: string): string {
  if (!markdown.includes("|")) return markdown;
  const lines = markdown.split("\n");
  for (const { type, map } of blocksOf(markdown) ?? []) {
    if (type !== "table_open" || !map) continue;
    const width = cellsIn(lines[map[0]] ?? "");
    for (let at = map[0] + 2; at < map[1]; at++) {
      const row = lines[at] ?? "";
      if (cellsIn(row) <= width) continue;
      lines[at] = row.replace(/`[^`]{1,500}`|\$[^\s$][^$]{0,500}(?<=\S)\$/g, (span) =>
        span.replace(/(?<!\\)\|/g, "\\|"),
      );
    }
  }
  return lines.join("\n");
}

/** A row that is indented to line up with its column would end the table, and be code. */
export function outdentRows(markdown: string): string {
  if (!/\|.{0,2000}\n(?: {4}| {0,3}\t).{0,2000}\|/.test(markdown)) return markdown;
  return mendInRounds(markdown, (lines, { type, level, map: [first, end] }) => {
    if (type !== "table_open" || level > 0 || !/^(?: {4}| {0,3}\t).*\|/.test(lines[end] ?? "")) return false;
    const hasEdge = lines[first]?.trimStart().startsWith("|");
    for (let at = end; lines[at]?.includes("|"); at++) {
      const row = lines[at]?.trimStart() ?? "";
      // In a table with no bars at its edges, a bar at the start follows an empty cell.
      lines[at] = !hasEdge && row.startsWith("|") ? `| ${row}` : row;
    }
    return true;
  });
}

const ROW_OF_DASHES = /^[ \t]{0,40}\|?(?: ?:?-{3,200}:? ?\|){1,100}(?: ?:?-{3,200}:? ?)?[ \t]{0,9}$/;

/** A table whose head was taken for code, or for more of the list item above it. */
export function freeTableHeads(markdown: string): string {
  if (!/---:? ?\|/.test(markdown)) return markdown;
  const lines = markdown.split("\n");
  for (const { type, map } of blocksOf(markdown) ?? []) {
    if (type !== "paragraph_open" || !map) continue;
    const at = map[0] + lines.slice(...map).findIndex((line) => ROW_OF_DASHES.test(line));
    const [above = "", head = "", dashes = ""] = at < map[0] ? [] : [lines[at - 2], lines[at - 1], lines[at]];
    const isHead =
      head.includes("|") && cellsIn(head) === cellsIn(dashes) && !/^\s*(?:>|[-*+] |\d+\. )/.test(head);
    if (isHead) lines[at - 1] = `${above.trim() ? "\n" : ""}${/^\s*/.exec(dashes)?.[0]}${head.trimStart()}`;
  }
  return lines.join("\n");
}
