import { findAddresses } from "../../../markdown/addresses.ts";
import { yesOrNo } from "../front-matter/fields.ts";
import type { Links } from "../links/links.ts";
import { isScripted } from "../project/project.ts";
import { hasControls, hasScript, replaceInProse } from "./code.ts";
import { convertCustomElements, openSlots, trailComments, warnOfInterpolation } from "./components.ts";
import { convertContainers } from "./containers.ts";
import type { BodyContext } from "./context.ts";
import { convertDefinitionLists } from "./definition-lists.ts";
import {
  convertCaptions,
  convertDrawings,
  convertEmoji,
  dropLayoutMarks,
  loadLazyImages,
  openHtmlToMarkdown,
  tidyFences,
} from "./extensions.ts";
import { convertHiddenText } from "./hidden.ts";
import { convertMath } from "./math.ts";
import { convertMdx } from "./mdx.ts";
import { messages } from "./messages.ts";
import { convertCallouts, convertVaultMarks, convertWikilinks, warnOfPluginBlocks } from "./notes.ts";
import {
  closeCentering,
  completeTables,
  dropUnclosedStyles,
  fenceLongSpans,
  indentMore,
  keepBarsInCells,
  keepIndentedHtml,
  keepLineBreaks,
  outdentAfterShortcodes,
  outdentFences,
  partAtEmptyParagraphs,
  partDefinitions,
  spaceFootnotes,
  spaceHeadings,
  tightenBold,
} from "./older-parsers.ts";
import { convertTemplateTags } from "./templates.ts";

/** Editors and older parsers take the address of an image or a note with spaces in it, or with a size after it. */
const LOOSE_ADDRESS =
  /(\[[^[\]\n]{0,500}\]\()((?:[^()<>"\n]|\(\d{1,4}\)){1,500}?\.(?:png|jpe?g|gif|webp|svg|avif|bmp|mdx?))( =\d*x\d*)?((?: "[^"\n]{0,500}")?\))/gi;

function tightenAddresses(markdown: string): string {
  return replaceInProse(markdown, LOOSE_ADDRESS, ([, opening, address = "", size, closing]) => {
    const hasSpace = /\s/.test(address.trim());
    return hasSpace || size ? `${opening}${hasSpace ? `<${address.trim()}>` : address}${closing}` : undefined;
  });
}

/** Puts a token in place of each address that only the import's writer can know. */
export function linkAddresses(markdown: string, links: Links): string {
  let result = "";
  let copied = 0;
  for (const { start, end, url, kind } of findAddresses(markdown)) {
    const link = links.resolve(url.trim(), markdown.slice(start, end), kind);
    if (!link) continue;
    result += markdown.slice(copied, start) + links.token(link);
    copied = end;
  }
  return result + markdown.slice(copied);
}

/** A generator's or an editor's Markdown as Satchel's. Whatever needs no converting stays byte for byte. */
export function convertDialect(body: string, context: BodyContext): string {
  const { site, links, fields, isMdx } = context;
  const isVault = site.kind === "vault";
  const hasNoTags =
    fields.first(["renderwithliquid"], (value) => yesOrNo(value) === false) ??
    fields.first(["disablenunjucks"], (value) => yesOrNo(value) === true) ??
    fields.first(["templateengineoverride"], (value) => /^(?:md|false)$/.test(value));
  let text = site.kind === "hexo" ? fenceLongSpans(outdentFences(body)) : body;
  const hadOlderParser =
    site.kind === "hexo" || site.kind === "hugo" || (site.kind === "jekyll" && site.config);
  if (hadOlderParser) text = keepIndentedHtml(indentMore(text));
  if (site.kind === "hugo") text = outdentAfterShortcodes(text);
  text = convertDrawings(convertHiddenText(text, context), context);
  if (hasNoTags) context.literal.push(...(text.match(/\{[{%].*/g) ?? []));
  const hasComponents = isMdx || site.hasComponents;
  if (!hasComponents && !hasNoTags) text = convertTemplateTags(text, context);
  if (site.hasComponents) warnOfInterpolation(text, context);
  if (site.hasComponents) text = openSlots(text);
  // Posts keep the components of a generator that their blog has since left.
  if (hasComponents || (site.config && /<\/[A-Z][a-z]+[A-Z]/.test(text))) text = convertMdx(text, context);
  text = convertCaptions(convertCustomElements(text, context));
  if (hasComponents) text = trailComments(text);
  text = dropLayoutMarks(convertContainers(text, context), site);
  text = convertCallouts(convertWikilinks(text, context));
  text = isVault ? convertVaultMarks(text) : convertMath(text, site);
  if (site.kind === "jekyll" || site.kind === "hexo")
    text = spaceHeadings(site.config ? partDefinitions(text) : text);
  if (site.config || site.kind === "hugo")
    text = openHtmlToMarkdown(closeCentering(partAtEmptyParagraphs(text)));
  if (site.kind === "hugo") text = spaceHeadings(text);
  if (hadOlderParser) text = tightenBold(dropUnclosedStyles(text));
  if (site.config || site.kind === "jekyll") text = completeTables(text, site.kind === "jekyll");
  if (site.config) text = spaceFootnotes(keepBarsInCells(text));
  if (site.config || site.kind === "jekyll") text = convertDefinitionLists(text);
  if (isMdx || isScripted(site)) text = tidyFences(text);
  if (site.emoji) text = convertEmoji(text);
  if (site.breaksLines) text = keepLineBreaks(text);
  warnOfPluginBlocks(text, context);
  if (hasScript(text)) links.warn(messages.scriptsNotRun);
  if (site.config && hasControls(text)) links.warn(messages.controlsNotShown);
  return tightenAddresses(loadLazyImages(text));
}
