import * as fc from "fast-check";
import { DomUtils, parseDocument } from "htmlparser2";
import { expect, test } from "vitest";
import { toHtml } from "../markdown/tree.ts";
import { writable } from "../xml.ts";
import { portableBody } from "./body.ts";
import { ghostFilePath, ghostHtml } from "./ghost.ts";
import { ITEM_END, postItemStart, WXR_END, wordpressHtml, wordpressSlug, wxrStart } from "./wxr.ts";

const bodyOf = (markdown) => portableBody(markdown, { breaks: false, relink: (address) => address });
const seeded = { seed: 19, numRuns: 150 };
const awkward = fc
  .array(
    fc.constantFrom(
      "]]>",
      "<![CDATA[",
      "</item>",
      "&amp;",
      "<b>",
      '"',
      "\0",
      "茶",
      "😀",
      " ",
      "a",
      "[gallery]",
    ),
  )
  .map((parts) => parts.join(""));

test("any title, tag and body comes out of a WXR file as the text that went in", () => {
  const blog = {
    title: "T",
    description: "",
    origin: "https://a.example",
    language: "en",
    timeZone: "Asia/Shanghai",
    author: { login: "a", name: "A" },
  };
  fc.assert(
    fc.property(awkward, awkward, (title, code) => {
      const post = {
        id: 1,
        kind: "post",
        slug: "s",
        url: "/s",
        title,
        excerpt: "",
        tags: [title],
        oldSlugs: [],
        updatedAt: "2024-01-01T20:00:00.000Z",
      };
      const html = wordpressHtml(bodyOf(`~~~\n${code.replaceAll("\0", "")}\n~~~`));
      const file =
        wxrStart(blog) +
        postItemStart(blog, { post, audience: "public", date: post.updatedAt, html, coverMediaId: null }) +
        ITEM_END +
        WXR_END;
      const items = DomUtils.getElementsByTagName("item", parseDocument(file, { xmlMode: true }));
      const field = (name) => DomUtils.textContent(DomUtils.getElementsByTagName(name, items[0]));
      const shown = (name) => DomUtils.textContent(parseDocument(field(name)));
      expect([items.length, shown("title"), shown("category")]).toEqual([
        1,
        writable(title),
        writable(title),
      ]);
      expect(shown("content:encoded")).toBe(`${writable(code)}\n`);
      expect(field("content:encoded")).not.toContain("[");
      expect([field("wp:post_date"), field("wp:post_date_gmt")]).toEqual([
        "2024-01-02 04:00:00",
        "2024-01-01 20:00:00",
      ]);
    }),
    seeded,
  );
});

test("a slug for WordPress fits its column, and is never cut inside a character", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme", maxLength: 120, size: "max" }), (slug) => {
      expect(wordpressSlug(slug).length).toBeLessThanOrEqual(200);
      expect(
        slug
          .toLowerCase()
          .replace(/\s+/g, "-")
          .startsWith(decodeURIComponent(wordpressSlug(slug))),
      ).toBe(true);
    }),
    seeded,
  );
});

test("a body needs none of our styles, and keeps a formula's TeX and the ids that links lead to", () => {
  const html = toHtml(
    bodyOf("# One\n\n## Two\n\n[Up](#one) $x^2$\nnext\n\n```js\nlet a\n```\n\n| a |\n| - |\n| b |"),
  );
  expect(html).toMatch(/^<h1 id="s-one">One<\/h1><h2>Two<\/h2><p><a href="#s-one">Up<\/a> <math/);
  expect(html).toContain(
    '<annotation encoding="application/x-tex">x^2</annotation></semantics></math> next</p>',
  );
  expect(html).toContain('<pre><code class="language-js">let a\n</code></pre><table>');
});

test.each([
  ["Plain **words** and a [link](https://a.example)", false],
  ["- a\n  - b", false],
  ["![A picture](/a.png)", false],
  ["> Quoted", false],
  ["Words ![and a picture](/a.png)", true],
  ["==Marked==", true],
  ["- [x] Done", true],
  ["> - a list in a quote", true],
  ["| a |\n| - |\n| b |", true],
  ["$$x$$", true],
])("for Ghost, %j is in an HTML card: %s", (markdown, inCard) => {
  expect(ghostHtml(bodyOf(markdown)).startsWith("<!--kg-card-begin: html-->")).toBe(inCard);
});

test("a file for Ghost has a name that Ghost keeps, and is never taken for a blog", () => {
  const pathOf = (filename) =>
    ghostFilePath({ id: 7, filename, sha256: "f".repeat(64) }).replace("f".repeat(20), "HASH");
  expect(["My 茶 Photo.JPG", "茶.mp3", "data.json", "notes.md", "README"].map(pathOf)).toEqual([
    "content/images/satchel/7-HASH-my-photo.jpg",
    "content/media/satchel/7-HASH.mp3",
    "content/files/satchel/7-HASH-data.json.txt",
    "content/files/satchel/7-HASH-notes.md.txt",
    "content/files/satchel/7-HASH-readme.txt",
  ]);
});
