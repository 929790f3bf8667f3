import { limits } from "../../limits.ts";
import { truncate } from "../../slug.ts";
import { messages } from "../blog/messages.ts";
import { unreadable } from "../blog/post.ts";
import {
  attributeIn,
  closeCdata,
  elementsIn,
  type Fields,
  fieldsOf,
  textIn,
  withoutControls,
  type XmlElement,
} from "../blog/xml.ts";
import { escapeHtml } from "../html/build.ts";
import { htmlToText } from "../html/plain.ts";

/** An item of RSS or an entry of Atom, or the feed around them. Names are in lower case, with their prefix. */
export class Entry {
  readonly field: Fields;
  readonly attributes: string;
  readonly #children: XmlElement[];

  constructor({ content, attributes }: Pick<XmlElement, "content" | "attributes">) {
    this.attributes = attributes;
    // Some feeds give Atom's own elements a prefix.
    this.#children = elementsIn(content).map((child) => ({
      ...child,
      name: child.name.toLowerCase().replace(/^(ns\d+|a10):/, ""),
    }));
    this.field = fieldsOf(this.#children, (name) => name);
  }

  all(name: string): XmlElement[] {
    return this.#children.filter((child) => child.name === name);
  }

  child(name: string): Entry {
    return new Entry(this.all(name)[0] ?? { content: "", attributes: "" });
  }

  /** One attribute of each child of that name. */
  values(name: string, attribute: string): string[] {
    return this.all(name).flatMap((child) => attributeIn(child.attributes, attribute) ?? []);
  }

  /** The address of a link of that relation. RSS has one link, as text. */
  link(relation = "alternate"): string {
    const links = [...this.all("link"), ...this.all("atom:link")].filter(
      ({ attributes }) => (attributeIn(attributes, "rel") ?? "alternate") === relation,
    );
    const addresses = links.map(
      ({ attributes, content }) => attributeIn(attributes, "href") ?? textIn(content),
    );
    return addresses.find(Boolean)?.trim() ?? "";
  }

  /** A child as HTML. Atom says how each is written; text that says nothing is HTML if it has tags. */
  html(name: string): string {
    const [child] = this.all(name);
    const type = attributeIn(child?.attributes ?? "", "type") ?? "";
    if (child && type.includes("xhtml")) {
      // An HTML parser would leave `<a id="x"/>` open.
      return child.content
        .replace(/(<\/?)(?:xhtml|xh|html):/g, "$1")
        .replace(/<(?!br|hr|img)([a-z]\w*)(\s[^<>]*)?\/>/g, "<$1$2></$1>");
    }
    const text = this.field(name);
    const isText = type.startsWith("text")
      ? type !== "text/html"
      : !type && !/<\/?[a-z][^<>]*>|&#?\w+;/i.test(text);
    return isText ? escapeHtml(text).replace(/\n\s*\n/g, "<p>") : text;
  }

  line(name: string): string {
    return htmlToText(this.html(name));
  }
}

/** The entries in a span of the file. One that is cut short is not read: what it lacks may be that it was a draft. */
export function parseEntries(text: string, isCut: boolean): Entry[] {
  return elementsIn(closeCdata(withoutControls(text))).map((element) => {
    const entry = new Entry(element);
    if (element.isClosed && !isCut) return entry;
    const title = truncate(entry.line("title"), limits.nameCharacters);
    throw unreadable(isCut ? messages.entryTooLarge(title) : messages.damaged(title));
  });
}

export interface FeedHead {
  title: string;
  description: string;
  language: string;
  /** The blog's address, or "". */
  site: string;
  /** The feed's own, or "". */
  self: string;
}

/** What a feed says before its first entry. Undefined when the text is not a feed's. */
export function readFeedHead(start: string): FeedHead | undefined {
  const text = start.replace(/<!--[\s\S]*?(?:-->|$)|<\?[^<>]*>|<!DOCTYPE[^<>]*>/g, "");
  const root = /<([\w:]+)([^<>]*)>/.exec(text);
  if (!root || !/^(rss|feed|rdf:RDF)$/.test(root[1] ?? "")) return undefined;
  const [top = ""] = text.slice(root.index + root[0].length).split(/<(?:item|entry)[\s>]/, 1);
  const feed = new Entry({ content: top.replace(/<\/?channel(\s[^<>]*)?>/g, ""), attributes: "" });
  const short = (value: string): string => truncate(value, limits.addressCharacters);
  const base = attributeIn(root[2] ?? "", "xml:base");
  const absolute = (address: string): string => short((address && URL.parse(address, base)?.href) || "");
  return {
    title: short(feed.line("title")),
    description: short(feed.line("subtitle") || feed.line("description")),
    language: short(
      feed.field("language") || feed.field("dc:language") || (attributeIn(root[2] ?? "", "xml:lang") ?? ""),
    ),
    site: absolute(feed.link() || (base ?? "")),
    self: absolute(feed.link("self")),
  };
}
