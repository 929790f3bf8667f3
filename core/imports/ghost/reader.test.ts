import { describe, expect, test } from "vitest";
import { messages as blogMessages } from "../blog/messages.ts";
import { bodyOf, memorySource, readAll } from "../testing/source.ts";
import { messages } from "./messages.ts";
import { ghostReader } from "./reader.ts";
import { ghostExport, lexical, paragraph, post, text } from "./testing/export.ts";

const read = (file: string | Uint8Array, files = {}) =>
  readAll(ghostReader, memorySource({ "export.json": file, ...files }, "Asia/Shanghai"));

const one = async (fields: object, tables = {}) =>
  (await read(ghostExport({ posts: [post(1, fields)], ...tables }))).posts[0];

test("a post from 0.11 has its Markdown, tags, date in UTC and dated address", async () => {
  const old = await one(
    {
      id: 1,
      lexical: undefined,
      markdown: "#Hi\nOne\ntwo\n\n```\n#a\nb\n```",
      type: undefined,
      page: 0,
      published_at: "2019-11-05 23:40:15",
    },
    {
      posts_tags: [2, 1, 3].map((id) => ({ post_id: 1, tag_id: id, sort_order: id })),
      tags: ["A", "B", "#own"].map((name, index) => ({ id: index + 1, name })),
      settings: [
        { key: "permalinks", value: "/:year/:month/:day/:slug/" },
        { key: "activeTimezone", value: "Asia/Tokyo" },
      ],
    },
  );
  expect(old).toMatchObject({
    bodyMarkdown: "# Hi\nOne  \ntwo\n\n```\n#a\nb\n```",
    publishedAt: "2019-11-05T23:40:15.000Z",
    tags: ["A", "B"],
    oldPaths: ["/2019/11/06/post-1/", "/post-1/"],
    warnings: [messages.internalTags(["#own"])],
  });
});

test("Mobiledoc has its markups, atoms, lists and cards", async () => {
  const mobiledoc = JSON.stringify({
    markups: [["strong"], ["a", ["href", "https://a.example/"]]],
    atoms: [["soft-return", "", {}]],
    cards: [["card-markdown", { markdown: "*Mine*" }]],
    sections: [
      [1, "h2", [[0, [], 0, "Head"]]],
      [
        1,
        "p",
        [
          [0, [0], 0, "a "],
          [0, [1], 2, "<b>"],
          [1, [], 0, 0],
          [0, [], 0, "c"],
        ],
      ],
      [3, "ol", [[[0, [], 0, "one"]]]],
      [10, 0],
    ],
  });
  expect((await one({ lexical: null, mobiledoc })).bodyMarkdown).toBe(
    "## Head\n\n**a [\\<b>](https://a.example/)**\\\nc\n\n1. one\n\n*Mine*",
  );
});

test("Ghost's own Markdown marks become tags", async () => {
  const untouched = "`==a==` a == b == c ~~gone~~ $x^2^$ [a](/b==c==) x[^1][^2]";
  const { bodyMarkdown } = await one({ lexical: null, markdown: `==Hi there== H~2~O 2^10^ ${untouched}` });
  expect(bodyMarkdown).toBe(`<mark>Hi there</mark> H<sub>2</sub>O 2<sup>10</sup> ${untouched}`);
});

test("a post with only HTML has its whole body", async () => {
  expect((await one({ lexical: null, html: "<h2>A</h2><p>B <b>c</b></p>" })).bodyMarkdown).toBe(
    "## A\n\nB **c**",
  );
});

