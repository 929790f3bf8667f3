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

test("single line breaks are kept when the blog asks, in either language, but not in code or formulas", () => {
  const { html, summary } = renderMarkdown("床前明月光\n疑是地上霜  \none\ntwo `a\nb`", { breaks: true });
  expect(html).toBe("<p>床前明月光<br>疑是地上霜<br>one<br>two <code>a b</code></p>");
  expect(summary).toBe("床前明月光 疑是地上霜 one two a b");
});

test("the element made from a given line is marked, and nothing else changes", () => {
  const markdown =
    "a[^n]\n\n[^n]: note\n\n- b\n- c\n\n```\nd\n```\n\n| e |\n|-|\n| f |\n\n> [!TIP]\n> g\n\n<div>h</div>";
  const expected = {
    0: "<p>a",
    2: "<p>note",
    5: "<li>c",
    8: "<pre",
    13: "<tr><td>f",
    16: "<p><strong>Tip",
    18: "<div>h",
  };
  for (const [line, start] of Object.entries(expected)) {
    const marked = renderMarkdown(markdown, { line: Number(line) }).html;
    const plain = marked.replace(' data-here=""', "");
    expect(plain).toBe(html(markdown));
    expect(plain.substr(marked.lastIndexOf("<", marked.indexOf("data-here")), start.length)).toBe(start);
  }
});

test.each([
  ["$.ajax()是最底层的方法，其他方法都基于$.ajax()", false],
  ["用$.get()和$.post()", false],
  ["变量以$开头，而“$”是符号", false],
  ["$符号是在行内嵌入公式的$，如下", false],
  ["$面积=长*宽$", true],
  ["$_GET['a'].$_POST['b']", false],
  ["$PHP\\_SELF变量就是从$\\_SERVER来的", false],
  ["killproc $prog -QUIT\nretval=$?", false],
  ["$V_{OUT}$ and $V_OUT$", true],
  ["$速度$ 与 $x，y$", true],
  ["$\\text{这是一句很长的说明，对吧}$", true],
])("in Chinese, %j holds a formula: %s", (markdown, isFormula) => {
  expect(html(markdown).includes("<math")).toBe(isFormula);
});
