import type { MarkdownIt, StateBlock, StateInline } from "markdown-it";
import { formulaAt } from "./signs.ts";

function inlineMath(state: StateInline, silent: boolean): boolean {
  const formula = formulaAt(state.src, state.pos, state.posMax);
  if (!formula) return false;
  if (!silent) Object.assign(state.push("math", "math", 0), { content: formula.tex, markup: formula.marker });
  state.pos = formula.end;
  return true;
}

function lineText(state: StateBlock, line: number): string {
  return state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line]).trimEnd();
}

/** A block of its own, so that a line of TeX starting with `-` or `=` is not read as Markdown. */
function blockMath(state: StateBlock, first: number, end: number, silent: boolean): boolean {
  const indent = (line: number): number => (state.sCount[line] ?? 0) - state.blkIndent;
  if (indent(first) >= 4 || !lineText(state, first).startsWith("$$")) return false;

  const lines = [lineText(state, first).slice(2)];
  let last = first;
  while (!lines.at(-1)?.includes("$$")) {
    last++;
    if (last >= end || (indent(last) < 0 && !state.isEmpty(last))) return false;
    // Only a `$$` alone on its line may span a blank one: `$$ is the shell's id` opens nothing.
    if (state.isEmpty(last) && lines[0]) return false;
    lines.push(lineText(state, last));
  }
  const text = lines.join("\n");
  if (text.indexOf("$$") !== text.length - 2 || !text.slice(0, -2).trim()) return false;
  if (silent) return true;
  Object.assign(state.push("math", "math", 0), { content: text.slice(0, -2), markup: "$$" });
  state.line = last + 1;
  return true;
}

/** `$…$` and `$$…$$`, as `math` tokens. */
export function mathSyntax(parser: MarkdownIt): void {
  parser.inline.ruler.after("escape", "math", inlineMath);
  parser.block.ruler.before("table", "math", blockMath, { alt: ["paragraph", "blockquote", "list"] });
}
