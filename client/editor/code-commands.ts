// Indenting in a fenced block of code.
import { indentLess, indentMore } from "@codemirror/commands";
import type { EditorState, Line, StateCommand } from "@codemirror/state";
import { command } from "./command.ts";
import { enclosing, linesOf } from "./structure.ts";

/** Between a block's fences, outside a quote: there, spaces at the start of a line are the code's. */
function isInFencedCode(state: EditorState): boolean {
  const line = state.doc.lineAt(state.selection.main.from);
  const block = enclosing(state, line.from, /^FencedCode$/);
  return block !== null && !/^\s*(>|```|~~~)/.test(line.text);
}

export const indentCode: StateCommand = (target) => isInFencedCode(target.state) && indentMore(target);

export const outdentCode: StateCommand = ({ state, dispatch }) =>
  isInFencedCode(state) &&
  linesOf(state, state.selection.main).some(({ text }) => /^\s/.test(text)) &&
  indentLess({ state, dispatch });

/** The indent of the line that opened what a closing bracket ends, counting brackets at the ends of lines only. */
function openerIndent(above: Line[], closer: string): string | undefined {
  const opener = "([{"[")]}".indexOf(closer)];
  let depth = 1;
  for (const { text } of above.toReversed()) {
    if (opener && text.trimEnd().endsWith(opener) && --depth === 0) return /^\s*/.exec(text)?.[0];
    if (text.trimStart().startsWith(closer)) depth++;
  }
  return undefined;
}

/**
 * Enter keeps the indent of the code above, so what ends a block is typed too far in, and there a fence
 * ends nothing. A closing fence goes back under the opening one, and a bracket under the line that opened it.
 */
export const closeInCode = (typed: string): StateCommand =>
  command((state) => {
    const { head, empty } = state.selection.main;
    const line = state.doc.lineAt(head);
    const [, indent = "", closer] = /^([ \t]+)(`{3,}|~{3,}|[)\]}])$/.exec(line.text + typed) ?? [];
    const opening = closer && enclosing(state, head, /^FencedCode$/)?.firstChild;
    if (!opening || !empty || head < line.to || opening.from >= line.from) return undefined;
    const column = opening.from - state.doc.lineAt(opening.from).from;
    const above = linesOf(state, { from: opening.from, to: line.from }).slice(1);
    const kept = closer.startsWith(state.sliceDoc(opening.from, opening.to))
      ? " ".repeat(column)
      : openerIndent(above, closer);
    if (kept === undefined || kept.length >= indent.length) return undefined;
    const insert = kept + closer;
    const changes = { from: line.from, to: line.to, insert };
    return { changes, selection: { anchor: line.from + insert.length }, userEvent: "input.type" };
  });
