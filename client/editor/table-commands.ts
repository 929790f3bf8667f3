import type { EditorState, Line, TransactionSpec } from "@codemirror/state";
import { t } from "../shell/language.ts";
import { command } from "./command.ts";
import { messages } from "./messages.ts";
import { enclosing, linesOf, paragraphBreaks, type Span } from "./structure.ts";
import { cellsOf } from "./table-cells.ts";

interface Table {
  header: Line;
  /** The line of dashes. */
  rule: Line;
  rows: Line[];
}

const emptyRow = (columns: number): string => `|${"  |".repeat(columns)}`;

const isEmpty = (text: string): boolean => /^[\s|]*$/.test(text);

const cellsIn = (line: Line): Span[] =>
  cellsOf(line.text).map(({ from, to }) => ({ from: line.from + from, to: line.from + to }));

const select = ({ from, to }: Span): TransactionSpec => ({
  selection: { anchor: from, head: to },
  userEvent: "select",
});

/** The table that the cursor is in, unless that is inside a list or a quote. */
function tableAtCursor(state: EditorState): Table | undefined {
  const line = state.doc.lineAt(state.selection.main.from);
  const node = enclosing(state, line.from + line.text.trimEnd().length, /^Table$/);
  const [header, rule, ...rows] = node?.parent?.name === "Document" ? linesOf(state, node) : [];
  return header && rule && { header, rule, rows };
}

function addRow({ header }: Table, below: Line): TransactionSpec {
  const insert = `\n${emptyRow(cellsOf(header.text).length)}`;
  return { changes: { from: below.to, insert }, selection: { anchor: below.to + "\n| ".length } };
}

export const table = command((state) => {
  const { to } = state.doc.lineAt(state.selection.main.to);
  const [before, after] = paragraphBreaks(state, to);
  const [first, second] = [t(messages.column(1)), t(messages.column(2))];
  const insert = `${before}| ${first} | ${second} |\n| --- | --- |\n${emptyRow(2)}${after}`;
  const anchor = to + before.length + "| ".length;
  return { changes: { from: to, insert }, selection: { anchor, head: anchor + first.length } };
});

/** After the last cell comes a new row, unless the last one is still empty. */
export const nextCell = command((state) => {
  const found = tableAtCursor(state);
  if (!found) return undefined;
  const cell = [found.header, ...found.rows]
    .flatMap(cellsIn)
    .find(({ from }) => from > state.selection.main.to);
  if (cell) return select(cell);
  const last = found.rows.at(-1) ?? found.rule;
  return isEmpty(last.text) ? undefined : addRow(found, last);
});

export const previousCell = command((state) => {
  const found = tableAtCursor(state);
  const cells = found ? [found.header, ...found.rows].flatMap(cellsIn) : [];
  const cell = cells.findLast(({ to }) => to < state.selection.main.from);
  return cell && select(cell);
});

/** Enter never cuts a row in two. It goes to the row below, adds one, or in an empty last row ends the table. */
export const enterInTable = command((state) => {
  const { from, to } = state.selection.main;
  const line = state.doc.lineAt(from);
  const found = tableAtCursor(state);
  if (!found || from === line.from || to > line.to || !line.text.includes("|")) return undefined;
  const below = found.rows.find(({ number }) => number > line.number);
  if (!below && isEmpty(line.text)) {
    return { changes: { from: line.from, to: line.to, insert: "\n" }, selection: { anchor: line.from + 1 } };
  }
  const isAtEnd = isEmpty(state.sliceDoc(to, line.to));
  const isHeader = line.number === found.header.number;
  if (!below || (isAtEnd && !isHeader)) return addRow(found, isHeader ? found.rule : line);
  const column = isAtEnd ? 0 : cellsIn(line).findLastIndex((cell) => cell.from <= from);
  return select(cellsIn(below)[column] ?? { from: below.from, to: below.from });
});
