// What stands around a place in the text: its lines, its paragraph and its Markdown.
import { syntaxTree } from "@codemirror/language";
import type { EditorState, Line } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";

export interface Span {
  from: number;
  to: number;
}

/** The lines a range touches. One that ends at the start of a line leaves that line out. */
export function linesOf({ doc }: EditorState, { from, to }: Span): Line[] {
  const first = doc.lineAt(from).number;
  const last = doc.lineAt(Math.max(from, to - 1)).number;
  return Array.from({ length: last - first + 1 }, (_, index) => doc.line(first + index));
}

/** The innermost node of one of these kinds that holds a position or ends at it. */
export function enclosing(state: EditorState, position: number, names: RegExp): SyntaxNode | null {
  let node: SyntaxNode | null = syntaxTree(state).resolveInner(position, -1);
  while (node && !names.test(node.name)) node = node.parent;
  return node;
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
