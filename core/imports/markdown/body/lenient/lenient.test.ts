import * as fc from "fast-check";
import { expect, test } from "vitest";
import { renderMarkdown } from "../../../../markdown/render.ts";
import { readPost } from "../../testing/read.ts";

const sites = {
  hexo: ["source/_posts/a.md", { "_config.yml": "marked:\n  breaks: false" }],
  pandoc: ["source/_posts/a.md", { "_config.yml": "", "package.json": '{"hexo-renderer-pandoc": "1"}' }],
  hugo: ["content/posts/a.md", { "hugo.toml": "markup.goldmark.renderer.unsafe = true" }],
  jekyll: ["_posts/a.md", { "_config.yml": "title: T" }],
  astro: ["src/content/blog/a.mdx", { "astro.config.mjs": "" }],
  eleventy: ["posts/a.md", { ".eleventy.js": "" }],
};
const convert = (site, text) =>
  readPost(sites[site][0], `---\ntitle: A\ndate: 2024-01-01\n---\n${text}`, sites[site][1]);

const htmlOf = (markdown) =>
  renderMarkdown(markdown, { plain: true }).html.replace(/ (?:id|class|tabindex)="[^"]*"/g, "");

test.each([
  ["hugo", "**Green\ntea**, or **black**, and **white** tea"],
  ["hexo", "**`undo`**：回滚，确保了**未提交的事务**不会生效"],
  ["hexo", "Call 138****1234, or reset ****  (****)"],
  ["hexo", "提供__dirname 和 __filename，以及对象的__proto__属性"],
  ["hexo", "先看$\\_SERVER\\['A'\\]，再看$\\_GET"],
  ["hugo", "From 1~3 or 5~7, in ~/a and ~/b"],
  ["hugo", "x^2^ at 10:30:45, a:tea:b"],
  ["jekyll", "Write:\n\n    ```\n    a\n    ```"],
  ["hexo", "````md\n- A\n  ```js\n  a\n  ```\n````"],
  ["hugo", "It is `c\n    - d`."],
  ["jekyll", "<pre>\n**a** `b`\n</pre>\n\n<div>\n<code>\n`c`\n</code>\n</div>"],
  ["jekyll", "[Tea](https://a.example/tea (The leaf)), [cup](https://a.example 'A cup')"],
])("what %s showed as CommonMark does stays as it is: %j", async (site, text) => {
  expect((await convert(site, text)).body).toBe(text);
});

test.each([
  ["hugo", "**Hot\n**\n\nIt is **hot.**Mind", "**Hot**\n\n\nIt is **hot.** Mind"],
  ["eleventy", "**One****two** and ~~old ~~news", "**Onetwo** and ~~old~~ news"],
  ["hexo", "一位好的__工程师__应该", "一位好的**工程师**应该"],
  ["hugo", "It is ~bad~ good.", "It is ~~bad~~ good."],
  ["pandoc", "10^5^ of H~2~O, not $a^2+b^2$", "10<sup>5</sup> of H<sub>2</sub>O, not $a^2+b^2$"],
  ["jekyll", "Cheers :beer:", "Cheers 🍺"],
  ["hexo", '# <div align="center">Tea</div>\n\n<h3><center>Cup</center></h3>', "# Tea\n\n<h3>Cup</h3>"],
  ["hugo", "One</br>two<br></br>three", "One<br>two<br></br>three"],
  ["hexo", "One\n<!-more-->\nTwo", "One\n<!--more-->\nTwo"],
  ["jekyll", "[Tea](https://a.example/green tea/)", "[Tea](<https://a.example/green tea/>)"],
  ["jekyll", "See https://a.example/?utm\\_a=1", "See https://a.example/?utm_a=1"],
  ["jekyll", "_From https://a.example/1_", "_From <https://a.example/1>_"],
  ["hugo", "到***http://a.example/***即可", "到***<http://a.example/>***即可"],
  ["hexo", "<hr/>\n> Said", "<hr/>\n\n> Said"],
  ["astro", '* ::github{repo="a/b"}', "* [a/b](https://github.com/a/b)"],
  ["jekyll", "<p>♦</p>\nA __gem__", "<p>♦</p>\n\nA __gem__"],
  ["hexo", "<del>Later<del> now", "<del>Later</del> now"],
  ["hexo", "Let $T-\\\\{a\\\\}$ be.", "Let $T-\\{a\\}$ be."],
  ["hugo", "<li>A</li>\n<li>B</li>\n\nC", "<ul><li>A</li>\n<li>B</li></ul>\n\nC"],
  ["hugo", "<table><tr>\n<td>A\n\n    <p>B</p>", "<table><tr>\n<td>A\n\n<p>B</p>"],
  ["hexo", "<h2>Tea\n<p>Hot</p>", "<h2>Tea</h2>\n<p>Hot</p>"],
  ["jekyll", "¯\\&#95;", "¯\\\\&#95;"],
  ["jekyll", "> 1. A\n2. B\n\t- C", "> 1. A\n> 2. B\n>     - C"],
  ["hugo", "<P>You may</p>", "<p>You may</p>"],
  ["hugo", "Frame $ I_0 $ has $latex a^2 $ and $b \\* \\pi$", "Frame $I_0$ has $a^2$ and $b * \\pi$"],
  ["jekyll", ">1. Boil\n2. Steep\n\n- Cup", ">1. Boil\n>2. Steep\n\n- Cup"],
  ["hugo", "Left\n\n<--->\n\nRight", "Left\n\n\n\nRight"],
  ["hexo", "{% mermaid graph TD %}\nA --> B\n{% endmermaid %}", "```mermaid\ngraph TD\nA --> B\n```"],
])("%s: %j is mended with no alarm", async (site, text, body) => {
  expect(await convert(site, text)).toMatchObject({ body, warnings: [] });
});

