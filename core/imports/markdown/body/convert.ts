import { findAddresses } from "../../../markdown/addresses.ts";
import { yesOrNo } from "../front-matter/fields.ts";
import type { Links } from "../links/links.ts";
import { isScripted } from "../project/project.ts";
import { hasControls, hasScript } from "./code.ts";
import { convertCustomElements, openSlots, trailComments, warnOfInterpolation } from "./components.ts";
import { convertContainers } from "./containers.ts";
import type { BodyContext } from "./context.ts";
import { convertDefinitionLists } from "./definition-lists.ts";
import {
  convertCaptions,
  convertDrawings,
  convertEmoji,
  convertSuperscripts,
  dropLayoutMarks,
  loadLazyImages,
  tidyFences,
} from "./extensions.ts";
import { convertHiddenText } from "./hidden.ts";
import { tightenAddresses } from "./lenient/links.ts";
import { mendIndents, mendMarks } from "./lenient/mend.ts";
import { keepLineBreaks } from "./line-breaks.ts";
import { convertMath } from "./math.ts";
import { convertMdx } from "./mdx.ts";
import { messages } from "./messages.ts";
import { convertCallouts, convertVaultMarks, convertWikilinks, warnOfPluginBlocks } from "./notes.ts";
import { convertTemplateTags } from "./templates.ts";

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
  let text = convertDrawings(convertHiddenText(mendIndents(body, site), context), context);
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
  text = mendMarks(text, site);
  if (site.raisesAndLowers) text = convertSuperscripts(text);
  if (site.config || site.kind === "jekyll") text = convertDefinitionLists(text);
  if (isMdx || isScripted(site)) text = tidyFences(text);
  if (site.config) text = convertEmoji(text, site);
  if (site.breaksLines) text = keepLineBreaks(text);
  warnOfPluginBlocks(text, context);
  if (hasScript(text)) links.warn(messages.scriptsNotRun);
  if (site.config && hasControls(text)) links.warn(messages.controlsNotShown);
  return tightenAddresses(loadLazyImages(text));
}
