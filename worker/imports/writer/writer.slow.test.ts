import { describe, expect, test } from "vitest";
import { limits } from "#core/limits.ts";
import { author, outside, visitor } from "../../testing/site.ts";
import {
  ended,
  image,
  nothing,
  page,
  postsOf,
  rows,
  runImport,
  send,
  strayObjects,
  undo,
  zip,
} from "../testing/imports.ts";
import { wxr } from "../testing/wordpress.ts";

const xml = { filename: "export.xml" };
const said = (task) => task.report.warnings.map((warning) => warning.message).join("\n");

const blog = {
  "_posts/2024-03-01-first.md": page(
    { title: "First", tags: ["a", "b"] },
    "![cat](/assets/cat.gif) [on](second.md)",
  ),
  "_posts/second.md": page(
    { title: "Second", image: "/assets/cat.gif" },
    "![](/assets/cat.gif) ![](/assets/lost.png)",
  ),
  "assets/cat.gif": image("cat"),
  "assets/unused.gif": image("unused"),
};

test("a Markdown ZIP becomes posts whose images and links work, and the report names what is missing", async () => {
  const alice = await author();
  const task = await runImport(alice, zip(blog));
  expect(task).toMatchObject({
    status: "succeeded",
    kind: "markdown",
    errorCode: null,
    progress: { done: 100, total: 100 },
  });
  expect(task.report).toMatchObject({ created: { ...nothing, posts: 2, media: 1 }, unchanged: 0 });

  const { first, second } = await postsOf(alice);
  expect(first).toMatchObject({ title: "First", tags: ["a", "b"], publishedAt: "2024-03-01T08:00:00.000Z" });
  expect(first.bodyMarkdown.trim()).toBe(`![cat](${second.coverUrl}) [on](${second.url})`);
  expect(Buffer.from(await (await visitor().fetch(second.coverUrl)).arrayBuffer())).toEqual(image("cat"));
  expect(task.report.warnings).toContainEqual({
    item: "_posts/second.md",
    message: expect.stringContaining("lost.png"),
    postId: second.id,
    url: `/me/posts/${second.id}`,
  });
  expect(await strayObjects(alice)).toEqual([]);
});

test("a preview makes nothing, counts as the import does, and is confirmed without a second upload", async () => {
  const alice = await author();
  const files = {
    ...blog,
    "assets/again/cat.gif": image("cat"),
    "_posts/third.md": page({}, "![](/assets/again/cat.gif)"),
  };
  const preview = await runImport(alice, zip(files), { dryRun: true });
  expect(await postsOf(alice)).toEqual({});
  expect(await rows("select id from media where user_id = ?", alice.id)).toEqual([]);

  const real = await runImport(alice, undefined, { uploadId: preview.uploadId });
  expect(real.totals).toEqual(preview.totals);
  expect(real.report.created).toEqual({ ...nothing, posts: 3, media: 1 });
  expect(said(real)).toBe(said(preview));
  expect(await strayObjects(alice)).toEqual([]);
});

test("the report is in the language of the request", async () => {
  const alice = await author();
  const { id } = await runImport(alice, zip(blog));
  const response = await alice.fetch(`/api/me/import/tasks/${id}`, {
    headers: { "Accept-Language": "zh-CN" },
  });
  expect(said((await response.json()).task)).toMatch(/\p{Script=Han}/u);
});

