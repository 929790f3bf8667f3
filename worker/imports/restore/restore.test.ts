import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { exported } from "../../exports/testing/exports.ts";
import { author, origin, visitor } from "../../testing/site.ts";
import {
  archiveOf,
  foreignArchive,
  foreignEntries,
  furnish,
  furnished,
  sha256,
} from "../testing/archives.ts";
import { image, nothing, postsOf, rows, runImport, strayObjects, undo, zip } from "../testing/imports.ts";

const said = (task) => task.report.warnings.map(({ item, message }) => `${item}: ${message}`).join("\n");
const noteOf = async (user) => (await user.api("GET", "/api/me/quick-note")).quickNote.content;
const profileOf = async (user) => (await user.api("GET", "/api/me")).profile;

async function furnishedArchive(maskPolicy) {
  const alice = await author();
  return { alice, ...(await furnish(alice)), archive: await archiveOf(alice, maskPolicy) };
}

test("an archive restores into another account with working addresses, once", async () => {
  const { archive, photo } = await furnishedArchive();
  const bob = await author("bob");
  const preview = await runImport(bob, archive, { dryRun: true });
  expect((await profileOf(bob)).bio).toBe("");
  const task = await runImport(bob, archive);
  expect([task.kind, task.report.created, preview.report.created]).toEqual(["satchel", furnished, furnished]);

  const { hello } = await postsOf(bob);
  expect(hello.coverUrl).not.toBe(photo.url);
  expect([hello.bodyMarkdown, await noteOf(bob)]).toEqual([
    `![](${hello.coverUrl})`,
    `Remember ![](${hello.coverUrl})`,
  ]);
  expect((await visitor().fetch(hello.coverUrl)).status).toBe(200);
  const restored = await exported(bob);
  expect(restored.data("timeline")[0].linkUrl).toBe(origin + hello.coverUrl);
  expect(restored.data("comments")[1].body).toBe(`See ${origin}${hello.coverUrl}.`);
  expect(task.report.warnings.map(({ item, message }) => `${item}: ${message.split(":")[0]}`)).toEqual(
    ["Display name", "Bio", "Links", "Avatar", "Phone", "Time zone"].map((name) => `Profile: ${name}`),
  );
  expect(await profileOf(bob)).toMatchObject({
    displayName: "Alice A",
    phone: "13812345678",
    publicSlug: bob.username,
  });

  const before = restored.manifest.checksums.data;
  expect((await runImport(bob, archive)).report).toMatchObject({ created: nothing, unchanged: 3 });
  expect((await exported(bob)).manifest.checksums.data).toEqual(before);
});

test("into the account it came from, it adds nothing; after an edit, the older text comes back as a draft", async () => {
  const { alice, archive, post } = await furnishedArchive("masked");
  const before = (await exported(alice)).manifest.checksums.data;
  expect((await runImport(alice, archive)).report).toMatchObject({
    created: nothing,
    unchanged: 3,
    warnings: [],
    skipped: [],
  });
  expect((await exported(alice)).manifest.checksums.data).toEqual(before);

  await alice.api("PATCH", `/api/me/posts/${post.id}`, {
    bodyMarkdown: "Second thoughts.",
    status: "private",
  });
  expect(said(await runImport(alice, archive))).toContain("has changed since the archive was made");
  const posts = await postsOf(alice);
  expect(posts.hello).toMatchObject({ bodyMarkdown: "Second thoughts.", status: "private" });
  expect(posts["hello-2"]).toMatchObject({ bodyMarkdown: expect.stringContaining("![]"), status: "draft" });
  expect((await runImport(alice, archive)).report.created).toEqual(nothing);
});

