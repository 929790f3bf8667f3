import type { Stats } from "#core/api/stats.ts";

/** The views from one day to another, both included. */
export interface Bar {
  from: string;
  to: string;
  views: number;
}

/** More bars than this would be too thin to touch on a phone. */
const MOST_DAILY_BARS = 92;

/** A bar for each day, or over a long time for each seven. Only the oldest can be short of days. */
export function barsOf(days: Stats["days"]): Bar[] {
  const size = days.length > MOST_DAILY_BARS ? 7 : 1;
  const bars: Bar[] = [];
  for (let end = days.length; end > 0; end -= size) {
    const some = days.slice(Math.max(0, end - size), end);
    const views = some.reduce((sum, day) => sum + day.views, 0);
    bars.unshift({ from: some[0]?.date ?? "", to: some.at(-1)?.date ?? "", views });
  }
  return bars;
}

/** The top of the scale: a round number, no less than `most`, whose half is whole. */
export function scaleTop(most: number): number {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(most)));
  const steps = unit === 1 ? [2, 4, 6, 8] : [1, 1.2, 1.6, 2, 3, 4, 5, 6, 8];
  return steps.map((step) => Math.round(step * unit)).find((top) => top >= most) ?? 10 * unit;
}
