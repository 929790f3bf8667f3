// Commands and keys for what takes whole lines: quotes, tables, and the depth and end of lists.
import { insertNewlineContinueMarkupCommand } from "@codemirror/lang-markdown";
import { syntaxTree } from "@codemirror/language";
import type { EditorState, Line, StateCommand, Transaction, TransactionSpec } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { t } from "../shell/language.ts";
import { linesOf } from "./formatting.ts";
import { messages } from "./messages.ts";
import { cellsOf } from "./table-cells.ts";

/** The innermost node of one of these kinds that holds a position or ends at it. */
export function enclosing(state: EditorState, position: number, names: RegExp): SyntaxNode | null {
  let node: SyntaxNode | null = syntaxTree(state).resolveInner(position, -1);
  while (node && !names.test(node.name)) node = node.parent;
  return node;
}

/** A command that applies where `edit` has something to do, and otherwise leaves its key to others. */
function command(edit: (state: EditorState) => TransactionSpec | undefined): StateCommand {
  return ({ state, dispatch }) => {
    const spec = edit(state);
    if (spec) dispatch(state.update({ scrollIntoView: true, userEvent: "input.format", ...spec }));
    return spec !== undefined;
  };
}

/** The line breaks that text put in place of a range needs around it to be a paragraph of its own. */
export function paragraphBreaks(
  { doc }: EditorState,
  from: number,
  to = from,
): [before: string, after: string] {
  const [first, last] = [doc.lineAt(from), doc.lineAt(to)];
  const hasText = (number: number): boolean =>
    number >= 1 && number <= doc.lines && doc.line(number).text.trim() !== "";
  const breaks = (beside: string, neighbour: number): string =>
    beside.trim() ? "\n\n" : hasText(neighbour) ? "\n" : "";
  return [
    breaks(doc.sliceString(first.from, from), first.number - 1),
    breaks(doc.sliceString(to, last.to), last.number + 1),
  ];
}

export const quote = command((state) => {
  const lines = linesOf(state, state.selection.main);
  const removing = lines.every(({ text }) => text.startsWith(">"));
  const changes = state.changes(
    lines.map(({ from, text }) =>
      removing ? { from, to: from + (text[1] === " " ? 2 : 1) } : { from, insert: "> " },
    ),
  );
  return { changes, selection: state.selection.map(changes, 1) };
});

const emptyRow = (columns: number): string => `|${"  |".repeat(columns)}`;

export const table = command((state) => {
  const { to } = state.doc.lineAt(state.selection.main.to);
  const [before, after] = paragraphBreaks(state, to);
  const [first, second] = [t(messages.column(1)), t(messages.column(2))];
  const insert = `${before}| ${first} | ${second} |\n| --- | --- |\n${emptyRow(2)}${after}`;
  const anchor = to + before.length + "| ".length;
  return { changes: { from: to, insert }, selection: { anchor, head: anchor + first.length } };
});

const tableAt = (state: EditorState, line: Line): SyntaxNode | null => {
  const found = enclosing(state, line.from + line.text.trimEnd().length, /^Table$/);
  return found?.parent?.name === "Document" ? found : null;
};

function moveToCell(state: EditorState, step: 1 | -1): TransactionSpec | undefined {
  const { from, to } = state.selection.main;
  const found = tableAt(state, state.doc.lineAt(from));
  if (!found) return undefined;
  const [header, , ...rows] = linesOf(state, { from: found.from, to: found.to, empty: false });
  const cells = [header as Line, ...rows].flatMap((line) =>
    cellsOf(line.text).map((cell) => ({ anchor: line.from + cell.from, head: line.from + cell.to })),
  );
  const selection =
    step > 0 ? cells.find(({ anchor }) => anchor > to) : cells.findLast(({ head }) => head < from);
  return selection && { selection, userEvent: "select" };
}