test("what the account has is never overwritten: both are kept and reported", async () => {
  const { archive } = await furnishedArchive();
  const bob = await author("bob");
  await bob.post({ slug: "hello", bodyMarkdown: "Bob's own." });
  await bob.api("PATCH", "/api/me/profile", { displayName: "Bob" });
  await bob.api("PUT", "/api/me/quick-note", { content: "Bob's note" });

  const report = said(await runImport(bob, archive));
  expect(report).toMatch(/Profile: Display name: .*Alice A/);
  expect(report).toContain("a different post at “hello”");
  expect(report).toContain("Your quick note holds other text");
  const posts = await postsOf(bob);
  expect([posts.hello.bodyMarkdown, posts["hello-2"].status]).toEqual(["Bob's own.", "published"]);
  expect(Object.values(posts)).toContainEqual(
    expect.objectContaining({ status: "draft", bodyMarkdown: `Remember ![](${posts["hello-2"].coverUrl})` }),
  );
  expect(await noteOf(bob)).toBe("Bob's note");
  expect(await profileOf(bob)).toMatchObject({ displayName: "Bob", timeZone: "Asia/Shanghai" });
  expect((await runImport(bob, archive)).report.created).toEqual(nothing);
});

test("masked values are left empty, until a raw archive fills them in", async () => {
  const bob = await author("bob");
  const { alice, archive } = await furnishedArchive("masked");
  await runImport(bob, archive);
  expect((await profileOf(bob)).phone).toBe(null);
  expect(
    await rows("select distinct author_email, author_ip from comments where user_id = ?", bob.id),
  ).toEqual([{ author_email: null, author_ip: null }]);

  expect((await runImport(bob, await archiveOf(alice))).report.created).toEqual(nothing);
  expect((await profileOf(bob)).phone).toBe("13812345678");
  const [guest] = await rows(
    "select author_email, author_ip from comments where user_id = ? order by id",
    bob.id,
  );
  expect(guest).toEqual({ author_email: "guest@example.com", author_ip: "203.0.113.7" });
});

test("a restore can be undone, but for what was written since", async () => {
  const bob = await author("bob");
  const task = await runImport(bob, (await furnishedArchive()).archive);
  await bob.api("PATCH", "/api/me/profile", { displayName: "Bob" });
  expect((await undo(bob, task)).report.removed).toEqual(furnished);
  expect(await profileOf(bob)).toMatchObject({
    displayName: "Bob",
    bio: "",
    avatarMediaId: null,
    timeZone: "UTC",
  });
  expect([await noteOf(bob), await strayObjects(bob)]).toEqual(["", []]);
});

const at = "2021-03-04T05:06:07.000Z";
const post = {
  id: 7,
  kind: "post",
  slug: "p",
  title: "P",
  excerpt: "",
  tags: [],
  status: "published",
  publishedAt: at,
  updatedAt: at,
  version: 4,
};
const upload = {
  id: 9,
  url: "/static/media/9/a%20b.gif",
  filename: "a b.gif",
  bytes: 43,
  sha256: sha256(image()),
  file: "files/9-a b.gif",
};
const comment = {
  postId: 7,
  parentId: null,
  authorName: "N",
  authorEmail: null,
  authorIp: null,
  status: "approved",
  createdAt: at,
};
const data = {
  posts: [{ ...post, bodyMarkdown: "![](</static/media/9/a b.gif>) `/static/media/9/a%20b.gif`" }],
  mediaAssets: [upload],
};
const files = { [upload.file]: image() };

