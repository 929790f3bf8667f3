import { decodeHTMLStrict } from "entities/decode";

/**
 * Exports and feeds are flat, and often not well-formed: bare ampersands, HTML outside CDATA, `]]>` inside it. So an
 * element is taken to run to its own end tag, whatever lies between, where an XML parser would stop or
 * lose text. Only the standard entities exist, so nothing can be expanded from a DOCTYPE or from outside.
 */

export interface XmlElement {
  name: string;
  attributes: string;
  /** As it is written. */
  content: string;
  /** False when its end tag is missing. */
  isClosed: boolean;
}

const CDATA_START = "<![CDATA[";
const CDATA_END = "]]>";
/** Each missing end tag costs a search to the end of the text. */
const MOST_UNCLOSED = 20;

/** The elements at the top level of `xml`. It stops early if too many are not closed. */
export function elementsIn(xml: string): XmlElement[] {
  const elements: XmlElement[] = [];
  const startTags =
    /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<([A-Za-z_][\w:.-]*)(\s[^<>]*|\/)?>/g;
  let unclosed = 0;
  for (let tag = startTags.exec(xml); tag && unclosed <= MOST_UNCLOSED; tag = startTags.exec(xml)) {
    const [, name, attributes = ""] = tag;
    if (!name) continue;
    const from = startTags.lastIndex;
    const end = attributes.endsWith("/") ? from : endTagOf(xml, name, from);
    const to = end < 0 ? endWithoutTag(xml, name, from) : end;
    if (end < 0) unclosed++;
    elements.push({ name, attributes, content: xml.slice(from, to), isClosed: end >= 0 });
    startTags.lastIndex = to;
  }
  return elements;
}

/** Where the end tag starts, or -1 if another element of the same name starts first. */
function endTagOf(xml: string, name: string, from: number): number {
  for (let at = xml.indexOf("<", from); at >= 0; at = xml.indexOf("<", at + 1)) {
    if (xml.startsWith(CDATA_START, at)) {
      at = xml.indexOf(CDATA_END, at);
      if (at < 0) break;
      continue;
    }
    const isEnd = xml[at + 1] === "/";
    const nameAt = at + (isEnd ? 2 : 1);
    if (xml.startsWith(name, nameAt) && /[\s>]/.test(xml[nameAt + name.length] ?? "")) return isEnd ? at : -1;
  }
  return -1;
}

/** An item or a comment runs to the next one, and a field to the next field. */
function endWithoutTag(xml: string, name: string, from: number): number {
  const isRecord = /^(item|entry|post|thread)$|:comment$|meta$/.test(name);
  const next = new RegExp(
    `<!\\[CDATA\\[[^]*?(?:\\]\\]>|$)|(${isRecord ? `<${name}[\\s>]` : "</?(?:\\w+:|(?:link|pubDate|guid|description|category)\\b)"})`,
    "g",
  );
  next.lastIndex = from;
  for (let match = next.exec(xml); match; match = next.exec(xml)) if (match[1]) return match.index;
  return xml.length;
}

/** Whether the field ends inside this CDATA section, and opens another one later in it. */
function startsAgain(section: string, name: string): boolean {
  const ended = section.indexOf(`</${name}>`);
  const reopened = ended < 0 ? -1 : section.indexOf(`<${name}`, ended);
  return reopened >= 0 && section.includes(CDATA_START, reopened);
}

/** Ends each CDATA section that runs on past its own element's end tag. */
export function closeCdata(xml: string): string {
  const starts = /<([\w:]+)(?:\s[^<>]*)?>\s*<!\[CDATA\[|<!\[CDATA\[/g;
  let repaired = "";
  let done = 0;
  let end = 0;
  for (let match = starts.exec(xml); match; match = starts.exec(xml)) {
    const from = starts.lastIndex;
    if (end < from) end = xml.includes(CDATA_END, from) ? xml.indexOf(CDATA_END, from) : xml.length;
    const endTag = `</${match[1]}>`;
    const next = xml.slice(end + CDATA_END.length, end + 200).trimStart();
    const section = xml.slice(from, end);
    // The `]]>` that was found can be that of the same field in the next item, whose status is not this one's.
    const endsOwnField = next.startsWith(endTag) && !startsAgain(section, match[1] ?? "");
    const isSound = !match[1] || endsOwnField || (next !== "" && !next.startsWith("</"));
    const missed = isSound ? -1 : section.indexOf(endTag);
    starts.lastIndex = missed < 0 ? end : from + missed;
    if (missed < 0) continue;
    repaired += xml.slice(done, from + missed) + CDATA_END;
    done = from + missed;
  }
  return repaired + xml.slice(done);
}

/** An element's text. Space around a CDATA section is layout. */
export function textIn(content: string): string {
  // Old importers stored a feed's text with its wrapper, and the export wrapped it again.
  const text = decoded(content);
  const isWrapped =
    text.startsWith(CDATA_START) && text.indexOf(CDATA_END) === text.length - CDATA_END.length;
  return isWrapped ? text.slice(CDATA_START.length, -CDATA_END.length) : text;
}

function decoded(content: string): string {
  const raw = content.trim();
  const pieces = raw.split(/<!\[CDATA\[([\s\S]*?)(?:\]\]>|$)/);
  const hasStrayEnd = pieces.some((piece, index) => index % 2 === 0 && piece.includes(CDATA_END));
  if (hasStrayEnd && raw.startsWith(CDATA_START) && raw.endsWith(CDATA_END)) {
    return raw.slice(CDATA_START.length, -CDATA_END.length).replaceAll(CDATA_END + CDATA_START, "");
  }
  // With tags in it, it is HTML that was never escaped, and its entities are the HTML's own.
  const decode = (piece: string): string => (/<\/[a-z]/i.test(piece) ? piece : decodeHTMLStrict(piece));
  return pieces.map((piece, index) => (index % 2 ? piece : decode(piece))).join("");
}

export function attributeIn(attributes: string, name: string): string | undefined {
  const match = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|["']?([^"'\\s]*))`).exec(attributes);
  return match ? decodeHTMLStrict(match[1] ?? match[2] ?? match[3] ?? "") : undefined;
}

/** XML forbids control characters, but they get into posts by pasting. */
export const withoutControls = (xml: string): string =>
  xml.replace(/[\v\f]/g, " ").replace(/[^\P{Cc}\t\n]|[\uFFFE\uFFFF]/gu, "");

/** The text of a child by its name, or "" when it is absent. */
export type Fields = (name: string) => string;

/** In lower case, with no prefix. */
export const localName = (name: string): string => name.slice(name.indexOf(":") + 1).toLowerCase();

export function fieldsOf(elements: XmlElement[], nameOf: (name: string) => string = localName): Fields {
  const contents = new Map(elements.toReversed().map(({ name, content }) => [nameOf(name), content]));
  return (name) => textIn(contents.get(name) ?? "").trim();
}
