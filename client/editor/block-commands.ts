// Quotes, and what Enter and Tab do in quotes, lists and code.
import { insertNewlineContinueMarkupCommand } from "@codemirror/lang-markdown";
import type { EditorState, StateCommand, Transaction, TransactionSpec } from "@codemirror/state";
import { indentCode, outdentCode } from "./code-commands.ts";
import { command } from "./command.ts";
import { enclosing, linesOf } from "./structure.ts";
import { enterInTable, nextCell, previousCell } from "./table-commands.ts";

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
  const indents = linesOf(state, { from: mark.from, to }).flatMap(({ from, text }) => {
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

const nestItem = command((state) => moveItem(state, 1));
const unnestItem = command((state) => moveItem(state, -1));

/** Where there is no further cell or level, Tab leaves the editor as it does any field. */
export const tabForward: StateCommand = (target) =>
  nextCell(target) || indentCode(target) || nestItem(target);
export const tabBack: StateCommand = (target) =>
  previousCell(target) || outdentCode(target) || unnestItem(target);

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
  enterInTable(target) || leaveQuote(target) || continueOrLeaveList(target);
