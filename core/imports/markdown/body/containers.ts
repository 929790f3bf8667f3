import { limits } from "../../../limits.ts";
import { textOf } from "./call.ts";
import { MASK, maskCode, replaceInProse } from "./code.ts";
import type { BodyContext } from "./context.ts";
import { pairedShortcodes } from "./paired-shortcodes.ts";
import { parseArguments } from "./scan-tags.ts";
import { linkIn, shortcodes } from "./shortcodes.ts";
import { bold, callout, details, hiddenComment, isCalloutKind, paragraphs } from "./write.ts";

/** `::: tip Title`, `:::tip[Title]{…}` and Pandoc's `::: {.tip}`, up to a line of colons. */
const FENCE = /^([ \t>]{0,40})(:{3,20})[ \t]{0,4}(?:\{ ?\.(?:callout-)?)?([a-z][\w-]{0,40})?(.{0,2000})$/i;

const LAYOUT =
  /^(?:code-?group|code-tabs|tabs|raw|v-pre|center|left|right|justify|div|grid|rows?|col(?:umn)?s?|steps|gallery|demo)$/;

function convertContainer(name: string, rest: string, content: string, context: BodyContext): string {
  const [, bracketed, bare = "", attributes = ""] =
    /^(?:\[(.*)\])?(.*?)(?:\{([^{}]*)\})?\s*$/.exec(rest.trim()) ?? [];
  const { named } = parseArguments(attributes);
  const title = bracketed ?? named.title ?? named.label ?? bare.trim().replace(/^\}$|^#.*/, "");
  if (/^(?:details|collapse|spoiler|fold(?:ing)?)$/.test(name)) return details(title, content);
  if (/^(?:hidden|private|secret|comment)$/.test(name)) return hiddenComment(content, context);
  if (/^(?:tab|code-group-item)$/.test(name)) return paragraphs(bold(title), content);
  if (LAYOUT.test(name)) {
    return paragraphs(
      bold(title),
      content.replace(/^(?:@tab(?::active)?|==) (.+)$/gm, (_all, tab) => `\n${bold(tab)}\n`),
    );
  }
  const call = {
    ...context,
    words: [],
    named: { ...named, ...(title && { title }) },
    rest,
    code: content,
    content: () => content,
  };
  const known = isCalloutKind(name) ? undefined : pairedShortcodes.get(name)?.(call);
  return textOf(known) ?? callout(name, title, content);
}

interface Open {
  prefix: string;
  colons: number;
  name: string;
  rest: string;
  lines: string[];
}

function convertFenced(markdown: string, context: BodyContext): string {
  if (!markdown.includes(":::")) return markdown;
  const prose = maskCode(markdown).split("\n");
  const top: string[] = [];
  const open: Open[] = [];
  const close = (): void => {
    const { prefix, name, rest, lines } = open.pop() as Open;
    const inner = lines.map((line) =>
      line.startsWith(prefix) ? line.slice(prefix.length) : line.replace(/^[ \t>]*$|^[ \t]+/, ""),
    );
    const block = convertContainer(
      name,
      rest,
      inner
        .join("\n")
        .replace(/^\s*\n/, "")
        .trimEnd(),
      context,
    );
    const outer = open.at(-1)?.lines ?? top;
    if (outer.at(-1)?.trim()) outer.push(prefix.trimEnd());
    for (const line of block.split("\n")) outer.push(line ? prefix + line : prefix.trimEnd());
  };
  const lines = markdown.split("\n");
  for (const [at, line] of lines.entries()) {
    const [, prefix = "", colons = "", name, rest = ""] =
      (!prose[at]?.startsWith(MASK) && FENCE.exec(line)) || [];
    const isOneLine = name !== undefined && rest.endsWith(` ${colons}`);
    if (name && open.length < limits.templateTagLevels) {
      const inside = isOneLine
        ? { rest: "", lines: [rest.slice(0, -colons.length).trim()] }
        : { rest, lines: [] };
      open.push({ prefix, colons: colons.length, name: name.toLowerCase(), ...inside });
      if (!isOneLine) continue;
    } else if (!colons || name || rest.trim() || open.length === 0) {
      (open.at(-1)?.lines ?? top).push(line);
      continue;
    }
    // A longer line of colons also ends the shorter ones that were left open inside it.
    const closed = open.findLastIndex((each) => each.colons === colons.length);
    do close();
    while (closed >= 0 && open.length > closed);
    if (lines[at + 1]?.trim()) (open.at(-1)?.lines ?? top).push(prefix.trimEnd());
  }
  while (open.length > 0) close();
  return top.join("\n");
}

/** Python-Markdown's, which Hexo has a plugin for: `!!! note "Title"` over indented lines. */
const ADMONITION =
  /^(?:!!!|\?\?\?\+?) ([a-z]{3,20})(?: +"?([^"\n]{0,500})"?)?[ \t]*((?:\n{1,3} {4}.*){1,500})/gm;

/** Containers and directives as callouts, folds and links. */
export function convertContainers(markdown: string, context: BodyContext): string {
  const text = replaceInProse(markdown, ADMONITION, ([, kind = "", title = "", lines = ""]) =>
    callout(kind, title, lines.replace(/^ {4}/gm, "").trim()),
  );
  const plain = replaceInProse(text, /(?<![\w:]):spoiler\[([^[\]\n]{1,2000})\]/g, ([, words]) => words);
  return replaceInProse(
    convertFenced(plain, context),
    /(?<=^[ \t>]{0,40}(?:[-*+] |\d{1,9}\. )?)::([a-z][\w-]{0,40})(?:\[([^\]\n]{0,500})\])?\{([^{}\n]{0,2000})\}[ \t]*$/gim,
    ([, name = "", title, rest = ""]) => {
      const { words, named } = parseArguments(rest.replace(/^#/, "id="));
      const call = { ...context, words, named: { ...named, ...(title && { title }) }, rest };
      return textOf(shortcodes.get(name.toLowerCase())?.(call) ?? linkIn(call));
    },
  );
}
