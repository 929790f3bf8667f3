import * as fc from "fast-check";
import { expect, test } from "vitest";
import { barsOf, scaleTop } from "./bars.ts";

test("the bars hold every view once, and end with today", () => {
  const property = fc.property(
    fc.array(fc.nat(1000), { minLength: 1, maxLength: 400, size: "max" }),
    (counts) => {
      const bars = barsOf(counts.map((views, day) => ({ date: String(day), views })));
      const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
      expect(sum(bars.map((bar) => bar.views))).toBe(sum(counts));
      expect([bars[0].from, bars.at(-1).to]).toEqual(["0", String(counts.length - 1)]);
      expect(bars.length).toBeLessThanOrEqual(92);
    },
  );
  fc.assert(property, { seed: 1 });
});

test("the scale ends on a round number", () => {
  expect([0, 1, 3, 9, 10, 11, 170, 999, 4001].map(scaleTop)).toEqual([2, 2, 4, 10, 10, 12, 200, 1000, 5000]);
});
