import { blocksOf, maskCode } from "./code.ts";
import { paragraphs } from "./write.ts";

const MEANING = /^:[ \t]+(?=\S)/;
const INDENT = /^(?: {2,4}|\t)/;

/** Where the meanings that start at `from` end: at a blank line that neither a meaning nor an indent follows. */
function endOfMeanings(lines: string[], from: number): number {
  let end = from;
  for (let at = from; at < lines.length; at++) {
    const line = lines[at] ?? "";
    if (!line.trim()) continue;
    const runsOn = at === end && !/^(?:#|```|~~~|<)/.test(line) && !MEANING.test(lines[at + 1] ?? "");
    if (!MEANING.test(line) && !INDENT.test(line) && !runsOn) break;
    end = at + 1;
  }
  return end;
}

function convertAtTop(markdown: string): string {
  if (!/\n:[ \t]/.test(markdown)) return markdown;
  const lines = markdown.split("\n");
  const prose = maskCode(markdown).split("\n");
  const canBeTerm = new Set<number>();
  for (const { type, map, level } of blocksOf(markdown) ?? []) {
    if (type !== "paragraph_open" || !map || level > 0) continue;
    for (let at = map[0]; at < map[1]; at++) canBeTerm.add(at);
  }
  const result: string[] = [];
  for (let at = 0; at < lines.length; at++) {
    const term = lines[at] ?? "";
    const first = lines[at + 1]?.trim() ? at + 1 : at + 2;
    if (!canBeTerm.has(at) || MEANING.test(term) || !MEANING.test(prose[first] ?? "")) {
      result.push(term);
      continue;
    }
    const end = endOfMeanings(lines, first);
    const meanings: string[][] = [];
    for (const line of lines.slice(first, end)) {
      if (MEANING.test(line)) meanings.push([line.replace(MEANING, "")]);
      else meanings.at(-1)?.push(line.replace(INDENT, ""));
    }
    const described = meanings.map((rows) => paragraphs("<dd>", rows.join("\n").trim(), "</dd>"));
    result.push(`${paragraphs("<dl><dt>", term.trim(), `</dt>${described.join("")}</dl>`)}\n`);
    at = end - 1;
  }
  return result.join("\n");
}

function convertInQuotes(markdown: string): string {
  if (!/\n> ?:[ \t]/.test(markdown)) return markdown;
  const lines = markdown.split("\n");
  for (const { type, map, level } of blocksOf(markdown)?.toReversed() ?? []) {
    if (type !== "blockquote_open" || !map || level > 0) continue;
    const quoted = lines
      .slice(...map)
      .map((line) => line.replace(/^ {0,3}> ?/, ""))
      .join("\n");
    const converted = convertAtTop(quoted);
    if (converted !== quoted) lines.splice(map[0], map[1] - map[0], converted.trimEnd().replace(/^/gm, "> "));
  }
  return lines.join("\n");
}

/** A term with `: its meaning` under it, as kramdown and Hugo read it. Markdown has no such list, but HTML does. */
export const convertDefinitionLists = (markdown: string): string => convertInQuotes(convertAtTop(markdown));
