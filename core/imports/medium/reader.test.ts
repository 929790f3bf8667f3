import * as fc from "fast-check";
import { expect, test } from "vitest";
import { damaged } from "../blog/testing/damage.ts";
import { bodyOf, memorySource, readAll } from "../testing/source.ts";
import { uploadReader } from "../upload-reader.ts";
import { messages } from "./messages.ts";

const footer = (slug: string, id: string) =>
  `<p>By <a class="p-author h-card" href="https://medium.com/@al">Al</a> on <a href="https://medium.com/p/${id}"><time class="dt-published" datetime="2021-03-04T05:06:07.000Z">March 4</time></a></p>
  <p><a class="p-canonical" href="https://medium.com/@al/${slug}-${id}">Canonical link</a></p>`;
const section = (html: string) =>
  `<section class="section section--body"><div class="section-divider"><hr></div><div class="section-inner">${html}</div></section>`;
const story = (title: string, body: string, end = "") =>
  `<!DOCTYPE html><html><head><title>${title}</title><style>p{}</style></head><body><article class="h-entry"><header><h1 class="p-name">${title}</h1></header>
  <section data-field="subtitle" class="p-summary">In short</section><section data-field="body" class="e-content">${body}</section><footer>${end}</footer></article></body></html>`;

const tea = story(
  "Green tea",
  section(`<h3 class="graf graf--title">Green tea</h3><h4 class="graf--subtitle">A guide</h4><h3>Brewing</h3>
    <pre class="graf--pre">a<br>  b</pre><pre class="graf--pre graf-after--pre">c</pre>
    <pre class="graf--pre graf--preV2 graf-after--pre" data-code-block-lang="js"><span><span class="hljs-keyword">let</span> x<br>y</span></pre>
    <blockquote>One</blockquote><blockquote class="graf-after--blockquote">Two</blockquote>`) +
    section(`<figure><script src="https://gist.github.com/al/1.js"></script></figure>
    <div class="graf--mixtapeEmbed"><a href="https://pub.example/milk-bbbbbbbbbbbb?source=x"><strong>Milk</strong><br><em>On milk</em>pub.example</a></div>`),
  footer("%E7%BB%BF%E8%8C%B6", "aaaaaaaaaaaa"),
);

const read = (files: Record<string, string | Uint8Array>) => readAll(uploadReader, memorySource(files));

test("stories arrive beside a README, and drafts and responses are not public", async () => {
  const { posts, skipped } = await read({
    "README.md": "# Backup",
    "README.html": "<p>About this export</p>",
    "claps/claps-0001.html": '<li class="h-entry">+1</li>',
    "posts/2021-03-04_Green-tea-aaaaaaaaaaaa.html": tea,
    "posts/2021-03-05_Milk-bbbbbbbbbbbb.html": story("Milk", "<p>White.</p>"),
    "posts/2021-03-06_I-agree-cccccccccccc.html": story(
      "I agree, and…",
      section("<p>I agree, and more.</p>"),
      footer("i-agree", "cccccccccccc"),
    ),
    "posts/draft_Soon-dddddddddddd.html": story("Soon", "<p>Not yet.</p>"),
  });
  expect(
    posts.map(({ title, status, publishedAt, warnings }) => [
      title,
      status,
      publishedAt?.slice(0, 13),
      warnings,
    ]),
  ).toEqual([
    ["Green tea", "published", "2021-03-04T05", []],
    ["Milk", "published", "2021-03-05T00", []],
    ["I agree, and…", "draft", "2021-03-04T05", [messages.response]],
    ["Soon", "draft", undefined, []],
  ]);
  expect(posts[0]).toMatchObject({
    slug: "绿茶",
    excerpt: "In short",
    oldPaths: ["/绿茶-aaaaaaaaaaaa"],
    feedId: "https://medium.com/p/aaaaaaaaaaaa",
  });
  expect(posts.map(bodyOf)[0]).toBe(
    "*A guide*\n\n## Brewing\n\n```\na\n  b\n\nc\n```\n\n```js\nlet x\ny\n```\n\n> One\n>\n> Two\n\n---\n\n<https://gist.github.com/al/1>\n\n> [Milk](post:medium:bbbbbbbbbbbb)\n>\n> On milk",
  );
  expect(skipped).toEqual([{ item: "README.html, … (3)", text: messages.accountFiles }]);
});

test("a story is read alone and in UTF-16, and a file that is none is reported", async () => {
  const wide = new Uint8Array(Buffer.from(`\uFEFF${tea}`, "utf16le"));
  expect((await read({ story: wide })).posts.map(({ title }) => title)).toEqual(["Green tea"]);
  const { skipped } = await read({ "posts/a.html": tea, "posts/b.html": "<p>Hm</p>" });
  expect(skipped).toEqual([{ item: "posts/b.html", text: messages.notAStory }]);
});

test("a large export takes several steps, and each story comes once", async () => {
  const files = Array.from({ length: 130 }, (_, n) => [
    `posts/2021-03-05_${n}.html`,
    story(`S${n}`, "<p>x</p>"),
  ]);
  const { posts, steps } = await read(Object.fromEntries(files));
  expect([new Set(posts.map(({ key }) => key)).size, posts.length, steps]).toEqual([130, 130, 2]);
});

test("a damaged story is a post or a line of the report", async () => {
  await fc.assert(
    fc.asyncProperty(damaged(tea, ["<pre>", "</section>", '"', "<!--"]), async (html) => {
      const { posts, skipped } = await read({ "posts/a.html": html, "posts/z.html": story("Z", "<p>z</p>") });
      expect(posts.length + skipped.length).toBe(2);
    }),
    { seed: 17, numRuns: 25 },
  );
});
