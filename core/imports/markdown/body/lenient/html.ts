import { blocksOf, replaceInProse } from "../code.ts";
import { paragraphs } from "../write.ts";

/** HTML as browsers forgave it, and as older parsers mixed it with Markdown. */

/** Browsers took `<center>A<center>`, and a `<center>` with no end. Here a tag that is never closed is a word. */
export const closeCentering = (markdown: string): string =>
  /<\/center>/i.test(markdown)
    ? markdown
    : replaceInProse(markdown, /(?<=^[# ]{0,8})<center>(.*?)(?:<center\/?>)?[ \t]{0,9}$/gim, ([, words]) =>
        words ? `<center>${words}</center>` : "",
      );

const BLOCK_IN_HEADING = /<\/?(?:center|div|p)(?: [^<>]{0,300})?>/gi;

/** A heading cannot hold a block here, so one that centred its words would leave it empty. */
export const flattenHeadings = (markdown: string): string =>
  replaceInProse(
    markdown,
    /^#{1,6} .{0,500}<\/(?:center|div|p)>.{0,200}$|<h([1-6])\b.{0,500}?<\/h\1>/gim,
    ([heading = ""]) => {
      const tags = heading.match(BLOCK_IN_HEADING) ?? [];
      const closing = tags.filter((tag) => tag.startsWith("</"));
      return closing.length * 2 === tags.length ? heading.replace(BLOCK_IN_HEADING, "") : undefined;
    },
  );

/** In browsers `<p />` parted paragraphs, and `</br>` lines. */
export const spellBreaks = (markdown: string): string =>
  replaceInProse(markdown, /(?<!\\)<p ?\/>|(?<!\\|<br>)<\/br>/gi, ([tag = ""]) =>
    tag.startsWith("</") ? "<br>" : "<br><br>",
  );

/** Browsers showed no `<b>` that was never closed. Here it would be a word. */
export function dropUnclosedStyles(markdown: string): string {
  const closed = new Set(markdown.match(/<\/(?:b|strong|em|small)>/g));
  return replaceInProse(markdown, /(?<!\\)<(b|strong|em|small)>(?=\S)/g, ([, name]) =>
    closed.has(`</${name}>`) ? undefined : "",
  );
}

const WRAPPER = /<(\/?)(?:div|table|[uo]l|blockquote|figure|section|center|details)(?=[\s>])/gi;

const depthOf = (html: string): number =>
  [...html.matchAll(WRAPPER)].reduce((depth, [, closing]) => depth + (closing ? -1 : 1), 0);

/** Older parsers read HTML up to its end tag. Here a blank line ends it, and what is indented after that is code. */
export function keepIndentedHtml(markdown: string): string {
  if (!/\n(?: {4}|\t)/.test(markdown) || !markdown.includes("</")) return markdown;
  const lines = markdown.split("\n");
  let depth = 0;
  let isInParagraph = false;
  let inside: [number, number][] = [];
  for (const { type, map, content, level } of blocksOf(markdown) ?? []) {
    if (!map || level > 0) continue;
    const isIndented =
      type === "code_block" &&
      (isInParagraph || (depth > 0 && /^\s*<(?:\/?[a-z]|!--)|<\/(?:div|a|li|td)>\s*$/i.test(content)));
    if (type !== "html_block" && !isIndented) isInParagraph = false;
    if ((type !== "html_block" && !isIndented) || /<pre\b/i.test(content)) continue;
    if (isIndented) inside.push(map);
    const ends = /<\/p>/i.test(content.slice(content.lastIndexOf("<p") + 1));
    isInParagraph = !ends && (isInParagraph || /^\s*<p[\s>]/.test(content));
    depth = Math.max(0, depth + depthOf(content));
    // Until some tag is closed, the one above is not known to hold anything.
    if (isInParagraph || (depth > 0 && !/<\/(?:div|table|[uo]l)>/i.test(content))) continue;
    for (const [from, to] of inside)
      for (let at = from; at < to; at++) lines[at] = lines[at]?.trimStart() ?? "";
    inside = [];
  }
  return lines.join("\n");
}

const INLINE_MARKDOWN =
  /\][([]|\[\^\w|\*\*\S|(?<!\S)(?:\*\w[^*]{0,200}(?<=\S)\*|_\p{L}[^_]{0,200}(?<=\S)_(?!\S))|`[^`]+`|\$[\\A-Za-z(][^$]{0,200}\$/u;
const BLOCK_MARKDOWN = /^\s*(?:[-*] |#{1,6} |```|\$\$)/;
const BLOCK_TAG =
  /^\s*<\/?(?:div|p|t(?:able|[rdh]|head|body)|[uod]l|li|d[dt]|h\d|blockquote|fig\w+|center|details|summary|section|aside)\b/i;
const VERBATIM = /<(pre|script|style|textarea|code|svg)\b[\s\S]*?(?:<\/\1>|$)|<!--[\s\S]*?(?:-->|$)/gi;

/** The text of some HTML, line for line, with a sign that means nothing for its tags, code and comments. */
const wordsOf = (html: string): string =>
  html
    .replace(VERBATIM, (hidden) => hidden.replace(/[^\n]*/g, "<"))
    .replace(/<\/?[a-z][^<>]{0,2000}>/gi, (tag) =>
      tag.replace(/(?<=\n)[^\n]*/g, "<").replace(/^[^\n]*/, "§"),
    );

const ONE_LINE_BLOCK =
  /^([ \t]{0,40}<(center|div|p|t[dh]|li|figcaption)(?: [^<>\n]{0,300})?>) ?((?:(?!<\/?\2\b)[^\n]){1,2000})(<\/\2>) ?$/gm;

/** A block on one line, opened so that the Markdown in it is read. */
function openLine(row: string): string {
  return row.replace(
    ONE_LINE_BLOCK,
    (whole, opening: string, name: string, inner: string, closing: string) => {
      const words = wordsOf(inner);
      const isMarkdown =
        !BLOCK_TAG.test(inner) && (INLINE_MARKDOWN.test(words) || /^#{1,6} |^\$\$/.test(words));
      const isLast = /^(?:center|div|p)$/.test(name) && !/^\s/.test(opening);
      return isMarkdown ? paragraphs(opening, inner.trim(), isLast ? `${closing}\n` : closing) : whole;
    },
  );
}

/**
 * CommonMark reads Markdown after a tag only once a blank line has passed. Older parsers read it straight
 * after, MathJax found formulas anywhere, and a converted shortcode may have stood there.
 */
export function openHtmlToMarkdown(markdown: string): string {
  if (!/^ {0,3}</m.test(markdown)) return markdown;
  const lines = markdown.split("\n");
  for (const { type, map, content, level } of blocksOf(markdown) ?? []) {
    if (type !== "html_block" || !map || level > 0) continue;
    const words = wordsOf(content).split("\n");
    let state: "html" | "markdown" | "code" = "html";
    for (const [offset, row] of lines.slice(...map).entries()) {
      const at = map[0] + offset;
      const text = words[offset] ?? "";
      const isFence = /^\s*```[^`]*$/.test(row);
      if (state === "code") state = isFence ? "markdown" : state;
      else if (text.startsWith("<")) continue;
      else if (BLOCK_TAG.test(row) || offset === 0) {
        const opened = openLine(row);
        // After a paragraph, an indented tag would not start HTML again.
        lines[at] = state === "markdown" ? opened.trimStart() : opened;
        state = "html";
        if (opened.endsWith("\n") && at + 1 < map[1]) lines[at + 1] = lines[at + 1]?.trimStart() ?? "";
      } else if (state === "html") {
        const isAsked = /\smarkdown=["']?(?:1|block)[^<]*>\s*$/.test(lines[at - 1] ?? "");
        if (!isAsked && !BLOCK_MARKDOWN.test(text) && !INLINE_MARKDOWN.test(text)) continue;
        lines[at] = `\n${row.trimStart()}`;
        state = isFence ? "code" : "markdown";
      } else if (isFence) state = "code";
    }
  }
  return lines.join("\n");
}
