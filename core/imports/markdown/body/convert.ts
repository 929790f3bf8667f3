import { findAddresses } from "../../../markdown/addresses.ts";
import { type Fields, yesOrNo } from "../front-matter/fields.ts";
import type { Links } from "../links/links.ts";
import { hasScript, replaceInProse } from "./code.ts";
import type { BodyContext } from "./context.ts";
import { convertMath } from "./math.ts";
import { messages } from "./messages.ts";
import {
  convertCallouts,
  convertHiddenComments,
  convertVaultMarks,
  convertWikilinks,
  warnOfPluginBlocks,
} from "./notes.ts";
import { completeTables, keepLineBreaks, spaceHeadings } from "./older-parsers.ts";
import { convertTemplateTags } from "./templates.ts";

/** Editors and older parsers take an image's address with spaces in it, or with a size after it. */
const LOOSE_IMAGE =
  /(!\[[^[\]\n]{0,500}\]\()((?:[^()<>"\n]|\(\d{1,4}\)){1,500}?\.(?:png|jpe?g|gif|webp|svg|avif|bmp))( =\d*x\d*)?((?: "[^"\n]{0,500}")?\))/gi;

function tightenImages(markdown: string): string {
  return replaceInProse(markdown, LOOSE_IMAGE, ([, opening, address = "", size, closing]) => {
    const hasSpace = /\s/.test(address.trim());
    return hasSpace || size ? `${opening}${hasSpace ? `<${address.trim()}>` : address}${closing}` : undefined;
  });
}

/** Satchel makes its own table of contents, and a theme's classes mean nothing here. */
function dropLayoutMarks(markdown: string, { site }: BodyContext): string {
  const text = replaceInProse(
    markdown,
    /^(?:\[TOC\]|\[\[_?TOC_?\]\]|(?:[*-]|1\.) .*\n\{: ?toc ?\})[ \t]*\n/gim,
    () => "",
  );
  if (site.kind !== "jekyll") return text;
  return replaceInProse(
    text,
    /\{:(?: ?(?:\.[\w-]+|[\w-]+=(?:"[^"\n{]*"|'[^'\n{]*'))(?![\w-])){1,20} ?\}/g,
    () => "",
  );
}

/** Puts a token in place of each address that only the import's writer can know. */
export function linkAddresses(markdown: string, links: Links): string {
  let result = "";
  let copied = 0;
  for (const { start, end, url, kind } of findAddresses(markdown)) {
    const link = links.resolve(url, markdown.slice(start, end), kind);
    if (!link) continue;
    result += markdown.slice(copied, start) + links.token(link);
    copied = end;
  }
  return result + markdown.slice(copied);
}

/** A generator's or an editor's Markdown as Satchel's. Whatever needs no converting stays byte for byte. */
export function convertDialect(body: string, fields: Fields, context: BodyContext): string {
  const { site, links } = context;
  const isVault = site.kind === "vault";
  const hasNoTags =
    fields.first(["renderwithliquid"], (value) => yesOrNo(value) === false) ??
    fields.first(["disablenunjucks"], (value) => yesOrNo(value) === true);
  let text = isVault ? convertHiddenComments(body, context) : body;
  if (!hasNoTags) text = convertTemplateTags(text, fields, context);
  text = dropLayoutMarks(text, context);
  text = convertCallouts(convertWikilinks(text, context));
  text = isVault ? convertVaultMarks(text) : convertMath(text);
  if (site.kind === "jekyll" || site.kind === "hexo") text = spaceHeadings(text);
  if (site.kind === "jekyll") text = completeTables(text);
  if (site.breaksLines) text = keepLineBreaks(text);
  warnOfPluginBlocks(text, context);
  if (hasScript(text)) links.warn(messages.scriptsNotRun);
  return tightenImages(text);
}