test("another program's archive restores, re-zipped in a folder, and grants nothing", async () => {
  const [bob, carol] = [await author("bob"), await author("carol")];
  const entries = foreignEntries(
    {
      ...data,
      profile: {
        publicSlug: carol.username,
        links: [{ url: "javascript:alert(1)" }],
        timeZone: "Mars/Olympus",
      },
      mediaAssets: [
        upload,
        { ...upload, id: 10, filename: "lost.gif", url: "/static/media/10/lost.gif", file: null },
      ],
      timeline: [{ id: 1, title: "T", occurredOn: "2020-01-01", linkUrl: "javascript:alert(1)" }],
      comments: [
        { ...comment, id: 1, parentId: 2, body: "Answer", writer: "member", authorUserId: carol.id },
        { ...comment, id: 2, body: "Question" },
        { ...comment, id: 3, postId: null, postUrl: "/@x/posts/y", body: "Elsewhere" },
      ],
    },
    files,
  );
  const wrapped = Object.entries({ ...entries, ".DS_Store": "litter" }).map(([name, body]) => [
    `_backup/${name}`,
    body,
  ]);
  const task = await runImport(bob, zip(Object.fromEntries(wrapped.reverse())));
  expect(task.report.created).toEqual({ posts: 1, media: 1, comments: 2, timeline: 1 });
  expect(task.report.skipped.map(({ item }) => item)).toEqual(["/@x/posts/y", "lost.gif"]);

  const again = await exported(bob);
  const [{ url }] = again.data("mediaAssets");
  expect(again.data("posts")).toMatchObject([
    { version: 4, updatedAt: at, bodyMarkdown: `![](<${url}>) \`${upload.url}\`` },
  ]);
  expect(again.data("user").role).toBe("author");
  expect(again.data("profile")).toMatchObject({ publicSlug: bob.username, links: [], timeZone: "UTC" });
  expect(again.data("timeline")[0].linkUrl).toBe(null);
  const [question, answer] = again.data("comments");
  expect(answer).toMatchObject({ body: "Answer", parentId: question.id, writer: "guest" });
});

test("a post is not taken for an older state of one that only shares its id and date", async () => {
  const bob = await author("bob");
  const own = await bob.post({ slug: "own" });
  await runImport(
    bob,
    foreignArchive({ posts: [{ ...post, id: own.id, createdAt: own.createdAt, bodyMarkdown: "" }] }),
  );
  expect((await postsOf(bob)).p.status).toBe("published");
});

test("links to the blog's old address lead to its new one", async () => {
  const bob = await author("bob");
  await runImport(bob, foreignArchive({ posts: [{ ...post, bodyMarkdown: "[a](/@eve/posts/a)" }] }));
  expect((await postsOf(bob)).p.bodyMarkdown).toBe(`[a](/@${bob.username}/posts/a)`);
});

describe("a damaged archive changes nothing and names the entry", () => {
  const whole = foreignEntries(data, files);
  const lacking = (name) =>
    zip(Object.fromEntries(Object.entries(whole).filter(([entry]) => entry !== name)));

  test.each([
    ["changed bytes", zip({ ...whole, [upload.file]: image("!") }), upload.file],
    ["changed data", zip({ ...whole, "data/posts.json": "[]" }), "data/posts.json"],
    ["a missing file", lacking(upload.file), upload.file],
    ["no manifest", lacking("manifest.json"), "manifest.json"],
    ["no checksums", lacking("SHA256SUMS"), "SHA256SUMS"],
    ["an unlisted entry", zip({ ...whole, "posts/extra.md": "# Extra" }), "posts/extra.md"],
    ["a malformed record", foreignArchive({ ...data, comments: [{ id: 1 }] }, files), "data/comments.json"],
    [
      "a dangling id",
      foreignArchive({ ...data, comments: [{ ...comment, id: 1, body: "", postId: 8 }] }, files),
      "data/comments.json",
    ],
    [
      "a repeated id",
      foreignArchive({ ...data, posts: [...data.posts, ...data.posts] }, files),
      "data/posts.json",
    ],
    ["a higher version", foreignArchive(data, files, { schemaVersion: 2 }), "schemaVersion 2"],
  ])("%s", async (_, archive, named) => {
    const bob = await author("bob");
    expect(await runImport(bob, archive)).toMatchObject({
      status: "failed",
      errorMessage: expect.stringContaining(named),
      totals: { created: nothing },
    });
    expect([await postsOf(bob), await strayObjects(bob), (await profileOf(bob)).displayName]).toEqual([
      {},
      [],
      bob.username,
    ]);
  });

  test("a change to the readable copy, which a restore does not use", async () => {
    const entries = unzipSync((await furnishedArchive()).archive);
    const task = await runImport(await author("bob"), zip({ ...entries, "posts/hello.md": "Changed." }));
    expect(task).toMatchObject({
      errorCode: "ARCHIVE_DAMAGED",
      errorMessage: expect.stringContaining("posts/hello.md"),
    });
  });
});
