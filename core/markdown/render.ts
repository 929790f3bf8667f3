import type { MarkdownIt } from "markdown-it";
import type { Language } from "../language.ts";
import { makeAccessible } from "./accessibility.ts";
import { srcsetAddresses } from "./allowed.ts";
import { assignIds, outline, removeIds, tableOfContents } from "./anchors.ts";
import { finishCallouts } from "./callouts.ts";
import { type TreeOptions, treeFromTokens } from "./from-tokens.ts";
import { finishImages, finishPastedVideos, finishPlayers, type ImageLookup } from "./media.ts";
import { createCommentParser, createPostParser, withinLimits } from "./parser.ts";
import { languageOfText, plainText, summaryOf } from "./text.ts";
import { descendants, type Element, element, toHtml } from "./tree.ts";

export interface RenderOptions extends Omit<TreeOptions, "comment"> {
  /** What is known of the image at an address, for its dimensions and `srcset`. */
  images?: ImageLookup;
  /** Changes the finished tree, for a place other than our own pages. */
  adapt?(root: Element): void;
}

export interface Rendered {
  html: string;
  /** Every word, for search. */
  text: string;
  /** Plain text for lists: up to `<!--more-->`, or else the opening. */
  summary: string;
  /** Each address that the HTML links or embeds, once. */
  addresses: string[];
  language: Language;
}

/** A post has a table of contents from this many headings and about this much English. */
const longPost = { headings: 3, characters: 1_500 };

let postParser: MarkdownIt | undefined;
let commentParser: MarkdownIt | undefined;

function parse(parser: MarkdownIt, written: string, options: TreeOptions): Element {
  const markdown = written.toWellFormed().replace(/^\uFEFF/, "");
  const tokens = withinLimits(() => parser.parse(markdown, {}));
  if (tokens) return treeFromTokens(tokens, markdown, options);
  return element("", {}, [element("pre", { class: "as-written" }, [markdown.replaceAll("\0", "\uFFFD")])]);
}

function addressesIn(elements: Element[]): string[] {
  const all = elements.flatMap(({ attributes: { href, src, poster, srcset } }) => [
    href,
    src,
    poster,
    ...srcsetAddresses(srcset ?? ""),
  ]);
  return [...new Set(all.filter((url): url is string => Boolean(url) && !url?.startsWith("#")))];
}

function render(markdown: string, options: RenderOptions, form: "post" | "piece"): Rendered {
  postParser ??= createPostParser();
  const root = parse(postParser, markdown, options);
  const language = languageOfText(root);
  finishPlayers(descendants(root));
  finishPastedVideos(root);
  finishCallouts(descendants(root), language);

  const elements = descendants(root);
  const headings = outline(elements, form === "post" ? 1 : 2);
  const facts = {
    text: plainText(root),
    summary: summaryOf(root),
    addresses: addressesIn(elements),
    language,
  };
  finishImages(elements, options.images);
  if (form === "post") assignIds(elements, headings);
  else removeIds(elements);
  makeAccessible(elements, language);

  const length = facts.text.length * (language === "zh" ? 2 : 1);
  if (form === "post" && headings.length >= longPost.headings && length >= longPost.characters) {
    root.children.unshift(tableOfContents(headings, language));
  }
  options.adapt?.(root);
  return { html: toHtml(root.children), ...facts };
}

/** A post as sanitised HTML, and what lists, search and media need to know of it. */
export const renderMarkdown = (markdown: string, options: RenderOptions = {}): Rendered =>
  render(markdown, options, "post");

/** A bio or a timeline event. It has no ids and no table of contents, so any number can share a page. */
export const renderPiece = (markdown: string, options: RenderOptions = {}): Rendered =>
  render(markdown, options, "piece");

/** A comment: no images, headings or raw HTML, and links that pass on no reputation. */
export function renderComment(markdown: string): string {
  commentParser ??= createCommentParser();
  const root = parse(commentParser, markdown, { plain: true, comment: true });
  const elements = descendants(root);
  for (const { attributes } of elements) if (attributes.href !== undefined) attributes.rel = "nofollow ugc";
  makeAccessible(elements, languageOfText(root));
  return toHtml(root.children);
}
