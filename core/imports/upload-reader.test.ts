import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { messages } from "./blog/messages.ts";
import { damaged } from "./blog/testing/damage.ts";
import { disqusExport, twikooRows, walineExport } from "./comments/testing/exports.ts";
import { memorySource, readAll } from "./testing/source.ts";
import { uploadReader } from "./upload-reader.ts";
import { comment, item, wxr } from "./wordpress/testing/wxr.ts";

async function read(files: Record<string, string>) {
  const result = await readAll(uploadReader, memorySource(files));
  return { ...result, comments: result.records.filter((record) => record.type === "addressedComment") };
}

const path = "/2021/茶/";
const exported = {
  "old-2021-all.xml": disqusExport(path),
  "twikoo.json": JSON.stringify(twikooRows(encodeURI(path))),
  "from-api.json": JSON.stringify({ code: 0, data: twikooRows(path) }, null, 2),
  "database_export.json": twikooRows(path)
    .map((row) => JSON.stringify({ ...row, created: { $numberLong: `${row.created}` } }))
    .join("\n"),
  "waline.json": walineExport(path),
};

describe.each(Object.entries(exported))("the comments in %s", (name, text) => {
  test("have their page, thread, author and date", async () => {
    const { comments, skipped, warnings } = await read({ [name]: text });
    expect(comments.slice(0, 2)).toMatchObject([
      { path, key: "2", parentKey: "1", body: "Thanks", status: "approved", byOwner: !name.endsWith("xml") },
      {
        path,
        key: "1",
        parentKey: null,
        body: "**Nice** café",
        authorEmail: "bo@example.com",
        byOwner: false,
        createdAt: "2021-02-03T04:05:01.000Z",
      },
    ]);
    const spam = text.includes("doge")
      ? { status: "pending", body: ":doge:", authorUrl: "https://cy.example" }
      : { text: messages.spam(1) };
    expect([...comments.slice(2), ...skipped, ...warnings]).toMatchObject([spam]);
  });

  test("are read from a folder of posts, and not reported as an unused file", async () => {
    const { posts, comments, skipped } = await read({
      "_posts/2021-01-01-a.md": "A",
      [`backup/${name}`]: text,
    });
    expect([posts.length, comments.length > 1]).toEqual([1, true]);
    expect(skipped.map(({ item }) => item).join()).not.toContain("backup");
  });

  test("end in a result after any damage", async () => {
    await fc.assert(
      fc.asyncProperty(damaged(text.slice(220), ['"', "{", "}", "<post>", "]]>"]), async (rest) => {
        const { comments, skipped, warnings } = await read({ [name]: text.slice(0, 220) + rest });
        expect(comments.length + skipped.length + warnings.length).toBeGreaterThan(0);
      }),
      { seed: 17, numRuns: 20 },
    );
  });
});

test.each([
  ["feed.xml", "<rss><channel><item><title>{{ post.title }}</title></item></channel></rss>"],
  ["wordpress.xml", wxr(item(1))],
])("a site's posts are read, and not the %s that lies beside them", async (name, text) => {
  const site = Array.from({ length: 10 }, (_, day) => [`_posts/2021-01-1${day}-a.md`, "A"]);
  const { posts } = await read({ ...Object.fromEntries(site), [name]: text });
  expect(posts.map((post) => post.item)).toEqual(site.map(([file]) => file));
});

test("several services' files are all read", async () => {
  expect((await read(exported)).comments).toHaveLength(13);
});

test.each([
  [{ "20240101_backup.dat": "%TYPECHO_BACKUP_0001%\0\x01" }, /Typecho.*WordPress XML/],
  [{ "blog.sql": "CREATE TABLE `typecho_contents` (" }, /Typecho/],
  [{ "data/x.db": "SQLite format 3\0 CREATE TABLE memo (id" }, /Memos database/],
  [{ [`Tea ${"ab".repeat(16)}.html`]: "<html>", "Tea/a.png": "" }, /Notion.*Markdown & CSV/],
  [{ "dump.sql": "CREATE TABLE `wp_commentmeta` (" }, /WordPress database.*Tools/],
  [{ "blog.7z": "7z" }, /not a ZIP/],
])("%j is named, with what to do instead", (files, message) => expect(read(files)).rejects.toThrow(message));

test.each([
  ["html", "a web page"],
  ["adoc", "a markup other than Markdown"],
])("a README does not pass for a blog of .%s files", async (ending, what) => {
  const files = { "README.md": "My blog", [`posts/a.${ending}`]: "A", [`posts/b.${ending}`]: "B" };
  await expect(read(files)).rejects.toThrow(what);
});

test("a file made for Disqus to import brings comments, and no posts", async () => {
  const page = (address: string, comments: string) =>
    `<item><title>T</title><link>https://old.example${address}</link><dsq:thread_identifier>t</dsq:thread_identifier>${comments}</item>`;
  const pages =
    page("/a/", comment(1) + comment(2, { comment_parent: 1 })) +
    page("/b/", "") +
    page("/c/", comment(3, { comment_approved: 0 }));
  const { posts, comments } = await read({
    "out.xml": `<rss xmlns:dsq="http://www.disqus.com/" xmlns:wp="http://wordpress.org/export/1.0/"><channel>${pages}</channel></rss>`,
  });
  expect(posts).toEqual([]);
  expect(comments).toMatchObject([
    { path: "/a/", body: "Comment 1", parentKey: null, createdAt: "2020-01-03T00:00:00.000Z" },
    { path: "/a/", parentKey: "1", status: "approved" },
    { path: "/c/", status: "pending" },
  ]);
});
