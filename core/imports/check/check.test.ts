import * as fc from "fast-check";
import { expect, test } from "vitest";
import { htmlToMarkdown } from "../html/convert.ts";
import { checked } from "./check.ts";

const findings = (bodyMarkdown, original = undefined, warnings = []) =>
  checked({ type: "post", title: "Tea", excerpt: "", bodyMarkdown, links: [], warnings, original }).warnings;

test.each([
  "::: tip\nHot\n:::",
  '::card{id="1"}',
  "{% cup large %}",
  "{{< cup >}}",
  "See {{ site.data.cups }}.",
  '<Cup size="large" />',
  "<Cup>Hot</Cup>",
  "{/* later */}",
  "import Cup from './cup'",
  "Half is \\frac{1}{2}.",
  "$\\nosuchcommand{a}$",
  "<div>\n$$\na\n$$\n</div>",
  "**Hot: **water",
  '{{ "a.example/tea" | embed }}',
  "## [\nTea](https://a.example)",
  "Mind ** the steam ** here",
  "![](",
  "**\n\nHot?**",
  "******Q1** Is it hot?",
  "***** Mind ** the steam",
  "<div>**Hot**</div>",
  "<center>![a](/a.png)</center>",
  "<p>Let $a_1$ be.</p>",
  "See [it][1].\n[1]: https://a.example",
  "[grid]\n\nA\n\n[/grid]",
  "Tea[^1]",
  "Up to 10^5^ cups",
  "Boil H~2~O",
  "\u00a0\u00a0```js\nboil()",
  "[[notes/tea|Tea]]",
  '[gallery ids="1,2"]',
  "Text\n{: .wide}",
  '!!! note "Hot"',
  "Run `brew tea to start.",
  "运行 brew` 即可",
  "简单理解为：**通过一些配置就能实现某个功能。",
  "Read [On tea](On tea) first.",
  "Ported from [kettle][]",
  "![cup][/img/cup.png]",
  "Tea[^leaf]",
  "Soon\n\n<!--\nLater",
  "In Markdown\n```\n\n## Next\n\nWords",
  '[gist id="7"]',
  "[[My notes/tea|Tea]]",
  "| a | b |\n| 1 | 2 |",
  "<div>$a\\cdot b$</div>",
  "Tea:\n\n\t![](https://i.example/a.png)",
  "````\nbrew\n```\n\n## Next\n\n````",
])("%j is markup that a reader would see", (body) => {
  expect(findings(body)).toMatchObject([{ cause: "rawSyntax" }]);
});

test.each([
  "`{% cup %}` and\n\n```\n::: tip\n<Cup />\n```",
  "\\*\\*not bold\\*\\*, &lt;Cup /> and \\{% cup %}",
  "A Vec<T> or a HashMap<String, u8>, std::vector and fe80:::1",
  "Call 138****1234 or f**k it; 2**8 and 2**16; src/**/*.ts and a/**/b",
  "<div>Write &#60;b&#62;Hot&lt;/b&gt;</div>",
  "Steep 1~2~3 minutes, a^b^c, {S=c^i^} or 2^10, so good~ ^_^",
  "Open C:\\begin\\left or D:\\text.",
  "It costs $5, or $$ for some; $\\frac{1}{2}$ is typeset.",
  "比心( ´･ᴗ･` ), the sign (`), an `old quote' and char** p",
  "dp[i][j], f[0](a, b), [1][2], [^abc], vec![1] and ~~~~~",
  "In Markdown:\n\n    ![](https://i.example/a.png)",
  "**kwargs：传给基类的参数。\n\na ** b ** c 等于 a ** (b ** c)",
  "```sh\nbrew\n\n## wait\n```",
  "In a regex, [^5] is all but 5.",
  "We import tea from China. A {{ mustache }} and {a, b}.",
])("%j is no alarm", (body) => {
  expect(findings(body, { format: "markdown", body })).toEqual([]);
});

