import { describe, expect, test } from "vitest";
import { messages as blogMessages } from "../blog/messages.ts";
import { bodyOf, memorySource, readAll } from "../testing/source.ts";
import { messages } from "./messages.ts";
import { wordpressReader } from "./reader.ts";
import { attachment, comment, item, meta, uploads, wxr } from "./testing/wxr.ts";

const read = (items: string[], files = {}, zone = "UTC") =>
  readAll(wordpressReader, memorySource({ "export.xml": wxr(...items), ...files }, zone));

const one = async (fields, others: string[] = [], files = {}) =>
  (await read([item(1, fields), ...others], files)).posts[0];

describe("a post", () => {
  test("has its title, slug, dates, tags and old addresses", async () => {
    const post = await one({
      title: "A <em>b</em> &amp; c",
      post_name: "%e4%b8%ad%e6%96",
      excerpt: "Short",
      post_date: "2019-01-01 00:30:00",
      post_date_gmt: "2018-12-31 16:30:00",
      comment_status: "closed",
      more: `<category domain="category">Tea &amp;amp; cake</category><category domain="post_tag">x</category>
        <category domain="post_format">Aside</category>${meta("_wp_old_slug", "first")}`,
    });
    expect(post).toMatchObject({
      title: "A b & c",
      slug: "中",
      excerpt: "Short",
      publishedAt: "2018-12-31T16:30:00.000Z",
      tags: ["Tea & cake", "x"],
      oldPaths: ["/2020/01/中/", "/2020/01/first/", "/?p=1"],
      commentsOpen: false,
      warnings: [],
    });
  });

  test("with no GMT date is in the author's zone, and with no date has none", async () => {
    const zero = "0000-00-00 00:00:00";
    const undated = { status: "draft", post_name: "", post_date: zero, post_date_gmt: zero };
    const { posts } = await read(
      [item(1, { post_date_gmt: zero }), item(2, undated), item(3, undated)],
      {},
      "Asia/Shanghai",
    );
    expect(posts.map((post) => post.publishedAt)).toEqual(["2020-01-02T03:04:05.000Z", null, null]);
    expect(new Set(posts.map((post) => post.key)).size).toBe(3);
  });

  test.each([
    [{ status: "publish" }, "published", []],
    [{ status: "private" }, "private", []],
    [{ status: "draft", post_password: "x" }, "draft", []],
    [{ status: "publish", post_password: "x" }, "private", [messages.hadPassword]],
    [{ status: "future", post_date_gmt: "2999-01-01 00:00:00" }, "published", []],
    [{ status: "future" }, "draft", [blogMessages.missedSchedule]],
    [{ status: "pending" }, "draft", [blogMessages.unknownStatus("pending")]],
    [
      { body: "Free [hide]Paid[/hide]" },
      "private",
      [messages.shortcodesKept(["hide"]), blogMessages.forMembers],
    ],
    [{ more: meta("_jetpack_newsletter_access", "paid_subscribers") }, "private", [blogMessages.forMembers]],
    [{ status: "trash" }, "draft", [blogMessages.trashed]],
  ])("%j is %s", async (fields, status, warnings) =>
    expect(await one(fields)).toMatchObject({ status, warnings }),
  );
});

