import type { Token } from "markdown-it";
import { isClosed, replaceInProse } from "../code.ts";
import { dedented, marginOf, mendInRounds } from "./lines.ts";

/** Older parsers found a block of code by its two fences alone, however they and its lines were indented. */

const FENCE = /^([ \t>]{0,80})(`{3,20}|~{3,20})([^`]{0,200})$/;
const LINES_SOUGHT = 2_000;

/** The next line that is only the fence. With another block's start on the way, it is not known which is meant. */
function closingLine(lines: string[], opening: number, fence: string, isQuoted: boolean): number | undefined {
  for (let at = opening + 1; at < Math.min(lines.length, opening + LINES_SOUGHT); at++) {
    const [, margin = "", found, info = ""] = FENCE.exec(lines[at] ?? "") ?? [];
    if (found?.startsWith(fence)) return info.trim() || (!isQuoted && margin.includes(">")) ? undefined : at;
  }
  return undefined;
}

/** Puts the lines of a block that ends at `closing` behind one margin. */
function align(lines: string[], opening: number, closing: number, margin: string, fence: string): void {
  const quotes = new RegExp(`^(?:[ \\t]*>){1,${margin.split(">").length - 1 || 1}}`);
  const written = lines.slice(opening + 1, closing);
  const inner = margin.includes(">") ? written.map((line) => line.replace(quotes, "")) : written;
  const own = margin.includes(">") ? "" : (/^[ \t]*/.exec(lines[opening] ?? "")?.[0] ?? "");
  // Code that is indented further than its fence keeps the difference.
  const code = inner.every((line) => !line.trim() || line.startsWith(own))
    ? inner.map((line) => line.slice(own.length))
    : dedented(inner);
  for (const [offset, line] of (margin.includes(">") ? dedented(code) : code).entries())
    lines[opening + 1 + offset] = line ? margin + line : margin.trimEnd();
  lines[closing] = margin + fence;
}

/** A block that its list item or quote ended early, whose closing fence would then open another. */
function mendEnd(lines: string[], block: Token, [first, end]: [number, number], isHexo: boolean): boolean {
  const { markup, info, content } = block;
  const hasEnd = isClosed(block);
  // Only Hexo ends a block at a fence that is indented as code.
  if (/\b(?:md|markdown)\b/i.test(info) || (hasEnd && !(isHexo && content.includes(markup)))) return false;
  const margin = marginOf(lines[first] ?? "");
  const closing = closingLine(lines, first, markup, margin.includes(">"));
  if (closing === undefined || (hasEnd && closing === end - 1)) return false;
  align(lines, first, closing, margin, markup);
  return true;
}

/** A block that is indented too far to be one, so that its fences would be text. */
function mendStart(lines: string[], { type, content }: Token, [first, end]: [number, number]): boolean {
  const line = lines[first] ?? "";
  const margin =
    type === "code_block"
      ? line.slice(0, line.length - content.indexOf("\n")).replace(/(?: {1,4}|\t)$/, "")
      : marginOf(line);
  for (let at = first; at < end; at++) {
    const [, , fence, info = ""] = FENCE.exec(lines[at] ?? "") ?? [];
    const closing = fence && closingLine(lines, at, fence, margin.includes(">"));
    if (!fence || !closing) continue;
    align(lines, at, closing, margin, fence);
    lines[at] = margin + fence + info;
    return true;
  }
  return false;
}

export function alignFences(markdown: string, isHexo: boolean): string {
  if (!/[ \t>](?:```|~~~)/.test(markdown)) return markdown;
  return mendInRounds(markdown, (lines, block) => {
    if (block.type === "fence") return mendEnd(lines, block, block.map, isHexo);
    // Elsewhere, indented code is how a post shows what a fence looks like.
    const mayHoldFence = block.type === "paragraph_open" || (isHexo && block.type === "code_block");
    return mayHoldFence && mendStart(lines, block, block.map);
  });
}

/** Tags between single backticks, over several lines. Here a tag that starts a line would end the code. */
export const fenceLongSpans = (markdown: string): string =>
  replaceInProse(
    markdown,
    /^`(<[^`\n]{1,500}(?:\n[^`\n]{1,500}){1,50}>)`[ \t]*$/gm,
    ([, code]) => `\n\`\`\`\n${code}\n\`\`\`\n`,
  );
