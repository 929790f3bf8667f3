import { encodePart } from "../../../paths.ts";
import { isImage, nameOf } from "../project/paths.ts";
import { maskCode, replaceInProse } from "./code.ts";
import type { BodyContext } from "./context.ts";
import { messages } from "./messages.ts";
import { image, label, link, quote } from "./write.ts";

/** What Obsidian, Notion and Typora add to Markdown. */

/** Not `[[1]](address)`, which is a link whose text has brackets. */
const WIKILINK = /(?<!\\)(!?)\[\[([^[\]\n]{1,1000})\]\](?!\()/g;

/** Whether a text has embeds, hidden comments, or a wikilink to a name that passes `isNote`. */
export function hasVaultSyntax(markdown: string, isNote: (name: string) => boolean): boolean {
  if (!/\[\[|%%/.test(markdown)) return false;
  const prose = maskCode(markdown);
  if (/(?:^|\s)%%.*%%/s.test(prose)) return true;
  return [...prose.matchAll(WIKILINK)].some(([, bang, inside = ""]) => {
    const name = nameOf(inside.split(/[|#]/, 1)[0] ?? "").trim();
    return bang || (/\p{L}/u.test(name) && isNote(name));
  });
}

const LAYOUT_OPTION = /^(?:\d+(?:x\d+)?|(?:left|right|center|rounded)(?:-\w+)?)$/;

const anchorOf = (heading: string): string =>
  heading &&
  `#${encodePart(
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}\p{M} _-]/gu, "")
      .replaceAll(" ", "-"),
  )}`;

function embeddedFile(target: string, options: string[], { links }: BodyContext): string | undefined {
  const found = links.fileNamed(target, encodePart(target));
  if (!found) return undefined;
  const address = links.token(found);
  const alt = options.filter((option) => !LAYOUT_OPTION.test(option)).join(" ");
  const isShown = isImage(target) || /\.(?:mp[34]|m4[av]|webm|mov|og[gv]|wav|flac)$/i.test(target);
  return isShown ? image(alt, address) : link(alt || nameOf(target), address);
}

export function convertWikilinks(markdown: string, context: BodyContext): string {
  const { links, site } = context;
  const embedded = new Set<string>();
  const converted = replaceInProse(markdown, WIKILINK, ([, bang, inside = ""]) => {
    // In a table the bar is written with a backslash.
    const [whole = "", ...options] = inside.split(/\\?\|/).map((part) => part.trim());
    const [target = "", ...headings] = whole
      .normalize("NFC")
      .split("#")
      .map((part) => part.trim());
    const text = options.join(" ") || [target, ...headings].filter(Boolean).join(" › ");
    const anchor = anchorOf(headings.at(-1) ?? "");
    if (!target) return anchor ? link(text, anchor) : undefined;
    const file = bang ? embeddedFile(target, options, context) : undefined;
    if (file) return file;
    const found =
      links.postNamed(target, anchor, encodePart(target)) ?? links.fileNamed(target, encodePart(target));
    if (found && bang) embedded.add(target);
    if (found) return link(text, links.token(found));
    // Outside a vault, `[[nodiscard]]` is more likely just what it says.
    if (!bang && site.kind !== "vault") return undefined;
    links.reportMissing(target, isImage(target) ? "image" : "link");
    return bang ? undefined : label(text);
  });
  if (embedded.size > 0) links.warn(messages.embeddedNotes([...embedded]));
  return converted;
}

/** Satchel reads `> [!note] Title` itself, but not the styles that Obsidian allows after a bar. */
export const convertCallouts = (markdown: string): string =>
  replaceInProse(markdown, /(?<=> ?\[![\w-]{1,40})\|[^\]\n]{0,100}(?=\])/g, () => "");

const PLUGIN_BLOCK = /^[> \t]{0,16}(?:```|~~~) ?(dataviewjs|dataview|query|tasks|button|base|chart)[ \t]*$/gm;

export function warnOfPluginBlocks(markdown: string, { links }: BodyContext): void {
  const names = new Set([...markdown.matchAll(PLUGIN_BLOCK)].map((match) => match[1] ?? ""));
  if (names.size > 0) links.warn(messages.queriesAsCode([...names]));
}

/** Highlights, block ids and Notion's asides. */
export function convertVaultMarks(markdown: string): string {
  let text = replaceInProse(
    markdown,
    /(?<![=\w/?&])==(?=[^\s=])([^=\n]{1,2000})(?<=\S)==(?!=)/g,
    ([, words]) => `<mark>${words}</mark>`,
  );
  text = replaceInProse(
    text,
    /(?<=\S) \^([A-Za-z\d-]{4,40})$/gm,
    ([, id = ""]) => ` <a id="${id.toLowerCase()}"></a>`,
  );
  return replaceInProse(text, /^<aside>\n((?:(?!<aside>).){1,10000}?)<\/aside>$/gms, ([, inside = ""]) =>
    quote(inside.trim()),
  );
}

/** A vault's `#tags` in running text. They stay there as well. */
export function hashtagsIn(markdown: string): string[] {
  const found = maskCode(markdown).matchAll(/(?<=^|\s)#([\p{L}_][\p{L}\p{N}_/-]{0,99})/gmu);
  return [...found]
    .map((match) => match[1] ?? "")
    .filter((tag) => !/^(?=.*\d|(.)\1\1)[\da-f]{3,8}$/i.test(tag));
}
