import type { Delete, Emphasis, Root, Strong, Text } from "mdast";
import { gfmStrikethroughToMarkdown } from "mdast-util-gfm-strikethrough";
import { gfmTableToMarkdown } from "mdast-util-gfm-table";
import { gfmTaskListItemToMarkdown } from "mdast-util-gfm-task-list-item";
import {
  type Handle,
  type Join,
  type SafeConfig,
  type State,
  toMarkdown,
  type Unsafe,
} from "mdast-util-to-markdown";

export interface Dialect {
  /** Two of them could be read as math. */
  escapeDollars: boolean;
  /** Two pairs of them could be read as marked text. */
  escapeEquals: boolean;
  allowHtml: boolean;
}

/** Writes a Markdown tree the way a person would. */
export function writeMarkdown(tree: Root, { escapeDollars, escapeEquals, allowHtml }: Dialect): string {
  return toMarkdown(tree, {
    bullet: "-",
    rule: "-",
    extensions: [
      gfmTableToMarkdown({ tablePipeAlign: false }),
      gfmStrikethroughToMarkdown(),
      gfmTaskListItemToMarkdown(),
    ],
    handlers: {
      text,
      strong: marked("strong", ["**"], allowHtml),
      emphasis: marked("em", ["*", "_"], allowHtml),
      delete: marked("del", ["~~"], allowHtml),
    },
    unsafe: [...(escapeDollars ? [dollar] : []), ...(escapeEquals ? [doubleEquals] : [])],
    join: [aroundHtml],
  }).trimEnd();
}

const dollar: Unsafe = {
  character: "$",
  inConstruct: "phrasing",
  notInConstruct: ["destinationLiteral", "destinationRaw", "titleQuote"],
};

const doubleEquals: Unsafe = { ...dollar, character: "=", after: "=(?:[^\\s=]|$)" };

/** An HTML block runs to the next empty line, so it needs one after it even in a tight list. */
const aroundHtml: Join = (left, right) => {
  if (left.type === "html" && right.type === "html")
    return /^<\/?(summary|figure|details)/.test(right.value) ? 0 : 1;
  // Only a list that starts at 1 can interrupt a paragraph.
  if (right.type === "list" && (right.start ?? 1) !== 1) return 1;
  return [left.type, right.type].some((type) => type === "html" || type === "table" || type === "blockquote")
    ? 1
    : undefined;
};

const bareAddress =
  /(https?:\/\/(?:[\w.~:/?#@!$&*+,;=%-]|\([\w%-]{0,100}\)){0,2000}(?:[\w/=]|\([\w%-]{0,100}\)))/;

/** The library also escapes `snake_case` and `R&D`, which Markdown leaves alone. */
function escapeText(value: string, state: State, around: SafeConfig): string {
  return state
    .safe(value, around)
    .replace(/(?<=[\p{L}\p{N}])\\(?=_[\p{L}\p{N}])|(?<!\\)\\(?=&[a-z]{1,32}[ =.,])/giu, "");
}

/** A bare address would be linked with its escapes in it, so it goes in angle brackets. */
const text: Handle = ({ value }: Text, _, state, info) => {
  if (state.stack.includes("autolink")) return value;
  if (state.stack.includes("label")) {
    // An address in a link's text would run on through an escaped bracket and swallow the link.
    const label = escapeText(value, state, info);
    return value.includes("[") ? label.replaceAll("://", "\\://") : label;
  }
  const pieces = value.split(bareAddress);
  const last = pieces.length - 1;
  return pieces
    .map((piece, index) => {
      if (index % 2) return `<${piece}>`;
      return escapeText(piece, state, {
        before: index > 0 ? ">" : info.before,
        after: index < last ? "<" : info.after,
      });
    })
    .join("");
};

const isSpace = (character: string): boolean => /^\s?$/.test(character);
const isPunctuation = (character: string): boolean => /[\p{P}\p{S}]/u.test(character);
const isChinese = (character: string): boolean =>
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u.test(character);
const firstOf = (value: string): string => [...value.slice(0, 2)][0] ?? "";
const lastOf = (value: string): string => [...value.slice(-2)].at(-1) ?? "";

/** Whether a mark between these two characters is read as a mark. */
function flanks(mark: string, outside: string, inside: string): boolean {
  if (isSpace(inside) || mark.startsWith(inside) || (outside !== "" && mark.startsWith(outside)))
    return false;
  if (isSpace(outside) || isPunctuation(outside)) return true;
  return mark !== "_" && (!isPunctuation(inside) || (mark !== "~~" && isChinese(outside)));
}

/** Uses the first mark that works in its place, else the tag. The library would write the neighbours as `&#x4ECA;`. */
function marked(tag: string, marks: [string, ...string[]], allowHtml: boolean): Handle {
  const handle: Handle = (node: Strong | Emphasis | Delete, _, state, info) => {
    // What is inside keeps clear of the last resort, so that `_**both**_` is possible.
    const inner = state.containerPhrasing(node, {
      ...info,
      before: marks.at(-1) ?? "",
      after: marks.at(-1) ?? "",
    });
    const mark = marks.find(
      (each) =>
        flanks(each, lastOf(info.before), firstOf(inner)) && flanks(each, firstOf(info.after), lastOf(inner)),
    );
    if (mark) return `${mark}${inner}${mark}`;
    if (allowHtml) return `<${tag}>${inner}</${tag}>`;
    // With no mark between them, two code spans would run together.
    return state.containerPhrasing(node, info).replace(/^`/, " `").replace(/`$/, "` ");
  };
  return Object.assign(handle, { peek: () => marks[0] });
}
