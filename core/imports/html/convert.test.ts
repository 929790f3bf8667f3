import * as fc from "fast-check";
import { parseFragment } from "parse5";
import { describe, expect, test } from "vitest";
import { limits } from "../../limits.ts";
import { renderComment, renderMarkdown } from "../../markdown/render.ts";
import { escapeHtml } from "./build.ts";
import { htmlToMarkdown } from "./convert.ts";
import { messages } from "./messages.ts";
import { htmlToText } from "./plain.ts";

const markdownOf = (html: string) => htmlToMarkdown(html).markdown;

describe("what Markdown can say", () => {
  test.each([
    ["<p>A <b>bold </b><i>move</i></p><p>&nbsp;</p>", "A **bold** *move*"],
    ["<p><strong>注意：</strong>请保存</p>", "**注意：**请保存"],
    ["<p><em><strong>both</strong></em></p>", "_**both**_"],
    ['<span style="font-weight: 700">bold</span> <font color="red">red</font>', "**bold** red"],
    ["<b><p>One</p><p>Two</p></b>", "**One**\n\n**Two**"],
    ["<p>snake_case, R&amp;D and 2 * 3</p>", "snake_case, R&D and 2 \\* 3"],
    ["<p>It costs $5.</p>", "It costs $5."],
    ["<p>From $a to b$.</p>", "From \\$a to b\\$."],
    ["<p>See http://a.example/x_~y_(z), now.</p>", "See <http://a.example/x_~y_(z)>, now."],
    ['<pre class="brush: js;">a<br>\n  b &lt; c</pre>', "```js\na\n\n  b < c\n```"],
    ["<ul><li>a<ol start=3><li>b</li></ol></li><li>c</li></ul>", "- a\n\n  3. b\n- c"],
    ['<ul><li><input type="checkbox" checked> done</li></ul>', "- [x] done"],
    [
      '<table><tr><th>a|b</th><th style="text-align:right">n</th></tr><tr><td>x<br>y</td><td>1</td></tr></table>',
      "| a\\|b | n |\n| - | -: |\n| x<br>y | 1 |",
    ],
    [
      '<img src="data:image/gif;base64,R0" data-src="/a.png" alt="A"><noscript><img src="/a.png"></noscript>',
      "![A](/a.png)",
    ],
    ['<div style="background-image:url(/a.png)"><p>Over</p></div>', "![](/a.png)\n\nOver"],
    ['<ul><li><figure><img src="a.png"></figure></li></ul>', "![](a.png)"],
    ['<p><a href="/b"><img class="alignleft" src="a.png"></a>Text</p>', "[![](a.png)](/b)\n\nText"],
    ['<noscript><img src="a.png"></noscript>', "![](a.png)"],
    ['<picture><source srcset="a.webp"><img srcset="a.png 2x"></picture>', "![](a.png)"],
    ['<b style="font-weight:normal"><p>Plain</p></b>', "Plain"],
    ['<a href="javascript:go()">Go</a>', "Go"],
    ["One<!--more-->Two<!--nextpage-->Three", "One\n\n<!--more-->\n\nTwo\n\n---\n\nThree"],
  ])("%s", (html, markdown) => expect(markdownOf(html)).toBe(markdown));
});

describe("what stays HTML", () => {
  test.each([
    ["H<sub class=x>2</sub>O and <kbd>Esc</kbd>", "H<sub>2</sub>O and <kbd>Esc</kbd>"],
    ["<p>a<b>(b)</b>c</p>", "a<strong>(b)</strong>c"],
    [
      '<figure class="x"><img src="a.jpg" alt="A"><figcaption>A <i>cat</i></figcaption></figure>',
      "<figure>\n\n![A](a.jpg)\n\n<figcaption>A <em>cat</em></figcaption>\n</figure>",
    ],
    [
      "<details><summary>More</summary><p><b>Text</b></p></details>",
      "<details>\n<summary>More</summary>\n\n**Text**\n\n</details>",
    ],
    [
      "<table><tr><td colspan=2>*a*</td></tr></table>",
      '<table><tbody><tr><td colspan="2">*a*</td></tr>\n</tbody></table>',
    ],
    [
      '<p>See <iframe src="https://v.example/1" width=9></iframe> <b>it</b></p>',
      'See\n\n<iframe src="https://v.example/1"></iframe>\n\n**it**',
    ],
    [
      '<a href="#%E6%B3%A8">1</a><p id="注">Note</p><p id="x">End</p>',
      '[1](#%E6%B3%A8)\n\n<a id="注"></a>Note\n\nEnd',
    ],
  ])("%s", (html, markdown) => expect(markdownOf(html)).toBe(markdown));
});

test("what is left out is reported", () => {
  expect(htmlToMarkdown("<p>Hi<!-- ask Bob --></p><script>x()</script><!-- /wp:html -->")).toEqual({
    markdown: "Hi",
    warnings: [messages.hiddenNotes, messages.leftOut(["script"])],
  });
});

test("every address goes through relink, in kept HTML too", () => {
  const html =
    '<a href="p"><img src="i"></a><dl><dt><a href="q">q</a></dt></dl><video src="v" poster="s"></video>';
  const { markdown } = htmlToMarkdown(html, { relink: (address, role) => `${role}-${address}` });
  expect(markdown.match(/(link|file)-\w/g)).toEqual(["file-i", "link-p", "link-q", "file-v", "file-s"]);
});

