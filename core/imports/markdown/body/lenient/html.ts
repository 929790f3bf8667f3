import { blocksOf, replaceInProse } from "../code.ts";

/** HTML as browsers forgave it, and as older parsers mixed it with Markdown. */

/** Browsers took `<center>A<center>`, and a `<center>` with no end. Here a tag that is never closed is a word. */
export const closeCentering = (markdown: string): string =>
  /<\/center>/i.test(markdown)
    ? markdown
    : replaceInProse(markdown, /(?<=^[# ]{0,8})<center>(.*?)(?:<center\/?>)?[ \t]{0,9}$/gim, ([, words]) =>
        words ? `<center>${words}</center>` : "",
      );

/** A heading with no end tag ends with its line. With a space after it, `<h2>` is what a sentence is about. */
export function closeHeadings(markdown: string): string {
  const closed = new Set(markdown.match(/(?<=<\/)h[1-6](?=>)/gi));
  return replaceInProse(
    markdown,
    /^[ \t]{0,3}<(h[1-6])>([^\s<][^<\n]{0,200})$(?=\n\s{0,80}<)/gm,
    ([, name = "", words]) => (closed.has(name) ? undefined : `<${name}>${words}</${name}>`),
  );
}

const BLOCK_IN_HEADING = /<\/?(?:center|div|p)(?: [^<>]{0,300})?>/gi;

/** A heading cannot hold a block here, so one that centred its words would leave it empty. */
export const flattenHeadings = (markdown: string): string =>
  replaceInProse(
    markdown,
    /^#{1,6} .{0,500}<\/(?:center|div|p)>.{0,200}$|<h([1-6])\b.{0,500}?<\/h\1>/gim,
    ([heading = ""]) => {
      const tags = heading.match(BLOCK_IN_HEADING) ?? [];
      const closing = tags.filter((tag) => tag.startsWith("</"));
      return closing.length * 2 === tags.length ? heading.replace(BLOCK_IN_HEADING, "") : undefined;
    },
  );

/** In browsers `<p />` and `<P>` parted paragraphs, and `</br>` lines. */
export const spellBreaks = (markdown: string): string =>
  replaceInProse(
    replaceInProse(markdown, /^<P>(?=\w)/gm, () => "<p>"),
    /(?<!\\)<p ?\/>|(?<!\\|<br>)<\/br>/gi,
    ([tag = ""]) => (tag.startsWith("</") ? "<br>" : "<br><br>"),
  );

/** Browsers showed no `<b>` that was never closed. Here it would be a word. */
export function dropUnclosedStyles(markdown: string): string {
  const ends = (text: string): Set<string> => new Set(text.match(/<\/(?:b|strong|em|small|del)>/g));
  const written = ends(markdown);
  // Two on a line are a pair that lacks its slash.
  const paired = replaceInProse(
    markdown,
    /(?<!\\)<(b|strong|em|del)>([^<\s][^<\n]{0,500})(?<=\S)<\1>/g,
    ([, name, words]) => (written.has(`</${name}>`) ? undefined : `<${name}>${words}</${name}>`),
  );
  const closed = ends(paired);
  return replaceInProse(paired, /(?<!\\)<(b|strong|em|small|del)>(?=\S)/g, ([, name]) =>
    closed.has(`</${name}>`) ? undefined : "",
  );
}

const WRAPPER = /<(\/?)(?:div|table|[uo]l|blockquote|figure|section|center|details)(?=[\s>])/gi;

const depthOf = (html: string): number =>
  [...html.matchAll(WRAPPER)].reduce((depth, [, closing]) => depth + (closing ? -1 : 1), 0);

/** Older parsers read HTML up to its end tag. Here a blank line ends it, and what is indented after that is code. */
export function keepIndentedHtml(markdown: string): string {
  if (!/\n(?: {4}|\t)/.test(markdown) || !markdown.includes("</")) return markdown;
  const lines = markdown.split("\n");
  let depth = 0;
  let isInParagraph = false;
  const inside: [number, number][] = [];
  const outdent = (): void => {
    for (const [from, to] of inside.splice(0))
      for (let at = from; at < to; at++) lines[at] = lines[at]?.trimStart() ?? "";
  };
  for (const { type, map, content, level } of blocksOf(markdown) ?? []) {
    if (!map || level > 0) continue;
    const isIndented =
      type === "code_block" &&
      (isInParagraph || (depth > 0 && /^\s*<(?:\/?[a-z]|!--)|<\/(?:div|a|li|td)>\s*$/i.test(content)));
    if (type !== "html_block" && !isIndented) isInParagraph = false;
    if ((type !== "html_block" && !isIndented) || /<pre\b/i.test(content)) continue;
    if (isIndented) inside.push(map);
    const ends = /<\/p>/i.test(content.slice(content.lastIndexOf("<p") + 1));
    isInParagraph = !ends && (isInParagraph || /^\s*<p[\s>]/.test(content));
    depth = Math.max(0, depth + depthOf(content));
    // Until some tag is closed, the one above is not known to hold anything.
    if (isInParagraph || (depth > 0 && !/<\/(?:div|table|[uo]l)>/i.test(content))) continue;
    outdent();
  }
  // A post that was cut short can end inside a table.
  if (/^[ \t]{0,40}<td\b/m.test(markdown) && !/<\/table>/i.test(markdown)) outdent();
  return lines.join("\n");
}

/** Browsers showed items that stood in no list. Here they would run together. */
export function listStrayItems(markdown: string): string {
  if (!/^<li\b/m.test(markdown) || /<[uo]l\b/i.test(markdown)) return markdown;
  const lines = markdown.split("\n");
  for (const { type, map, content, level } of blocksOf(markdown) ?? []) {
    if (type !== "html_block" || !map || level > 0) continue;
    if (!content.startsWith("<li") || !content.trimEnd().endsWith("</li>")) continue;
    lines[map[0]] = `<ul>${lines[map[0]]}`;
    lines[map[1] - 1] += "</ul>";
  }
  return lines.join("\n");
}
