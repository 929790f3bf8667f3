import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { accentShades } from "./accent.ts";
import { looks } from "./settings.ts";

function luminance(hex) {
  const channels = hex.match(/\w\w/g).map((pair) => Number.parseInt(pair, 16) / 255);
  const [red, green, blue] = channels.map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
}

const contrast = (a, b) => Math.max(luminance(a), luminance(b)) / Math.min(luminance(a), luminance(b));

const stylesheets = ["core/pages/theme.css", ...looks.map((look) => `client/reader/looks/${look}.css`)];
const backgrounds = stylesheets.flatMap((path) =>
  [...readFileSync(path, "utf8").matchAll(/--(?:paper|surface|sunken): (#\w{6})/g)].map(
    ([, colour]) => colour,
  ),
);

test("any accent can be read on every background of every look, and so can text on it", () => {
  const colour = fc
    .integer({ min: 0, max: 0xffffff })
    .map((value) => `#${value.toString(16).padStart(6, "0")}`);
  fc.assert(
    fc.property(colour, fc.constantFrom("light", "dark"), (chosen, scheme) => {
      const { accent, soft, onAccent } = accentShades(chosen, scheme);
      const behind = backgrounds.filter((other) => luminance(other) > 0.5 === (scheme === "light"));
      expect(behind.length).toBeGreaterThanOrEqual(3);
      const worst = Math.min(...[...behind, soft, onAccent].map((other) => contrast(accent, other)));
      expect(worst).toBeGreaterThanOrEqual(4.5);
    }),
    {
      seed: 16,
      numRuns: 500,
      examples: ["#ffffff", "#000000", "#ffff00", "#0000ff"].flatMap((c) => [
        [c, "light"],
        [c, "dark"],
      ]),
    },
  );
});

test("a colour that can be read already is kept as it is", () => {
  expect(accentShades("#1c6657", "light").accent).toBe("#1c6657");
});