describe("Lexical", () => {
  const list = (...items: object[]) => ({
    type: "list",
    listType: "bullet",
    children: items.map((child) => ({ type: "listitem", children: [child] })),
  });
  test.each([
    [
      { type: "paragraph", children: [text("a", 1), text(" "), text("b", 18), text("2", 64)] },
      "**a** *`b`*<sup>2</sup>",
    ],
    [list(text("a"), list(text("b")), text("c")), "- a\n  - b\n- c"],
    [{ type: "codeblock", code: "a\n\n<b>", language: "js" }, "```js\na\n\n<b>\n```"],
    [{ type: "callout", calloutEmoji: "💡", calloutText: "<p>Mind</p>" }, "> 💡 Mind"],
    [{ type: "button", buttonText: "Go", buttonUrl: "https://a.example/" }, "[Go](https://a.example/)"],
    [
      { type: "bookmark", url: "https://a.example/", metadata: { title: "T", description: "D" } },
      "> [T](https://a.example/)\n>\n> D",
    ],
    [
      { type: "embed", url: "https://v.example/1", html: '<iframe src="https://v.example/e/1"></iframe>' },
      "<https://v.example/1>",
    ],
    [
      { type: "header", header: "Big", subheader: "Small", buttonEnabled: false, buttonUrl: "/x" },
      "## Big\n\nSmall",
    ],
    [
      { type: "gallery", images: [{ src: "https://a.example/1.png" }, { src: "https://a.example/2.png" }] },
      "![](https://a.example/1.png)\n\n![](https://a.example/2.png)",
    ],
    [
      { type: "file", src: "https://a.example/a.pdf", fileTitle: "Plan", fileCaption: "Read" },
      "[Plan](https://a.example/a.pdf)\n\nRead",
    ],
  ])("%j", async (node, markdown) => {
    const result = await one({ lexical: lexical(node) });
    expect([bodyOf(result), result.warnings]).toEqual([markdown, []]);
  });

  test("an unknown card keeps its text, with a warning", async () => {
    expect(await one({ lexical: lexical({ type: "poll", title: "Tea?" }) })).toMatchObject({
      bodyMarkdown: "Tea?",
      warnings: [messages.unknownCard("poll")],
    });
  });

  test("each Markdown card keeps its own footnotes and references", async () => {
    const card = (word: string) => ({
      type: "markdown",
      markdown: `[a][r][^1] [r]\n\n[^1]: ${word}\n\n[r]: /${word}`,
    });
    const { bodyMarkdown } = await one({ lexical: lexical(card("x"), card("y")) });
    expect(bodyMarkdown.split("[r]: /x\n\n")[1]).toBe("[a][r-3][^1-3] [r][r-3]\n\n[^1-3]: y\n\n[r-3]: /y");
  });
});

describe("what was not public does not become so", () => {
  test.each([
    [{ visibility: "members" }, {}, "private"],
    [{ visibility: "tiers", status: "scheduled" }, {}, "private"],
    [{ status: "sent" }, {}, "private"],
    [{}, { posts_meta: [{ post_id: "id1", email_only: 1 }] }, "private"],
    [{}, { settings: [{ key: "is_private", value: "true" }] }, "private"],
    [{ lexical: lexical(paragraph("Free"), { type: "paywall" }, paragraph("Paid")) }, {}, "private"],
    [{ lexical: null, html: "Free<!--members-only-->Paid" }, {}, "private"],
    [{ status: "scheduled" }, {}, "draft"],
    [{ status: undefined }, {}, "draft"],
  ])("%j %j is %s", async (fields, tables, status) => {
    const result = await one(fields, tables);
    expect([result.status, result.warnings.length]).toEqual([status, 1]);
  });

  test.each([
    { lexical: lexical(paragraph("Open"), { type: "email", html: "<p>Secret</p>" }) },
    {
      lexical: lexical(paragraph("Open"), {
        type: "html",
        html: "Secret",
        visibility: { web: { nonMember: false } },
      }),
    },
    {
      lexical: lexical(paragraph("Open"), { type: "html", html: "Secret", visibility: { showOnWeb: false } }),
    },
    {
      lexical: null,
      html: "Open<!--kg-gated-block:begin nonMember:false -->Secret<!--kg-gated-block:end-->",
    },
  ])("a restricted card stays only in a private post: %j", async (fields) => {
    expect(await one(fields)).toMatchObject({
      status: "published",
      bodyMarkdown: "Open",
      warnings: [messages.withheldLeftOut("Secret")],
    });
    expect((await one({ ...fields, visibility: "paid" })).bodyMarkdown).toBe("Open\n\nSecret");
  });
});

