import type { Language } from "../language.ts";
import { limits } from "../limits.ts";
import { truncate } from "../slug.ts";
import { type Element, headings, type Node, names, toText } from "./tree.ts";

/** About three lines of a list. A Chinese character is as wide as two letters. */
const openingWidth = 220;

const notProse = names("details figure pre section table");

export const isFootnoteMark = (node: Node): boolean =>
  typeof node !== "string" && /^footnote(-back)?$/.test(node.attributes.class ?? "");

const oneLine = (text: string): string =>
  text
    .replace(/\s+/g, " ")
    .replace(/(?<=[。！？：；，]) /g, "")
    .trim();

export function plainText(root: Element): string {
  const lines = toText(root.children, isFootnoteMark).split("\n");
  return lines
    .map((line) => line.trim())
    .filter(Boolean)
    .join("\n");
}

/** The start of a text, cut between words where it has them. */
export function opening(text: string, width = openingWidth): string {
  let end = 0;
  for (let used = 0; end < text.length && used < width; end++) used += text.charCodeAt(end) > 0x2e80 ? 2 : 1;
  if (end === text.length) return text;
  const cut = truncate(text, end);
  const space = cut.lastIndexOf(" ");
  const insideWord = /\w\w/.test(text.slice(end - 1, end + 1)) && space > end - 30;
  return `${(insideWord ? cut.slice(0, space) : cut).replace(/[ ,.;:，。；：、]$/, "")}…`;
}

/** True for what a summary leaves out, and the words for what it says differently. */
function inSummary(node: Node): boolean | string {
  if (typeof node === "string") return false;
  if (node.gist) return node.gist();
  const { name, attributes } = node;
  const block = notProse.has(name) || headings.has(name) || /^(embed|formula)$/.test(attributes.class ?? "");
  return block || isFootnoteMark(node);
}

/** The prose before `<!--more-->`, or else the opening. */
export function summaryOf(root: Element): string {
  let pastMarker = false;
  const introduction = toText(root.children, (node) => {
    pastMarker ||= typeof node !== "string" && node.attributes.class === "more";
    return pastMarker || inSummary(node);
  });
  if (pastMarker && introduction.trim()) return opening(oneLine(introduction), limits.summaryCharacters);
  return opening(oneLine(pastMarker ? toText(root.children, inSummary) : introduction));
}

/** Chinese when it has a character for every two English words or more. */
export function languageOfWords(text: string): Language {
  const sample = text.slice(0, 5_000);
  const characters = sample.match(/\p{sc=Han}/gu)?.length ?? 0;
  return characters > (sample.match(/[A-Za-z]+/g)?.length ?? 0) / 2 ? "zh" : "en";
}

/** Code has no say. */
export function languageOfText(root: Element): Language {
  const isCode = (node: Node): boolean => typeof node !== "string" && /^(code|math)$/.test(node.name);
  return languageOfWords(toText(root.children, isCode));
}
