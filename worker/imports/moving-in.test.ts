import { describe, expect, test } from "vitest";
import { olderBackup } from "#core/imports/blogger/testing/backups.ts";
import { disqusExport, twikooRows, walineExport } from "#core/imports/comments/testing/exports.ts";
import { attachment, item, meta, wxr } from "#core/imports/wordpress/testing/wxr.ts";
import { limits } from "#core/limits.ts";
import { author, emptySite, visitor } from "../testing/site.ts";
import { archiveOf } from "./testing/archives.ts";
import { image, nothing, page, postsOf, rows, runImport, undo, zip } from "./testing/imports.ts";

const blogOf = async (user) => (await user.api("GET", "/api/me/blog")).blog;
const zoneOf = async (user) => (await user.api("GET", "/api/me")).profile.timeZone;

const menuItem = (id, title, values) =>
  item(id, {
    post_type: "nav_menu_item",
    title,
    menu_order: id,
    more: Object.entries(values)
      .map(([name, value]) => meta(`_menu_item_${name}`, value))
      .join(""),
  });

const teaHouse = zip({
  "blog.xml": wxr(
    "<wp:category><wp:term_id>3</wp:term_id><wp:category_nicename>green</wp:category_nicename><wp:cat_name>绿茶</wp:cat_name></wp:category>",
    item(1, {
      link: "https://old.example/blog/2020/01/post-1/",
      is_sticky: 1,
      more: `<guid>old-1</guid><category domain="category" nicename="green">绿茶</category>${meta("_thumbnail_id", 6)}`,
    }),
    item(2, {
      post_type: "page",
      title: "About",
      post_name: "about",
      link: "https://old.example/blog/me/",
      more: "<guid>old-1</guid>",
    }),
    attachment(5, "2020/01/menu card.gif"),
    attachment(6, "2020/01/absent.gif"),
    menuItem(10, "Start", { type: "custom", url: "https://old.example/blog/" }),
    menuItem(11, "", { type: "post_type", object_id: 2 }),
    menuItem(12, "Tea", { type: "taxonomy", object_id: 3 }),
    menuItem(13, "Shop", { type: "custom", url: "https://old.example/blog/shop/" }),
    menuItem(14, "Script", { type: "custom", url: "javascript:alert(1)" }),
  )
    .replace("https://old.example</wp:base", "https://old.example/blog</wp:base")
    .replace("</title>", "</title><description>All tea</description><language>zh-CN</language>"),
  "uploads/2020/01/menu card.gif": image(),
});

test("a blog's settings are offered, fill only what is unset, and go with an undo", async () => {
  const alice = await author();
  await alice.api("PATCH", "/api/me/blog", { title: "Mine" });
  const before = await blogOf(alice);
  const preview = await runImport(alice, teaHouse, { dryRun: true });
  expect(preview.totals.blogSettings).toEqual([
    { field: "title", value: "Old blog", isUnset: false },
    { field: "description", value: "All tea", isUnset: true },
    { field: "language", value: "zh", isUnset: true },
    { field: "navigation", value: "Start · About · Tea", isUnset: true },
    { field: "timeZone", value: "Asia/Shanghai", isUnset: true },
  ]);
  expect(await blogOf(alice)).toEqual(before);

  const task = await runImport(alice, teaHouse);
  expect(await blogOf(alice)).toMatchObject({
    title: "Mine",
    description: "All tea",
    language: "zh",
    navigation: [
      { label: "Start", url: "/" },
      { label: "About", url: "/about" },
      { label: "Tea", url: "/tags/%E7%BB%BF%E8%8C%B6" },
    ],
  });
  expect(await zoneOf(alice)).toBe("Asia/Shanghai");
  expect(task.report.warnings.at(-1).message).toMatch(/left out: Shop, Script$/);
  expect(
    await rows("select pinned, feed_id, remote_cover from posts where user_id = ? order by id", alice.id),
  ).toEqual([
    {
      pinned: 1,
      feed_id: "old-1",
      remote_cover: "https://old.example/wp-content/uploads/2020/01/absent.gif",
    },
    { pinned: 0, feed_id: null, remote_cover: null },
  ]);

  await undo(alice, task);
  expect([await blogOf(alice), await zoneOf(alice)]).toEqual([
    { ...before, updatedAt: expect.any(String) },
    "UTC",
  ]);
  expect(await rows("select path from old_addresses where user_id = ?", alice.id)).toEqual([]);
  await runImport(alice, teaHouse, { blogSettings: false });
  expect([(await blogOf(alice)).description, await zoneOf(alice)]).toEqual(["", "UTC"]);
});

