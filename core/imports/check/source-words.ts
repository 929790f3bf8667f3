import { scanHtml, type Tag } from "../../markdown/scan-html.ts";
import { names } from "../../markdown/tree.ts";

/**
 * The words that a reader of the old site saw, worked out with none of the converters, whose mistakes
 * this is to find. Whatever may be markup is cut out, so the result errs towards too few words.
 */

const UNSEEN = names(`audio button canvas embed form head iframe math noscript object script select style svg
  template textarea title video`);

function isUnseen({ name, attributes }: Tag): boolean {
  return (
    UNSEEN.has(name) ||
    attributes.some(
      ({ name: key, value }) =>
        key === "hidden" ||
        (key === "aria-hidden" && value === "true") ||
        (key === "style" && /display: ?none|visibility: ?hidden/i.test(value)) ||
        (key === "class" && /screen-reader|sr-only|visually-?hidden/.test(value)),
    )
  );
}

/** `gap` stands for each tag. */
export function textOfHtml(html: string, gap = "\n"): string {
  let text = "";
  let unseen: { name: string; depth: number } | undefined;
  for (const piece of scanHtml(html)) {
    if (piece.type === "comment") text += gap;
    else if (piece.type === "text") text += unseen ? "" : piece.text;
    else if (!unseen) {
      const holdsNothing = piece.selfClosing || /^(?:br|hr|img|input|embed|source)$/.test(piece.name);
      if (piece.type === "open" && !holdsNothing && isUnseen(piece)) unseen = { name: piece.name, depth: 1 };
      text += gap;
    } else if (piece.name === unseen.name && !piece.selfClosing) {
      unseen.depth += piece.type === "open" ? 1 : -1;
      if (unseen.depth === 0) unseen = undefined;
    }
  }
  return text;
}

/** Shortcodes, formulas and bare addresses, which become something other than their letters. */
const NOT_WORDS_IN_HTML = /\[[^[\]]{1,2000}\]|\$latex[^$]{1,2000}\$|(?:https?:)?\/\/\S+/g;

export const wordsOfHtml = (html: string): string => textOfHtml(html).replace(NOT_WORDS_IN_HTML, "\n");

const TEMPLATE_TAG = /\{%(?:[^{]|\{(?!%)){0,4000}?%\}|\{\{(?:[^{]|\{(?!\{)){0,4000}?\}\}/g;
const COMPONENT = /<[A-Z][\w.]{0,60}\s(?:[^<>{]|\{[^{}]{0,2000}\}){0,2000}/g;
const LABEL = /\s(?:title|caption|label|summary)="([^"<>{}[\]$]{1,500})"/g;

const NOT_WORDS_IN_MARKDOWN = [
  // The language or title of code, MDX's statements, and kramdown's place for a table of contents.
  /^[> \t]{0,40}(?:```|~~~).*|^(?:import|export)\s(?:.|\n(?!\n)){0,4000}|^.{0,200}\n(?=\{: ?toc)/gm,
  TEMPLATE_TAG,
  // Expressions, attribute lists and comments in braces, from the inside out.
  ...Array<RegExp>(4).fill(/\{[^{}]{0,4000}\}/g),
  // JSX. Read as HTML, `<iframe />` would hold all that follows.
  /<[A-Za-z][^<>]{0,2000}\/>|<\/?[A-Z][a-z][^<>]{0,2000}>/g,
  // Read as HTML, `<?php` would make text of all up to the next `>`.
  /<\?/g,
  // WordPress's captions, in a post that once moved from there.
  /\[\/?caption\b[^[\]\n]{0,2000}\]/g,
  // Definitions, destinations and labels of links.
  /^[> \t]{0,40}\[(?!\^)[^\]\n]{1,1000}\]:.*(?:\n[ \t]+\S.*)?/gm,
  /\]\([^\s()]{1,2000} "[^"\n]{0,2000}"\)|\]\((?:[^()\n]|\([^()\n]{0,200}\)){0,4000}\s{0,8}\)|\]\(data:[^)]*|\] ?\[(?!\^)[^[\]\n]{0,1000}\](?!\()/g,
  // Callouts, footnote marks, embeds, the targets of wikilinks, and block ids.
  /\[![\w|, -]{1,140}\]|\[\^[^\]\n]{1,200}\]|!\[\[[^\]\n]{1,1000}\]\]|\[\[[^[\]|\n]{0,1000}[|#]|\[\[?_?toc_?\]|<![-—–] ?more|\$latex | \^[\w-]{1,40}$/gim,
  // The kinds of containers, and the names of emoji and directives.
  /^[> \t]{0,40}(?:[-*+] |\d{1,9}\. )?(?::{2,}[ \t]*[\w-]*(?:#.*)?(?:[ \t]+[a-z-]+(?=\s))*|(?:!!!|\?\?\?\+?) \w+|@tab\S*)|:[\w+-]{1,40}[:[]/gm,
];

export function wordsOfMarkdown(markdown: string): string {
  const outsideCode = markdown.replace(
    /^([ \t>]{0,40})(```+|~~~+)[^`\n]*\n(?:.*\n){0,2000}?[ \t>]{0,40}\2/gm,
    "\n",
  );
  const tags = [TEMPLATE_TAG, COMPONENT].flatMap((pattern) => outsideCode.match(pattern) ?? []);
  const labels = tags.flatMap((tag) => [...tag.matchAll(LABEL)].map((match) => textOfHtml(match[1] ?? "")));
  const prose = NOT_WORDS_IN_MARKDOWN.reduce(
    (text, pattern) => text.replace(pattern, "¦"),
    // A tag in a code span opens nothing.
    outsideCode.replace(/`[^`\n]{1,1000}`/g, "¦"),
  );
  return [textOfHtml(prose), ...labels].join("\n").replace(/(?:https?:)?\/\/\S+|\\[a-zA-Z]+/g, "\n");
}
