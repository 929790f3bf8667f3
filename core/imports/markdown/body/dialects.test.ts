import * as fc from "fast-check";
import { expect, test } from "vitest";
import { renderMarkdown } from "../../../markdown/render.ts";
import { readPost } from "../testing/read.ts";

const passthrough = `[markup.goldmark.extensions.passthrough]
enable = true
delimiters = { block = [['\\[', '\\]']], inline = [['\\(', '\\)']] }`;

const sites = {
  hexo: ["source/_posts/a.md", { "_config.yml": "title: T" }],
  hexoUnbroken: ["source/_posts/a.md", { "_config.yml": "markdown_it_plus:\n  breaks: false" }],
  hugo: ["content/posts/a.md", { "hugo.toml": "" }],
  hugoMath: ["content/posts/a.md", { "hugo.toml": passthrough }],
  blogdown: ["content/posts/a.md", { "config.toml": "ignoreFiles = ['\\.Rmd$']" }],
  jekyll: ["_posts/a.md", { "_config.yml": "title: T" }],
  astro: ["src/content/blog/a.mdx", { "astro.config.mjs": "", "src/assets/p.png": "" }],
  docusaurus: ["blog/a.md", { "docusaurus.config.js": "", "static/p.png": "" }],
  vitepress: ["a.md", { ".vitepress/config.ts": "" }],
  eleventy: ["posts/a.md", { ".eleventy.js": "", "posts/p.png": "" }],
  plain: ["a.md", {}],
};
const convert = (site, text, fields = "") =>
  readPost(sites[site][0], `---\ntitle: A\ndate: 2024-01-01\n${fields}---\n${text}`, sites[site][1]);

async function converts(site, text, body) {
  const post = await convert(site, text);
  expect([post.body.trim(), post.warnings]).toEqual([body ?? text, []]);
}

