import { replaceInProse } from "../code.ts";
import { indentOf, marginOf, mendInRounds, untabbed } from "./lines.ts";

const ITEM = /^[ \t]+(?:[-*+]|1\.) +\S/;

/** Older parsers took a list at any indent. Here one that is indented too far runs on in the line above. */
export function outdentLists(markdown: string): string {
  if (!/\n(?: {4}| {0,3}\t)[ \t]{0,40}(?:[-*+]|1\.) /.test(markdown)) return markdown;
  return mendInRounds(markdown, (lines, { type, map: [first, end] }) => {
    if (type !== "paragraph_open" || end - first < 2) return false;
    const rows = lines.slice(first, end);
    const start = rows.findIndex((row, at) => at > 0 && ITEM.test(row));
    const margin = untabbed(marginOf(rows[0] ?? ""));
    const above = rows.slice(0, start).join("");
    const isInsideSpan = above.split("`").length % 2 === 0 || above.includes("$$");
    if (start < 0 || margin.includes(">") || isInsideSpan) return false;
    const indent = indentOf(rows[start] ?? "");
    if (indent < margin.length + 4) return false;
    for (let at = first + start; at < lines.length; at++) {
      const line = lines[at] ?? "";
      if (!line.trim()) continue;
      if (indentOf(line) < indent) break;
      lines[at] = untabbed(line).slice(indent - margin.length);
    }
    return true;
  });
}

/** A shortcode at the margin did not end a list. What it becomes does, and the item's next line would be code. */
export const outdentAfterShortcodes = (markdown: string): string =>
  replaceInProse(
    markdown,
    /^(\{\{[<%] ?\/ ?[\w-]{1,40} ?[>%]\}\}\n\n?)(?: {4}|\t)(?=[^\s\0])/gm,
    ([, closing]) => closing,
  );

/** A `<!--more-->` that is indented less than the list item around it would end the item, and make code of the rest. */
export const indentMore = (markdown: string): string =>
  replaceInProse(markdown, /^( {0,16})<!-- ?more ?-->$/gm, ([whole = "", indent = ""], at) => {
    const next =
      /^\n{1,4}( {4,16})\S/.exec(markdown.slice(at + whole.length, at + whole.length + 24))?.[1] ?? "";
    return indent && next.length >= indent.length + 4 ? next + whole.trim() : undefined;
  });

/** kramdown and marked kept a list in the quote that its first item was in. */
export const quoteLists = (markdown: string): string =>
  replaceInProse(
    markdown,
    /^(> ?(?:[-*+]|\d{1,3}\.) .*\n)((?:(?:[-*+]|\d{1,3}\.) .*(?:\n|$)(?:[ \t]+\S.*(?:\n|$)){0,50}){1,200})/gm,
    ([, first, items = ""]) =>
      first + items.replace(/^\t/gm, "    ").replace(/^(?=.)/gm, first?.startsWith("> ") ? "> " : ">"),
  );
