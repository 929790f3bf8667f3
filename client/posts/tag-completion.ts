import type { TagUse } from "#core/api/many-posts.ts";

const OFFERED = 6;

export const tagsIn = (text: string): string[] => text.split(/[,，、]/).flatMap((tag) => tag.trim() || []);

/** The finished tags, and the start of the one being typed. */
function split(text: string): [finished: string[], start: string] {
  const lastComma = Math.max(...[",", "，", "、"].map((comma) => text.lastIndexOf(comma)));
  return [tagsIn(text.slice(0, lastComma + 1)), text.slice(lastComma + 1).trim()];
}

/** The tags in use that hold what is being typed, those that begin with it first. */
export function completions(text: string, inUse: TagUse[]): TagUse[] {
  const [finished, start] = split(text.toLowerCase());
  const place = ({ name }: TagUse): number => name.toLowerCase().indexOf(start);
  return inUse
    .filter((tag) => place(tag) >= 0 && !finished.includes(tag.name.toLowerCase()))
    .sort((a, b) => Math.sign(place(a)) - Math.sign(place(b)))
    .slice(0, OFFERED);
}

/** The text with `tag` in place of what was being typed, ready for the next. */
export const withTag = (text: string, tag: string): string => [...split(text)[0], tag, ""].join(", ");
