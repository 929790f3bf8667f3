import { withinLimits } from "../../../../markdown/parser.ts";
import { positionParser } from "../../../../markdown/positions.ts";
import { blocksOf, maskSpans, replaceInProse } from "../code.ts";

/** Bold and struck words that CommonMark would show with their marks. */

const MARKS = /\*\*|__|~~/g;
const LONGEST_BLOCK = 20_000;

function marksShown(text: string): number {
  const [inline] = withinLimits(() => positionParser().parseInline(text, {})) ?? [];
  const shown = inline?.children?.filter(({ type }) => type === "text") ?? [];
  return shown.reduce((count, { content }) => count + (content.match(MARKS)?.length ?? 0), 0);
}

/** Words between spaced stars. In `x ** y and a ** b` the stars are powers. */
const SPACED_WORDS = /^(?:.*\p{Script=Han}.*|\p{L}{3}[^=+]*)$/su;

const isLetter = (character = ""): boolean => /[\p{L}\p{N}]/u.test(character);
const isWide = (character = ""): boolean => /[\u2e80-\ud7ff\uff00-\uffef]/.test(character);
const isSign = (character = ""): boolean => /[\p{P}\p{S}]/u.test(character);

/** One pair of marks as CommonMark takes it. `before` and `after` are the characters outside it. */
function tightened(mark: string, inner: string, before = "", after = ""): string | undefined {
  const words = inner.trim();
  // Four stars in a row more often mask a word than mark none.
  if (!words) return inner || undefined;
  const [lead, trail] = [inner.slice(0, inner.indexOf(words)), inner.slice(inner.trimEnd().length)];
  if (
    !/\p{L}|\d.*\d/u.test(words) ||
    /\n[\s>]*>$/.test(words) ||
    (lead && trail && !SPACED_WORDS.test(words) && !/^\n?$/.test(after))
  )
    return undefined;
  // `__init__` and `__dirname and __filename` are names.
  if (mark === "__" && (/^\w+$/.test(words) || /\w/.test(before + after))) return undefined;
  const gap = (space: string, outside: string, inside = ""): string => {
    if (space)
      return space.includes("\n") || (outside.trim() && !(lead && trail && isWide(outside))) ? space : "";
    return isLetter(outside) && isSign(inside) && !isWide(outside) && !isWide(inside) ? " " : "";
  };
  const written = mark === "__" ? "**" : mark;
  return gap(lead, before, words.at(0)) + written + words + written + gap(trail, after, words.at(-1));
}

/** Marks are paired in order, so that the gap between two pairs is not taken for one. */
function tighten(text: string, mark: string): string {
  const runs = [...maskSpans(text).matchAll(new RegExp(`(?<!\\\\)[${mark[0]}]+`, "g"))];
  // In `**one****two**` the four stars end one pair and start the next.
  const places = runs.flatMap(({ 0: run, index }) =>
    run === mark ? [index] : run === "****" && mark === "**" ? [index, index + 2] : [],
  );
  if (places.length % 2 > 0) return text;
  let result = "";
  let copied = 0;
  for (let at = 0; at < places.length; at += 2) {
    const [start = 0, close = 0] = places.slice(at, at + 2);
    const end = close + mark.length;
    const pair = tightened(mark, text.slice(start + mark.length, close), text[start - 1], text[end]);
    const isJoined = start === copied && at > 0 && result.endsWith(mark) && pair?.startsWith(mark);
    result = isJoined
      ? result.slice(0, -mark.length) + pair?.slice(mark.length)
      : result + text.slice(copied, start) + (pair ?? text.slice(start, end));
    copied = end;
  }
  return result + text.slice(copied);
}

/** A bare address is a link, which would take in the mark that follows it. */
const endAddresses = (text: string): string =>
  text.replace(/(?<![(<"'=`])https?:\/\/[^\s*<>()`]{1,2000}?(?=\*\*|~~)/g, "<$&>");

const mends = [
  endAddresses,
  ...["**", "***", "__", "~~"].map((mark) => (text: string) => tighten(text, mark)),
];

/** A block is changed only if it shows marks, and only so that it shows fewer. */
export function tightenEmphasis(markdown: string): string {
  if (markdown.search(MARKS) < 0) return markdown;
  const lines: (string | undefined)[] = markdown.split("\n");
  for (const { type, map } of blocksOf(markdown) ?? []) {
    if (!map || (type !== "inline" && type !== "tr_open")) continue;
    let text = lines.slice(...map).join("\n");
    let shown = text.length <= LONGEST_BLOCK && text.search(MARKS) >= 0 ? marksShown(text) : 0;
    for (const mend of mends) {
      const mended = shown > 0 ? mend(text) : text;
      const left = mended === text ? shown : marksShown(mended);
      if (left >= shown) continue;
      [text, shown] = [mended, left];
      lines.fill(undefined, ...map)[map[0]] = text;
    }
  }
  return lines.filter((line) => line !== undefined).join("\n");
}

/** GitHub's Markdown also strikes words between single tildes. Those of `1~3 or 5~7` are not marks. */
export const doubleTildes = (markdown: string): string =>
  replaceInProse(
    markdown,
    /(?<=^|\s)~(\p{L}[^~\n]{0,300})(?<=\S)~(?=$|[\s,.])/gmu,
    ([, words]) => `~~${words}~~`,
  );
