import * as fc from "fast-check";
import { expect, test } from "vitest";
import { messages as blogMessages } from "../blog/messages.ts";
import { damaged } from "../blog/testing/damage.ts";
import { bodyOf, memorySource, readAll } from "../testing/source.ts";
import { messages } from "./messages.ts";
import { bloggerReader } from "./reader.ts";
import { olderBackup, takeoutFeed } from "./testing/backups.ts";

const read = (files: Record<string, string>) => readAll(bloggerReader, memorySource(files));

const takeout = (access = "PUBLIC") => ({
  "Blogs/Tea/feed.atom": takeoutFeed,
  "Blogs/Tea/settings.csv": `blog_name,blog_subdomain,blog_time_zone,blog_read_access_mode\nTea house,tea,Europe/Berlin,${access}\n`,
  "Albums/Tea/my cup.jpg": "picture",
  "Albums/Tea/my cup.jpg.json": "{}",
});

test.each([
  [
    "the older backup",
    { "blog.xml": olderBackup() },
    "https://blogger.googleusercontent.com/img/b/x/s1600/my+cup.jpg",
  ],
  ["Takeout", takeout(), "file:Albums/Tea/my cup.jpg"],
])("%s has its posts, drafts, pages and comments", async (_, files, picture) => {
  const { posts, skipped, warnings, records } = await read(files);
  expect(posts).toMatchObject([
    {
      title: "Tea & cake",
      slug: "tea",
      status: "published",
      tags: ["Green tea"],
      publishedAt: "2019-05-06T05:08:09.000Z",
      oldPaths: ["/2019/05/tea.html"],
      feedId: "tag:blogger.com,1999:blog-7.post-1",
      warnings: [],
      comments: [
        {
          key: "11",
          parentKey: null,
          body: "**Nice**",
          authorEmail: null,
          createdAt: "2019-05-06T05:08:09.000Z",
        },
        { key: "12", parentKey: "11", status: "approved" },
      ],
    },
    { title: "Soon", status: "draft", oldPaths: [] },
    { title: "About", kind: "page", slug: "about" },
  ]);
  expect(posts.map(bodyOf)[0]).toBe(
    `Café 绿茶\n\n<!--more-->\n\nSee [about](post:blogger:3).\n\n<figure>\n\n![](${picture})\n\n<figcaption>A cup</figcaption>\n</figure>`,
  );
  expect([...skipped, ...warnings].map(({ text }) => text)).toEqual([
    blogMessages.spam(1),
    messages.strayComments(1),
  ]);
  expect(records.find((record) => record.type === "blog")).toMatchObject({ timeZone: "Europe/Berlin" });
  expect(records.flatMap((record) => (record.type === "address" ? record.path : []))).toEqual(
    expect.arrayContaining(["/feeds/posts/default", "/search/label/Green tea", "/2019/05/"]),
  );
});

test("a blog for invited readers stays private", async () => {
  for (const files of [{ "blog.xml": olderBackup("PRIVATE") }, takeout("PRIVATE")])
    expect((await read(files)).posts.map(({ status }) => status)).toEqual(["private", "draft", "private"]);
});

test("a picture is not guessed among several with its name", async () => {
  const { posts } = await read({ ...takeout(), "Albums/Tea/my cup(1).jpg": "another" });
  expect(posts[0]?.links.map(({ to }) => to)).not.toContain("file");
});

test("a file that is cut short says so, and never makes its draft public", async () => {
  const whole = olderBackup();
  await fc.assert(
    fc.asyncProperty(
      fc.noBias(fc.integer({ min: whole.indexOf("post-1<"), max: whole.length - 1 })),
      async (length) => {
        const { posts, warnings } = await read({ "blog.xml": whole.slice(0, length) });
        expect(warnings.map(({ text }) => text)).toContainEqual(blogMessages.cutShort);
        expect(posts.filter(({ title, status }) => title === "Soon" && status !== "draft")).toEqual([]);
      },
    ),
    { seed: 17, numRuns: 30 },
  );
});

test("any damage ends in a result", async () => {
  const [start, rest] = [takeoutFeed.slice(0, 200), takeoutFeed.slice(200)];
  await fc.assert(
    fc.asyncProperty(damaged(rest, ["<entry>", "</entry>", "<![CDATA[", "&", "<"]), async (text) => {
      const { posts, skipped, warnings } = await read({ "feed.atom": start + text });
      expect(posts.length + skipped.length + warnings.length).toBeGreaterThan(0);
    }),
    { seed: 17, numRuns: 30 },
  );
});
