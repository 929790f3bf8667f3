import { blocksOf, MASK, maskCode, replaceInProse } from "./code.ts";

/** What kramdown, marked and Obsidian read differently from CommonMark. */

/** `##Heading`, with no space. After one `#`, only Chinese is surely not `#123` or `#include`. */
export const spaceHeadings = (markdown: string): string =>
  replaceInProse(
    markdown,
    /(?<=^|\n\n|(?:^|\n)#{1,6} [^\n]{1,200}\n)(#{2,6}(?=[\p{L}\p{N}\u00a0\u3000])|#(?=\p{Script=Han}[^#\n]*(?:\n|$)))/gu,
    ([marks]) => `${marks} `,
  );

/** Words between spaced stars. In `x ** y and a ** b` the stars are powers. */
const SPACED_WORDS = /^ (?:.*\p{Script=Han}.*|\p{L}{3}[^=+]*) $/u;

/** `**Bold **`, with the space inside. Pairs are taken in order, so that the gap between two is not one. */
export const tightenBold = (markdown: string): string =>
  replaceInProse(markdown, /(?<![*\\])\*\*([^*\n]{1,500})\*\*(?!\*)/g, ([, words = ""]) =>
    /^\S.*\p{L}.* $|^\p{L}.* $/u.test(words)
      ? `**${words.trimEnd()}** `
      : /^ \p{L}.*\S$/u.test(words)
        ? ` **${words.trimStart()}**`
        : SPACED_WORDS.test(words)
          ? `**${words.trim()}**`
          : undefined,
  );

const DELIMITER_ROW = /^[ \t|:+-]+$/;

const cellsIn = (row: string): number =>
  row
    .trim()
    .replace(/^\||\|$/g, "")
    .split(/(?<!\\)\|/).length;

/** kramdown's tables need no row of dashes, and a bar inside a code span parts no cells. */
export function completeTables(markdown: string, isKramdown: boolean): string {
  if (!markdown.includes("|")) return markdown;
  const lines = markdown.split("\n");
  const prose = maskCode(markdown).split("\n");
  for (const { type, map, level } of blocksOf(markdown) ?? []) {
    if (!map || (type !== "table_open" && (type !== "paragraph_open" || level > 0))) continue;
    const [first] = map;
    const rows = prose.slice(...map);
    const isTable = type === "table_open" || (rows.length > 1 && rows.every((row) => /^\|.*\| *$/.test(row)));
    // Nor, in most older parsers, does the row of dashes need a cell for each column.
    if (
      type !== "table_open" &&
      rows[0]?.includes("|") &&
      /^(?=.*\|)(?=.*---)[ |:+-]+$/.test(rows[1] ?? "")
    ) {
      lines[first + 1] = `|${" --- |".repeat(cellsIn(rows[0]))}`;
    }
    if (!isTable || !isKramdown) continue;
    for (const [offset, row] of rows.entries()) {
      const escaped = (bar: string, at: number): string => (row[at] === MASK ? `\\${bar}` : bar);
      lines[first + offset] = lines[first + offset]?.replace(/(?<!\\)\|/g, escaped) ?? "";
    }
    if (DELIMITER_ROW.test(rows[1] ?? "") || type === "table_open") continue;
    const cells = rows.map((row) => row.split(/(?<!\\)\|/).length - 2);
    const width = cells.reduce((most, count) => Math.max(most, count));
    lines[first] += `${" |".repeat(width - (cells[0] ?? 0))}\n|${" --- |".repeat(width)}`;
  }
  return lines.join("\n");
}

/** Obsidian and Hexo show each line of a paragraph on a line of its own. */
export function keepLineBreaks(markdown: string): string {
  const lines = markdown.split("\n");
  const prose = maskCode(markdown).split("\n");
  for (const { type, map } of blocksOf(markdown) ?? []) {
    if (type !== "paragraph_open" || !map) continue;
    for (let at = map[0]; at < map[1] - 1; at++) {
      const line = lines[at] ?? "";
      const isInCode = prose[at]?.endsWith(MASK) && !line.trimEnd().endsWith("`");
      if (!isInCode && !/(?: {2}|\\|<br ?\/?> ?)$/.test(line)) lines[at] = `${line.replace(/ $/, "")}  `;
    }
  }
  return lines.join("\n");
}

/** Browsers took `<center>A<center>`, and a `<center>` with no end. Here a tag that is never closed is a word. */
export const closeCentering = (markdown: string): string =>
  /<\/center>/i.test(markdown)
    ? markdown
    : replaceInProse(markdown, /(?<=^[# ]{0,8})<center>(.*?)(?:<center\/?>)?[ \t]{0,9}$/gim, ([, words]) =>
        words ? `<center>${words}</center>` : "",
      );

/** `<p />` parted paragraphs in browsers. */
export const partAtEmptyParagraphs = (markdown: string): string =>
  replaceInProse(markdown, /(?<!\\)<p ?\/>/gi, () => "<br><br>");

/** Here a link's definition needs a blank line above it, or it is a part of the paragraph there. */
export const partDefinitions = (markdown: string): string =>
  replaceInProse(
    markdown,
    /^((?!\[(?!\^)[^\]\n]{1,200}\]:)\S.*\n)(?=\[(?!\^)[^\]\n]{1,200}\]: ?(?:https?:|\/|satchel-link:))/gm,
    ([line]) => `${line}\n`,
  );

/** A row with more cells than its table loses the rest, so there a bar in a formula or in code parts none. */
export function keepBarsInCells(markdown: string): string {
  if (!markdown.includes("|")) return markdown;
  const lines = markdown.split("\n");
  for (const { type, map } of blocksOf(markdown) ?? []) {
    if (type !== "table_open" || !map) continue;
    const width = cellsIn(lines[map[0]] ?? "");
    for (let at = map[0] + 2; at < map[1]; at++) {
      const row = lines[at] ?? "";
      if (cellsIn(row) <= width) continue;
      lines[at] = row.replace(/`[^`]{1,500}`|\$[^\s$][^$]{0,500}(?<=\S)\$/g, (span) =>
        span.replace(/(?<!\\)\|/g, "\\|"),
      );
    }
  }
  return lines.join("\n");
}

/** `[^1]:Note`, with no space or with a Chinese colon, which would be read as a link's definition or as text. */
export const spaceFootnotes = (markdown: string): string =>
  replaceInProse(markdown, /^(\[\^[^\]\s]{1,40}\])(?::(?=\S)|： ?)/gm, ([, mark]) => `\n${mark}: `);

/** Tags between single backticks, over several lines. Here a tag that starts a line would end the code. */
export const fenceLongSpans = (markdown: string): string =>
  replaceInProse(
    markdown,
    /^`(<[^`\n]{1,500}(?:\n[^`\n]{1,500}){1,50}>)`[ \t]*$/gm,
    ([, code]) => `\n\`\`\`\n${code}\n\`\`\`\n`,
  );

const WRAPPER = /<(\/?)(?:div|table|[uo]l|blockquote|figure|section|center)(?=[\s>])/gi;

/** Older parsers read HTML up to its end tag. Here a blank line ends it, and indented tags after that are code. */
export function keepIndentedHtml(markdown: string): string {
  if (!/\n(?: {4}|\t)/.test(markdown) || markdown.search(WRAPPER) < 0) return markdown;
  const lines = markdown.split("\n");
  let depth = 0;
  let inside: [number, number][] = [];
  for (const { type, map, content, level } of blocksOf(markdown) ?? []) {
    const isIndented = type === "code_block" && depth > 0 && /^\s*<\/?[a-z]/i.test(content);
    if (!map || level > 0 || (type !== "html_block" && !isIndented) || /<pre\b/i.test(content)) continue;
    if (isIndented) inside.push(map);
    for (const [, closing] of content.matchAll(WRAPPER)) depth = Math.max(0, depth + (closing ? -1 : 1));
    // A tag that is never closed holds nothing.
    if (depth > 0) continue;
    for (const [from, to] of inside)
      for (let at = from; at < to; at++) lines[at] = lines[at]?.trimStart() ?? "";
    inside = [];
  }
  return lines.join("\n");
}

/** A shortcode at the margin did not end a list. What it becomes does, and the item's next line would be code. */
export const outdentAfterShortcodes = (markdown: string): string =>
  replaceInProse(
    markdown,
    /^(\{\{[<%] ?\/ ?[\w-]{1,40} ?[>%]\}\}\n\n?)(?: {4}|\t)(?=[^\s\0])/gm,
    ([, closing]) => closing,
  );

const INDENTED_FENCE = /^( {4,16}|\t{1,4})```[^`]{0,100}$/;

/** Hexo finds a block of code at any indent. Here, outside a list, its fences would be text. */
export function outdentFences(markdown: string): string {
  if (!/[ \t]```/.test(markdown)) return markdown;
  const lines = markdown.split("\n");
  let done = 0;
  for (const { type, map, level } of blocksOf(markdown) ?? []) {
    if (!map || level > 0 || (type !== "paragraph_open" && type !== "code_block")) continue;
    for (let at = Math.max(map[0], done); at < map[1]; at++) {
      const indent = INDENTED_FENCE.exec(lines[at] ?? "")?.[1];
      if (!indent) continue;
      let end = at + 1;
      while (end < lines.length && !lines[end]?.includes("```")) end++;
      if (lines[end]?.trim() !== "```") continue;
      for (; at < end; at++)
        if (lines[at]?.startsWith(indent)) lines[at] = lines[at]?.slice(indent.length) ?? "";
      lines[end] = "```";
      done = end + 1;
    }
  }
  return lines.join("\n");
}

/** Browsers showed no `<b>` that was never closed. Here it would be a word. */
export function dropUnclosedStyles(markdown: string): string {
  const closed = new Set(markdown.match(/<\/(?:b|strong|em|small)>/g));
  return replaceInProse(markdown, /(?<!\\)<(b|strong|em|small)>(?=\S)/g, ([, name]) =>
    closed.has(`</${name}>`) ? undefined : "",
  );
}

/** A `<!--more-->` that is indented less than the list item around it would end the item, and make code of the rest. */
export const indentMore = (markdown: string): string =>
  replaceInProse(markdown, /^( {0,16})<!-- ?more ?-->$/gm, ([whole = "", indent = ""], at) => {
    const next =
      /^\n{1,4}( {4,16})\S/.exec(markdown.slice(at + whole.length, at + whole.length + 24))?.[1] ?? "";
    return indent && next.length >= indent.length + 4 ? next + whole.trim() : undefined;
  });
