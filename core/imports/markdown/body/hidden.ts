import { maskCode, replaceInProse } from "./code.ts";
import type { BodyContext } from "./context.ts";
import { hiddenComment } from "./write.ts";

/** What the old site kept from its readers, and the comments that meant something to it. */

const MORE = /^\s*(?:truncate|more|excerpt|(?:excerpt|summary)[ -]?end|end[ -]?(?:excerpt|summary))\s*$/i;
const FOR_A_TOOL =
  /^\s*(?:$|\/?toc\b|prettier-|markdownlint|eslint-|cspell|vale |textlint|autocorrect-|@ts-)/i;

/** A comment that never left the author's files. */
export function unseenComment(text: string, context: BodyContext): string {
  if (MORE.test(text)) return "<!--more-->";
  return FOR_A_TOOL.test(text) ? "" : hiddenComment(text, context);
}

const HIDDEN_TAG =
  /<(div|span|p|section|aside|h[1-6]|a|li|table)\s(?:[^<>]{0,500}\s)?(?:hidden(?=[\s>=])|style=["'][^"'<>]{0,500}(?:display ?: ?none|visibility ?: ?hidden))[^<>]{0,500}>/gi;

/** Satchel allows no `style` or `hidden`, so an element that they hid would show. */
function convertHiddenElements(markdown: string, context: BodyContext): string {
  if (markdown.search(HIDDEN_TAG) < 0) return markdown;
  // Words in quotes, such as the class `hidden`, are not attributes.
  const prose = maskCode(markdown).replace(/(?<=\b(?:class|title|alt)=")[^"<>]{1,500}/gi, (value) =>
    "-".repeat(value.length),
  );
  let result = "";
  let copied = 0;
  for (const opening of prose.matchAll(HIDDEN_TAG)) {
    if (opening.index < copied) continue;
    const tags = new RegExp(`<(/?)${opening[1]}(?=[\\s>])[^<>]{0,1000}>`, "gi");
    tags.lastIndex = opening.index + opening[0].length;
    let end = prose.length;
    for (let depth = 1, tag = tags.exec(prose); tag && depth > 0; tag = tags.exec(prose)) {
      depth += tag[1] ? -1 : 1;
      if (depth === 0) end = tag.index + tag[0].length;
    }
    const element = markdown.slice(opening.index, end);
    const hasWords = /[\p{L}\p{N}]|<img/u.test(element.replace(/<(?!img)[^<>]*>/g, ""));
    result += markdown.slice(copied, opening.index) + (hasWords ? hiddenComment(element, context) : element);
    copied = end;
  }
  return result + markdown.slice(copied);
}

export function convertHiddenText(markdown: string, context: BodyContext): string {
  const { site, isMdx } = context;
  const unseen = ([, text = ""]: string[]): string => unseenComment(text, context);
  let text = replaceInProse(markdown, /^<!(?:- ?more ?--?|[—–] ?more ?[—–])>$/gim, () => "<!--more-->");
  // Obsidian hides everything after a `%%` that is never closed, too.
  if (site.kind === "vault") {
    text = replaceInProse(text, /(?<!\d)%%(.*?)(?:%%|$)/gs, ([, aside = ""]) =>
      hiddenComment(aside, context),
    );
  }
  if (site.kind === "hexo" || site.kind === "eleventy" || site.kind === "zola") {
    text = replaceInProse(text, /\{#\s((?:(?!\{#).)*?)#\}/gs, unseen);
  }
  if (site.kind === "jekyll")
    text = replaceInProse(text, /\{::comment\}((?:(?!\{::).)*?)\{:\/(?:comment)?\}/gs, unseen);
  if (isMdx) text = replaceInProse(text, /\{\s{0,20}\/\*((?:(?!\{\/\*).)*?)\*\/\s{0,20}\}/gs, unseen);
  text = replaceInProse(text, /<!--((?:(?!<!--).)*?)-->/gs, ([, comment = ""]) => {
    if (/^\s*more\s*$/i.test(comment)) return undefined;
    if (/^\s*@include:/.test(comment)) return `<<< ${comment.replace("@include:", "").trim()}`;
    return isMdx || site.dropsComments || MORE.test(comment) ? unseenComment(comment, context) : undefined;
  });
  return convertHiddenElements(text, context);
}