test("old lists, feeds and uploads redirect, with short addresses too, and after a restore elsewhere", async () => {
  async function check(user, base) {
    const [file] = (await user.api("GET", "/api/me/media")).items;
    const tag = `${base}/tags/%E7%BB%BF%E8%8C%B6`;
    const expected = {
      "/blog/": base || "/",
      "/blog/page/2/": base || "/",
      "/blog/feed/": `${base}/feed.xml`,
      "/blog/index.php/feed/atom/": `${base}/feed.xml`,
      "/blog/?feed=rss2": `${base}/feed.xml`,
      "/?feed=rss2": `${base}/feed.xml`,
      "/index.php/feed/": `${base}/feed.xml`,
      "/blog/category/Green/page/3": tag,
      "/blog/index.php?cat=3&paged=2": tag,
      "/blog/category/green/feed/": `${tag}/feed.xml`,
      "/blog/2020/01/": `${base}/archive#year-2020`,
      "/wp-content/uploads/2020/01/menu%20card-300x200.gif": file.url,
      "/wp-content/uploads/2020/01/absent.gif": 404,
      "/blog/category/black/": 404,
      "/blog/index.php?p=99": 404,
    };
    const answers = {};
    for (const path of Object.keys(expected)) {
      const response = await visitor().fetch(path, { redirect: "manual" });
      answers[path] = response.status === 301 ? response.headers.get("Location") : response.status;
    }
    expect(answers).toEqual(expected);
  }
  await emptySite();
  const alice = await author();
  await runImport(alice, teaHouse);
  await check(alice, `/@${alice.username}`);
  const archive = await archiveOf(alice);

  await emptySite();
  const bob = await author("bob");
  await bob.api("PATCH", "/api/me/blog", { shortAddresses: true });
  await runImport(bob, archive);
  await check(bob, "");
});

describe("comments that were kept elsewhere", () => {
  const posts = {
    "_config.yml": "permalink: /:year/:title/",
    "_posts/2021-01-01-茶.md": "---\ntitle: Tea\n---\nGreen.",
  };
  const commentsOf = (user) =>
    rows(
      "select author_name as name, parent_id is not null as isReply, status from comments where user_id = ? order by created_at",
      user.id,
    );
  const conversation = [
    { name: "bo", isReply: 0, status: "approved" },
    { name: "al", isReply: 1, status: "approved" },
  ];

  test("come with the folder that holds their file", async () => {
    const alice = await author();
    const upload = zip({ ...posts, "backup/waline.json": walineExport("/2021/%E8%8C%B6/index.html") });
    expect((await runImport(alice, upload, { dryRun: true })).report.created).toEqual({
      ...nothing,
      posts: 1,
      comments: 2,
    });
    const { report } = await runImport(alice, upload);
    expect([report.warnings, await commentsOf(alice)]).toEqual([[], conversation]);
  });

  test("come later, once, and an undo takes only them", async () => {
    const alice = await author();
    await runImport(alice, zip(posts));
    const send = (text) => runImport(alice, text, { filename: "comments" });
    const task = await send(disqusExport("/2021/茶"));
    expect(task).toMatchObject({ kind: "disqus", sourceName: "Disqus comments", report: { warnings: [] } });
    expect(await send(disqusExport("/2021/茶"))).toMatchObject({
      status: "succeeded",
      report: { created: nothing },
    });
    expect(await commentsOf(alice)).toEqual(conversation);
    await undo(alice, task);
    expect([await commentsOf(alice), Object.keys(await postsOf(alice))]).toEqual([[], ["茶"]]);

    const bySlug = await send(JSON.stringify(twikooRows("/posts/茶.html")));
    expect(bySlug.report).toMatchObject({
      created: { comments: 3 },
      warnings: [{ item: "Tea" }],
    });
    expect(await send(JSON.stringify(twikooRows("/tags/茶/")))).toMatchObject({
      errorCode: "IMPORT_EMPTY",
      report: { skipped: [{ item: "/tags/茶/", reason: expect.stringContaining("left out (3)") }] },
    });
  });
});