test("a comment gets no HTML, which it would show as text", () => {
  const html = "<h2>Hi</h2><table><tr><td>a</td> <td>H<sub>2</sub>O</td></tr></table><q>x</q>";
  expect(htmlToMarkdown(html, { forComment: true }).markdown).toBe("**Hi**\n\na | H₂O\n\n“x”");
});

test("a title loses its markup but not its angle brackets", () => {
  expect(htmlToText("A <em>vector<int></em> &amp; a &lt;b&gt;\n tag")).toBe("A vector<int> & a <b> tag");
});

describe("limits", () => {
  test("nesting past the limit keeps text, links and images, with a warning", () => {
    const html = `${"<div><font>".repeat(100_000)}Deep <a href="/x">link</a><p><img src="a.png" alt="A">`;
    expect(htmlToMarkdown(html)).toEqual({
      markdown: "Deep [link](/x)\n\n![A](a.png)",
      warnings: [messages.flattened],
    });
  });

  test("too many elements are refused", () => {
    expect(() => htmlToMarkdown("<p>a".repeat(limits.blogHtmlElements + 1))).toThrow("too large");
  });

  test("nesting within it is converted", () => {
    const { markdown, warnings } = htmlToMarkdown(`${"<div>".repeat(limits.blogNestingDepth - 4)}<b>x</b>`);
    expect([markdown, warnings]).toEqual(["**x**", []]);
  });
});

describe("generated HTML renders the same", () => {
  const pieces =
    'a|Bc|1.|2)|公园|：|。| |  |*|**|_|~~|`|$|$$|\\|<|>|<b>|&|&amp;|[|]|(|)|[^1]|^[|!|#|-|+|=|:|"|\u00a0|😀|http://a.example/b_c'
      .split("|")
      .concat("|");
  const text = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3 })
    .map((parts) => escapeHtml(parts.join("")));
  const some = (item: fc.Arbitrary<string>) =>
    fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => items.join(""));
  const wrap = (tags: string[], content: fc.Arbitrary<string>) =>
    fc
      .tuple(fc.constantFrom(...tags), content)
      .map(([tag, inner]) => `<${tag}>${inner}</${tag.split(" ")[0]}>`);
  const { block } = fc.letrec<{ inline: string; block: string }>((tie) => ({
    inline: fc.oneof(
      { maxDepth: 3 },
      text,
      text,
      fc.constantFrom("<br>", '<img src="/i.png" alt="x">'),
      wrap(["code"], text),
      wrap(["strong", "em", "del", "sup", 'a href="/x"'], some(tie("inline"))),
    ),
    block: fc.oneof(
      { maxDepth: 2 },
      wrap(["p", "div", "h2"], some(tie("inline"))),
      wrap(["pre"], text),
      some(tie("inline")),
      wrap(["blockquote", "div", "em"], some(tie("block"))),
      wrap(["ul", "ol"], some(wrap(["li"], some(tie("block"))))),
      wrap(["table"], some(wrap(["tr"], some(wrap(["th", "td"], tie("inline")))))),
      wrap(
        ["figure"],
        fc.tuple(tie("block"), wrap(["figcaption"], tie("inline"))).map((parts) => parts.join("")),
      ),
    ),
  }));

  /** Each visible character with the elements it stands in. */
  function characters(html: string, marks: string[]): string[] {
    const visit = (node, within: string[]): string[] => {
      const tag = node.tagName === "a" && !node.attrs.some(({ value }) => value === "/x") ? "" : node.tagName;
      const around = tag === "pre" || within.includes("pre") ? ["pre"] : [...new Set([...within, tag])];
      const label = around.filter((name) => marks.includes(name)).sort();
      if (tag === "nav") return [];
      if (tag === "img") return ["image"];
      if (node.value) return [...node.value.replace(/\s/g, "")].map((character) => `${character} ${label}`);
      return (node.childNodes ?? []).flatMap((child) => visit(child, around));
    };
    return visit(parseFragment(html), []);
  }

  test("as a post", async () => {
    const marks = [
      "strong",
      "em",
      "del",
      "sup",
      "a",
      "code",
      "pre",
      "h2",
      "blockquote",
      "li",
      "th",
      "td",
      "figcaption",
    ];
    await fc.assert(
      fc.property(some(block), (html) => {
        // A list of figures is a gallery, and loses its bullets.
        fc.pre(!/<ul>.*<figure>/.test(html));
        const rendered = renderMarkdown(markdownOf(html)).html.replace(/<(\/?)s>/g, "<$1del>");
        expect(characters(rendered, marks), markdownOf(html)).toEqual(characters(html, marks));
      }),
      { seed: 6, numRuns: 1000 },
    );
  });

  test("as a comment, in its words", async () => {
    await fc.assert(
      fc.property(some(block), (html) => {
        fc.pre(!/<img|<table|<sup/.test(html));
        const { markdown } = htmlToMarkdown(html, { forComment: true });
        expect(characters(renderComment(markdown), []), markdown).toEqual(characters(html, []));
      }),
      { seed: 6, numRuns: 300 },
    );
  });
});

test("an icon is dropped with no alarm, and a drawing is not", () => {
  const converted = (box: string) => htmlToMarkdown(`<p><svg viewBox="${box}"><path d="M0 0"/></svg>Tip</p>`);
  expect(converted("0 0 14 16")).toEqual({ markdown: markdownOf("Tip"), warnings: [] });
  expect(converted("0 0 400 300").warnings).toEqual([messages.drawingHidden]);
});