test.each([
  [
    "vitepress",
    "::: tip Steep\nBriefly.\n:::\n:::danger[Boiling]\nNo.\n:::",
    "> [!TIP] Steep\n>\n> Briefly.\n\n> [!CAUTION] Boiling\n>\n> No.",
  ],
  [
    "vitepress",
    ":::: details More\n::: info\nIn\n:::\n::::",
    "<details><summary>More</summary>\n\n> [!NOTE]\n>\n> In\n\n</details>",
  ],
  [
    "vitepress",
    "- A\n\n  ::: tip\n  ```\n  :::\n  ```\n  :::",
    "- A\n\n  > [!TIP]\n  >\n  > ```\n  > :::\n  > ```",
  ],
  ["vitepress", "::: code-group\n```js [a.js]\na // [!code focus]\n```\n:::", '```js title="a.js"\na\n```'],
  [
    "vitepress",
    '## New <Badge :type="x" text="beta" /> {#new}\n\n{a} :tea:',
    '## New <mark>beta</mark> <a id="new"></a>\n\n{a} 🍵',
  ],
  ["plain", '::github{repo="a/b"}', "[a/b](https://github.com/a/b)"],
  ["plain", '!!! warning "Hot"\n    Mind.', "> [!WARNING] Hot\n>\n> Mind."],
  [
    "plain",
    '<img src="blank.gif" data-src="https://i.example/a.png">',
    '<img src="https://i.example/a.png">',
  ],
  ["plain", '<lite-youtube videoid="abc"></lite-youtube>', "![](https://www.youtube.com/watch?v=abc)"],
  ["eleventy", '{% image "./p.png", "A cup" %}', "![A cup](file:posts/p.png)"],
  ["jekyll", "<br>\nIt is *very hot*.", "<br>\n\nIt is *very hot*."],
  ["jekyll", "<br>\n**Bold**", "<br>\n\n**Bold**"],
  ["jekyll", "a | b | c\n--- | ---\n1 | 2 | 3", "a | b | c\n| --- | --- | --- |\n1 | 2 | 3"],
  ["hexo", "**Hot **tea, **cold** or **warm**", "**Hot** tea, **cold** or **warm**"],
  ["jekyll", "| a | b |\n|---+---|\n| 1 | 2 |", "| a | b |\n| --- | --- |\n| 1 | 2 |"],
  ["hexo", "<center>A cup<center>\n\n# <Center>Tea", "<center>A cup</center>\n\n# Tea"],
  ["astro", "It is :spoiler[**green**].", "It is **green**."],
  [
    "astro",
    "Type `$$` first:\n\n$$\n\\begin{array}\n  {c}\n  1\n\\end{array}\n$$\n\n{'x'}",
    "Type `$$` first:\n\n$$\n\\begin{array}\n  {c}\n  1\n\\end{array}\n$$\n\nx",
  ],
  ["jekyll", "<hr>\nSee [it][1].", "<hr>\n\nSee [it][1]."],
  ["vitepress", "> [[toc]]\nTea\n\n@[toc](Contents)", "Tea"],
  ["vitepress", "## On $$\nUse `a` or $$ here.", undefined],
  [
    "eleventy",
    "![](p.png){.a}{.b} UK\n\n*[UK]: United Kingdom",
    "![](file:posts/p.png) UK\n\n- UK: United Kingdom",
  ],
  ["plain", '![](https://i.example/kettle.png "Ours ([larger](https://i.example/b.png))")', undefined],
  [
    "jekyll",
    "[Tea][1]\n[1]: https://a.example\n[2]: https://b.example",
    "[Tea][1]\n\n[1]: https://a.example\n[2]: https://b.example",
  ],
  [
    "jekyll",
    "$a\\[i\\]$, $\\\\mathcal\\{U}$ and $ b = 1 $ cost $5 or $6.",
    "$a[i]$, $\\mathcal{U}$ and $b = 1$ cost $5 or $6.",
  ],
  ["jekyll", "Pay $ 5 or 6 $ now.", undefined],
  ["jekyll", "<span>\nwhere $E_j$ is\n</span>", "<span>\n\nwhere $E_j$ is\n</span>"],
  [
    "docusaurus",
    "<details>\n<summary>**Hot** `tea`</summary>\n\nMind.\n\n</details>",
    "<details>\n\n<summary><b>Hot</b> <code>tea</code></summary>\n\nMind.\n\n</details>",
  ],
  [
    "hugo",
    "| a | b |\n|---|---|\n| $|x|$ | `||` |\n| $1 | 2$ |",
    "| a | b |\n|---|---|\n| $\\|x\\|$ | `\\|\\|` |\n| $1 | 2$ |",
  ],
  ["hexo", "<center>**End**</center>", "<center>\n\n**End**\n\n</center>"],
  [
    "eleventy",
    '[caption id="a" width="3"][![](p.png)](p.png) A cup[/caption]',
    "[![](file:posts/p.png)](file:posts/p.png)\n\nA cup",
  ],
  [
    "jekyll",
    '{::options auto_ids="false" /}\n\n<image src="https://i.example/a.png"/>',
    '<img src="https://i.example/a.png"/>',
  ],
  ["hugo", "Tea[^1]\n[^1]:Green", "Tea[^1]\n\n[^1]: Green"],
  ["docusaurus", `So \${w.w^R} = a$.`, undefined],
  ["hexoUnbroken", "<aside>\nThe group $G$\n\n</aside>", "<aside>\n\nThe group $G$\n\n</aside>"],
  ["hugo", "> Mind\n{: .prompt-tip }", "> Mind"],
  ["hugo", '## Tea {id="t"}', '## Tea <a id="t"></a>'],
  ["hexoUnbroken", "One wrapped\nline.", undefined],
])("%s: %j", converts);

