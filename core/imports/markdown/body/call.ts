import type { BodyContext } from "./context.ts";
import type { Arguments } from "./scan-tags.ts";

/** One use of a shortcode, a template tag, a directive or a component. */
export interface Call extends Arguments, BodyContext {
  /** Everything after the tag's name. */
  rest: string;
}

export interface PairedCall extends Call {
  /** What stands between the tag and its closing tag, as written. */
  code: string;
  /** The same, with the tags inside it converted. */
  content: () => string;
}

/** Markdown to stand in the line, or as a block of its own. Undefined leaves the tag as text. */
export type Converted = string | { block: string } | undefined;

export const textOf = (converted: Converted): string | undefined =>
  typeof converted === "object" ? converted.block : converted;

export const isUrl = (word: string): boolean => /^(?:https?:)?\/\//.test(word);

export const byName = <Value>(table: [names: string, value: Value][]): Map<string, Value> =>
  new Map(table.flatMap(([names, value]) => names.split(/\s+/).map((name) => [name, value] as const)));

const NEARBY = 200;

/** The spaces before what starts its line at `start`; undefined inside a line. */
export const indentAt = (markdown: string, start: number): string | undefined =>
  /(?:^|\n)([ \t]*)$/.exec(markdown.slice(Math.max(0, start - NEARBY), start))?.[1];

/** A block to stand between `start` and `end`, with the indent and the blank lines that it needs there. */
export function asBlock(block: string, markdown: string, start: number, end: number): string {
  const indent = indentAt(markdown, start);
  const followsText = /\S[ \t]*\n[ \t]*$/.test(markdown.slice(Math.max(0, start - NEARBY), start));
  const before = indent === undefined ? "\n\n" : followsText ? "\n" : "";
  const next = /^[ \t]*(\n?)[ \t]*(\S?)/.exec(markdown.slice(end, end + NEARBY));
  const after = next?.[2] ? (next[1] ? "\n" : "\n\n") : "";
  return (before + block).replace(/\n(?!\n)/g, `\n${indent ?? ""}`) + after;
}
