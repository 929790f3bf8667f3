import type { Project } from "../../project/project.ts";
import { replaceInProse } from "../code.ts";
import { doubleTildes, tightenEmphasis } from "./emphasis.ts";
import { alignFences, fenceLongSpans } from "./fences.ts";
import { spaceHeadings } from "./headings.ts";
import {
  closeCentering,
  closeHeadings,
  dropUnclosedStyles,
  flattenHeadings,
  keepIndentedHtml,
  listStrayItems,
  spellBreaks,
} from "./html.ts";
import { delimitBareAddresses, partDefinitions, spaceFootnotes } from "./links.ts";
import { indentMore, outdentAfterShortcodes, outdentLists, quoteLists } from "./lists.ts";
import { openHtmlToMarkdown } from "./markdown-in-html.ts";
import { completeTables, freeTableHeads, keepBarsInCells, outdentRows } from "./tables.ts";

/** What kramdown, marked, Blackfriday and browsers forgave, written as CommonMark. */

const hadOlderParser = ({ kind, config }: Project): boolean =>
  kind === "hexo" || kind === "hugo" || (kind === "jekyll" && config !== undefined);

/** First of all, because every other step leaves alone what it takes for code. */
export function mendIndents(markdown: string, site: Project): string {
  if (!hadOlderParser(site)) return markdown;
  const isHexo = site.kind === "hexo";
  let text = alignFences(markdown, isHexo);
  if (isHexo) text = fenceLongSpans(text);
  text = outdentRows(outdentLists(keepIndentedHtml(indentMore(text))));
  return site.kind === "hugo" ? outdentAfterShortcodes(text) : text;
}

/** Once template tags and formulas are converted. */
export function mendMarks(markdown: string, site: Project): string {
  const { kind, config } = site;
  let text = markdown;
  if (config && (kind === "jekyll" || kind === "hexo")) text = quoteLists(partDefinitions(text));
  if (config || kind === "hugo") text = listStrayItems(closeHeadings(closeCentering(spellBreaks(text))));
  // To kramdown a backslash before an entity is a backslash.
  if (config && kind === "jekyll") text = replaceInProse(text, /(?<!\\)\\(?=&#?\w{1,8};)/g, () => "\\\\");
  text = flattenHeadings(text);
  if (config || kind === "hugo") text = openHtmlToMarkdown(text);
  if (kind === "jekyll" || hadOlderParser(site)) text = spaceHeadings(text);
  if (hadOlderParser(site)) text = dropUnclosedStyles(text);
  if (config) text = freeTableHeads(text);
  if (config || kind === "jekyll") text = completeTables(text, kind === "jekyll");
  if (config) text = spaceFootnotes(keepBarsInCells(text));
  if (config || hadOlderParser(site)) text = delimitBareAddresses(tightenEmphasis(text));
  return site.strikesWithOneTilde ? doubleTildes(text) : text;
}