describe("a body", () => {
  test.each([
    ["One\n\nTwo\nlines<br />\nmore", "One\n\nTwo\\\nlines\\\nmore"],
    ["<b>One\n\nTwo</b>\n<ul>\n<li>a</li>\n\n<li>b</li>\n</ul>", "**One**\n\n**Two**\n\n- a\n- b"],
    ["<!-- wp:paragraph -->\n<p>One\nline</p>\n<!-- /wp:paragraph -->", "One line"],
    [
      '[caption id="a"]<img src="/a.jpg">Cat[/caption]',
      "<figure>\n\n![](https://old.example/a.jpg)\n\n<figcaption>Cat</figcaption>\n</figure>",
    ],
    ["See [c] here.\n\n[perl]$a = 1;[/perl]", "See \\[c] here.\n\n```perl\n$a = 1;\n```"],
    [
      "[cc] is [cci]a<b[/cci]\n\n[ccnLe_php]<?php $a;[/ccnLe_php]",
      "\\[cc] is `a<b`\n\n```php\n<?php $a;\n```",
    ],
    ['<code lang="php">\n<?php\n\n$a;\n</code>', "```php\n<?php\n\n$a;\n```"],
    ['[bash]cp <span style="color: red"><b>a</b></span> &amp; b[/bash]', "```bash\ncp a & b\n```"],
    ["[bash]echo '<b>a</b>'[/bash]", "```bash\necho '<b>a</b>'\n```"],
    ['[code lang="c"]\n#include <a.h>\n\nx[i]\n[/code]', "```c\n#include <a.h>\n\nx[i]\n```"],
    ['<pre lang="cpp">vector<b> v;\n\n[gallery]</pre>', "```cpp\nvector<b> v;\n\n[gallery]\n```"],
    ["[[gallery]] [sic]", "\\[gallery] \\[sic]"],
    [
      "[embed]https://v.example/1[/embed] [youtube=https://y.example/2]",
      "<https://v.example/1> <https://y.example/2>",
    ],
    ["So $latex a_1 < b&s=2$ costs $5", "So $a_1 < b$ costs \\$5"],
    ["</item><item><wp:status>draft</wp:status> ]]> end", "draft ]]> end"],
  ])("%j", async (body, markdown) => {
    const post = await one({ body });
    expect([bodyOf(post), post.status]).toEqual([markdown, "published"]);
  });

  test("keeps unknown shortcodes as text and names dynamic blocks", async () => {
    const post = await one({ body: '[box color="red"]Hi[/box]<!-- wp:latest-posts {"n":2} /-->' });
    expect(post.bodyMarkdown).toBe('\\[box color="red"]Hi\\[/box]');
    expect(post.warnings).toEqual([
      messages.dynamicBlocks(["latest-posts"]),
      messages.shortcodesKept(["box"]),
    ]);
  });

  test("gets its reusable blocks and footnotes", async () => {
    const post = await one(
      {
        body: '<!-- wp:block {"ref":9} /--><p>Said<sup data-fn="f" class="fn"><a href="#f">1</a></sup></p><!-- wp:footnotes /-->',
        more: meta("footnotes", '[{"id":"f","content":"By <em>me</em>"}]'),
      },
      [item(9, { post_type: "wp_block", body: "<p>Shared</p>" })],
    );
    expect(post).toMatchObject({ bodyMarkdown: "Shared\n\nSaid[^1]\n\n[^1]: By *me*", warnings: [] });
  });

  test("links to other posts by any address they had", async () => {
    const addresses = [
      "http://www.old.example/2020/01/post-2#x",
      "/?p=2",
      "../../01/was/",
      "/about/",
      "https://else.example/?p=2",
    ];
    const post = await one({ body: addresses.map((address) => `<a href="${address}">a</a>`).join(" ") }, [
      item(2, { more: meta("_wp_old_slug", "was") }),
    ]);
    const second = "post:wordpress:old.example/2";
    expect(bodyOf(post)).toBe(
      `[a](${second}#x) [a](${second}) [a](${second}) [a](https://old.example/about/) [a](${addresses[4]})`,
    );
  });
});

