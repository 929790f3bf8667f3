import * as fc from "fast-check";
import { expect, test } from "vitest";
import { bothOf, changesBetween } from "./changes.ts";

const text = fc
  .array(fc.constantFrom("one", "two", " ", "\n", "\n\n", "公园", "🌸", "# "), { maxLength: 30 })
  .map((parts) => parts.join(""));
const without = (kind, changes) =>
  changes.flatMap((change) => (change.kind === kind ? [] : change.text)).join("");
const marked = (changes) =>
  changes
    .map(({ kind, text }) => ({ same: text, removed: `[-${text}]`, added: `[+${text}]` })[kind])
    .join("");

test("changes hold both texts exactly", async () => {
  const holdsBoth = fc.property(text, text, (before, after) => {
    const changes = changesBetween(before, after);
    expect([without("added", changes), without("removed", changes)]).toEqual([`${before}\n`, `${after}\n`]);
  });
  await fc.assert(holdsBoth, { seed: 1, numRuns: 500 });
});

test("changes are by word, and by character in Chinese", () => {
  expect(marked(changesBetween("We walked home", "We ran home"))).toBe("We [-walked][+ran] home\n");
  expect(marked(changesBetween("今天去公园散步", "今天去河边散步"))).toBe("今天去[-公园][+河边]散步\n");
});

test("keeping both keeps every line of each, in order", async () => {
  const keepsLines = fc.property(text, text, (first, second) => {
    for (const side of [first, second]) {
      const left = bothOf(first, second).split("\n");
      for (const line of side.split("\n").filter((line) => line.trim())) {
        expect(left).toContain(line);
        left.splice(0, left.indexOf(line) + 1);
      }
    }
  });
  await fc.assert(keepsLines, { seed: 1, numRuns: 500 });
});

test.each([
  ["a\nb\nc", "a\nb\nc", "a\nb\nc"],
  ["top\na\nb", "a\nb\nend", "top\na\nb\nend"],
  ["A1\n\nA2", "B1\n\nB2", "A1\n\nA2\n\nB1\n\nB2"],
  ["", "mine", "mine"],
])("both of %j and %j", (first, second, both) => {
  expect(bothOf(first, second)).toBe(both);
});

test.each([
  ["One more.\n\nTwo.", "One.\n\nTwo. Three.", "One more.\n\nTwo. Three."],
  ["One.\n\nTwo. Three.", "One more.\n\nTwo.", "One more.\n\nTwo. Three."],
  ["One. A\n\nTwo.", "One. B\n\nTwo.", "One. A\n\nOne. B\n\nTwo."],
  ["Uno.\n\nTwo.", "One.\n\nTwo.", "Uno.\n\nOne.\n\nTwo."],
  ["One.\n\nTwo.\n- tea", "One.\n\nTwo.\n- green tea", "One.\n\nTwo.\n- tea\n\n- green tea"],
])("both of %j and %j repeat no old line that one of them only added to", (first, second, both) => {
  expect(bothOf(first, second, "One.\n\nTwo.")).toBe(both);
});

test("whatever they began from, keeping both loses no character of either", async () => {
  const losesNothing = fc.property(text, text, text, (base, start, end) => {
    const sides = [start + base, base + end];
    for (const side of sides) {
      let left = bothOf(sides[0], sides[1], base);
      for (const character of side.replace(/\s/g, "")) {
        expect(left).toContain(character);
        left = left.slice(left.indexOf(character) + character.length);
      }
    }
  });
  await fc.assert(losesNothing, { seed: 1, numRuns: 500 });
});

test("two long texts with nothing in common are compared whole", () => {
  const [before, after] = ["a", "b"].map((letter) =>
    Array.from({ length: 30_000 }, (_, line) => letter + line).join("\n"),
  );
  expect(changesBetween(before, after).map(({ kind }) => kind)).toEqual(["removed", "added"]);
});
