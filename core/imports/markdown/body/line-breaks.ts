import { blocksOf, MASK, maskCode } from "./code.ts";

/** Obsidian and Hexo show each line of a paragraph on a line of its own. */
export function keepLineBreaks(markdown: string): string {
  const lines = markdown.split("\n");
  const prose = maskCode(markdown).split("\n");
  for (const { type, map } of blocksOf(markdown) ?? []) {
    if (type !== "paragraph_open" || !map) continue;
    for (let at = map[0]; at < map[1] - 1; at++) {
      const line = lines[at] ?? "";
      const isInCode = prose[at]?.endsWith(MASK) && !line.trimEnd().endsWith("`");
      if (!isInCode && !/(?: {2}|\\|<br ?\/?> ?)$/.test(line)) lines[at] = `${line.replace(/ $/, "")}  `;
    }
  }
  return lines.join("\n");
}