test.each([
  ["{% note danger flat %}\nHot\n{% endnote %}", "> [!CAUTION]\n>\n> Hot"],
  ["{% note blue 'fas fa-leaf' modern %}\nCool\n{% endnote %}", "> [!NOTE]\n>\n> Cool"],
  ["{% note info no-icon Red tea %}\nGood\n{% endnote %}", "> [!NOTE] Red tea\n>\n> Good"],
  ["{% label strong tea green %} {% label info@weak %}", "<mark>strong tea</mark> <mark>weak</mark>"],
  [
    "{% tabs Cup, 2 %}\n<!-- tab Small@fa fa-cup -->\nOne\n<!-- endtab -->\n<!-- tab -->\nTwo\n<!-- endtab -->\n{% endtabs %}",
    "**Small**\n\nOne\n\n**Cup 2**\n\nTwo",
  ],
  [
    "{% folding cyan open, Recipe %}\nSteep\n{% endfolding %}",
    "<details><summary>Recipe</summary>\n\nSteep\n\n</details>",
  ],
  [
    "{% hideToggle Recipe, #fff %}\nSteep\n{% endhideToggle %}",
    "<details><summary>Recipe</summary>\n\nSteep\n\n</details>",
  ],
  ["{% btn 'https://a.example',Shop,far fa-cart,blue %}", "[Shop](https://a.example)"],
  [
    "{% timeline 2024 %}\n<!-- timeline May -->\nPicked\n<!-- endtimeline -->\n{% endtimeline %}",
    "**2024**\n\n**May**\n\nPicked",
  ],
  ["{% lg %}\nShop | https://a.example | Leaves | /a.png\n{% endlg %}", "- [Shop](https://a.example) Leaves"],
])("a Hexo theme's %j", (text, body) => converts("hexo", text, body));

test.each([
  ["hugoMath", "Side \\(a\\).\n\n\\[\nb_1 + c_1\n\\]", "Side $a$.\n\n$$\nb_1 + c_1\n$$"],
  ["hugoMath", "$\\mathit{a\\_b}$", undefined],
  ["hugo", "See \\[1\\] \\(above\\).", undefined],
  ["hugo", '<div class="m">\n$$\na_1 &lt; b_1\n$$\n</div>', "$$\na_1 < b_1\n$$"],
  ["hexo", "$x\\_{i} \\* y\\_{j}$ and $\\text{a\\_b}$", "$x_{i} * y_{j}$ and $\\text{a\\_b}$"],
  [
    "hexo",
    "$$\n\\begin{cases} a \\\\\\\\\nb \\end{cases}\n$$",
    "$$\n\\begin{cases} a \\\\\nb \\end{cases}\n$$",
  ],
  ["hexo", "\\begin{align}\na &= b\n\\end{align}", "$$\n\\begin{align}\na &= b\n\\end{align}\n$$"],
  ["blogdown", "Mean `$\\mu$`, price `$5`", "Mean $\\mu$, price `$5`"],
  ["jekyll", "Let $$x$$ be.\n\n$$y$$", "Let $x$ be.\n\n$$y$$"],
  ["plain", "$$\n\n$$\n\nProse.\n\n$$\ny^3\n$$", "Prose.\n\n$$\ny^3\n$$"],
  ["plain", "$$\na\n$$\n\n$$\nb\n$$", undefined],
])("math in %s: %j", converts);

test.each([
  ["docusaurus", "One\n\n{/* truncate */}\n\nTwo", "One\n\n<!--more-->\n\nTwo"],
  ["docusaurus", "One\n\n<!-- truncate -->\n\nTwo", "One\n\n<!--more-->\n\nTwo"],
  [
    "docusaurus",
    'import Tabs from "x"\n\n<Tabs>\n    <TabItem label="Go">\n\n    ```go\n    if a {\n      b\n    ```\n\n    </TabItem>\n</Tabs>',
    "**Go**\n\n```go\nif a {\n  b\n```",
  ],
  [
    "docusaurus",
    '```mdx-code-block\n<Admonition type="tip">\n```\n\nIn\n\n```mdx-code-block\n</Admonition>\n```',
    "> [!TIP]\n>\n> In",
  ],
  [
    "docusaurus",
    "<img src={require('@site/static/p.png').default} style={{width: 9}} />",
    '<img src="file:static/p.png">',
  ],
  [
    "docusaurus",
    "a <5, <https://a.example>, <br> $x^{2}$ {b} `<A>` <Link to='https://b.example'>c</Link>",
    "a <5, <https://a.example>, <br> $x^{2}$ {b} `<A>` [c](https://b.example)",
  ],
  ["docusaurus", "List<String> and <Highlight>this</Highlight>", "List<String> and <mark>this</mark>"],
  [
    "astro",
    'import cup from "@/assets/p.png"\nexport const a = {\n\n  b: "Tea" }\n\n<Image src={cup} alt={a.b} />',
    "![Tea](file:src/assets/p.png)",
  ],
  [
    "astro",
    '<Aside type="caution" title="Steam">It **burns**.</Aside>',
    "> [!CAUTION] Steam\n>\n> It **burns**.",
  ],
  ["astro", "On {frontmatter.title}{' '}now", "On A now"],
  ["astro", '<Code code={`a {}`} lang="css" />', "```css\na {}\n```"],
  ["astro", "```js\nimport a from 'a'\n```\n\nimport duties rose.", undefined],
])("MDX in %s: %j", converts);

