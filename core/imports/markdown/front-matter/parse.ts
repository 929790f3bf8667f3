import { type ParseError, parse as parseJsonc } from "jsonc-parser";
import { parse as parseToml } from "smol-toml";
import { isMap, isNode, isScalar, parseDocument, visit } from "yaml";
import { limits } from "../../../limits.ts";
import type { Entry } from "./fields.ts";

export type Syntax = "yaml" | "toml" | "json";

export interface Parsed {
  entries: Entry[];
  /** The first line whose meaning is not clear. */
  unclear?: string;
}

/** Every value stays text as written, so that `1.10` and `007` survive and dates keep their zone or lack of one. */
function yamlEntries(text: string): Entry[] | undefined {
  const document = parseDocument(text, { schema: "failsafe", uniqueKeys: false, logLevel: "silent" });
  const { contents } = document;
  // `title: !important` reads as a tag and `title: &more` as an anchor, each with its value gone.
  // A bare `!` before quotes is only how Ruby wrote text.
  if (document.errors.length > 0 || /^[\w-]+: +[!&][^\s!]*$|^title: +(?!! ["'])[!&][^!]/im.test(text))
    return undefined;
  if (contents === null || (isScalar(contents) && contents.value === "")) return [];
  if (!isMap(contents)) return undefined;
  let aliases = 0;
  visit(document, {
    Alias(_key, { source }, path) {
      aliases += path.some((above) => isNode(above) && "anchor" in above && above.anchor === source)
        ? Infinity
        : 1;
    },
    Scalar(_key, node) {
      if (node.type === "PLAIN" && /^(?:~|null)$/.test(String(node.value))) node.value = "";
    },
  });
  // Aliases that hold themselves or each other can unfold without end.
  if (aliases > limits.frontMatterAliases) return undefined;
  return contents.items.map(({ key, value }) => {
    // `tags: #one #two` is a comment to YAML, but not to whoever wrote it.
    const hashtags = isScalar(value) && value.value === "" && /^(?:tags?|password)$/i.test(String(key));
    if (hashtags && /^\S/.test(value.comment ?? "")) return [String(key), `#${value.comment}`];
    // Nor is the end of `title: Issue #12`.
    if (
      isScalar(value) &&
      value.type === "PLAIN" &&
      /^(?:title|description|summary|excerpt)$/i.test(String(key))
    ) {
      const rest = /^ ?#\S.*/.exec(text.slice(value.range?.[1]))?.[0];
      if (rest) return [String(key), `${value.value}${rest}`.trim()];
    }
    return [String(key), isNode(value) ? value.toJS(document) : null];
  });
}

function jsonEntries(text: string): Entry[] | undefined {
  const errors: ParseError[] = [];
  const braced = text.trimStart().startsWith("{") ? text : `{${text}}`;
  const value: unknown = parseJsonc(braced, errors, { allowTrailingComma: true });
  return errors.length === 0 ? Object.entries(value ?? {}) : undefined;
}

const parsers: Record<Syntax, (text: string) => Entry[] | undefined> = {
  yaml: yamlEntries,
  toml: (text) => Object.entries(parseToml(text)),
  json: jsonEntries,
};

function strictly(text: string, syntax: Syntax): Entry[] | undefined {
  try {
    const entries = parsers[syntax](text);
    // Through JSON, TOML's dates become text.
    return entries && JSON.parse(JSON.stringify(entries));
  } catch {
    return undefined;
  }
}

export const KEY_LINE =
  /^\s*["']?([\p{L}_][\p{L}\p{N}_.-]{0,60}(?: [\p{L}\p{N}]{1,20}){0,2})["']?\s{0,8}[:：=](?!\/\/)(.*)$/u;

function unquoted(text: string): string {
  const value = text.trim();
  if (/^(?:".*"|'.*'|[“”].*[“”]|[‘’].*[‘’])$/s.test(value)) return value.slice(1, -1).replaceAll('\\"', '"');
  // A quote that is opened and never closed.
  return /^(?:"[^"]*|'[^']*)$/.test(value) ? value.slice(1) : value;
}

/** A value as a person would read it, when the parser will not. */
function plainValue(key: string, written: string, more: string[]): unknown {
  const items = more.map((line) => line.trim()).filter((line) => line && !line.startsWith("#"));
  if (!written.trim() && items.every((item) => item.startsWith("-"))) {
    return items.map((item) => unquoted(item.slice(1)));
  }
  const value = [written.trim(), ...items].join(" ").trim();
  const isList = /^\[[^[\]]*\]?$/.test(value) && !/^(?:title|description|summary|excerpt)$/i.test(key);
  return isList ? value.slice(1).replace(/\]$/, "").split(/[,，]/).map(unquoted) : unquoted(value);
}

/** Go's and Ruby's parsers let a quoted value run on at the start of the next lines. A key there ends it. */
const RUN_ON =
  /^([\w-]+: +)("(?:[^"\\\n]|\\.)*(?:\n(?![\w-]+:)(?:[^"\\\n]|\\.)*){1,20}"|'[^'\n]*(?:\n(?![\w-]+:)[^'\n]*){1,20}')[ \t]*$/gm;

/** And a list in brackets. */
const RUN_ON_LIST = /^([\w-]+: +)(\[[^[\]\n]*(?:\n(?![\w-]+:)[^[\]\n]*){1,100}\])[ \t]*$/gm;

const indented = (_all: string, key: string, value: string): string => key + value.replaceAll("\n", "\n ");

const indentRunOns = (text: string): string => text.replace(RUN_ON, indented).replace(RUN_ON_LIST, indented);

/** Lines in groups that each start at a key of the top level, or at a line that belongs to none. */
function groups(lines: string[]): string[][] {
  const found: string[][] = [];
  for (const line of lines) {
    const open = found.at(-1);
    if (/^\s*(?:#|$)/.test(line) && !open) continue;
    if (open && /^(?:[\s#\]}-]|$)/.test(line)) open.push(line);
    else found.push([line]);
  }
  return found;
}

function readGroup(lines: string[], syntax: Syntax): Parsed {
  const [first = "", ...more] = lines;
  const [, key, written = ""] = KEY_LINE.exec(first) ?? [];
  if (key === undefined) return { entries: [], unclear: first.trim() };
  const respelled = [`${key}${syntax === "toml" ? " =" : ":"} ${written}`, ...more].join("\n");
  const entries = strictly(respelled, syntax === "toml" ? "toml" : "yaml");
  if (entries) return { entries };
  // Keys indented by mistake must not vanish into the value above: one of them may be `draft`.
  const stray = more.findIndex((line) => KEY_LINE.test(line));
  const own = stray < 0 ? more : more.slice(0, stray);
  const strays = stray < 0 ? [] : more.slice(stray).filter((line) => line.trim());
  const rest = strays.map((line) => readGroup([line.trim()], syntax));
  return {
    entries: [[key, plainValue(key, written, own)], ...rest.flatMap((parsed) => parsed.entries)],
    unclear: rest.find((parsed) => parsed.unclear)?.unclear,
  };
}

/** One key at a time, so that a slip in one costs none of the others. */
function leniently(text: string, syntax: Syntax): Parsed {
  let lines = (syntax === "yaml" ? indentRunOns(text) : text)
    .split("\n")
    .map((line) => line.replace(/^[\t\u00A0\u3000 ]+/, (space) => space.replace(/[^ ]/g, "  ")));
  if (syntax === "json") lines = lines.map((line) => line.trim().replace(/^[{}]$|,$/, ""));
  const indent = lines.find((line) => line.trim())?.search(/\S/) ?? 0;
  const result: Parsed = { entries: [] };
  let table = "";
  for (const group of groups(lines.map((line) => line.slice(Math.min(indent, line.search(/\S|$/)))))) {
    const header = syntax === "toml" ? /^\[+([\w.-]+)\]+\s*$/.exec(group[0] ?? "") : null;
    if (header) table = `${header[1]}.`;
    const parts = header ? groups(group.slice(1).map((line) => line.trim())) : [group];
    for (const { entries, unclear } of parts.map((part) => readGroup(part, syntax))) {
      for (const [key, value] of entries) result.entries.push([table + key, value]);
      result.unclear ??= unclear;
    }
  }
  return result;
}

/** Reads what is well-formed as its syntax says, and repairs the rest where the meaning is clear. */
export function parseFields(text: string, syntax: Syntax): Parsed {
  const entries = strictly(text, syntax);
  // YAML takes `draft:true` or `draft：true` on the line above a key as a part of that key.
  const sound = entries?.every(
    ([key]) => !/[:：=]/.test(key) || !KEY_LINE.test(key) || /^og:|^twitter:/.test(key),
  );
  return entries && sound ? { entries } : leniently(text, syntax);
}
