import type { Span } from "./structure.ts";

/** Where the bars between cells stand in a line of a table. `\|` is not one. */
export const barsOf = (line: string): number[] =>
  [...line.matchAll(/\\.|\|/g)].filter(([found]) => found === "|").map(({ index }) => index);

/** Where each cell's text stands in a line of a table. An empty cell has the place to type at. */
export function cellsOf(line: string): Span[] {
  const bars = barsOf(line);
  const edges = [-1, ...bars, line.length];
  return edges.slice(1).flatMap((end, index) => {
    const start = (edges[index] ?? 0) + 1;
    const written = line.slice(start, end);
    const from = end - written.trimStart().length;
    if (from < end) return [{ from, to: from + written.trim().length }];
    const place = Math.min(start + 1, end);
    return index === 0 || index === bars.length ? [] : [{ from: place, to: place }];
  });
}
