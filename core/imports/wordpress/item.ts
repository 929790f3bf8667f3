import { limits } from "../../limits.ts";
import { truncate } from "../../slug.ts";
import { messages as blogMessages } from "../blog/messages.ts";
import { unreadable } from "../blog/post.ts";
import {
  attributeIn,
  closeCdata,
  elementsIn,
  type Fields,
  fieldsOf,
  localName,
  textIn,
  withoutControls,
  type XmlElement,
} from "../blog/xml.ts";
import { xmlScanner } from "../blog/xml-scan.ts";
import { htmlToText } from "../html/plain.ts";

export interface Head {
  /** The blog's address with a final slash, or "" when the export does not give it. */
  site: string;
  /** The file's prefix for the namespace of excerpts, which share the name `encoded` with bodies. */
  excerptPrefix: string;
  declaresEntities: boolean;
  title: string;
  description: string;
  language: string;
}

export interface Item {
  field: Fields;
  /** Custom fields, each with all its values. */
  meta: Map<string, string[]>;
  terms: { taxonomy: string; name: string; slug: string }[];
  comments: Fields[];
  damage: "repaired" | "cut" | null;
}

export function readHead(start: string): Head | undefined {
  const text = start.replace(/<!--[\s\S]*?(?:-->|$)/g, "");
  const rss = text.search(/<rss[\s>]/);
  const firstItem = text.search(/<item[\s>]/);
  const top = text.slice(Math.max(0, rss), firstItem < 0 ? undefined : firstItem);
  if (rss < 0 || !(/wordpress\.org\/export\/|:wxr_version/.test(top) || text.includes("<wp:post_type>")))
    return undefined;
  const addressIn = (name: string): string =>
    new RegExp(`${name}>\\s*(?:<!\\[CDATA\\[\\s*)?(https?://[^\\s<\\]]+)`).exec(top)?.[1] ?? "";
  const site = URL.parse(addressIn(":base_blog_url") || addressIn("<link") || addressIn(":base_site_url"));
  // Further on, the blog's icon has a title too.
  const channel = fieldsOf(elementsIn(top.slice(top.search(/<channel[\s>]/) + 1).split("<wp:", 1)[0] ?? ""));
  const line = (name: string): string => truncate(htmlToText(channel(name)), limits.excerptCharacters);
  return {
    title: line("title"),
    description: line("description"),
    language: line("language"),
    site: site ? `${site.origin}${site.pathname.replace(/\/?$/, "/")}` : "",
    excerptPrefix: /xmlns:([\w-]+)\s*=\s*["'][^"']{0,200}\/excerpt\/?["']/.exec(top)?.[1] ?? "excerpt",
    declaresEntities: text.slice(0, rss).includes("<!ENTITY"),
  };
}

const rowNames = ["item", "wp:category", "wp:tag", "wp:term"];

export const scanner = xmlScanner(rowNames, ["channel", "rss"]);

/** The items in a span of the file. A category or a tag is read as an item with only fields. */
export function parseItems(text: string, head: Head, isCut: boolean): Item[] {
  const pasted = withoutControls(text);
  const xml = closeCdata(pasted);
  const items = elementsIn(xml).filter(({ name }) => rowNames.includes(name));
  return items.map((item) => readItem(item, head, isCut, xml !== pasted));
}

function readItem(item: XmlElement, head: Head, isCut: boolean, wasRepaired: boolean): Item {
  const children = elementsIn(item.content);
  const named = (name: string): XmlElement[] => children.filter((child) => localName(child.name) === name);
  const field = fieldsOf(children, (name) =>
    name === `${head.excerptPrefix}:encoded` ? "excerpt" : localName(name),
  );

  // The password follows the body, so an item that stops before it cannot be known to be public.
  const isKnown = item.isClosed || named("post_password").some((child) => child.isClosed);
  if (!isKnown) {
    const title = truncate(htmlToText(field("title")), limits.nameCharacters);
    throw unreadable(isCut ? blogMessages.entryTooLarge(title) : blogMessages.damaged(title));
  }

  const meta = new Map<string, string[]>();
  for (const entry of named("postmeta").map(({ content }) => fieldsOf(elementsIn(content)))) {
    const values = meta.get(entry("meta_key")) ?? [];
    values.push(entry("meta_value"));
    meta.set(entry("meta_key"), values);
  }
  const isSound = item.isClosed && !wasRepaired && children.every((child) => child.isClosed);
  return {
    field,
    meta,
    terms: named("category").map(({ attributes, content }) => ({
      taxonomy: attributeIn(attributes, "domain") ?? "category",
      name: htmlToText(textIn(content)),
      slug: attributeIn(attributes, "nicename") ?? "",
    })),
    comments: named("comment")
      .slice(0, isCut ? -1 : undefined)
      .map(({ content }) => fieldsOf(elementsIn(content))),
    damage: isCut ? "cut" : isSound ? null : "repaired",
  };
}