test("the content folder gives the images and the library, and its old backups are not read", async () => {
  const images = "__GHOST_URL__/content/images";
  const markdown = `![a](${images}/size/w600/2024/03/a.jpg) ![b](${images}/2024/03/gone.jpg) [c](__GHOST_URL__/post-2/#x)`;
  const { posts, uploads } = await read(
    ghostExport({
      posts: [
        post(1, {
          lexical: lexical({ type: "markdown", markdown }),
          feature_image: `${images}/2024/03/a.jpg`,
        }),
        post(2),
      ],
    }),
    {
      "content/images/2024/03/a.jpg": "a",
      "content/images/2024/03/a_o.jpg": "a",
      "content/images/size/w600/2024/03/a.jpg": "a",
      "content/files/2024/03/unused.pdf": "b",
      "content/themes/casper/assets/images/logo.png": "c",
      "content/data/backup.json": ghostExport({ posts: [post(3)] }),
    },
  );
  expect(posts).toHaveLength(2);
  expect(bodyOf(posts[0])).toBe(
    "![a](file:content/images/2024/03/a.jpg) ![b](/content/images/2024/03/gone.jpg) [c](post:ghost:uuid2#x)",
  );
  expect(posts[0].cover).toMatchObject({ path: "content/images/2024/03/a.jpg" });
  expect(posts[0].warnings).toEqual([blogMessages.missingFiles(["/content/images/2024/03/gone.jpg"])]);
  expect(uploads).toMatchObject([{ link: { path: "content/files/2024/03/unused.pdf" } }]);
});

test("the blog's settings, featured posts, feed ids and addresses come too", async () => {
  const navigation = [
    { label: "Tea", url: "__GHOST_URL__/tag/%E8%8C%B6/" },
    { label: "Join", url: "#/portal/" },
  ];
  const settings = {
    title: "Tea house",
    locale: "zh_CN",
    timezone: "Asia/Tokyo",
    navigation: JSON.stringify(navigation),
  };
  const id = "0123456789abcdef01234567";
  const { posts, records } = await read(
    ghostExport({
      posts: [post(1, { id, featured: 1 }), post(2, { id: 2 })],
      tags: [{ id: 1, name: "Tea", slug: "茶" }],
      posts_tags: [
        { post_id: id, tag_id: 1 },
        { post_id: 2, tag_id: 1 },
      ],
      settings: Object.entries(settings).map(([key, value]) => ({ key, value })),
    }),
    { "content/images/2024/a.jpg": "picture" },
  );
  expect(posts.map(({ pinned, feedId }) => [pinned, feedId])).toEqual([
    [true, id],
    [false, "uuid2"],
  ]);
  expect(records.filter(({ type }) => type === "blog" || type === "address")).toMatchObject([
    {
      title: "Tea house",
      language: "zh-CN",
      timeZone: "Asia/Tokyo",
      menu: [{ label: "Tea", url: "/tag/茶/" }],
    },
    { path: "/" },
    { path: "/rss/", target: { to: "feed" } },
    { path: "/tag/茶/", target: { to: "tag", tag: "Tea" } },
    { path: "/content/images/2024/a.jpg", target: { to: "upload" } },
  ]);
});

test("formulas that were escaped for a Markdown card become TeX", async () => {
  const { bodyMarkdown } = await one({ lexical: undefined, markdown: "Odds of \\\\(a\\_1/3\\\\)." });
  expect(bodyMarkdown).toBe("Odds of $a_1/3$.");
});

test("the tag that Ghost gives what it imports is not worth a line of the report", async () => {
  const tags = [{ name: "#Import 2024-02-19 12:05" }, { name: "Tea" }];
  expect(await one({ tags })).toMatchObject({ tags: ["Tea"], warnings: [] });
});
