import { expect, test } from "vitest";
import { renderMarkdown } from "./render.ts";

const html = (markdown) => renderMarkdown(markdown).html;

test.each([
  ["a ==b *c*== d", "a <mark>b <em>c</em></mark> d"],
  ["这是==重点。==请看", "这是<mark>重点。</mark>请看"],
  ["[==a==](/b)", '<a href="/b"><mark>a</mark></a>'],
  ["if a==1 and b==2", "if a==1 and b==2"],
  ["a == b, c == d", "a == b, c == d"],
  ["===a===", "===a==="],
  ["\\==a==", "==a=="],
  ["`==a==`", "<code>==a==</code>"],
])("marks in %j", (markdown, inside) => {
  expect(html(markdown)).toBe(`<p>${inside}</p>`);
});

test.each([
  ['js title="my <app>.js"', "my &lt;app&gt;.js", "js"],
  ["js {1,3} title='说\"明'", "说&quot;明", "js"],
  ["js {title=a.js}", "a.js", "js"],
  ["title=notes", "notes", undefined],
  ['js subtitle="a"', undefined, "js"],
])("the title of a fence with %j", (info, title, language) => {
  const block = html(`\`\`\`${info}\nx\n\`\`\``);
  expect(/^<figure class="code"><figcaption>(.*?)<\/figcaption><pre/.exec(block)?.[1]).toBe(title);
  expect(/language-(\w+)/.exec(block)?.[1]).toBe(language);
});