test("a drawing becomes an image", async () => {
  const post = await convert("jekyll", '<svg width="400">\n\n<text fill="#000">Cup</text>\n</svg>');
  const address = /src="([^"]*)"/.exec(renderMarkdown(post.body).html)[1];
  expect(decodeURIComponent(address)).toMatch(
    /^data:image\/svg\+xml,<svg xmlns=.*"#000">Cup<\/text> <\/svg>$/,
  );
  expect(post.warnings).toEqual([expect.stringMatching(/SVG/)]);
});

test("a component that needs its code is named, and what it held stays", async () => {
  const post = await convert("astro", '<Chart rows={load()} />\n\n<Box title="Top">\n  Inside\n</Box>');
  expect(renderMarkdown(post.body).text).toBe("Top\nInside");
  expect(post.warnings).toEqual([expect.stringMatching(/: Chart$/), expect.stringMatching(/: Box$/)]);
});

test.each([
  ["astro", "{/* secret */}"],
  ["astro", '<p style={{ display: "none" }}>secret</p>'],
  ["docusaurus", "<!-- secret -->"],
  ["vitepress", "<!-- secret -->"],
  ["hexo", "{# secret #}"],
  ["hugo", '{{% hugo-encryptor "pw" %}}secret{{% /hugo-encryptor %}}'],
  ["jekyll", "{::comment}\nsecret\n{:/}"],
  ["jekyll", "{% if false %}secret{% endif %}"],
  ["plain", '<div style="display: none"><div>a</div>secret</div>'],
  ["plain", "<span hidden>secret</span>"],
])("what %s hid with %j reaches no reader, and a draft keeps it", async (site, hidden) => {
  const text = `Before\n\n${hidden}\n\nAfter`;
  const [shown, draft] = [await convert(site, text), await convert(site, text, "draft: true\n")];
  expect(shown.body).not.toContain("secret");
  expect(shown.warnings).toEqual([expect.stringMatching(/hidden/)]);
  expect(draft.body).toContain("secret");
  for (const { body } of [shown, draft]) expect(renderMarkdown(body).text).toBe("Before\nAfter");
});

test("no mix of MDX loses a word from the Markdown", async () => {
  const pieces =
    "<Aside> </Aside> <Tabs> </Tabs> <Odd> </Odd> <Odd/> <div> </div> <br> { } < ` $ * :::tip :::".split(" ");
  const piece = fc.constantFrom(...pieces, "\n", "\n\n", "\n\n- ", "\n\n> ", "\n```\n");
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 14 }), async (picked) => {
      const { body } = await convert("astro", picked.map((each, n) => `${each} "word${n}."`).join(""));
      for (const n of picked.keys()) expect(body).toContain(`word${n}.`);
    }),
    { seed: 17, numRuns: 100 },
  );
});

test.each([
  "<A>",
  "<A>\n\n",
  `<A>${" ".repeat(30)}\n\n`,
  "<A b={[",
  "{",
  "<A/>*[",
  "> ",
  "- <A/>\n",
  "export const a = {\n\n",
])("30,000 characters of %j in MDX are read in good time", async (piece) => {
  const before = process.cpuUsage();
  await convert("astro", `<B/>\n\n${piece.repeat(30_000 / piece.length)}`);
  expect(process.cpuUsage(before).user / 1000).toBeLessThan(10_000);
});

test("an indented MDX comment stays hidden, and a value that needs code is named", async () => {
  const text = "export const year = now()\n\n<div>\n\n      {/* secret */}\n\n</div>\n\nIn {year}.";
  const { body, warnings } = await convert("astro", text);
  expect(body).not.toContain("secret");
  expect(warnings).toEqual([expect.stringContaining("hidden comments"), expect.stringContaining("{year}")]);
});

