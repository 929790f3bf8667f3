import type { Token } from "markdown-it";
import { limits } from "../../../../limits.ts";
import { blocksOf } from "../code.ts";

/**
 * For mends that change how all that follows is read. `mend` changes the lines of one block and says
 * whether it did, and the text is then parsed again.
 */
export function mendInRounds(
  markdown: string,
  mend: (lines: string[], block: Token & { map: [number, number] }) => boolean,
): string {
  let text = markdown;
  let from = 0;
  for (let left = limits.repairCharacters; left > 0; left -= text.length) {
    const lines = text.split("\n");
    const mended = blocksOf(text)?.find(
      (block) => block.map && block.map[0] >= from && mend(lines, block as Token & { map: [number, number] }),
    );
    const next = lines.join("\n");
    if (!mended?.map || next === text) break;
    [text, from] = [next, mended.map[0]];
  }
  return text;
}

const CONTAINERS = /^(?:[ \t>]|(?:[-*+]|\d{1,9}[.)])(?=[ \t])){0,200}/;

/** What a line must start with to stay in the quotes and list items that this one is in. */
export const marginOf = (line: string): string => CONTAINERS.exec(line)?.[0].replace(/[^\s>]/g, " ") ?? "";

/** With spaces for the tabs in its indent. */
export const untabbed = (line: string): string =>
  line.replace(/^[ \t]{1,200}/, (indent) => indent.replace(/ {0,3}\t| {4}/g, "    "));

export const indentOf = (line: string): number => untabbed(line).search(/[^ ]|$/);

/** Without the indent that all of them have. */
export function dedented(lines: string[]): string[] {
  const indents = lines.filter((line) => line.trim()).map((line) => /^[ \t]*/.exec(line)?.[0] ?? "");
  const shared = indents.reduce((common, indent) => {
    let length = 0;
    while (length < common.length && common[length] === indent[length]) length++;
    return common.slice(0, length);
  }, indents[0] ?? "");
  return lines.map((line) => (line.startsWith(shared) ? line.slice(shared.length) : line.trim()));
}
