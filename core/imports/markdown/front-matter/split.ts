import { createScanner } from "jsonc-parser";
import { limits } from "../../../limits.ts";
import { Fields, isTable } from "./fields.ts";
import { KEY_LINE, parseFields, type Syntax } from "./parse.ts";
import { constantsIn, isWholeScript, valueOfExpression } from "./script.ts";

export interface Split {
  fields: Fields;
  hasFrontMatter: boolean;
  body: string;
  /** Where the front matter could not be understood. It is then still at the top of `body`. */
  unclear?: string;
}

interface Block {
  syntax: Syntax;
  text: string;
  /** Where the body starts. */
  end: number;
  unclosed?: boolean;
}

const KNOWN_KEY =
  /^"?(?:title|date|tags|categories|layout|slug|draft|published|status|private|password)"? ?[:：]/im;

/** Between `---`, `+++` or `;;;` lines. */
function fenced(text: string): Block | undefined {
  const opening = /^[ \t]{0,4}(-{3,}|—-?|\+{3}|;{3})[ \t]*(yaml|toml|json)?[ \t\u00A0\u3000]*\n/i.exec(text);
  if (!opening) return undefined;
  const [line, fence = "", named = ""] = opening;
  const rest = text.slice(line.length);
  const closing = (
    { "+": /^\+{3}[ \t]*$/m, ";": /^;{3}[ \t]*$/m }[fence.charAt(0)] ??
    /^ ?(?:-{3,}|—-?|\.{3})[ \t\u00A0\u3000]*$/m
  ).exec(rest);
  const inner = rest.slice(0, closing?.index ?? rest.search(/\n\n|$/));
  const isJson = fence === ";;;" || /json/i.test(named) || /^\s*\{/.test(inner);
  const isToml =
    /toml/i.test(named) || (fence === "+++" && !/^\s*\w+:/.test(inner)) || /^\s*\w+ ?=/.test(inner);
  const syntax = isJson ? "json" : isToml ? "toml" : "yaml";
  if (closing) return { syntax, text: inner, end: line.length + closing.index + closing[0].length };
  // A rule at the top of a text is not front matter.
  if (!inner.split("\n").some((each) => KEY_LINE.test(each))) return undefined;
  return { syntax, text: inner, end: line.length + inner.length, unclosed: true };
}

/** Eleventy's, in JavaScript: an object, or constants. One whose value only running it would give is not clear. */
function scripted(text: string): Split | undefined {
  const [block, code = ""] = /^---(?:js|javascript|node) *\n(.*?)^--- *$/ms.exec(text) ?? [];
  if (!block || !text.startsWith(block)) return undefined;
  const isRead =
    code.length <= limits.frontMatterCharacters && isWholeScript(code.replace(/^\s*\{/, "x = {"));
  const object = isRead && /^\s*\{/.test(code) ? valueOfExpression(code, new Map()) : undefined;
  const fields = new Fields(isTable(object) ? Object.entries(object) : isRead ? [...constantsIn(code)] : []);
  const hider = ["draft", "published", "private"].find(
    (name) => !fields.has(name) && new RegExp(`\\b${name} *[:=]`).test(code),
  );
  const unclear = isRead ? hider : code.trim().split("\n", 1)[0];
  const body = unclear === undefined ? withoutBlankLines(text.slice(block.length)) : text;
  return { fields, hasFrontMatter: true, body, unclear };
}

/** Hugo's JSON, which ends with its own closing brace. */
function braced(text: string): Block | undefined {
  if (!/^\{\s*"/.test(text)) return undefined;
  const scanner = createScanner(text, true);
  let depth = 0;
  do {
    scanner.scan();
    depth += { "{": 1, "}": -1 }[text.charAt(scanner.getTokenOffset())] ?? 0;
  } while (depth > 0 && scanner.getPosition() < text.length);
  const end = depth > 0 ? text.search(/\n\n|$/) : scanner.getPosition();
  return { syntax: "json", text: text.slice(0, end), end, unclosed: depth > 0 };
}

/** Hexo's, with only a closing line, and Pelican's, which ends at the first blank line. */
function bare(text: string): Block | undefined {
  const opening = text.slice(0, text.search(/\n\n|$/));
  if (!KNOWN_KEY.test(opening) || !KEY_LINE.test(opening.split("\n", 1)[0] ?? "")) return undefined;
  const isFields = (lines: string): boolean =>
    lines.split("\n").every((line) => /^(?:[\s#-]|$)/.test(line) || KEY_LINE.test(line));
  const closing = /^(-{3,}|;{3})[ \t]*$/m.exec(text);
  const inner = text.slice(0, closing?.index);
  if (closing && (closing.index <= opening.length || (isFields(inner) && !/\n\n#/.test(inner)))) {
    return {
      syntax: closing[1] === ";;;" ? "json" : "yaml",
      text: inner,
      end: closing.index + closing[0].length,
    };
  }
  const isPelican = opening.includes("\n") && isFields(opening);
  return isPelican ? { syntax: "yaml", text: opening, end: opening.length } : undefined;
}

/** A line that hides the post, in front matter that something has pushed down from the top. */
function misplaced(text: string): string | undefined {
  // Or front matter in a language that is not read, such as CoffeeScript or EDN.
  const foreign = /^(?:---[a-z]{2,12}(?=\n)|\{:(?:title|layout|date) .*)/.exec(text)?.[0];
  if (foreign) return foreign;
  const head = text.slice(0, 1000).split("```", 1)[0] ?? "";
  if (!/^(?:---|\+\+\+|\{)\s?$/m.test(head)) return undefined;
  return /^ {0,2}"?(?:draft|published|private|hidden|password)"? ?[:=].*/im.exec(head)?.[0].trim();
}

export const withoutBlankLines = (text: string): string =>
  text.slice(text.lastIndexOf("\n", text.search(/\S|$/)) + 1);

export function splitFrontMatter(whole: string): Split {
  // An opening line that was typed twice would otherwise close the front matter at once.
  const text = withoutBlankLines(whole).replace(/^---\n(?=---\n(?:title|date|layout|draft|published):)/i, "");
  const script = text.startsWith("---") ? scripted(text) : undefined;
  if (script) return script;
  const block = fenced(text) ?? braced(text) ?? bare(text);
  if (!block) {
    const unclear = misplaced(text);
    return { fields: new Fields([]), hasFrontMatter: unclear !== undefined, body: text, unclear };
  }
  const firstLine = block.text.trimStart().split("\n", 1)[0] ?? "";
  const parsed =
    block.text.length > limits.frontMatterCharacters
      ? { entries: [], unclear: firstLine }
      : parseFields(block.text, block.syntax);
  const unclear = parsed.unclear ?? (block.unclosed ? firstLine : undefined);
  const body = unclear === undefined ? withoutBlankLines(text.slice(block.end)) : text;
  return { fields: new Fields(parsed.entries), hasFrontMatter: true, body, unclear };
}