test("a file of code that the page showed comes as a link to it", async () => {
  const files = { "_config.yml": "", "source/downloads/code/a.js": "" };
  const { body } = await readPost("source/_posts/a.md", "{% include_code The loop lang:js a.js %}", files);
  expect(body).toBe("[The loop](file:source/downloads/code/a.js)");
});

test("where template tags were switched off, only they are excused by the last check", async () => {
  const { warnings } = await convert(
    "jekyll",
    "{% cup %}\n\n<Cup size='2' />",
    "render_with_liquid: false\n",
  );
  expect(warnings).toEqual([expect.stringMatching(/text: “<Cup[^%]*$/)]);
});

test("a blog's own shortcode for one picture shows it, and is named", async () => {
  const one = await convert("hugo", '{{< pic src="https://i.example/a.jpg" caption="A cup" >}}');
  expect(one).toMatchObject({
    body: "![](https://i.example/a.jpg)\n\nA cup",
    warnings: [expect.stringMatching(/picture is kept: pic/)],
  });
  const two = '{{< compare src="a.jpg" after="b.jpg" >}}';
  expect((await convert("hugo", two)).body).toBe(two);
});

test.each([
  [
    "hugo",
    '{{< music server="netease" type="song" id="7" >}}',
    "[♪ music.163.com/#/song?id=7](https://music.163.com/#/song?id=7)",
  ],
  [
    "hexo",
    '{% meting "7" "netease" "playlist" "autoplay" %}',
    "[♪ music.163.com/#/playlist?id=7](https://music.163.com/#/playlist?id=7)",
  ],
  [
    "hugo",
    '{{< friend "Li" "https://li.example/" "https://li.example/me" "On tea" >}}',
    "[Li](https://li.example/) On tea",
  ],
  ["hugo", "{{< param title >}} {{< fa-icon solid mug >}}{{< version 1.2 >}}", "A <mark>1.2</mark>"],
  ["hugo", "{{< typeit code=js >}}\nlet a\n{{< /typeit >}}", "```js\nlet a\n```"],
  ["hexo", "注意 ** 水温 **。Mind ** the steam ** too", "注意 **水温**。Mind **the steam** too"],
  ["hexo", "`<ol>\n  <li>Tea</li>\n</ol>`", "```\n<ol>\n  <li>Tea</li>\n</ol>\n```"],
  ["hugo", "##Tea\n\n** Update one **", "## Tea\n\n**Update one**"],
  [
    "jekyll",
    "<div>\n\n    <p>Tea</p>\n</div>\n\n    <p>Code</p>",
    "<div>\n\n<p>Tea</p>\n</div>\n\n    <p>Code</p>",
  ],
  ["jekyll", "<div>\n\n    <p>Code</p>", undefined],
  ["hugo", "Tea.<p /> Cake, or `<p />`.", "Tea.<br><br> Cake, or `<p />`."],
  [
    "hexo",
    "Run:\n    ```sh\n    brew\n\n      tea\n    ```\nDone.",
    "Run:\n```sh\nbrew\n\n  tea\n```\nDone.",
  ],
  ["hexo", "- Run:\n\n    ```\n    brew\n    ```", undefined],
  ["hexo", "## Tea\n###Green", "## Tea\n### Green"],
  ["hexo", "<b>Hot<br><b>Cold, <em>or</em> `<b>a`", "Hot<br>Cold, <em>or</em> `<b>a`"],
  ["hexo", "x ** y and 2 ** 8", undefined],
  ["hexo", "叫做** crash-safe**。", "叫做 **crash-safe**。"],
  [
    "vitepress",
    "<template #绿茶>\n\nFresh.\n\n</template>\n<template v-slot:end>Done.</template>",
    "**绿茶**\n\nFresh.\n\nDone.",
  ],
  ["vitepress", "::: code-tabs#两种泡法\n@tab 冷泡\nSlow.\n:::", "**冷泡**\n\nSlow."],
  ["hugo", '{{<gallery caption="Before &mdash; after">}}Two.{{</gallery>}}', "Two.\n\nBefore &mdash; after"],
  ["hexo", "| A | B |\n| --- | --- | --- |\n| 1 | 2 |", "| A | B |\n| --- | --- |\n| 1 | 2 |"],
  ["hexo", "$a \\tag{1} $", "$$a \\tag{1}$$"],
  [
    "astro",
    '<LinkCard title="Tea" href="https://a.example/">On tea</LinkCard>',
    "[Tea](https://a.example/)\n\nOn tea",
  ],
  ["jekyll", "{::nomarkdown}<b>Tea</b>{:/}", "<b>Tea</b>"],
  [
    "hexo",
    "{% sitegroup %}\n{% site Li, url=https://li.example, description=On tea %}\n{% endsitegroup %}",
    "- [Li](https://li.example) On tea",
  ],
])("%s: %j is converted with no alarm", converts);

