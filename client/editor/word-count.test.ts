import { expect, test } from "vitest";
import { docOf } from "./doc.ts";
import { countWords } from "./word-count.ts";

test.each([
  ["", 0],
  ["## It's a **well-known** 3.5 — café", 5],
  ["春眠不觉晓，处处闻啼鸟。", 10],
  ["用Satchel写2篇", 5],
  ["1. [two words](https://a.example/b/c) ![not these](/d.png)\n- [x] <b>done</b>\n```js", 3],
  ["See https://a.example/b?c=d，好", 3],
])("%j has %i words", (text, count) => {
  expect(countWords(docOf(text))).toBe(count);
});

test("the count follows an edit to a long text", () => {
  const doc = docOf("one 二\n".repeat(5_000));
  expect([countWords(doc), countWords(doc.replace(6, 9, docOf("a b\nc")))]).toEqual([10_000, 10_002]);
});
