import type { Language } from "../language.ts";
import { linearFormula } from "../markdown/linear-formula.ts";
import { attributesOf, scanHtml, srcsetSpans } from "../markdown/scan-html.ts";
import { standaloneHtml } from "../markdown/stored-html.ts";
import { opening } from "../markdown/text.ts";
import {
  type Attributes,
  descendants,
  type Element,
  element,
  isElement,
  type Node,
  toHtml,
  voidElements,
} from "../markdown/tree.ts";
import { truncate } from "../slug.ts";
import { messages } from "./messages.ts";
import { codeColours, elementStyles, styles } from "./styles.ts";

/** The width of the mail's column, in CSS pixels. */
const COLUMN = 600;

/** The renderer closes every element that it opens, so this needs none of HTML's rules for repair. */
function treeOf(html: string): Node[] {
  const root = element("");
  const open = [root];
  for (const piece of scanHtml(html)) {
    const children = (open.at(-1) ?? root).children;
    if (piece.type === "text") children.push(piece.text);
    else if (piece.type === "close") open.pop();
    else if (piece.type === "open") {
      const opened = element(piece.name, attributesOf(piece));
      children.push(opened);
      if (!voidElements.has(piece.name) && !piece.selfClosing) open.push(opened);
    }
  }
  return root.children;
}

const keptAttributes = ["href", "align", "colspan", "rowspan", "start", "value", "dir", "lang"];

function styled(name: string, written: Attributes, children: Node[], style = elementStyles[name]): Element {
  const kept = Object.entries(written).filter(([attribute]) => keptAttributes.includes(attribute));
  return element(name, { ...Object.fromEntries(kept), ...(style && { style }) }, children);
}

interface Place {
  url: string;
  language: Language;
  inside?: "pre" | "a";
}

/** In place of what a mail program cannot show. */
const seeOnline = (label: string, { url, inside }: Place): Node =>
  inside === "a" ? label : element("a", { href: url, style: styles.placeholder }, [label]);

function picture({ attributes }: Element, place: Place): Node {
  const { src = "", srcset = "", alt = "", width = "" } = attributes;
  // Gmail and Outlook show neither.
  if (/^data:|\.svg([?#]|$)/i.test(src) || !src)
    return seeOnline(messages.seePicture(alt)[place.language], place);
  const copies = srcsetSpans(srcset).map(({ start, end }) => srcset.slice(start, end));
  // Outlook ignores `max-width`, and obeys only the attribute.
  const size: Attributes = /^\d+$/.test(width) ? { width: `${Math.min(Number(width), COLUMN)}` } : {};
  // A narrower copy is WebP, which older Outlook does not show, so only a very large picture is swapped for one.
  const address = copies.includes(src) ? src : (copies.find((copy) => copy.endsWith("?w=960")) ?? src);
  return element("img", { src: address, alt, ...size, style: elementStyles.img ?? "" });
}

const labelsOf = (diagram: Element): string =>
  opening(descendants(diagram).find(({ name }) => name === "img")?.attributes.alt ?? "");

/** Its box, first in it or in its first paragraph, stands for its bullet. */
function isTask({ children }: Element): boolean {
  const first = children.find(isElement);
  return first?.name === "input" || (first?.name === "p" && isTask(first));
}

function forMail(node: Node, place: Place): Node[] {
  if (typeof node === "string") return [node];
  const { name, attributes } = node;
  const kind = attributes.class ?? "";
  if (name === "math") return linearFormula(node);
  if (name === "img") return [picture(node, place)];
  if (name === "input") return ["checked" in attributes ? "☑" : "☐"];
  if (name === "video" || name === "audio") return [seeOnline(messages[name][place.language], place)];
  if (kind === "diagram") return [seeOnline(messages.seeDiagram(labelsOf(node))[place.language], place)];
  if (kind === "footnote-back" || /^(source|track|wbr|col|colgroup|button|svg)$/.test(name)) return [];
  const within: Place = name === "pre" || name === "a" ? { ...place, inside: name } : place;
  const children = node.children.flatMap((child) => forMail(child, within));
  if (place.inside === "pre" && (name === "code" || name === "span")) {
    const colour = codeColours.find(([classes]) => classes.test(kind))?.[1];
    return colour ? [element("span", { style: `color:${colour}` }, children)] : children;
  }
  // A link within a mail does nothing in many programs.
  if (kind === "footnote") return [element("sup", { style: "line-height:0" }, children)];
  if (kind === "footnote-ref") return ["[", ...children, "]"];
  if (kind === "formula") return [element("span", { style: styles.formula }, children)];
  if (kind === "footnotes") return [styled("div", {}, children, styles.notes)];
  if (kind === "scroll") return [styled("div", {}, children, styles.wide)];
  if (name === "li" && isTask(node)) return [styled(name, attributes, children, styles.task)];
  if (name === "summary") return [element("p", {}, [element("strong", {}, children)])];
  if (name === "picture" || kind === "more") return children;
  return [styled(/^(details|section|nav)$/.test(name) ? "div" : name, attributes, children)];
}

const bytesOf = (nodes: Node[]): number => new TextEncoder().encode(toHtml(nodes)).length;

/** A block this small is left out whole, rather than cut inside. */
const WHOLE_BLOCK_BYTES = 6_000;

/** As many of the nodes as fit. */
function fitting(nodes: Node[], room: number): Node[] {
  const kept: Node[] = [];
  let left = room;
  for (const node of nodes) {
    const bytes = bytesOf([node]);
    if (bytes <= left) {
      kept.push(node);
      left -= bytes;
      continue;
    }
    if (bytes < WHOLE_BLOCK_BYTES || left < WHOLE_BLOCK_BYTES) break;
    if (typeof node !== "string") {
      kept.push({ ...node, children: fitting(node.children, left - bytesOf([{ ...node, children: [] }])) });
      break;
    }
    let start = node;
    while (bytesOf([start]) > left) start = truncate(start, Math.floor(start.length * 0.8));
    kept.push(`${start}…`);
    break;
  }
  return kept;
}

/** A rendered post as a mail program can show it, cut with a link to the rest if it is over `room` bytes. */
export function postBody(html: string, url: string, language: Language, room: number): Node[] {
  const nodes = treeOf(standaloneHtml(html, url)).flatMap((node) => forMail(node, { url, language }));
  if (bytesOf(nodes) <= room) return nodes;
  const link = element("a", { href: url, style: styles.button }, [messages.readOn[language]]);
  const ending = element("p", { style: "margin:2em 0" }, [link]);
  return [...fitting(nodes, room - bytesOf([ending, "…"])), ending];
}
