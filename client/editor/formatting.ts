import {
  type ChangeSpec,
  EditorSelection,
  type EditorState,
  type SelectionRange,
  type StateCommand,
} from "@codemirror/state";
import { command } from "./command.ts";
import { linesOf, type Span } from "./structure.ts";

interface Edit {
  changes: ChangeSpec;
  range: SelectionRange;
}

const rangeCommand = (edit: (state: EditorState, range: SelectionRange) => Edit): StateCommand =>
  command((state) => state.changeByRange((range) => edit(state, range)));

/** The range without the space at its ends, since `**word **` is not bold. */
function trimmed(state: EditorState, { from, to }: Span): Span {
  const text = state.sliceDoc(from, to);
  const start = to - text.trimStart().length;
  return { from: start, to: start + text.trim().length };
}

/** How many of `character`, up to three, stand in a row from `position`. */
function runAt(state: EditorState, position: number, step: 1 | -1, character: string): number {
  let count = 0;
  for (let at = step === 1 ? position : position - 1; count < 3 && at >= 0; at += step, count++) {
    if (state.sliceDoc(at, at + 1) !== character) break;
  }
  return count;
}

const blockMarker = /^([ \t]*)(#{1,6} |[-*+] |\d{1,9}[.)] )?/;

interface Marked extends Span {
  hasMark: boolean;
}

function findMark(state: EditorState, span: Span, mark: string): Marked {
  const character = mark.charAt(0);
  // Marks that were selected along with their text count as being around it.
  const from = span.from + runAt(state, span.from, 1, character);
  const to = span.to - runAt(state, span.to, -1, character);
  const inner = from < to ? { from, to } : span;
  const around = Math.min(runAt(state, inner.from, -1, character), runAt(state, inner.to, 1, character));
  // Two asterisks are bold, not italic; three are both.
  return { ...(around > 0 ? inner : span), hasMark: mark === "*" ? around % 2 === 1 : around >= mark.length };
}

/** The selected words of each line, since a mark reaches neither across paragraphs nor around a bullet. */
function spansOf(state: EditorState, range: SelectionRange): Span[] {
  const spans = linesOf(state, range).map((line) => {
    const to = Math.min(range.to, line.to);
    const words = line.from + (blockMarker.exec(line.text)?.[0].length ?? 0);
    return trimmed(state, { from: Math.min(to, Math.max(range.from, words)), to });
  });
  const filled = spans.filter(({ from, to }) => from < to);
  return filled.length > 0 ? filled : [{ from: range.to, to: range.to }];
}

/** At the end of marked words, the key that began them ends them: the cursor steps over the closing mark. */
function stepOut(state: EditorState, { head }: SelectionRange, mark: string): Edit | undefined {
  const character = mark.charAt(0);
  const ahead = runAt(state, head, 1, character);
  if (mark === "*" ? ahead % 2 === 0 : ahead < mark.length) return undefined;
  const before = state.sliceDoc(state.doc.lineAt(head).from, head).replace(blockMarker, "");
  const runs = before.split(new RegExp(`[^${character}]+`));
  const opened = runs.filter(({ length }) => (mark === "*" ? length % 2 === 1 : length >= mark.length));
  if (opened.length % 2 === 0 || before.endsWith(character)) return undefined;
  // A space before the mark would keep it from closing, so that goes after it.
  const space = before.slice(before.trimEnd().length);
  const changes = [
    { from: head - space.length, to: head },
    { from: head + ahead, insert: space },
  ];
  return { changes, range: EditorSelection.cursor(head + (space ? ahead : mark.length)) };
}

function toggleMark(state: EditorState, range: SelectionRange, mark: string): Edit {
  const ending = range.empty && stepOut(state, range, mark);
  if (ending) return ending;
  const spans = spansOf(state, range).map((span) => findMark(state, span, mark));
  const removing = spans.every(({ hasMark }) => hasMark);
  const changes = state.changes(
    spans.map(({ from, to, hasMark }): ChangeSpec => {
      if (!removing) return hasMark ? [] : [from, to].map((at) => ({ from: at, insert: mark }));
      return [from - mark.length, to].map((at) => ({ from: at, to: at + mark.length }));
    }),
  );
  const start = spans[0]?.from ?? range.from;
  const end = spans.at(-1)?.to ?? range.to;
  if (start === end)
    return { changes, range: EditorSelection.cursor(start + (removing ? -1 : 1) * mark.length) };
  return { changes, range: EditorSelection.range(changes.mapPos(start, 1), changes.mapPos(end, -1)) };
}

/** Replaces what each selected line starts with. `choose` sees the present markers. */
function markLines(choose: (markers: string[]) => (index: number) => string): StateCommand {
  return rangeCommand((state, range) => {
    const touched = linesOf(state, range);
    const lines = touched.length === 1 ? touched : touched.filter((line) => line.text.trim());
    const found = lines.map((line) => {
      const [, indent = "", marker = ""] = blockMarker.exec(line.text) ?? [];
      return { from: line.from + indent.length, marker };
    });
    const markerFor = choose(found.map(({ marker }) => marker));
    const changes = state.changes(
      found.map(({ from, marker }, index) => ({ from, to: from + marker.length, insert: markerFor(index) })),
    );
    return {
      changes,
      range: EditorSelection.range(changes.mapPos(range.anchor, 1), changes.mapPos(range.head, 1)),
    };
  });
}

function toggleLines(present: RegExp, markerFor: (index: number) => string): StateCommand {
  return markLines((markers) => (markers.every((marker) => present.test(marker)) ? () => "" : markerFor));
}

export const bold = rangeCommand((state, range) => toggleMark(state, range, "**"));
export const italic = rangeCommand((state, range) => toggleMark(state, range, "*"));
export const marked = rangeCommand((state, range) => toggleMark(state, range, "=="));
export const list = toggleLines(/^[-*+]/, () => "- ");
export const orderedList = toggleLines(/^\d/, (index) => `${index + 1}. `);

export function heading(level: number): StateCommand {
  return toggleLines(new RegExp(`^#{${level}} `), () => `${"#".repeat(level)} `);
}

const headingAfter: Record<string, string> = { "## ": "### ", "### ": "#### ", "#### ": "" };

/** Steps through the levels below a post's title, and back to plain text. */
export const nextHeading = markLines(
  ([marker = ""]) =>
    () =>
      headingAfter[marker] ?? "## ",
);

/** A code span within a line, or a fenced block around several. */
export const code = rangeCommand((state, range) => {
  const lines = linesOf(state, range);
  const [first, last] = [lines[0], lines.at(-1)];
  if (!first || !last || first === last) return toggleMark(state, range, "`");
  let fence = "```";
  while (lines.some((line) => line.text.includes(fence))) fence += "`";
  const changes = [
    { from: first.from, insert: `${fence}\n` },
    { from: last.to, insert: `\n${fence}` },
  ];
  return { changes, range: EditorSelection.cursor(first.from + fence.length) };
});

/** Makes a link of the selection, and leaves the cursor on the part still to be written. */
export const link = rangeCommand((state, range) => {
  const { from, to } = trimmed(state, range);
  const text = state.sliceDoc(from, to);
  if (text === "" || /^https?:\/\/\S+$/.test(text)) {
    return {
      changes: { from, to, insert: `[](${text || "https://"})` },
      range: EditorSelection.cursor(from + 1),
    };
  }
  const address = to + "[](".length;
  return {
    changes: { from, to, insert: `[${text}](https://)` },
    range: EditorSelection.range(address, address + "https://".length),
  };
});
