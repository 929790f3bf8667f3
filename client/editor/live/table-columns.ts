import type { Line } from "@codemirror/state";
import { barsOf } from "../table-cells.ts";

/** In a monospace font a wide character, such as a Chinese one, takes an em, and any other a `ch`. */
interface Width {
  wide: number;
  narrow: number;
}

const CH_IN_EMS = 0.6;
/** About what a line of the editor holds. Padding a wider table would only make it wrap more. */
const LINE_EMS = 50;

const inEms = ({ wide, narrow }: Width): number => wide + narrow * CH_IN_EMS;

function widthOf(text: string): Width {
  const wide = text.match(/[\u2e80-\ud7a3\uff01-\uff60]/g)?.length ?? 0;
  return { wide, narrow: text.length - wide };
}

/** For each bar of a table's source, the space before it that makes the columns line up, as a CSS length. */
export function barPaddings(lines: Line[]): { at: number; padding: string }[] {
  const widest: Width[] = [];
  const bars = lines.flatMap(({ from, text }) =>
    barsOf(text).map((at, column, all) => {
      const width = widthOf(text.slice((all[column - 1] ?? -1) + 1, at));
      if (inEms(width) >= inEms(widest[column] ?? width)) widest[column] = width;
      return { at: from + at, column, width };
    }),
  );
  if (widest.reduce((sum, width) => sum + inEms(width) + CH_IN_EMS, 0) > LINE_EMS) return [];
  return bars.map(({ at, column, width }) => {
    const { wide, narrow } = widest[column] ?? width;
    return { at, padding: `calc(${wide - width.wide}em + ${narrow - width.narrow}ch)` };
  });
}
