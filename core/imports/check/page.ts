import type { MarkdownIt, Token } from "markdown-it";
import { treeFromTokens } from "../../markdown/from-tokens.ts";
import { typeset } from "../../markdown/math.ts";
import { createPostParser, withinLimits } from "../../markdown/parser.ts";
import { safeAddress } from "../../markdown/safe-address.ts";
import { descendants, type Node, toText } from "../../markdown/tree.ts";
import { swallowedLines } from "./swallowed.ts";

/** What a reader gets of a post, as far as the check needs it. */
export interface Page {
  /** Every word, with those in code, in formulas and in the descriptions of pictures. */
  text: string;
  /** The text outside code and formulas. A sign that was escaped on purpose is `ESCAPED`. */
  prose: string;
  /** Formulas that show as their TeX. */
  failedFormulas: string[];
  /** Pictures with no address to load. */
  emptyPictures: number;
  /** Addresses of a kind that a link may not have. */
  refusedLinks: string[];
  /** Lines that show as code, though they seem to be the text around it. */
  swallowed: string[];
}

const ESCAPED = "\u2063";

/** Formulas that are tried in one post. Typesetting costs more than all the rest of the check. */
const FORMULAS_TRIED = 300;

let parser: MarkdownIt | undefined;

const isVerbatim = (node: Node): boolean =>
  typeof node !== "string" && /^(?:code|pre|kbd|samp|math)$/.test(node.name);

const withChildren = (tokens: Token[]): Token[] =>
  tokens.flatMap((token) => [token, ...(token.children ?? [])]);

const OF_AN_APP = /^(?!file:)[a-z][a-z\d+.-]{1,30}:\/\//i;

/** What a browser or a mail program calls a picture that was pasted and never uploaded. */
const PASTED = /^(?:webkit-fake-url|blob|cid):/i;

function refusedLinks(tokens: Token[]): string[] {
  const addresses = tokens.flatMap((token) =>
    token.type === "link_open"
      ? [String(token.attrGet("href"))]
      : token.type.startsWith("html_")
        ? (token.content.match(/(?<=<a\s[^<>]{0,500}href=["'])[^"'<>]{1,2000}/g) ?? [])
        : [],
  );
  return [...new Set(addresses.filter((url) => OF_AN_APP.test(url) && !safeAddress(url, "link")))];
}

/** Undefined for a text so complex that the page shows it as written. */
export function pageOf(markdown: string): Page | undefined {
  // Without this rule, escapes and entities stay tokens of their own.
  parser ??= createPostParser().disable("text_join");
  const blocks = withinLimits(() => parser?.parse(markdown, {}));
  if (!blocks) return undefined;
  const tokens = withChildren(blocks);
  for (const token of tokens) {
    if (token.type === "html_block")
      token.content = token.content.replace(/(?<!\{\{)&(?:lt|#60|#x3c);/gi, ESCAPED);
    if (token.type !== "text_special") continue;
    token.type = "text";
    // A backslash before a bracket or a dollar is more often TeX or a shortcode that was not understood.
    if (/^[*{<:|#`~=!_]$/.test(token.content)) token.content = ESCAPED;
  }
  const formulas = tokens.filter(({ type }) => type === "math").slice(0, FORMULAS_TRIED);
  const root = treeFromTokens(blocks, markdown, { plain: true });
  const elements = descendants(root);
  const labels = elements.flatMap(({ attributes }) => [attributes.alt ?? "", attributes.title ?? ""]);
  const fenceLines = blocks.map((token) => token.info);
  return {
    text: [toText(root.children), ...labels, ...fenceLines].join("\n"),
    prose: toText(root.children, isVerbatim),
    failedFormulas: formulas
      .filter(({ content, markup }) => !typeset(content, markup === "$$"))
      .map(({ content }) => content.trim()),
    emptyPictures:
      elements.filter(({ name, attributes }) => name === "img" && !attributes.src && !attributes.srcset)
        .length +
      tokens.filter((token) => token.type === "image" && PASTED.test(String(token.attrGet("src")))).length,
    refusedLinks: refusedLinks(tokens),
    swallowed: swallowedLines(blocks, markdown),
  };
}
