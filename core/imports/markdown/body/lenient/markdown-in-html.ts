import { blocksOf } from "../code.ts";
import { inlineHtml, paragraphs } from "../write.ts";

const INLINE_MARKDOWN =
  /\][([]|\[\^\w|\*\*\S|(?<!\S)__\p{L}[^_]{0,200}__|(?<!\S)(?:\*\w[^*]{0,200}(?<=\S)\*|_\p{L}[^_]{0,200}(?<=\S)_(?!\S))|`[^`]+`|\$[\\A-Za-z(][^$]{0,200}\$/u;
const BLOCK_MARKDOWN = /^\s*(?:[-*>] |#{1,6} |```|\$\$)/;
const FENCE = /^\s*```[^`]*$/;

const BLOCK_TAG = String.raw`<\/?(?:div|p|t(?:able|[rdh]|head|body)|[uod]l|li|d[dt]|h\d|blockquote|fig\w+|center|details|summary|section|aside)\b[^<>]{0,2000}>`;
const HAS_BLOCK_TAG = new RegExp(BLOCK_TAG, "i");
const STARTS_WITH_BLOCK_TAGS = new RegExp(String.raw`^(?:\s{0,80}${BLOCK_TAG}){1,20}`, "i");
const VERBATIM = /<(pre|script|style|textarea|code|svg)\b[\s\S]*?(?:<\/\1>|$)|<!--[\s\S]*?(?:-->|$)/gi;

/** Stands for a line that starts inside code, a comment or a tag. */
const UNREAD = "\0";

const blanked = (markup: string): string => markup.replace(/(?<=\n)[^\n]*/g, UNREAD).replace(/^[^\n]*/, " ");

/** The text of some HTML, line for line, without its tags, code and comments. */
const wordsOf = (html: string): string =>
  html.replace(VERBATIM, blanked).replace(/<\/?[a-z][^<>]{0,2000}>/gi, blanked);

const isMarkdown = (words: string): boolean => INLINE_MARKDOWN.test(words) || BLOCK_MARKDOWN.test(words);

const ONE_LINE_BLOCK =
  /^([ \t]{0,40}<(center|div|p|t[dh]|li|figcaption|summary|h[1-6])(?: [^<>\n]{0,300})?>) ?((?:(?!<\/?\2\b).){1,2000})(<\/\2>) ?$/;

/** A block on one line, opened so that the Markdown in it is read. */
function openLine(row: string): string | undefined {
  const [, opening, name = "", inner = "", closing] = ONE_LINE_BLOCK.exec(row) ?? [];
  if (!opening) return undefined;
  const words = wordsOf(inner);
  if (HAS_BLOCK_TAG.test(inner) || !(INLINE_MARKDOWN.test(words) || /^#{1,6} |^\$\$/.test(words))) return row;
  // These two cannot hold a paragraph.
  if (/^(?:summary|h\d)$/.test(name)) return opening + inlineHtml(inner) + closing;
  const standsAlone = /^(?:center|div|p)$/.test(name) && !/^\s/.test(opening);
  return paragraphs(opening, inner.trim(), standsAlone ? `${closing}\n` : closing);
}

function openBlock(rows: string[], words: string[]): string[] {
  const opened = [...rows];
  let state: "html" | "markdown" | "code" = "html";
  /** The row in which the words of the present sentence began. */
  let began: number | undefined;
  for (const [at, row] of rows.entries()) {
    const text = words[at] ?? "";
    if (state === "code") state = FENCE.test(row) ? "markdown" : state;
    else if (text.startsWith(UNREAD)) began = undefined;
    else if (state === "markdown" && !STARTS_WITH_BLOCK_TAGS.test(row))
      state = FENCE.test(row) ? "code" : state;
    else {
      // After a paragraph or a blank line, an indented tag would not start HTML again.
      const line = state === "markdown" || opened[at - 1]?.endsWith("\n") ? row.trimStart() : row;
      const whole = openLine(line);
      const tags = STARTS_WITH_BLOCK_TAGS.exec(line)?.[0] ?? "";
      const isSentence =
        whole === undefined && text.trim() !== "" && !HAS_BLOCK_TAG.test(line.slice(tags.length));
      const isAsked = /\smarkdown=["']?(?:1|block)[^<]*>\s*$/.test(rows[at - 1] ?? "");
      opened[at] = whole ?? line;
      state = "html";
      began = !isSentence ? undefined : tags || BLOCK_MARKDOWN.test(text) ? at : (began ?? at);
      const endsBlock = whole === undefined && !tags && !isSentence;
      if (!(isSentence || endsBlock) || !text.trim() || !(isAsked || isMarkdown(text))) continue;
      const first = began ?? at;
      const start = STARTS_WITH_BLOCK_TAGS.exec(opened[first] ?? "")?.[0] ?? "";
      if (first === 0 && !start) continue;
      opened[first] = `${start && `${start}\n`}\n${opened[first]?.slice(start.length).trimStart()}`;
      [state, began] = [FENCE.test(row) ? "code" : "markdown", undefined];
    }
  }
  return opened;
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
    const opened = openBlock(lines.slice(...map), wordsOf(content).split("\n"));
    for (const [offset, row] of opened.entries()) lines[map[0] + offset] = row;
  }
  return lines.join("\n");
}
