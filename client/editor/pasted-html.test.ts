import * as fc from "fast-check";
import { expect, test } from "vitest";
import { tagSoup } from "#core/markdown/testing/documents.ts";
import { hasFormatting } from "./paste.ts";
import { fromHtml } from "./pasted-html.ts";

test("a web page keeps its headings, links, code and table", () => {
  const html = `<meta charset="utf-8"><h2 style="font-weight: 700">Tea<a href="https://a.example/#tea">#</a></h2>
    <p>See<span>&nbsp;</span><a href="https://a.example/b" style="text-decoration: underline">this</a>, 2 * 3.</p>
    <pre class="language-js"><button>Copy</button><code>let a</code></pre>
    <table><tr><th>A</th><th align="right">B</th></tr><tr><th>1</th><td align="right"><b>2</b></td></tr></table>`;
  expect(fromHtml(html).markdown).toBe(
    "## Tea\n\nSee [this](https://a.example/b), 2 \\* 3.\n\n```js\nlet a\n```\n\n| A | B |\n| - | -: |\n| 1 | **2** |",
  );
});

test("Word's lists and tables become Markdown's, and its pictures are counted as left out", () => {
  const item = (list, level, bullet, words) =>
    `<p class=MsoListParagraph style='text-indent:-18pt;mso-list:${list} level${level} lfo1'><![if !supportLists]><span
    style='font-family:Symbol'><span style='mso-list:Ignore'>${bullet}<span>&nbsp;&nbsp; </span></span></span><![endif]>${words}<o:p></o:p></p>\r\n`;
  const cell = (...lines) =>
    `<td width=301 valign=top>\r\n${lines.map((line) => `<p class=MsoNormal>${line}<o:p></o:p></p>`).join("\r\n")}</td>`;
  const html = `<html xmlns:o="urn:schemas-microsoft-com:office:office"><head><title>Doc</title>
    <!--[if gte mso 9]><xml><o:Settings>x</o:Settings></xml><![endif]--><style><!-- p {margin:0} --></style></head>
    <body><!--StartFragment--><p class=MsoNormal><b>Bold </b>and <i>slanted</i><o:p></o:p></p>
    <p class=MsoNormal><o:p>&nbsp;</o:p></p>
    ${item("l0", 1, "·", "one")}${item("l0", 2, "o", "under")}${item("l0", 1, "·", "two")}${item("l1", 1, "一、", "第一")}
    <table class=MsoTableGrid><tr>${cell("A")}${cell("B")}</tr><tr>${cell("1", "2")}${cell("&nbsp;")}</tr></table>
    <p><img src="file:///C:/Temp/clip_image001.png"></p><!--EndFragment--></body></html>`;
  expect(fromHtml(html)).toEqual({
    markdown:
      "**Bold** and *slanted*\n\n- one\n  - under\n- two\n\n1. 第一\n\n| A | B |\n| - | - |\n| 1<br>2 | |",
    pictures: [],
    leftOut: 1,
  });
});

test("Google Docs' styles become marks, and its pictures are taken out to be uploaded", () => {
  const span = (words, style = "") =>
    `<span style="font-weight:400;white-space:pre-wrap;${style}">${words}</span>`;
  const item = (words) => `<li dir="ltr"><p role="presentation">${span(words)}</p></li>`;
  const html = `<b style="font-weight:normal;" id="docs-internal-guid-1"><h1>${span("Tea", "font-weight:700")}</h1>
    <p>${span("Hot", "font-weight:700")}${span(" ")}<a href="https://a.example/">${span("link", "text-decoration:underline")}</a></p><br>
    <p>${span('<img src="data:image/png;base64,AAAA">')}</p><ul>${item("a")}<ul>${item("b")}</ul></ul></b><br class="Apple-interchange-newline">`;
  const start = "# Tea\n\n**Hot** [link](https://a.example/)\n\n";
  expect(fromHtml(html)).toEqual({
    markdown: `${start}\n\n- a\n  - b`,
    pictures: [{ at: start.length, dataUrl: "data:image/png;base64,AAAA" }],
    leftOut: 0,
  });
});

test.each([
  ['<p>10<span style="font-size:0.6em;vertical-align:super">2</span></p>', "10<sup>2</sup>"],
  ['<p>H<span style="vertical-align:sub">2</span>O</p>', "H<sub>2</sub>O"],
  ["<p>A <span style='background:yellow;mso-highlight:yellow'>point</span></p>", "A <mark>point</mark>"],
  [
    `<ul>${["true", "false"].map((ticked) => `<li role="checkbox" aria-checked="${ticked}"><img src="data:image/png;base64,AAAA"><p><span>Tea</span></p></li>`).join("")}</ul>`,
    "- [x] Tea\n- [ ] Tea",
  ],
])("a word processor's %s is %j", (html, markdown) => {
  expect(fromHtml(html)).toEqual({ markdown, pictures: [], leftOut: 0 });
});

test("one cell of a spreadsheet is pasted as its words", () => {
  expect(fromHtml("<table><col><tr><td><b>42</b> cups</td></tr></table>").markdown).toBe("**42** cups");
});

test("any tags convert, and leave no script", () => {
  fc.assert(
    fc.property(
      tagSoup,
      (html) => !/(?<!\\)<script/.test(fromHtml(html).markdown.replace(/(`+).*?\1|<math.*/gs, "")),
    ),
    { seed: 1, numRuns: 200 },
  );
});

test.each([
  ['<span style="color:red">**a**</span>', false],
  [
    '<meta charset="utf-8"><div style="white-space: pre;"><span style="font-weight: bold"># a</span></div>',
    false,
  ],
  ["<p>a</p>", false],
  ["<p>a</p><p>b</p>", true],
  ['<a href="/">a</a>', true],
])("whether %s is worth converting", (html, worth) => {
  expect(hasFormatting(html, [])).toBe(worth);
});