describe("files", () => {
  const files = { "wp-content/uploads/2020/01/a.jpg": "a", "wp-content/uploads/2020/01/图.png": "b" };
  const a = "file:wp-content/uploads/2020/01/a.jpg";

  test.each([
    [`${uploads}/2020/01/a-300x200.jpg`, a],
    [`${uploads}/2020/01/a-scaled.jpg?w=300`, a],
    ["https://cdn.example/old.example/wp-content/uploads/2020/01/a.jpg", a],
    [`${uploads}/2020/01/%E5%9B%BE.png`, "file:wp-content/uploads/2020/01/图.png"],
    [`${uploads}/2021/05/a.jpg`, `${uploads}/2021/05/a.jpg`],
    ["https://else.example/a.jpg", "https://else.example/a.jpg"],
  ])("%s is %s", async (address, target) => {
    expect(bodyOf(await one({ body: `<img src="${address}">` }, [], files))).toBe(`![](${target})`);
  });

  test("a gallery and a cover come from attachments, wherever those are in the file", async () => {
    const {
      posts,
      uploads: library,
      warnings,
    } = await read(
      [
        item(1, { body: '[gallery]\n[gallery ids="2,404"]', more: meta("_thumbnail_id", 2) }),
        attachment(2, "2020/01/a.jpg", {
          post_parent: 1,
          menu_order: 2,
          more: meta("_wp_attachment_image_alt", "A"),
        }),
        attachment(3, "2020/01/gone.jpg", { post_parent: 1, menu_order: 1 }),
      ],
      files,
    );
    const gone = `${uploads}/2020/01/gone.jpg`;
    expect(bodyOf(posts[0])).toBe(`![](${gone})\n\n![A](${a})\n\n![A](${a})`);
    expect(posts[0].cover).toMatchObject({ to: "file", path: a.slice(5) });
    expect(posts[0].warnings).toEqual([messages.galleryIncomplete, blogMessages.missingFiles([gone])]);
    expect(library.map(({ link }) => link.to)).toEqual(["file", "remote"]);
    expect(warnings.map(({ text }) => text)).toEqual([messages.attachmentsAbsent(1)]);
  });
});

test("comments are threaded, parents first, and the rest are reported", async () => {
  const more = [
    comment(5, { comment_parent: 1, comment_approved: 0 }),
    comment(1, { comment_content: "Hi\n\n<b>you</b>", comment_author_IP: "203.0.113.7" }),
    comment(2, { comment_approved: "spam" }),
    comment(3, { comment_parent: 2 }),
    comment(4, { comment_type: "pingback", comment_author_url: "https://p.example/" }),
    comment(6, { comment_parent: 6 }),
  ].join("");
  const { posts, skipped } = await read([item(1, { more })]);
  expect(posts[0].comments).toMatchObject([
    { key: "1", parentKey: null, status: "approved", body: "Hi\n\n**you**", authorIp: "203.0.113.7" },
    { key: "3", parentKey: null },
    { key: "5", parentKey: "1", status: "pending" },
    { key: "6", parentKey: null },
  ]);
  expect(skipped.map(({ text }) => text)).toEqual([
    messages.ping("pingback", "https://p.example/"),
    blogMessages.spam(1),
  ]);
});

test("other types, other authors and other files are reported", async () => {
  const { posts, skipped, warnings } = await read(
    [
      item(1),
      item(2, { author: "bob", post_type: "page" }),
      item(3, { post_type: "product" }),
      item(4, { post_type: "nav_menu_item" }),
    ],
    { "notes/a.md": "# A", "feed.xml": "<rss><channel/></rss>", "themes/x/demo.xml": wxr(item(7)) },
  );
  expect(posts.map(({ kind }) => kind)).toEqual(["post", "page"]);
  expect(skipped.map(({ item }) => item)).toEqual(["Post 3", "feed.xml, …", "notes/a.md", "nav_menu_item"]);
  expect(warnings.map(({ text }) => text)).toEqual([blogMessages.severalAuthors(["alice", "bob"])]);
});

test("several files are one blog, and the newest copy of a post is taken", async () => {
  const { posts, skipped } = await read(
    [item(1, { body: '<a href="/?p=2">a</a>' }), item(2, { post_modified_gmt: "2020-01-01" })],
    {
      "export2.xml": wxr(item(2, { post_modified_gmt: "2021-01-01", status: "private" })),
    },
  );
  expect(posts.map(({ status }) => status)).toEqual(["published", "private"]);
  expect(posts[0].links).toMatchObject([{ to: "post", key: posts[1].key }]);
  expect(skipped).toEqual([{ item: "Post 2", text: blogMessages.repeated("export.xml") }]);
});

