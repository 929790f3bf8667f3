import { expect, test } from "vitest";
import { readingMinutes } from "./reading-time.ts";

test.each([
  ["nothing", "", 1],
  ["English, without its tags", '<p><a href="/a b c d">word</a> </p>'.repeat(1_150), 5],
  ["Chinese, by its characters", `<p>${"今天去公园，".repeat(400)}</p>`, 5],
  ["a post too long to count whole", "word ".repeat(230_000), 1_000],
  ["a post without its table of contents", `<nav class="toc">${"heading ".repeat(900)}</nav><p>Short</p>`, 1],
])("reading time of %s", (_, html, minutes) => {
  expect(readingMinutes(html)).toBe(minutes);
});
