import { diffLines, diffWordsWithSpace } from "diff";

export interface Change {
  kind: "same" | "removed" | "added";
  text: string;
}

interface Part {
  value: string;
  added: boolean;
  removed: boolean;
}

/** A stretch of text on both sides: the same, or one in place of the other. */
interface Hunk {
  before: string;
  after: string;
}

// A diff costs the square of its edits. Past these, a stretch counts as replaced whole.
const lineEdits = 1_000;
const wordEdits = 200;

/** A shared blank line or space is no sign that two texts belong together, so it joins no hunks apart. */
function hunksOf(parts: Part[]): Hunk[] {
  const hunks: Hunk[] = [];
  let open: Hunk | undefined;
  for (const [index, { value, added, removed }] of parts.entries()) {
    const isGap = open && value.trim() === "" && index < parts.length - 1;
    if (!added && !removed && !isGap) {
      hunks.push({ before: value, after: value });
      open = undefined;
      continue;
    }
    if (!open) {
      open = { before: "", after: "" };
      hunks.push(open);
    }
    if (!added) open.before += value;
    if (!removed) open.after += value;
  }
  return hunks;
}

/** Every line ends in a line break here, so that a last line is the same as any other. */
function lineHunks(before: string, after: string): Hunk[] {
  const whole = { before: `${before}\n`, after: `${after}\n` };
  const parts = diffLines(whole.before, whole.after, { maxEditLength: lineEdits });
  return parts ? hunksOf(parts) : [whole];
}

function wordHunks(hunk: Hunk): Hunk[] {
  const parts = diffWordsWithSpace(hunk.before, hunk.after, { maxEditLength: wordEdits });
  return parts ? hunksOf(parts) : [hunk];
}

/** How one text becomes another: by word, and for Chinese by character. */
export function changesBetween(before: string, after: string): Change[] {
  return lineHunks(before, after)
    .flatMap((hunk) => (hunk.before === hunk.after ? [hunk] : wordHunks(hunk)))
    .flatMap((hunk): Change[] =>
      hunk.before === hunk.after
        ? [{ kind: "same", text: hunk.after }]
        : [
            { kind: "removed", text: hunk.before },
            { kind: "added", text: hunk.after },
          ],
    )
    .filter(({ text }) => text !== "");
}

/** Whether `longer` is `line` with something put in at one place. */
function isAddedTo(line: string, longer: string): boolean {
  if (longer.length <= line.length) return false;
  let same = 0;
  while (same < line.length && line[same] === longer[same]) same++;
  return longer.endsWith(line.slice(same));
}

/** Where `other` has added to an old line that `text` left alone, `text` takes the longer line too. */
function withAdditions(text: string, other: string, old: ReadonlySet<string>): string {
  const added = other.split("\n").filter((line) => !old.has(line));
  if (added.length > lineEdits) return text;
  const longerOf = (line: string): string =>
    (line.trim() && old.has(line) && added.find((longer) => isAddedTo(line, longer))) || line;
  return text.split("\n").map(longerOf).join("\n");
}

/**
 * Every line of both texts: what they share once, and where they differ, the first's and then the second's.
 * A line of `base`, which both began from, is not repeated beside the same line with words added.
 */
export function bothOf(first: string, second: string, base = ""): string {
  const old = new Set(base.split("\n"));
  const hunks = lineHunks(first, second).flatMap((hunk) => {
    if (hunk.before === hunk.after) return [hunk];
    const before = withAdditions(hunk.before, hunk.after, old);
    const after = withAdditions(hunk.after, hunk.before, old);
    const isAsItWas = before === hunk.before && after === hunk.after;
    return isAsItWas ? [hunk] : lineHunks(before.slice(0, -1), after.slice(0, -1));
  });
  const joined = hunks.map(({ before, after }) => {
    if (before === after || before.trim() === "") return after || before;
    return after.trim() === "" ? before : `${before}\n${after}`;
  });
  return joined.join("").slice(0, -1);
}
