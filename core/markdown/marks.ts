/// <reference path="./markdown-it-mark.d.ts" />
import type { MarkdownIt, StateInline } from "markdown-it";
import marks from "markdown-it-mark";
import { isMarkSign } from "./signs.ts";

function otherEqualsSigns(state: StateInline, silent: boolean): boolean {
  const { src, pos, posMax } = state;
  if (src[pos] !== "=" || isMarkSign(src[pos - 1] ?? "", src.slice(pos, pos + 3))) return false;
  let end = pos;
  while (end < posMax && src[end] === "=") end++;
  if (!silent) state.pending += src.slice(pos, end);
  state.pos = end;
  return true;
}

/** `==marked==` text. */
export function markSyntax(parser: MarkdownIt): void {
  parser.use(marks).inline.ruler.before("mark", "other_equals_signs", otherEqualsSigns);
}
