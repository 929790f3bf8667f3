import { tests as examples } from "commonmark-spec";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { renderMarkdown } from "../../../markdown/render.ts";
import { read, readPost } from "../testing/read.ts";

const sites = {
  hugo: ["content/a.md", { "content/_index.md": "", "static/p.png": "" }],
  jekyll: ["_posts/a.md", { "p.png": "" }],
  hexo: ["source/_posts/a.md", { "source/_posts/a/p.png": "", "source/_posts/b.md": "B" }],
  vault: ["a.md", { ".obsidian/app.json": "" }],
};
const front = "---\ntitle: A\ndate: 2024-01-01\n---\n";
const convert = (site, text) => readPost(sites[site][0], front + text, sites[site][1]);

test.each([
  ["hugo", '{{< figure src="/p.png" alt="A" caption="By *me*" >}}', "![A](file:static/p.png)\n\nBy *me*"],
  ["hugo", "{{< youtube abc >}}", "![](https://www.youtube.com/watch?v=abc)"],
  ["hugo", '{{ youtube(id="abc") }}', "![](https://www.youtube.com/watch?v=abc)"],
  ["hugo", '{% quote(author="Li") %}\nWords\n{% end %}', "> Words\n>\n> — Li"],
  ["hugo", "{{< highlight go >}}\n```\n{{< x >}}\n{{< /highlight >}}", "````go\n```\n{{< x >}}\n````"],
  [
    "hugo",
    "A\n{{% alert %}}\n{{< gist u 1 >}}\n{{% /alert %}}\nB",
    "A\n\n> [gist.github.com/u/1](https://gist.github.com/u/1)\n\nB",
  ],
  ["hugo", "`{{</* note */>}}`", "`{{< note >}}`"],
  ["hugo", "{{< katex >}}\\\\(a_1\\\\)", "$a_1$"],
  [
    "jekyll",
    "- A\n\n  {% highlight c %}\n  if (a)\n    b;\n  {% endhighlight %}",
    "- A\n\n  ```c\n  if (a)\n    b;\n  ```",
  ],
  ["jekyll", "```\n{% raw %}\n{{ a }}\n{% endraw %}\n```", "```\n{{ a }}\n```"],
  ["jekyll", "{% raw %}{% gist 1 %}{% endraw %} in {{ page.title }}", "{% gist 1 %} in A"],
  ["jekyll", '* TOC\n{:toc}\n\n![](/p.png){: .wide width="9"}', "\n![](file:p.png)"],
  ["jekyll", '<script type="math/tex">\na < b\n</script>', "$$\na < b\n$$"],
  ["jekyll", "If $ \\mid n $ costs $5 or $ 6", "If $\\mid n$ costs $5 or $ 6"],
  ["jekyll", "##Two\n\n#标题\n\n#123 and\n##Three", "## Two\n\n# 标题\n\n#123 and\n## Three"],
  ["jekyll", "| a |\n| `x|y` | z |", "| a | |\n| --- | --- |\n| `x\\|y` | z |"],
  ["jekyll", "a | b\n--- | ---\n`x|y` | z", "a | b\n--- | ---\n`x\\|y` | z"],
  ["hexo", "One `a`\nTwo  \nThree\n\n```\na\nb\n```", "One `a`  \nTwo  \nThree\n\n```\na\nb\n```"],
  ["vault", "- One\n  Two\n- Three", "- One  \n  Two\n- Three"],
  ["hexo", '{% asset_img p.png "A cat" %}', "![A cat](file:source/_posts/a/p.png)"],
  ["hexo", "{% post_link b 'Read on' %}", "[Read on](post:source/_posts/b.md)"],
  ["hexo", "{% note warning Mind %}\nThe step\n{% endnote %}", "> [!WARNING] Mind\n>\n> The step"],
  ["hexo", "{% codeblock Sum lang:js %}\na + b\n{% endcodeblock %}", "Sum\n\n```js\na + b\n```"],
  ["vault", "> [!tip|wide]- Try this\n> Words", "> [!tip]- Try this  \n> Words"],
  ["vault", "==key== if a == b ^block1", '<mark>key</mark> if a == b <a id="block1"></a>'],
  ["vault", "<aside>\n💡 Mind\n\n</aside>", "> 💡 Mind"],
])("%s: %j", async (site, text, body) => {
  expect(await convert(site, text)).toMatchObject({ body, warnings: [] });
});

test("an unknown tag stays visible, with a warning", async () => {
  const post = await convert("hugo", '{{<script a="1">}}inside{{</script>}} {% include nav.html %}');
  expect(renderMarkdown(post.body).text).toBe('{{<script a="1">}}inside{{</script>}} {% include nav.html %}');
  expect(post.warnings).toEqual([expect.stringMatching(/stay as text: script, include$/)]);
});

test("CommonMark's examples come through byte for byte", async () => {
  const texts = examples.map(({ markdown }) => `Start.\n\n${markdown.replaceAll("→", "\t")}`);
  const { posts } = await read(
    Object.fromEntries(texts.map((text, n) => [`_posts/2024-01-01-${n}.md`, front + text])),
  );
  expect(texts.map((_, n) => posts[`_posts/2024-01-01-${n}.md`].body)).toEqual(texts);
});

test("no mix of tags loses a word", async () => {
  const piece = fc.constantFrom(
    ...[
      "{{< alert >}}",
      "{{< /alert >}}",
      "{% raw %}",
      "{% endraw %}",
      "{% highlight c %}",
      "{% endhighlight %}",
    ],
    ...[
      "{{< odd >}}",
      "{% note %}",
      "{% endnote %}",
      "{% katex %}",
      "{% endkatex %}",
      "{% img a.png %}",
      "{% endimg %}",
    ],
    ...[
      "\n::: tip\n",
      "\n:::\n",
      "{% gist 1 %}",
      "{% endgist %}",
      "{% toc %}",
      "{% endtoc %}",
      "```",
      "`",
      "\n",
      "\n\n",
      "> [!note]",
      "==",
    ],
  );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...Object.keys(sites)), fc.array(piece), async (site, pieces) => {
      const { body } = await convert(site, pieces.map((each, n) => `${each} word${n}.`).join(""));
      for (const n of pieces.keys()) expect(body).toContain(`word${n}.`);
    }),
    { seed: 6, numRuns: 300 },
  );
});

const repeated = [
  "{{< a ",
  "{% a ",
  "{{ ",
  "{{< alert >}}",
  "[[",
  "![a](b ",
  "` `` ",
  "==a",
  "\\\\(",
  "{:.a",
  "|`a|`|\n",
  "$ a",
  "> ",
  " ",
  ":::a\n",
  "\\[\n",
  "\\begin{align}\n",
  "<p hidden>",
  "<!--",
];

test.each(repeated)("100,000 characters of %j are read in good time", async (piece) => {
  const text = `a${piece.repeat(100_000 / piece.length)}`;
  const before = process.cpuUsage();
  for (const site of ["jekyll", "vault"]) await convert(site, text);
  expect(process.cpuUsage(before).user / 1000).toBeLessThan(10_000);
});