test.each([
  [
    "hexo",
    "- Run\n  ```\n  brew\n```\n\n## Next",
    "<ul><li>Run<pre><code>brew\n</code></pre></li></ul><h2>Next",
  ],
  [
    "jekyll",
    "* Run\n    ```\n brew\n   tea\n    ```",
    "<ul><li>Run<pre><code>brew\n  tea\n</code></pre></li></ul>",
  ],
  ["hexo", "> ```\nbrew\n```\nDone", "<blockquote><pre><code>brew\n</code></pre></blockquote><p>Done</p>"],
  ["hexo", "```\nbrew\n    ```\nDone", "<pre><code>brew\n</code></pre><p>Done</p>"],
  ["hugo", "- A\n\t\t- B\n\t\t\t- C", "<ul><li>A<ul><li>B<ul><li>C</li></ul></li></ul></li></ul>"],
  ["hexo", "a) Teas:\n    - Green", "<p>a) Teas:</p><ul><li>Green</li></ul>"],
  ["hugo", "A | B\n--|--\n    1 | 2\n\t | 3", "<td>1</td><td>2</td></tr><tr><td></td><td>3</td>"],
  ["hugo", "      A | B\n---|---|\n1 | 2", "<th>A</th>"],
  ["eleventy", "2. Teas:\n| A | B |\n| --- | --- |\n| 1 | 2 |", "</ol><div"],
  ["jekyll", "<p>\n    One\n\n    <br>Two\n</p>", "<br>Two"],
  ["jekyll", "<div>\n</div>\nRun:\n```\nbrew\n\ntea\n```", "<pre><code>brew\n\ntea\n</code></pre>"],
  [
    "jekyll",
    "<table>\n  <tr>\n    <td>$a_1$</td>\n    <td>b</td>\n  </tr>\n</table>",
    "<code>$a_1$</code></p></td><td>b</td>",
  ],
  ["jekyll", "<p>It is\nvery *hot* now\n</p>", "<p>It is\nvery <em>hot</em> now</p>"],
  ["eleventy", '<h2 id="a">Run `brew`</h2>', "<h2>Run <code>brew</code>"],
  ["astro", "<table><tr>\n<th>$a_1$</th>\n</tr></table>", "<code>$a_1$</code>"],
])("%s: %j keeps its shape", async (site, text, html) => {
  const { body, warnings } = await convert(site, text);
  expect([htmlOf(body), warnings]).toEqual([expect.stringContaining(html), []]);
});

test("what an unknown element held does not become code", async () => {
  const { body } = await convert("eleventy", "<tea-box>\n\t<p>Hot</p>\n</tea-box>");
  expect(htmlOf(body).trim()).toBe("<p>Hot</p>");
});

test("emphasis that is right is never changed, wherever its lines end", async () => {
  const word = fc.constantFrom("tea", "绿茶", "cup,", "`a**b`", "(hot)");
  const gap = fc.constantFrom(" ", "\n");
  const phrase = fc.tuple(fc.constantFrom("", "**", "__", "~~", "*", "***"), word, gap, word, gap);
  await fc.assert(
    fc.asyncProperty(fc.array(phrase, { minLength: 1, maxLength: 8 }), async (phrases) => {
      const text = `So ${phrases.map(([mark, a, inner, b, after]) => mark + a + inner + b + mark + after).join("")}end`;
      expect((await convert("hugo", text)).body).toBe(text);
    }),
    { seed: 17, numRuns: 150 },
  );
});

test("no mix of indents, fences and tags takes a word off the page", async () => {
  const start = fc.constantFrom("", "  ", "    ", "\t\t", "- ", "    - ", "> ", "<div>", "<td>", "** ", "# ");
  const end = fc.constantFrom(
    "\n",
    "\n\n",
    "**\n",
    "\n```\n",
    "\n    ```\n",
    "</div>\n",
    "</td>\n",
    " `a`\n",
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom("hexo", "jekyll"),
      fc.array(fc.tuple(start, end)),
      async (site, lines) => {
        const { body } = await convert(site, lines.map(([a, b], n) => `${a}word${n}.${b}`).join(""));
        const { text } = renderMarkdown(body, { plain: true });
        for (const n of lines.keys()) expect(text).toContain(`word${n}.`);
      },
    ),
    { seed: 17, numRuns: 200 },
  );
});

test.each([
  "- a\n  ```\nb\n```\n",
  "a\n    - b\n\n",
  "a\n    ```\n",
  "** a",
  "** a **\n\n",
  "<div>\n`a`\n",
  "<h1>",
  "<p>\n\n    a\n",
])("100,000 characters of %j are mended in good time", async (piece) => {
  const before = process.cpuUsage();
  await convert("hexo", piece.repeat(100_000 / piece.length));
  expect(process.cpuUsage(before).user / 1000).toBeLessThan(10_000);
});

test("a definition list may stand in a quote", async () => {
  const { body } = await convert("hugo", "> Tea\n> : A leaf\n\nEnd");
  expect(htmlOf(body).replace(/<\/?p>|\n/g, "")).toBe(
    "<blockquote><dl><dt>Tea</dt><dd>A leaf</dd></dl></blockquote>End",
  );
});

test("an empty custom element on a line of its own is named as left out", async () => {
  expect((await convert("eleventy", "<div>\n  <tea-timer/>\n</div>")).warnings.join()).toContain("tea-timer");
  expect((await convert("eleventy", "Use <router-view/> here.")).body).toBe("Use <router-view/> here.");
});
