import { parseFragment, serialize } from "parse5";
import { describe, expect, test } from "vitest";
import { renderComment, renderMarkdown, renderPiece } from "./render.ts";
import { specExamples } from "./testing/documents.ts";

const html = (markdown: string, options?) => renderMarkdown(markdown, options).html;

test("follows the CommonMark specification wherever raw HTML is not involved", () => {
  const comparable = (text: string) =>
    serialize(parseFragment(text))
      .replace(/<a class="anchor"[^>]*><\/a>| (id|tabindex|aria-\w+|loading|class)="[^"]*"/g, "")
      .replace(/<img([^>]*?)( title="[^"]*")([^>]*)>/g, "<img$1$3$2>")
      .replace(/\s*(<\/?(p|li|[uo]l|blockquote|h\d|hr|br|pre)\b[^>]*>)\s*/g, "$1");
  const examples = specExamples.filter(
    ({ markdown, section }) => !/HTML/.test(section) && !/<[/!a-z]/i.test(markdown),
  );
  const different = examples.filter(
    (example) => comparable(html(example.markdown, { plain: true })) !== comparable(example.html),
  );
  expect(examples.length).toBeGreaterThan(500);
  // An empty heading is no heading, and a bare address is a link.
  expect(different.map(({ number }) => number)).toEqual([79, 608, 611]);
});

describe("Chinese", () => {
  test.each([
    ["**注意：**请保存", "<p><strong>注意：</strong>请保存</p>"],
    ["今天去公园\n散步", "<p>今天去公园散步</p>"],
    ["今天去**公园**\n[散步](/a)", '<p>今天去<strong>公园</strong><a href="/a">散步</a></p>'],
    ["好。\nLinux", "<p>好。Linux</p>"],
    ["他说\n“好”", "<p>他说“好”</p>"],
    ["使用\nLinux", "<p>使用\nLinux</p>"],
    ["one\ntwo", "<p>one\ntwo</p>"],
    ["안녕\n하세요", "<p>안녕\n하세요</p>"],
  ])("renders %j", (markdown, expected) => {
    expect(html(markdown)).toBe(expected);
  });

  test.each([
    ["用 `git rebase --onto main topic` 整理提交", "zh"],
    ["The word 公园 means a park, and we walked there", "en"],
    ["", "en"],
  ])("takes %j for %s", (markdown, language) => {
    expect(renderMarkdown(markdown).language).toBe(language);
  });
});

test("tables keep their alignment without styles", () => {
  expect(html("|a|b|\n|:-:|-:|\n|1|2|")).toContain('<td align="center">1</td><td align="right">2</td>');
});

test("task lists have labelled boxes, unless escaped", () => {
  expect(html("- [x] a\n- [ ] b\n- \\[x] c")).toBe(
    '<ul><li><input type="checkbox" disabled="" checked="" aria-label="Done"> a</li>' +
      '<li><input type="checkbox" disabled="" aria-label="To do"> b</li><li>[x] c</li></ul>',
  );
});

test("footnotes link there and back", () => {
  const rendered = html("a[^x] b[^x]\n\n[^x]: note");
  for (const id of ["fn-1", "fnref-1", "fnref-1-1"]) {
    expect(rendered).toContain(`id="${id}"`);
    expect(rendered).toContain(`href="#${id}"`);
  }
});

test("a footnote that nothing mentions is still shown", () => {
  expect(renderMarkdown("a\n\n[^x]: the note").text).toBe("a\nthe note");
});

test("a quote that starts with [!NOTE] is a callout", () => {
  expect(html("> [!WARNING]\n> Hot")).toBe(
    '<blockquote class="callout"><p><strong>Warning</strong><br>Hot</p></blockquote>',
  );
  expect(html("> [!tip] 先备份\n> 再升级")).toContain("<strong>先备份</strong><br>再升级");
});

describe("code", () => {
  test("is highlighted in the languages we know, and escaped in all", () => {
    expect(html("```rust,ignore\nfn a<T>()\n```")).toContain('<span class="hljs-keyword">fn</span>');
    expect(html('```"><b>\n<i>\n```')).toBe('<pre tabindex="0"><code>&lt;i&gt;\n</code></pre>');
  });

  test("and math are left plain when asked", () => {
    expect(html("```js\nlet a\n```\n$x$", { plain: true })).not.toMatch(/hljs|<math/);
  });
});

describe("math", () => {
  test.each([
    "$x_1 * y_1 * z$",
    "$$x^2$$",
    "$$\na\n- b\n=\nc\n$$",
    "```math\nx\n```",
    "设$n$为",
    "the $n$th",
    "so $ \\alpha + 1 $ is",
    "$$\\begin{eqnarray}a&=&b\\end{eqnarray}$$",
  ])("in %j becomes MathML", (markdown) => {
    expect(html(markdown)).toContain("<math");
    expect(html(markdown)).not.toMatch(/ style=|<em>|<li>|\$/);
  });

  test.each([
    "$5 or $10",
    "from $5-$10",
    "0.02$/GB or 0.04$/GB",
    "$HOME/$USER",
    "$ a $",
    "\\$a$",
    "$a and `$b`",
    "$$ is the id\n\nof $$",
  ])("is not seen in %j", (markdown) => {
    expect(html(markdown)).not.toContain("<math");
  });

  test("that cannot be typeset is shown as written", () => {
    expect(html("$\\frac{<b$")).toBe("<p><code>$\\frac{&lt;b$</code></p>");
  });
});

describe("headings", () => {
  test("get unique ids that links in the post reach", () => {
    const rendered = html(
      "## A b!\n## A b!\n## 安装\n## Other {#own}\n\n[1](#a-b-1) [2](#安装) [3](#own) [4](#comments)",
    );
    expect(rendered.match(/(?<= id=")[^"]+/g)).toEqual(["s-a-b", "s-a-b-1", "s-安装", "s-own"]);
    expect(rendered.match(/(?<=<a href=")[^"]+/g)).toEqual(["#s-a-b-1", "#s-安装", "#s-own", "#comments"]);
  });

  test("make a table of contents on a long post only", () => {
    const post = (words: number) =>
      ["## One", "### Two", "## Three"].map((h) => `${h}\n${"word ".repeat(words)}`).join("\n");
    expect(html(post(5))).not.toContain("<nav");
    expect(html(post(200))).toMatch(
      /^<nav class="toc".*One<\/a><ol><li><a href="#s-two">Two.*Three.*<\/nav>/,
    );
  });

  test("in a piece have no ids", () => {
    expect(renderPiece("## A\n\nb[^1] <a id=c>d</a>\n\n[^1]: e").html).not.toMatch(/ id=|href="#/);
  });
});

describe("the summary", () => {
  test("has a formula as a line of text, where search has its TeX", () => {
    const { summary, text } = renderMarkdown("So $\\frac{\\pi}{2} \\le x_0^{n+1}$.");
    expect(summary).toBe("So π/2 ≤ x_0^(n + 1).");
    expect(text).toContain("\\frac");
  });

  test("ends at the more marker", () => {
    expect(renderMarkdown("# Title\n\nOne *two*[^1]\n\n<!-- more -->\n\nThree\n\n[^1]: n").summary).toBe(
      "One two",
    );
    expect(renderMarkdown("One<!--more-->two").summary).toBe("One");
  });

  test("is otherwise the opening prose, cut between words", () => {
    expect(renderMarkdown(`\`\`\`\ncode\n\`\`\`\n${"seventy ".repeat(100)}`).summary).toMatch(
      /^(seventy ){26}seventy…$/,
    );
    expect(renderMarkdown("`<!--more-->` marks it").summary).toBe("<!--more--> marks it");
  });
});

describe("images", () => {
  const images = (url: string) => ({ width: 1200, height: 600, resizable: url.endsWith(".jpg") });

  test("get their dimensions and smaller sizes", () => {
    expect(html("![a](/a.jpg)", { images })).toContain(
      'width="1200" height="600" srcset="/a.jpg?w=480 480w, /a.jpg?w=960 960w, /a.jpg 1200w"',
    );
    expect(html('<img src="/a.gif" width="300">', { images })).toBe(
      '<img src="/a.gif" width="300" alt="" height="150">',
    );
  });

  test("count as addresses only where they show", () => {
    const markdown =
      "![](/a) [b](/b) [top](#top) `![](/c)` <!-- ![](/d) -->\n\n[unused]: /e\n\n<script>'<img src=/f>'</script>";
    expect(renderMarkdown(markdown, { images }).addresses).toEqual(["/a", "/b"]);
  });
});

test.each([
  [
    '<iframe src="//www.youtube.com/embed/abcdefghijk?x=1">no frames</iframe>',
    "https://www.youtube.com/watch?v=abcdefghijk",
  ],
  ['<embed src="http://v.example/a.swf">', "http://v.example/a.swf"],
  ['<video autoplay><source src="https://v.example/a.mp4"></video>', "https://v.example/a.mp4"],
  ["![](https://youtu.be/abcdefghijk)", "https://youtu.be/abcdefghijk"],
])("the embed %j becomes a link", (markdown, href) => {
  expect(html(markdown)).toContain(`<a class="embed" href="${href}">`);
  expect(html(markdown)).not.toContain("src=");
});

test("an uploaded video plays in the page", () => {
  expect(html("![](/static/media/1/a.mp4)")).toContain('<video src="/static/media/1/a.mp4" controls=""');
});

test("a comment has no images, headings or HTML, and its links are marked", () => {
  expect(renderComment("# a <b>b</b>\n![c](https://a.example/c.png) **d**")).toBe(
    '<p># a &lt;b&gt;b&lt;/b&gt;<br><a href="https://a.example/c.png" rel="nofollow ugc">c</a> <strong>d</strong></p>',
  );
});

test("a bare address in GBK is shown as written", () => {
  const address = "https://a.example/%BA%D3%C4%CF";
  expect(renderMarkdown(`${address} https://a.example/%E8%8C%B6`).text).toBe(
    `${address} https://a.example/茶`,
  );
});