test("a report is grouped by cause, the most serious first", async () => {
  const far = "![](https://photos.example.com/a.gif)";
  const files = {
    "a.md": page({ slug: "x" }, `![](a.gif) ![](b.gif) ${far}`),
    "b.md": page({ slug: "x" }),
    "notes.txt": "",
  };
  const { report } = await runImport(await author(), zip(files));
  expect(report.groups.map(({ seriousness, cause, count }) => `${seriousness} ${cause} ${count}`)).toEqual([
    "lost missingFile 2",
    "check oldAddresses 1",
    "check slug 1",
    "note remoteFile 1",
    "note notContent 1",
  ]);
  expect(report.groups[0].title).toBe("Missing images and files");
  expect(report.groups[2].warnings.map((place) => report.warnings[place].item)).toEqual(["b.md"]);
  expect(report.groups[4].skipped.map((place) => report.skipped[place].item)).toEqual(["notes.txt"]);
});

test.each([
  [
    "posts that are all too long",
    wxr(item(1, { body: "x".repeat(limits.postCharacters + 1) })),
    "IMPORT_EMPTY",
  ],
  ["an export that is cut off in its first post", wxr(item(1)).split("<wp:status>")[0], "IMPORT_EMPTY"],
  ["a Typecho backup", "%TYPECHO_BACKUP_0001%\0\0\0", "IMPORT_UNRECOGNISED"],
])("%s does not succeed, and changes no setting", async (_, text, errorCode) => {
  const alice = await author();
  expect(await runImport(alice, text, { filename: "blog" })).toMatchObject({ status: "failed", errorCode });
  expect((await blogOf(alice)).title).toBe("");
});

test("an export of files alone succeeds, and Blogger's brings its comments", async () => {
  const library = zip({ "media.xml": wxr(attachment(1, "2020/01/a.gif")), "2020/01/a.gif": image() });
  expect(await runImport(await author(), library)).toMatchObject({
    status: "succeeded",
    totals: { created: { media: 1 } },
  });
  const { report } = await runImport(await author(), olderBackup(), { filename: "blog.xml" });
  expect(report.created).toEqual({ ...nothing, posts: 3, comments: 2 });
});

test("the chosen encoding and pattern are used, and a pattern given later reaches posts that are here", async () => {
  const alice = await author();
  const folder = zip({ "a.md": Buffer.concat([Buffer.from(page({}, "")), Buffer.from("eaeef2", "hex")]) });
  await runImport(alice, folder, { encoding: "windows-1251" });
  expect((await postsOf(alice)).a.bodyMarkdown).toContain("кот");
  const again = await runImport(alice, folder, {
    encoding: "windows-1251",
    addressPattern: "https://old.example/notes/:slug",
  });
  expect(again).toMatchObject({ options: { addressPattern: "/notes/:slug" }, totals: { unchanged: 1 } });
  expect(await rows("select path from redirects where user_id = ?", alice.id)).toContainEqual({
    path: "/notes/a",
  });
  for (const query of ["encoding=klingon", "addressPattern=/blog/"])
    expect((await alice.fetch(`/api/me/import?${query}`, { method: "POST", body: "x" })).status).toBe(400);
});