/** In a table's last cell Enter adds a row, and in an empty last row it ends the table. */
const continueTable = command((state) => {
  const { head, empty } = state.selection.main;
  const line = state.doc.lineAt(head);
  const found = tableAt(state, line);
  if (!found || !empty) return undefined;
  const header = state.doc.lineAt(found.from);
  if (line.number === header.number) return undefined;
  if (found.to <= line.to && /^[\s|]*$/.test(line.text)) {
    return { changes: { from: line.from, to: line.to, insert: "\n" }, selection: { anchor: line.from + 1 } };
  }
  if (!/^[\s|]*$/.test(state.sliceDoc(head, line.to)) || !line.text.includes("|")) return undefined;
  const insert = `\n${emptyRow(cellsOf(header.text).length)}`;
  return { changes: { from: line.to, insert }, selection: { anchor: line.to + "\n| ".length } };
});

/** Moves a list item, with all that is under it, below the item before or out of the item above. */
function moveItem(state: EditorState, step: 1 | -1): TransactionSpec | undefined {
  const line = state.doc.lineAt(state.selection.main.from);
  const item = enclosing(state, line.from + line.text.trimEnd().length, /^ListItem$/);
  const mark = item?.getChild("ListMark");
  const guide = step > 0 ? item?.prevSibling : item?.parent?.parent;
  const guideMark = guide?.name === "ListItem" && guide.getChild("ListMark");
  if (!item || !mark || !guideMark) return undefined;

  const column = (position: number): number => position - state.doc.lineAt(position).from;
  const shift = (step > 0 ? column(guideMark.to) + 1 : column(guideMark.from)) - column(mark.from);
  const to = Math.max(item.to, state.selection.main.to);
  const indents = linesOf(state, { from: mark.from, to, empty: false }).flatMap(({ from, text }) => {
    const [, quotes = "", spaces = ""] = /^((?:> ?)*)(\s*)/.exec(text) ?? [];
    const at = from + quotes.length;
    if (!text.trim()) return [];
    return [
      shift > 0
        ? { from: at, insert: " ".repeat(shift) }
        : { from: at, to: at + Math.min(-shift, spaces.length) },
    ];
  });
  // Only a list that starts at 1 can follow a line of text directly.
  const startsList = step > 0 && mark.to - mark.from > 1 && guide?.lastChild?.name !== "OrderedList";
  const changes = state.changes([
    indents,
    startsList ? { from: mark.from, to: mark.to - 1, insert: "1" } : [],
  ]);
  return { changes, selection: state.selection.map(changes, 1) };
}

/** Where there is no further cell or level, Tab leaves the editor as it does any field. */
export const tabForward = command((state) => moveToCell(state, 1) ?? moveItem(state, 1));
export const tabBack = command((state) => moveToCell(state, -1) ?? moveItem(state, -1));

const continueMarkup = insertNewlineContinueMarkupCommand({ nonTightLists: false });

const leaveQuote = command((state) => {
  const { from, to, text } = state.doc.lineAt(state.selection.main.head);
  const isLast = state.sliceDoc(to + 1, to + 2) !== ">";
  if (text !== "> " || !isLast || !enclosing(state, from + 1, /^Blockquote$/)) return undefined;
  return { changes: { from, to, insert: "\n" }, selection: { anchor: from + 1 } };
});

/** Without an empty line between them, what is typed after a list would join its last item. */
const continueOrLeaveList: StateCommand = ({ state, dispatch }) =>
  continueMarkup({
    state,
    dispatch(continued: Transaction) {
      const { doc, selection } = continued.state;
      const line = doc.lineAt(selection.main.head);
      const hasLeft = line.length === 0 && line.number > 1 && doc.line(line.number - 1).text.trim() !== "";
      if (!hasLeft) return dispatch(continued);
      const gap = {
        changes: { from: line.from, insert: "\n" },
        selection: { anchor: line.from + 1 },
        sequential: true,
      };
      dispatch(state.update({ changes: continued.changes, scrollIntoView: true, userEvent: "input" }, gap));
    },
  });

export const enter: StateCommand = (target) =>
  continueTable(target) || leaveQuote(target) || continueOrLeaveList(target);