test("a component that is left out does not turn its line into HTML", async () => {
  const { body } = await convert("astro", "<Sparkle /> **Tip**: steep");
  expect(renderMarkdown(body).html).toContain("<strong>Tip</strong>");
});

test("a cover, earlier addresses and pictures are found as sites of their own making keep them", async () => {
  const fields = "bannerUrl: https://cdn.example/a.jpg\nredirects:\n  - /old";
  const post = await readPost(
    "content/2021/tea.md",
    `---\ntitle: A\ndate: 2021-01-01 20:00.000 +08:00\n${fields}\n---\n![](1.png)`,
    {
      "astro.config.mjs": "",
      "static/2021/tea/1.png": "",
      "static/2021/rice/1.png": "",
    },
  );
  expect(post).toMatchObject({
    cover: { url: "https://cdn.example/a.jpg" },
    publishedAt: "2021-01-01T12:00:00.000Z",
    warnings: [],
  });
  expect(post.body).toContain("static/2021/tea/1.png");
  expect(post.oldPaths).toContain("/old");
});

test("a definition list stays one", async () => {
  const { body } = await convert(
    "hugo",
    "`Tea`\n: A *leaf*\n: A meal\n\n    At five\nCup\n: China\n\nEnd\n\n```\na\n: b\n```",
  );
  const html = renderMarkdown(body).html.replace(/<\/?p>|\n/g, "");
  expect(html).toContain(
    "<dl><dt><code>Tea</code></dt><dd>A <em>leaf</em></dd><dd>A mealAt five</dd></dl><dl><dt>Cup</dt><dd>China</dd></dl>End",
  );
  expect(body).toContain("```\na\n: b\n```");
});

test("form fields are reported, but not those in code", async () => {
  expect((await convert("hexo", 'Name: <input type="text">')).warnings.join()).toContain("form fields");
  expect((await convert("hexo", 'Write `<input type="text">`')).warnings).toEqual([]);
});

test("an item's text after a shortcode does not become code", async () => {
  const { body } = await convert(
    "hugo",
    "1. Run\n{{< highlight sh >}}\nbrew\n{{< /highlight >}}\n    Then *wait*",
  );
  expect(renderMarkdown(body).html).toContain("<em>wait</em>");
});

test("a <!--more--> in a list does not make code of the item's rest", async () => {
  const { body } = await convert("hugo", "- Tea\n    1. Boil\n\n    <!--more-->\n\n        Then *wait*");
  expect(renderMarkdown(body).html).toContain("<em>wait</em>");
});

test.each([
  ["astro", "<CodeBlock>\n\n```js\nboil()\n```\n\n</CodeBlock>", "```js\nboil()\n```"],
  ["astro", '<Video src={import("https://a.example/a.mp4")} />', "![](https://a.example/a.mp4)"],
  ["astro", "<YouTube link='https://youtu.be/a' />", "![](https://youtu.be/a)"],
  ["plain", '::btn[Shop]{link="https://a.example" type="info"}', "[Shop](https://a.example)"],
])("%s: %j comes as what it showed", converts);

test.each([
  ["hexo", "{% linkpreview https://a.example Shop %}", "[Shop](https://a.example)"],
  [
    "hugo",
    "{{< box name=https://i.example/a.png >}}\nA cup\n{{< /box >}}",
    "![](https://i.example/a.png)\n\nA cup",
  ],
])("of an unknown tag in %s, %j, the link or picture is kept and named", async (site, text, body) => {
  const post = await convert(site, text);
  expect([post.body.trim(), post.warnings]).toEqual([body, [expect.stringMatching(/picture is kept/)]]);
});