test("what the old site showed as written is no alarm, but its formulas are", () => {
  expect(findings("{% cup %}", { format: "markdown", body: "", literal: ["{% cup %}"] })).toEqual([]);
  expect(findings("{% cup %}", { format: "html", body: "<p>{% cup %}</p>" })).toEqual([]);
  expect(findings("\\\\frac{a}{b}", { format: "html", body: "<p>\\frac{a}{b}</p>" })).toHaveLength(1);
});

test("a tag that a converter has named is not named again", () => {
  const named = { en: "These stay as text: cup", zh: "", cause: "rawSyntax" };
  expect(findings("{% cup %}a{% endcup %}", undefined, [named])).toEqual([named]);
});

test.each([
  ["html", "<p>Green tea.</p><figure><figcaption>By the river</figcaption></figure>", "By the river"],
  ["html", "<p>Green tea.</p><p>很好喝</p>", "很好喝"],
  ["markdown", 'Green tea.\n\n{{< figure src="a.png" caption="By the river" >}}', "By the river"],
  ["markdown", "Green tea.\n\n| a |\n| - |\n| b | spilt over |", "spilt over"],
])("words of %s that the page lacks are named: %s", (format, body, words) => {
  expect(findings("Green tea.", { format, body })).toMatchObject([
    { cause: "lostWords", en: expect.stringContaining(`“${words}”`) },
  ]);
  expect(findings("Green tea.", { format, body, omitted: [words] })).toEqual([]);
});

test("a slip of Markdown is only text in a source of HTML", () => {
  expect(findings("Run `brew now", { format: "html", body: "Run <b>`</b>brew now" })).toEqual([]);
});

test("a link that cannot be followed here is named", () => {
  expect(findings("[Open](vscode://settings), [call](tel:1)")).toMatchObject([
    { cause: "brokenLink", en: expect.stringMatching(/: “vscode:..settings”$/) },
  ]);
});

test("a picture with no address is named", () => {
  expect(findings('<img data-picture="a.png">')).toMatchObject([{ cause: "missingFile" }]);
});

test("a faithful conversion raises nothing, and one that drops a block is caught", () => {
  const shapes = ["<p>A <b>#</b>.</p>", "<ul><li>#</li></ul>", "<h2>#</h2>", "<pre>#</pre>", "<q>#</q><hr>"];
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...shapes), { minLength: 1, maxLength: 20 }),
      fc.nat(),
      (picked, n) => {
        const blocks = picked.map((shape, at) => shape.replace("#", `word${String.fromCharCode(97 + at)}`));
        const original = { format: "html", body: `${blocks.join("")}<script>unseen()</script>` };
        expect(findings(htmlToMarkdown(original.body).markdown, original)).toEqual([]);
        const short = htmlToMarkdown(blocks.toSpliced(n % blocks.length, 1).join("")).markdown;
        expect(findings(short, original)).toMatchObject([{ cause: "lostWords" }]);
      },
    ),
    { seed: 17, numRuns: 60 },
  );
});

test.each([
  "{% a ",
  "{{",
  "<A b",
  "**a",
  "](",
  "[[",
  "\n",
  "```\n",
  "\\(",
  "a\n",
  ":a",
  " `",
  "茶",
  "![a",
  "|\n",
])("100,000 characters of %j are checked in good time", (piece) => {
  const body = piece.repeat(100_000 / piece.length);
  const before = process.cpuUsage();
  findings(body, { format: "markdown", body });
  expect(process.cpuUsage(before).user / 1000).toBeLessThan(10_000);
});

test("a comment after PHP's opening tag is no lost word", () => {
  const source = "{{<highlight php>}}\n<?php\n{{</highlight>}}\n\n<!--more-->";
  expect(findings("```php\n<?php\n```\n\n<!--more-->", { format: "markdown", body: source })).toEqual([]);
});

test("a picture that was pasted and never uploaded is missing", () => {
  expect(findings("![Tea](webkit-fake-url://1/tea.jpg)")).toMatchObject([{ cause: "missingFile" }]);
});
