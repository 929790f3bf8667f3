import { SatchelError } from "../../errors.ts";
import { limits } from "../../limits.ts";
import type { Scan, Scanner, Span, Window } from "./format.ts";
import { messages } from "./messages.ts";
import { MARKER_MARGIN } from "./window.ts";

export interface JsonScanState {
  /** For each object or array that is open around the scan, the key it stands under. */
  path: string[];
  lastString: string;
  inString: boolean;
  row: { start: number; depth: number } | null;
  /** Something outside the rows is not JSON, so rows may have been missed. */
  isDamaged: boolean;
}

const scanStart: JsonScanState = {
  path: [],
  lastString: "",
  inString: false,
  row: null,
  isDamaged: false,
};

/** Whether an object that stands under these keys, and starts as `opening` does, is a row. */
type InTable = (path: string[], opening: string) => boolean;

const BETWEEN_STRINGS = " \t\r\n,:0123456789+-.Etruefalsn";

function isEscaped(text: string, at: number, from: number): boolean {
  let first = at;
  while (first > from && text[first - 1] === "\\") first--;
  return (at - first) % 2 === 1;
}

function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && isEscaped(text, at, from)) at = text.indexOf('"', at + 1);
  return at;
}

function scanRows(
  { text, start, isLast }: Window,
  saved: JsonScanState,
  inTable: InTable,
): Scan<JsonScanState> {
  const state = structuredClone(saved);
  const { path } = state;
  const spans: Span[] = [];
  const limit = isLast ? text.length : text.length - MARKER_MARGIN;
  const endRow = (end: number): void => {
    if (state.row) spans.push({ table: path.at(-1) ?? "", start: state.row.start, end: start + end });
    state.row = null;
  };

  let at = 0;
  while (at < limit || state.inString) {
    if (state.inString) {
      const end = closingQuote(text, at);
      if (end < 0) {
        at = text.length - Number(isEscaped(text, text.length, at));
        break;
      }
      if (!state.row) state.lastString = end - at < MARKER_MARGIN ? text.slice(at, end) : "";
      state.inString = false;
      at = end + 1;
      continue;
    }
    const character = text[at++];
    const opens = character === "{" || character === "[";
    const closes = character === "}" || character === "]";
    if (character === '"') state.inString = true;
    else if (state.row) {
      state.row.depth += Number(opens) - Number(closes);
      if (state.row.depth === 0) endRow(at);
    } else if (character === "{" && inTable(path, text.slice(at, at + MARKER_MARGIN)))
      state.row = { start: start + at - 1, depth: 1 };
    else if (opens || closes) {
      if (closes) state.isDamaged = path.pop() === undefined || state.isDamaged;
      else if (path.push(state.lastString) > limits.blogNestingDepth)
        throw new SatchelError(400, "TOO_DEEP", messages.tooDeep);
      state.lastString = "";
    } else if (path.length > 0 && !BETWEEN_STRINGS.includes(character ?? "")) state.isDamaged = true;
  }
  if (isLast) endRow(text.length);
  return { spans, consumed: at, state };
}

export const jsonScanner = (inTable: InTable): Scanner<JsonScanState> => ({
  scanStart,
  scan: (window, state) => scanRows(window, state, inTable),
  isComplete: (state) => state.path.length === 0 && !state.inString && !state.isDamaged,
});
