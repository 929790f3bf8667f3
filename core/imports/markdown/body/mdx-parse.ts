import { fromMarkdown } from "mdast-util-from-markdown";
import { mdxFromMarkdown } from "mdast-util-mdx";
import { mdx } from "micromark-extension-mdx";
import { limits } from "../../../limits.ts";
import { isWholeScript } from "../front-matter/script.ts";
import { blocksOf, MASK, maskCode } from "./code.ts";

export interface MdxNode {
  type: string;
  position?: Record<"start" | "end", { offset?: number; column: number }>;
  children?: MdxNode[];
  /** An element's; null for a fragment. */
  name?: string | null;
  attributes?: MdxNode[];
}

const STATEMENT =
  /^(?:import\s+(?:[\w{*"']|type\b)|export\s+(?:const|let|var|default|function|async|class|\{|\*))/;
/** Blank lines that one statement may span. */
const SCRIPT_PARTS = 40;

/** Parts MDX's `import` and `export` statements from its text. */
export function splitScript(markdown: string): { script: string; text: string } {
  if (!/^(?:import|export)\s/m.test(markdown)) return { script: "", text: markdown };
  const lines = markdown.split("\n");
  const endOfPart = (from: number): number => {
    let end = from + 1;
    while (lines[end]?.trim()) end++;
    return end;
  };
  const scripts: string[] = [];
  const dropped = new Set<number>();
  let allowance = 4 * limits.mdxCharacters;
  for (const { type, map, level } of blocksOf(markdown) ?? []) {
    const first = map?.[0] ?? 0;
    if (type !== "paragraph_open" || level > 0 || dropped.has(first) || !STATEMENT.test(lines[first] ?? ""))
      continue;
    for (
      let end = endOfPart(first), parts = 0;
      parts < SCRIPT_PARTS && allowance > 0;
      end = endOfPart(end), parts++
    ) {
      const script = lines.slice(first, end).join("\n");
      allowance -= script.length;
      if (!isWholeScript(script)) continue;
      scripts.push(script);
      for (let at = first; at < end || (at === end && !lines[at]); at++) dropped.add(at);
      break;
    }
  }
  return { script: scripts.join("\n"), text: lines.filter((_line, at) => !dropped.has(at)).join("\n") };
}

const blanked = (text: string): string => text.replace(/[<{}]/g, "x");

/** What MDX 1, or a plugin that ran first, took for something other than JSX. */
const NOT_JSX = new RegExp(
  [
    "<!--(?:(?!<!--)[^]){0,20000}?-->",
    String.raw`\$\$(?:[^$]|\$(?!\$)){1,8000}\$\$`,
    String.raw`\$(?![{\s])(?:(?!<\/?[A-Za-z]{2})[^$\n]){1,1000}\$(?!\{)`,
    String.raw`\$\{[^$\n]{0,200}[\\^][^$\n]{0,800}\$(?!\{)`,
    String.raw`<(?:br|hr|img|input|source|col|wbr)\b[^<>{}]{0,2000}(?<!\/)>`,
    String.raw`\]\((?:<[^<>\n]{1,2000}>|[^()\s]{1,2000})`,
    String.raw`<(?![A-Za-z/>])|<[a-z]{1,20}:\/\/|<[\w.+-]{1,64}@`,
    String.raw`^[ \t>]{0,40}::.*|\{#[^{}\n]{1,200}\}`,
  ].join("|"),
  "gm",
);

/** Vue's own attributes, and everything that is not a component. */
const NOT_A_COMPONENT = /<(?!\/?[A-Z])|[{}]|(?<=\s)[:@#](?=[\w.-]{1,40}[=>])/g;

/** Signs that the parser may stumble on, and is then made to pass over. */
const RETRIES = 8;

/** The parser slows sharply on long runs of these. */
const isTooIntricate = (text: string): boolean =>
  text.length > limits.mdxCharacters ||
  (text.match(/<|\n[ \t]*\n/g)?.length ?? 0) > limits.mdxSigns ||
  text.split(/\n[ \t]*\n/).some((block) => (block.match(/[[\]*_<{`]/g)?.length ?? 0) > limits.mdxSigns);

function attempt(written: string): MdxNode | undefined {
  let text = written;
  for (let tries = 0; tries < RETRIES; tries++) {
    try {
      return fromMarkdown(text, { extensions: [mdx()], mdastExtensions: [mdxFromMarkdown()] });
    } catch (error) {
      const { place, reason = "" } = error as {
        place?: { offset?: number; start?: { offset?: number } };
        reason?: string;
      };
      // A tag that is never closed is named, with its line and column, in the message alone.
      const [, line, column] = /^Expected a closing tag for .*? \((\d+):(\d+)-/.exec(reason) ?? [];
      const named =
        line &&
        text.split("\n", Number(line) - 1).reduce((sum, each) => sum + each.length + 1, Number(column) - 1);
      const offset = typeof named === "number" ? named : (place?.start?.offset ?? place?.offset);
      const at = offset === undefined ? -1 : text.lastIndexOf(/brace/.test(reason) ? "{" : "<", offset);
      if (at < 0) return undefined;
      text = `${text.slice(0, at)}x${text.slice(at + 1)}`;
    }
  }
  return undefined;
}

/**
 * The tree of a text with no `import` or `export`, with its offsets true to that text. With `componentsOnly`,
 * as for Vue, braces and HTML are text. Undefined when it holds nothing to convert or cannot be parsed.
 */
export function parseMdx(markdown: string, componentsOnly: boolean): MdxNode | undefined {
  const prose = maskCode(markdown);
  if (!(componentsOnly ? /<[A-Z]/ : /<[A-Za-z>]|\{/).test(prose)) return undefined;
  // Fenced code is of no interest, and is most of many posts.
  const lines = markdown.split("\n");
  for (const { type, map } of blocksOf(markdown) ?? []) {
    if (type !== "fence" || !map) continue;
    for (let at = map[0] + 1; at < map[1] - 1; at++)
      lines[at] = lines[at]?.replace(/[[\]*_<{}$]/g, "x") ?? "";
  }
  const text = lines
    .join("\n")
    // A dollar in a code span would pair with the one that opens the next formula.
    .replace(/\$/g, (dollar, at: number) => (prose[at] === MASK ? "x" : dollar))
    .replace(NOT_JSX, blanked);
  if (isTooIntricate(text)) return undefined;
  return (componentsOnly ? undefined : attempt(text)) ?? attempt(text.replace(NOT_A_COMPONENT, "x"));
}
