import { describe, expect, test } from "vitest";
import { bodyOf, memorySource, readAll } from "../testing/source.ts";
import { messages } from "./messages.ts";
import { wordpressReader } from "./reader.ts";
import { attachment, item, meta, wxr } from "./testing/wxr.ts";

const read = (xml: string) => readAll(wordpressReader, memorySource({ "blog.xml": xml }));
const block = (name: string, settings: object, html: string) =>
  `<!-- wp:${name} ${JSON.stringify(settings)} -->${html}<!-- /wp:${name} -->`;
const paragraph = (text: string, settings = {}) => block("paragraph", settings, `<p>${text}</p>`);
const hide = { metadata: { blockVisibility: false } };

describe("hidden blocks", () => {
  test("leave the post, with their footnotes, for a draft that the report names", async () => {
    const mark = (id: string) => `<sup data-fn="${id}"><a href="#${id}">1</a></sup>`;
    const notes = [
      { id: "a", content: "Secret note" },
      { id: "b", content: "Open note" },
    ];
    const body = [
      block(
        "group",
        hide,
        `<div>${block("group", {}, paragraph(`Inner${mark("a")}`))}${paragraph("Outer")}</div>`,
      ),
      paragraph(`Open${mark("b")}`),
      paragraph("Wide screens", { metadata: { blockVisibility: { viewport: { mobile: false } } } }),
      paragraph("Members", {
        blockVisibility: { controlSets: [{ controls: { userRole: { visibilityByRole: "logged-in" } } }] },
      }),
      `<!-- wp:block {"ref":8} /--><!-- wp:block ${JSON.stringify({ ref: 9, ...hide })} /-->`,
    ].join("\n");
    const { posts } = await read(
      wxr(
        item(1, { title: "Tea", body, more: meta("footnotes", JSON.stringify(notes)) }),
        item(8, { post_type: "wp_block", body: paragraph("Pattern") + paragraph("Aside", hide) }),
        item(9, { post_type: "wp_block", body: paragraph("Whole") }),
      ),
    );
    expect(posts.map((post) => [post.status, post.title, bodyOf(post)])).toEqual([
      ["published", "Tea", "Open[^1]\n\nWide screens\n\nPattern\n\n[^1]: Open note"],
      [
        "draft",
        "Tea (hidden blocks)",
        "Inner[^1]\n\nOuter\n\nMembers\n\nWhole\n\nAside\n\n[^1]: Secret note",
      ],
    ]);
    expect(posts[0]?.warnings).toEqual([messages.hiddenBlocks("Tea (hidden blocks)")]);
  });

  test("run to the end when they are never closed", async () => {
    const body = `${paragraph("Open")}<!-- wp:group ${JSON.stringify(hide)} -->${paragraph("Secret")}`;
    expect((await read(wxr(item(1, { body })))).posts.map(bodyOf)).toEqual(["Open", "Secret"]);
  });
});

test("a synced pattern shows each post's own words and pictures", async () => {
  const open = (name: string) => ({
    metadata: { name, bindings: { __default: { source: "core/pattern-overrides" } } },
  });
  const pattern = [
    block("heading", open("Name"), "<h2>A tea</h2>"),
    paragraph("Not rated", open("Rating")),
    block("image", open("Photo"), '<figure><img src="https://x.example/any.jpg" alt=""/></figure>'),
    block("button", open("Shop"), '<div><a href="https://x.example/">Buy</a></div>'),
  ].join("");
  const content = {
    Name: { content: "Oolong for $& more" },
    Photo: { url: "https://x.example/oolong.jpg", alt: "Leaves" },
    Shop: { text: "Order", url: "https://x.example/o" },
  };
  const uses = (id: number, settings: object) =>
    item(id, { body: `<!-- wp:block ${JSON.stringify({ ref: 9, ...settings })} /-->` });
  const { posts } = await read(
    wxr(uses(1, { content }), uses(2, {}), item(9, { post_type: "wp_block", body: pattern })),
  );
  expect(posts.map(bodyOf)).toEqual([
    "## Oolong for $& more\n\nNot rated\n\n![Leaves](https://x.example/oolong.jpg)\n\n[Order](https://x.example/o)",
    "## A tea\n\nNot rated\n\n![](https://x.example/any.jpg)\n\n[Buy](https://x.example/)",
  ]);
});

test.each([
  [
    block(
      "math",
      { latex: "a^*b^*" },
      '<div class="wp-block-math"><math display="block"><semantics><mi>a</mi><annotation encoding="application/x-tex">a^*b^*</annotation></semantics></math></div>',
    ),
    "$$a^*b^*$$",
  ],
  [
    block("katex/display-block", {}, '<div class="katex-eq" data-katex-display="true"><pre>a_1</pre></div>'),
    "$$a_1$$",
  ],
  ["[latexpage]\nFor $n_1$:\n\\[\na_1 +\n\nb[i=1]\n\\]", "For $n_1$:\n\n$$a_1 + b[i=1]$$"],
  [
    '[mathjax]$5 or $6: [katex]a_1[/katex] [latex display="true"]b_1[/latex]',
    "\\$5 or \\$6: $a_1$\n\n$$b_1$$",
  ],
  ["[code]\\(a_1\\)[/code]", "```\n\\(a_1\\)\n```"],
])("the math in %j", async (body, markdown) => {
  const { posts } = await read(wxr(item(1, { body })));
  expect(posts.map((post) => [bodyOf(post), post.warnings])).toEqual([[markdown, []]]);
});