test("an export in a folder is found, unless it is a leftover in a Markdown blog", async () => {
  const files = { "sitemap.xml": "<urlset/>", "old/export.xml": wxr(item(1)) };
  expect((await readAll(wordpressReader, memorySource(files))).posts).toHaveLength(1);
  const posts = Object.fromEntries(Array.from({ length: 10 }, (_, index) => [`_posts/${index}.md`, "Words"]));
  expect(await wordpressReader.detect(memorySource({ ...files, ...posts }))).toBeNull();
});

test("other kinds of upload are not taken for WordPress", async () => {
  for (const files of [
    { "feed.xml": "<rss><channel><item/></channel></rss>" },
    { "a.md": wxr(item(1)) },
    { "a.xml": new Uint8Array(99) },
  ]) {
    expect(await wordpressReader.detect(memorySource(files))).toBeNull();
  }
});

describe("a page builder's shortcodes", () => {
  test.each([
    [
      `[vc_row][vc_column width="1/2"][vc_custom_heading text="Tea"][vc_column_text]Green\n\nBlack[/vc_column_text][vc_single_image image="2"][vc_btn title="Buy" link="url:https%3A%2F%2Fshop.example%2F|title:x"][/vc_column][/vc_row]`,
    ],
    [
      `[et_pb_section][et_pb_row][et_pb_toggle title="Tea"]<p>Green</p><p>Black</p>[/et_pb_toggle][et_pb_image src="${uploads}/a.png" /][et_pb_button button_text="Buy" button_url="https://shop.example/"][/et_pb_button][/et_pb_row][/et_pb_section]`,
    ],
    [
      `[fusion_builder_container][fusion_builder_row][fusion_builder_column type="1_1"][fusion_toggle title="Tea"]<p>Green</p><p>Black</p>[/fusion_toggle][fusion_imageframe image_id="2|full"]${uploads}/a.png[/fusion_imageframe][fusion_button link="https://shop.example/"]Buy[/fusion_button][/fusion_builder_column][/fusion_builder_row][/fusion_builder_container]`,
    ],
  ])("leave their words, pictures and links: %s", async (body) => {
    const post = await one({ body }, [attachment(2, "a.png")], { "uploads/a.png": "x" });
    expect(bodyOf(post).trim()).toMatch(
      /^### Tea\n\nGreen\n\nBlack\n\n!\[\]\(\S*a\.png\S*\)\n\n\[Buy\]\(https:\/\/shop.example\/\)$/,
    );
    expect(post.warnings).toEqual([messages.layoutFlattened]);
  });

  test("keep what was switched off from readers, and name what needed the builder", async () => {
    const body = `[vc_row disable_element="yes"][vc_column_text]Secret[/vc_column_text][/vc_row][vc_row]Open[vc_gmaps][/vc_row]`;
    const [post, draft] = (await read([item(1, { body })])).posts;
    expect([bodyOf(post).trim(), bodyOf(draft).trim(), draft.status]).toEqual(["Open", "Secret", "draft"]);
    expect(post.warnings).toContainEqual(messages.modulesLeftOut(["vc_gmaps"]));
  });
});

test("a slug loses its .html, and the old address keeps it", async () => {
  const post = await one({ post_name: "tea.html", link: "https://old.example/blog/tea.html" });
  expect([post.slug, post.oldPaths[0]]).toEqual(["tea", "/blog/tea.html"]);
});

test.each([
  ["[warning]\nHot <b>tea</b>\n[/warning]", "> [!WARNING]\n>\n> Hot **tea**"],
  ["<pre><ol>\n<li>Boil <kettle></li></ol></pre>", "```\nBoil <kettle>\n```"],
  ['<pre class="a"><div><span style="color:red">boil</span></div></pre>', "```\nboil\n```"],
  ["Add [R=301,L].", "Add \\[R=301,L]."],
])("%j is converted with no alarm", async (content, bodyMarkdown) => {
  expect(await one({ body: content })).toMatchObject({ bodyMarkdown, warnings: [] });
});

test("a bookmarklet is named as a script that was left out", async () => {
  const { warnings } = await one({ body: '<a href="javascript:boil()">Boil</a>' });
  expect(warnings).toMatchObject([{ cause: "leftOut" }]);
});