describe("sending it again", () => {
  test("adds nothing, however it is wrapped, whatever the time zone is now, and after an edit", async () => {
    const alice = await author();
    const files = { ...blog, "_posts/zoneless.md": page({ date: "2024-03-01 00:30:00" }) };
    await runImport(alice, zip(files));
    const { first } = await postsOf(alice);
    await alice.api("PATCH", `/api/me/posts/${first.id}`, { bodyMarkdown: "Mine now.", slug: "mine" });
    await alice.api("PATCH", "/api/me/profile", { timeZone: "Asia/Shanghai" });
    const wrapped = Object.fromEntries(
      Object.entries(files).map(([name, body]) => [`blog-main/${name}`, body]),
    );
    const again = await runImport(alice, zip(wrapped));
    expect(again.report).toMatchObject({ created: nothing, unchanged: 3, warnings: [] });
    expect((await postsOf(alice)).mine.bodyMarkdown).toBe("Mine now.");
  });

  test("adds nothing when both are sent at once", async () => {
    const alice = await author();
    const ids = await Promise.all([1, 2, 3].map(() => send(alice, zip(blog))));
    const tasks = await Promise.all(ids.map((id) => ended(alice, id)));
    expect(tasks.map((task) => task.report.created.posts).sort()).toEqual([0, 0, 2]);
  });

  test("keeps both and says so when the source has changed", async () => {
    const alice = await author();
    await runImport(alice, zip(blog));
    const changed = {
      ...blog,
      "_posts/second.md": page({ title: "Second" }, "Rewritten. ![](/assets/cat.gif)"),
    };
    const task = await runImport(alice, zip(changed));
    expect(task.report).toMatchObject({ created: { ...nothing, posts: 1 }, unchanged: 1 });
    expect(said(task)).toContain("its source has changed since");
    const posts = await postsOf(alice);
    expect(posts.second.bodyMarkdown).toContain("lost.png");
    expect(posts["second-2"].bodyMarkdown).toContain(`Rewritten. ![](${posts.second.coverUrl})`);
  });

  test("points at the trash for a post that is there", async () => {
    const alice = await author();
    await runImport(alice, zip(blog));
    await alice.api("DELETE", `/api/me/posts/${(await postsOf(alice)).first.id}`);
    const task = await runImport(alice, zip(blog));
    expect(task.report.created).toEqual(nothing);
    expect(said(task)).toContain("in the trash");
  });

  test("adds only the comments that are new", async () => {
    const alice = await author();
    await runImport(alice, wxr([{ id: 1, comments: [{ id: 1 }] }]), xml);
    const task = await runImport(alice, wxr([{ id: 1, comments: [{ id: 1 }, { id: 2, parent: 1 }] }]), xml);
    expect(task.report).toMatchObject({ created: { ...nothing, comments: 1 }, unchanged: 1 });
    const [first, reply] = await rows(
      "select id, parent_id from comments where user_id = ? order by id",
      alice.id,
    );
    expect(reply.parent_id).toBe(first.id);
  });

  test("does not take another blog with the same file name and post id for it", async () => {
    const alice = await author();
    await runImport(alice, wxr([{ id: 1, slug: "hello", body: "One blog." }]), xml);
    const other = [{ id: 1, slug: "hello", body: "Another.", post_date_gmt: "2021-05-05 05:05:05" }];
    const task = await runImport(alice, wxr(other), xml);
    expect(task.report).toMatchObject({ created: { posts: 1 }, unchanged: 0 });
    expect(said(task)).toContain("a different post at “hello”");
  });
});

test("slugs are made unique without taking one that another post wants, and links follow", async () => {
  const alice = await author();
  const files = {
    "a.md": page({ title: "A", slug: "same" }, "[b](b.md)"),
    "b.md": page({ title: "B", slug: "same" }),
    "c.md": page({ title: "C", slug: "same-2" }),
  };
  await runImport(alice, zip(files));
  const posts = await postsOf(alice);
  expect(
    Object.entries(posts)
      .map(([slug, { title }]) => `${title} ${slug}`)
      .sort(),
  ).toEqual(["A same", "B same-3", "C same-2"]);
  expect(posts.same.bodyMarkdown).toContain(`(${posts["same-3"].url})`);
});

test("WordPress: slugs, dates, passwords, resized images, threads and old addresses arrive", async () => {
  const alice = await author();
  const blank = {
    title: "",
    slug: "",
    status: "draft",
    post_date: "0000-00-00 00:00:00",
    post_date_gmt: "0000-00-00 00:00:00",
  };
  const thread = Array.from({ length: 12 }, (_, index) => ({
    id: index + 1,
    parent: index,
    approved: index ? 1 : 0,
  }));
  const body = '<img src="https://old.example/wp-content/uploads/2019/01/a-300x200.gif">';
  const items = [
    { id: 1, slug: "%e4%b8%ad", body, comments: thread },
    { id: 2, post_password: "x" },
    { id: 3, ...blank },
    { id: 4, ...blank },
  ];
  const upload = zip({ "export.xml": wxr(items), "uploads/2019/01/a.gif": image() });
  expect((await runImport(alice, upload)).report.created).toEqual({
    ...nothing,
    posts: 4,
    media: 1,
    comments: 12,
  });

  const posts = await postsOf(alice);
  expect(posts.中).toMatchObject({
    publishedAt: "2018-12-31T16:30:00.000Z",
    bodyMarkdown: expect.stringMatching(/\/static\/media\/\d+\/a\.gif/),
  });
  expect(
    Object.values(posts)
      .map((post) => post.status)
      .sort(),
  ).toEqual(["draft", "draft", "private", "published"]);
  const comments = await rows(
    "select id, parent_id, status from comments where user_id = ? order by id",
    alice.id,
  );
  expect(comments[0].status).toBe("pending");
  expect(comments.slice(limits.commentDepth - 1).map((row) => row.parent_id)).toEqual(
    Array(3).fill(comments[limits.commentDepth - 2].id),
  );
  expect(await rows("select path from redirects where post_id = ?", posts.中.id)).toContainEqual({
    path: "/?p=1",
  });
  expect((await runImport(alice, upload)).report).toMatchObject({ created: nothing, unchanged: 4 });
});

