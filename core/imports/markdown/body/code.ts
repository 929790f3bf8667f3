import type { Token } from "markdown-it";
import { withinLimits } from "../../../markdown/parser.ts";
import { positionParser } from "../../../markdown/positions.ts";

/** Stands for each character of code. Decoded text never holds one. */
export const MASK = "\0";

const masked = (text: string): string => text.replace(/[^\n]/g, MASK);

/** A span runs from a row of backticks to the next row of the same length. */
export function maskSpans(paragraph: string): string {
  const rows = [...paragraph.matchAll(/`+/g)];
  const later = Map.groupBy(rows.toReversed(), (row) => row[0].length);
  let result = "";
  for (const row of rows) {
    const alike = later.get(row[0].length) ?? [];
    alike.pop();
    const closing = alike.at(-1);
    if (!closing || row.index < result.length || paragraph[row.index - 1] === "\\") continue;
    result += paragraph.slice(result.length, row.index);
    result += masked(paragraph.slice(row.index, closing.index + row[0].length));
  }
  return result + paragraph.slice(result.length);
}

/** Undefined for a text too complex to parse, which is shown as written. */
export function blocksOf(markdown: string): Token[] | undefined {
  return withinLimits(() => {
    const tokens: Token[] = [];
    positionParser().block.parse(markdown, positionParser(), {}, tokens);
    return tokens;
  });
}

/** Whether a block of code ended at its own fence, and not with its list item, its quote or the text. */
export const isClosed = ({ map, content }: Token): boolean =>
  map !== null && map[1] - map[0] - 1 > content.replace(/(?<!^|\n)$/, "\n").split("\n").length - 1;

const SCRIPT = /<(?:script|style)\b/i;

export const hasScript = (markdown: string): boolean =>
  SCRIPT.test(markdown) &&
  (blocksOf(markdown) ?? []).some(({ type, content }) => type === "html_block" && SCRIPT.test(content));

const CONTROL = /(?<!\\)<(?:input|select|textarea|canvas)[\s>]/i;

export const hasControls = (markdown: string): boolean =>
  CONTROL.test(markdown) && CONTROL.test(maskCode(markdown));

/** The text with its code spans, fences and indented code masked, so that a pattern sees only prose. */
export function maskCode(markdown: string): string {
  const parsed = blocksOf(markdown);
  if (!parsed) return masked(markdown);
  const lines = markdown.split("\n");
  for (const { type, map, content } of parsed) {
    const isCode =
      type === "fence" ||
      type === "code_block" ||
      (type === "html_block" && /^\s*<(?:pre|style|script(?! type=.math))\b/i.test(content));
    if (!map || (!isCode && type !== "inline" && type !== "tr_open")) continue;
    const text = lines.slice(...map).join("\n");
    for (const [offset, line] of (isCode ? masked(text) : maskSpans(text)).split("\n").entries()) {
      lines[map[0] + offset] = line;
    }
  }
  return lines.join("\n");
}

/** Replaces the matches of a global pattern that stand outside code. Undefined leaves a match alone. */
export function replaceInProse(
  markdown: string,
  pattern: RegExp,
  replace: (groups: string[], index: number) => string | undefined,
): string {
  if (markdown.search(pattern) < 0) return markdown;
  let result = "";
  let copied = 0;
  for (const match of maskCode(markdown).matchAll(new RegExp(pattern, `${pattern.flags}d`))) {
    // A match can reach across code, which its groups give back as it was written.
    const groups = (match.indices ?? []).map((span) => (span ? markdown.slice(...span) : ""));
    const replacement = replace(groups, match.index);
    if (replacement === undefined) continue;
    result += markdown.slice(copied, match.index) + replacement;
    copied = match.index + match[0].length;
  }
  return result + markdown.slice(copied);
}
