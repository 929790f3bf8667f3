import { expect, test } from "vitest";
import { findAddresses } from "./addresses.ts";
import { renderComment, renderMarkdown } from "./render.ts";
import { pathological } from "./testing/pathological.ts";

test.each(Object.keys(pathological))("%s render in bounded time and size", (name) => {
  const markdown = pathological[name];
  const before = process.cpuUsage();
  const { html } = renderMarkdown(markdown);
  findAddresses(markdown);
  renderComment(markdown.slice(0, 20_000));
  // The slowest takes two seconds of processor time. A quadratic step would take minutes.
  expect(process.cpuUsage(before).user / 1e6).toBeLessThan(20);
  expect(html.length).toBeLessThan(markdown.length * 30);
});

test("what is nested too deeply is shown as written, not dropped", () => {
  expect(renderMarkdown(`${"> ".repeat(200)}deep\n\nafter`).text).toMatch(/deep\nafter$/);
});
