import type { MarkdownIt } from "markdown-it";
import { rewriteAddresses } from "../../markdown/addresses.ts";
import { createPostParser, withinLimits } from "../../markdown/parser.ts";
import type { Relink } from "../html/attributes.ts";
import { tightenEmphasis } from "../markdown/body/lenient/emphasis.ts";
import { convertMath } from "../markdown/body/math.ts";

let parser: MarkdownIt | undefined;

/**
 * Keeps an author's Markdown as it was written, but for where Ghost read it differently: there a line
 * end is a break, `#Heading` needs no space, there are more marks, formulas are escaped, and each card has
 * labels of its own. `labels` holds those that the post's earlier cards defined.
 */
export function adoptMarkdown(written: string, labels: Set<string>, relink: Relink): string {
  const labelled = withOwnLabels(written.replace(/\r\n?/g, "\n"), labels);
  const markdown = tightenEmphasis(convertMath(labelled, { escapesMath: true }));
  const lines = markdown.split("\n");
  parser ??= createPostParser();
  const tokens = withinLimits(() => parser?.parse(markdown, {})) ?? [];
  for (const [index, { type, map }] of tokens.entries()) {
    if (type !== "paragraph_open" || !map || tokens[index + 1]?.content.includes("$$")) continue;
    const [first, end] = map;
    const isHeading = (at: number): boolean => /^#{1,6}[^#\s]/.test(lines[at] ?? "");
    for (let at = first; at < end; at++) {
      const line = withTags(lines[at] ?? "");
      lines[at] = line;
      if (isHeading(at)) lines[at] = line.replace(/^#+/, "$& ").replace(/(?<=[^#\s])#{1,6}$/, " $&");
      else if (at < end - 1 && !isHeading(at + 1) && !/( {2}|\\|<br ?\/?>)$/.test(line))
        lines[at] = `${line}  `;
    }
  }
  return rewriteAddresses(lines.join("\n"), ({ url, kind }) => {
    const address = relink(url, kind === "image" ? "file" : "link");
    return address === url ? undefined : address;
  })
    .replace(/^\n+/, "")
    .trimEnd();
}

/** Ghost's `==marked==`, `^raised^` and `~lowered~`, outside code, math, tags and addresses. */
function withTags(line: string): string {
  const marks =
    /(`{1,9})[^`]*\1|\$[^$]*\$|<[^<>]*>|\]\([^()]*\)|https?:\S*|\\.|==([^\s=](?:[^=]*[^\s=])?)==|(?<![[^~])([\^~])([\w+-]+)\3(?![\^~])/g;
  return line.replace(
    marks,
    (all, _, marked: string | undefined, sign: string | undefined, shifted: string) => {
      if (marked) return `<mark>${marked}</mark>`;
      const tag = sign === "^" ? "sup" : "sub";
      return sign ? `<${tag}>${shifted}</${tag}>` : all;
    },
  );
}

/** Renames the footnotes and link references that an earlier card has already defined. */
function withOwnLabels(markdown: string, labels: Set<string>): string {
  const defined = new Set(
    [...markdown.matchAll(/^ {0,3}\[([^[\]\n]+)\]:/gm)].map(([, label = ""]) => label.toLowerCase()),
  );
  const suffix = `-${labels.size + 1}`;
  const clashes = defined.intersection(labels);
  for (const label of defined) labels.add(clashes.has(label) ? label + suffix : label);
  if (clashes.size === 0) return markdown;
  return markdown.replace(
    /(`{1,9})[^`]*\1|\[([^[\]\n]+)\](\[\])?(?!\(|\[[^^])/g,
    (all, _, label: string | undefined, __, at: number) => {
      if (!label || !clashes.has(label.toLowerCase())) return all;
      const isAlsoText =
        !label.startsWith("^") && markdown[at - 1] !== "]" && markdown[at + all.length] !== ":";
      return `${isAlsoText ? `[${label}]` : ""}[${label}${suffix}]`;
    },
  );
}
