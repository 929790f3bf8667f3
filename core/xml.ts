import { escaped } from "./markdown/tree.ts";

/** Markup that is already well formed. */
export interface Xml {
  xml: string;
}

type Value = string | Xml | Xml[] | false | null | undefined;

/** XML has no way at all to write most control characters. */
const unwritable = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

export const writable = (text: string): string => text.replace(unwritable, "");

function written(value: Value): string {
  if (!value) return "";
  if (typeof value !== "string") return Array.isArray(value) ? value.map(written).join("") : value.xml;
  return escaped(writable(value));
}

/** A template in which every string is escaped. The template's own indentation is left out. */
export function xml(parts: TemplateStringsArray, ...values: Value[]): Xml {
  return { xml: parts.map((part, place) => part.replace(/\n */g, "\n") + written(values[place])).join("") };
}

export const xmlFile = (root: Xml): string => `<?xml version="1.0" encoding="utf-8"?>\n${root.xml}\n`;
