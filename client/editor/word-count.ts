import type { Doc } from "./doc.ts";

/** Pictures, addresses, tags, and what leads a list item or a fence. */
const notWords =
  /!\[[^[\]]*\]\([^()]*\)|\]\([^()]*\)|<\/?[a-z!][^<>]*>|^[\s>]*(?:\d+[.)] |[-*+] \[[ x]\]|```.*|\[[^\]]+\]: \S+$)/gi;

const unspaced = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}";
const letters = `[[\\p{L}\\p{N}\\p{M}]--[${unspaced}]]+`;
const word = new RegExp(`[${unspaced}]|https?://[!-~]+|${letters}(?:['’._\\-]${letters})*`, "gv");

const counted = new WeakMap<Doc, number>();

/** Chinese and Japanese count by character. The parts of a text that an edit left alone are not read again. */
export function countWords(doc: Doc): number {
  let count = counted.get(doc);
  if (count !== undefined) return count;
  count = 0;
  if (doc.children) for (const part of doc.children) count += countWords(part);
  else for (const line of doc.iterLines()) count += line.replace(notWords, " ").match(word)?.length ?? 0;
  counted.set(doc, count);
  return count;
}
