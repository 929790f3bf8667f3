import type { Scan, Scanner, Span, Window } from "./format.ts";
import { MARKER_MARGIN } from "./window.ts";

export interface XmlScanState {
  /** What ends the CDATA section or comment that the scan is in. */
  until: "]]>" | "-->" | null;
  row: { name: string; start: number } | null;
  sawEnd: boolean;
}

/**
 * Finds the elements named in `rows`, up to the end of one named in `roots`. One whose end tag is missing
 * ends where the next of its name, or of the first name, begins: the others may stand inside a row.
 */
export function xmlScanner(rows: string[], roots: string[]): Scanner<XmlScanState> {
  const names = `<(${rows.join("|")})[\\s>]|</(${[...rows, ...roots].join("|")})\\s{0,8}>`;

  function scan({ text, start, isLast }: Window, saved: XmlScanState): Scan<XmlScanState> {
    const state = { ...saved };
    const spans: Span[] = [];
    const limit = isLast ? text.length : text.length - MARKER_MARGIN;
    const markers = new RegExp(`<!\\[CDATA\\[|<!--|${names}`, "g");
    const endRow = (end: number): void => {
      if (state.row) spans.push({ table: state.row.name, start: state.row.start, end: start + end });
      state.row = null;
    };

    let at = 0;
    while (at < limit) {
      if (state.until) {
        const end = text.indexOf(state.until, at);
        if (end < 0) break;
        at = end + state.until.length;
        state.until = null;
        continue;
      }
      markers.lastIndex = at;
      const match = markers.exec(text);
      if (!match) break;
      const [marker, opened, closed] = match;
      at = markers.lastIndex;
      if (marker === "<![CDATA[") state.until = "]]>";
      // Within a row it may be part of HTML that was left unescaped, and never be closed.
      else if (marker === "<!--") state.until = state.row ? null : "-->";
      else if (closed && closed === state.row?.name) endRow(at);
      else if (closed && roots.includes(closed)) {
        endRow(match.index);
        state.sawEnd = true;
      } else if (opened && (!state.row || opened === state.row.name || opened === rows[0])) {
        endRow(match.index);
        state.sawEnd = false;
        state.row = { name: opened, start: start + match.index };
      }
    }
    if (isLast) endRow(text.length);
    return { spans, consumed: Math.max(at, limit), state };
  }

  return { scanStart: { until: null, row: null, sawEnd: false }, scan, isComplete: (state) => state.sawEnd };
}