test("a date with no zone is read in the author's", async () => {
  const alice = await author();
  await alice.api("PATCH", "/api/me/profile", { timeZone: "Asia/Shanghai" });
  await runImport(alice, "---\ntitle: Spring\ndate: 2024-03-01 00:30:00\n---\nWords.", {
    filename: "spring.md",
  });
  expect((await postsOf(alice)).spring.publishedAt).toBe("2024-02-29T16:30:00.000Z");
});

test("what is too long is reported, and stops nothing else", async () => {
  const alice = await author();
  const items = [
    { id: 1, body: `<p>${"long ".repeat(limits.postCharacters / 5 + 1)}</p>`, comments: [{ id: 1 }] },
    { id: 2, title: `${"t".repeat(limits.titleCharacters)}THE REST`, comments: [{ id: 2 }] },
  ];
  const preview = await runImport(alice, wxr(items), { ...xml, dryRun: true });
  const task = await runImport(alice, undefined, { uploadId: preview.uploadId });
  expect(task.totals).toEqual(preview.totals);
  expect(task.report.created).toEqual({ ...nothing, posts: 1, comments: 1 });
  expect(task.report.skipped[0]).toMatchObject({
    item: expect.stringContaining("Post 1"),
    reason: expect.stringMatching(/long/),
  });
  expect(said(task)).toContain("THE REST");
});

test("files past the quota fail the preview and the import alike, before any post is made", async () => {
  const alice = await author();
  await rows("update users set quota_bytes = 10 where id = ?", alice.id);
  for (const dryRun of [true, false]) {
    expect(await runImport(alice, zip(blog), { dryRun })).toMatchObject({
      status: "failed",
      errorCode: "QUOTA_EXCEEDED",
    });
  }
  expect(await postsOf(alice)).toEqual({});
  expect(await strayObjects(alice)).toEqual([]);
});

test("remote images are fetched only when asked, and one that fails keeps its address and is reported", async () => {
  const asked = [];
  outside.answer = ({ url }) => {
    asked.push(url);
    return url.endsWith("gone.gif")
      ? new Response("", { status: 404 })
      : new Response(image(url), { headers: { "Content-Type": "image/gif" } });
  };
  const names = ["gone", ...Array.from({ length: 9 }, (_, index) => `n${index}`)];
  const post = page(
    { title: "Far" },
    names.map((name) => `![](https://photos.example.com/${name}.gif)`).join("\n"),
  );
  const plain = await runImport(await author(), post, { filename: "far.md" });
  const alice = await author();
  await runImport(alice, post, { filename: "far.md", fetchMedia: true, dryRun: true });
  expect(asked).toEqual([]);
  expect(said(plain)).toContain("10 in all");

  const task = await runImport(alice, post, { filename: "far.md", fetchMedia: true });
  expect(task.report.created.media).toBe(9);
  expect(said(task)).toMatch(/gone\.gif was not stored.*404/);
  const { bodyMarkdown } = (await postsOf(alice)).far;
  expect(bodyMarkdown.match(/https:\S+\.gif/g)).toEqual(["https://photos.example.com/gone.gif"]);
});

test("a large blog keeps within the platform's counts at every step", async () => {
  const alice = await author();
  const numbers = Array.from({ length: 260 }, (_, index) => index);
  const files = numbers.flatMap((n) => [
    [`posts/${n}.md`, page({ title: `Post ${n}` }, `![](../img/${n}.gif) [next](${(n + 1) % 260}.md)`)],
    [`img/${n}.gif`, image(`${n}`)],
  ]);
  const dense = [["posts/dense.md", page({}, "汉字和标点，混排。\n\n".repeat(25_000))]];
  const task = await runImport(alice, zip(Object.fromEntries([...files, ...dense])));
  expect(task.report.created).toEqual({ ...nothing, posts: 261, media: 260 });
  expect((await undo(alice, task)).report.removed).toEqual(task.report.created);
});