describe("the rest of a blog under a path", () => {
  const term = (name: string, fields: Record<string, string | number>) =>
    `<wp:${name}>${Object.entries(fields)
      .map(([field, value]) => `<wp:${field}>${value}</wp:${field}>`)
      .join("")}</wp:${name}>`;
  const filed = (domain: string, slug: string, name: string) =>
    `<category domain="${domain}" nicename="${slug}">${name}</category>`;
  const menuItem = (id: number, menu: string, title: string, values: Record<string, string | number>) =>
    item(id, {
      post_type: "nav_menu_item",
      title,
      menu_order: -id,
      more:
        filed("nav_menu", "m", menu) +
        Object.entries(values)
          .map(([name, value]) => meta(`_menu_item_${name}`, value))
          .join(""),
    });
  const xml = wxr(
    term("category", {
      term_id: 3,
      category_nicename: "green",
      category_parent: "tea",
      cat_name: "Green tea",
    }),
    item(1, {
      link: "https://old.example/blog/archives/1",
      is_sticky: 1,
      more: `<guid>https://old.example/blog/?p=1</guid>${filed("category", "green", "Green tea")}${filed("post_tag", "%e8%8c%b6", "茶")}`,
    }),
    item(2, { status: "private", more: filed("post_tag", "secret", "Secret") }),
    item(4, { post_type: "page", title: "About", link: "https://old.example/blog/about/" }),
    attachment(5, "2020/01/a.jpg"),
    menuItem(10, "Main", "Elsewhere", { type: "custom", url: "https://else.example/" }),
    menuItem(11, "Main", "", { type: "taxonomy", object_id: 3 }),
    menuItem(12, "Main", "", { type: "post_type", object_id: 4 }),
    menuItem(13, "Main", "Below", { type: "custom", url: "/x", menu_item_parent: 12 }),
    menuItem(14, "Social", "Fediverse", { type: "custom", url: "https://social.example/" }),
  )
    .replace("https://old.example</wp:base", "https://old.example/blog</wp:base")
    .replace("</title>", "</title><description>Tea &amp;amp; more</description><language>zh-CN</language>");

  test("has its settings, pinned posts and feed ids", async () => {
    const { records, posts, skipped } = await read(xml);
    expect(Object.assign({}, ...records.filter((record) => record.type === "blog"))).toEqual({
      type: "blog",
      title: "Old blog",
      description: "Tea & more",
      language: "zh-CN",
      timeZone: "Asia/Shanghai",
      menu: [
        { label: "About", url: "/blog/about/" },
        { label: "Green tea", url: "/blog/category/green/" },
        { label: "Elsewhere", url: "https://else.example/" },
      ],
    });
    expect(posts.map(({ pinned, feedId }) => [pinned, feedId])).toEqual([
      [true, "https://old.example/blog/?p=1"],
      [false, undefined],
      [false, undefined],
    ]);
    expect(skipped.map(({ text }) => text)).toEqual([messages.menuItemsLeftOut(2)]);
  });

  test("has the addresses of its lists, feeds and uploads, but none that only a private post had", async () => {
    const { records } = await read(xml);
    const targets = Object.fromEntries(
      records.flatMap((each) => (each.type === "address" ? [[each.path, each.target]] : [])),
    );
    expect(targets).toMatchObject({
      "/blog/": { to: "home" },
      "/blog/feed/": { to: "feed" },
      "/blog/?feed=rss2": { to: "feed" },
      "/blog/category/tea/green/": { tag: "Green tea" },
      "/blog/archives/category/green/": { tag: "Green tea" },
      "/blog/?cat=3": { tag: "Green tea" },
      "/blog/tag/茶/": { tag: "茶" },
      "/blog/2020/": { month: "2020" },
      "/blog/archives/date/2020/01/": { month: "2020-01" },
      "/blog/?m=202001": { month: "2020-01" },
      "/wp-content/uploads/2020/01/a.jpg": { to: "upload" },
    });
    expect(JSON.stringify(targets)).not.toMatch(/secret/i);
  });
});

test("a block theme's menu is read, and summer time tells the zone", async () => {
  const link = (label: string) => `<!-- wp:navigation-link {"label":"${label}","url":"/${label}/"} /-->`;
  const body = link("a") + block("navigation-submenu", { label: "b", url: "/b/" }, link("c")) + link("d");
  const dated = (id: number, month: string, hour: string) =>
    item(id, { post_date: `2020-${month}-10 ${hour}:00:00`, post_date_gmt: `2020-${month}-10 12:00:00` });
  const { records } = await read(
    wxr(dated(1, "01", "13"), dated(2, "07", "14"), item(3, { post_type: "wp_navigation", body })),
  );
  expect(records.findLast((record) => record.type === "blog")).toEqual({
    type: "blog",
    timeZone: "Europe/Berlin",
    menu: ["a", "b", "d"].map((label) => ({ label, url: `/${label}/` })),
  });
});
