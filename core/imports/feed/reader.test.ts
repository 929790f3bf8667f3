import * as fc from "fast-check";
import { expect, test } from "vitest";
import { escapeHtml } from "../html/build.ts";
import { bodyOf, memorySource, readAll } from "../testing/source.ts";
import { uploadReader } from "../upload-reader.ts";
import { messages } from "./messages.ts";

const read = (files: Record<string, string>) => readAll(uploadReader, memorySource(files));

const rss = (...items: string[]) => `<?xml version="1.0"?><rss version="2.0"><channel><title>Tea house</title>
  <atom:link href="https://tea.example/posts/index.xml" rel="self"/><link>https://tea.example/posts/</link>
  <description>All tea</description><language>zh-cn</language><image><title>Logo</title></image>${items.join("")}</channel></rss>`;
const item = (slug: string, more: string) =>
  `<item><title>${slug}</title><link>https://tea.example/posts/${slug}/?utm_source=rss</link><pubDate>Tue, 02 Jan 2024 03:04:05 +0800</pubDate>${more}</item>`;
const content = (html: string) => `<content:encoded><![CDATA[${html}]]></content:encoded>`;

test("RSS has its posts, their links to each other and the blog's settings", async () => {
  const { posts, records, warnings } = await read({
    "index.xml": rss(
      item(
        "green",
        `<guid isPermaLink="false">g-1</guid><category>茶</category><description>In short</description>${content('<p><a href="../black">Black</a> <img src="cup.png"></p>')}`,
      ),
      item(
        "black",
        `<description>${escapeHtml("<p>All &lt;of&gt; it</p>")}</description><enclosure url="https://tea.example/1.mp3" type="audio/mpeg"/>`,
      ),
    ),
  });
  expect(posts).toMatchObject([
    {
      slug: "green",
      status: "published",
      excerpt: "In short",
      tags: ["茶"],
      feedId: "g-1",
      oldPaths: ["/posts/green/"],
      publishedAt: "2024-01-01T19:04:05.000Z",
    },
    { slug: "black", status: "published", excerpt: "" },
  ]);
  expect(posts.map(bodyOf)).toEqual([
    `[Black](post:${posts[1]?.key}) ![](https://tea.example/posts/green/cup.png)`,
    '<audio controls src="https://tea.example/1.mp3"></audio>\n\nAll \\<of> it',
  ]);
  expect(records.slice(0, 3)).toEqual([
    { type: "blog", title: "Tea house", description: "All tea", language: "zh-cn" },
    { type: "address", path: "/posts/", target: { to: "home" } },
    { type: "address", path: "/posts/index.xml", target: { to: "feed" } },
  ]);
  expect(warnings.map(({ text }) => text)).toEqual([messages.mayBePart(2)]);
});

test.each([
  "<description>A line about it.</description>",
  `<description>${escapeHtml("<p>It starts [&#8230;]</p>")}</description>`,
  content('<p>It starts</p><a href="/x">阅读全文 »</a>'),
])("an entry with only its start is a draft: %s", async (more) => {
  const { posts } = await read({ feed: rss(item("a", more)) });
  expect(posts).toMatchObject([{ status: "draft", warnings: [messages.onlySummary] }]);
});

const atom = (
  title: string,
  body: string,
) => `<feed xmlns="http://www.w3.org/2005/Atom" xml:base="https://tea.example/"><title>T</title>
  <entry><id>urn:1</id>${title}<link rel="edit" href="/e"/><link href="/2024/a.html"/><updated>2024-01-02T03:04:05Z</updated>
  <category term="green-tea" label="Green tea"/>${body}</entry></feed>`;

test("Atom's XHTML is read, and so is RSS 1", async () => {
  const body =
    '<content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml"><p>A<em/> &lt;b&gt; <a href="b">c</a></p></div></content>';
  const { posts } = await read({
    "atom.xml": atom('<title type="html">&lt;em&gt;A&lt;/em&gt; &amp;amp; B</title>', body),
  });
  expect(posts).toMatchObject([
    {
      title: "A & B",
      slug: "a",
      tags: ["Green tea"],
      feedId: "urn:1",
      bodyMarkdown: "A \\<b> [c](https://tea.example/2024/b)",
    },
  ]);
  const rdf = `<rdf:RDF><channel><title>T</title><items><rdf:Seq/></items></channel><item rdf:about="x"><title>R</title><dc:date>2024-01-02</dc:date>${content("<p>r</p>")}</item></rdf:RDF>`;
  expect((await read({ "index.rdf": rdf })).posts).toMatchObject([
    { title: "R", publishedAt: "2024-01-02T00:00:00.000Z" },
  ]);
});

test("a title that Atom calls text stays text", async () => {
  const text = fc.string({
    unit: fc.constantFrom("<b>", "&amp;", "&", "a", "茶", "]]>", "</entry>"),
    minLength: 1,
  });
  await fc.assert(
    fc.asyncProperty(text, async (title) => {
      const { posts } = await read({
        feed: atom(`<title type="text">${escapeHtml(title)}</title>`, "<content>x</content>"),
      });
      expect(posts.map((post) => post.title)).toEqual([title]);
    }),
    { seed: 17, numRuns: 40 },
  );
});

test("a feed beside Markdown posts is not read, and one beside a README is", async () => {
  const feed = rss(item("a", content("<p>a</p>")));
  expect((await read({ "feed.xml": feed, "b.md": "# b" })).posts.map(({ title }) => title)).toEqual(["b"]);
  expect((await read({ "feed.xml": feed, "README.md": "# b" })).posts.map(({ title }) => title)).toEqual([
    "a",
  ]);
});
