import { strFromU8, unzipSync } from "fflate";
import { DomUtils, parseDocument } from "htmlparser2";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import { runImport } from "../../imports/testing/imports.ts";
import { png } from "../../pages/testing/picture.ts";
import { author, env, origin, visitor } from "../../testing/site.ts";
import { downloadPath, ended, smallSteps } from "../testing/exports.ts";

async function exportedFor(user, format, maskPolicy = "raw") {
  const { taskId } = await user.api("POST", "/api/me/export/request", { format, maskPolicy });
  expect(await ended(user, taskId)).toMatchObject({ status: "succeeded", format });
  const bytes = await (await user.fetch(downloadPath(taskId))).bytes();
  const files = unzipSync(bytes);
  return { bytes, names: Object.keys(files), text: (name) => strFromU8(files[name]) };
}

const all = (name, within) => DomUtils.getElementsByTagName(name, within);
const field = (name, within) => DomUtils.textContent(all(name, within).slice(0, 1));
const itemsOf = (zip) =>
  zip.names
    .filter((name) => name.endsWith(".xml"))
    .map((name) => all("item", parseDocument(zip.text(name), { xmlMode: true })));

let alice: Awaited<ReturnType<typeof author>>;
const uploads = {};
const members = `email,name,subscribed_to_emails,created_at\r
in@example.com,"Li, 雷",true,2024-01-02T00:00:00.000Z\r
out@example.com,,false,2024-01-03T00:00:00.000Z\r
`;

beforeAll(async () => {
  alice = await author();
  for (const name of ["cover", "shown", "secret", "unused"])
    uploads[name] = await alice.upload(`${name} 图.png`, Buffer.concat([png, Buffer.from(name)]));
  const publishedAt = "2024-03-01T08:00:00.000Z";
  const tea = await alice.post({
    title: "Tea & <milk>",
    slug: "茶",
    tags: ["C#", "绿茶"],
    publishedAt,
    coverMediaId: uploads.cover.id,
    bodyMarkdown: `![A cup](${uploads.shown.url})`,
  });
  await alice.post({
    title: "Tea & <milk>",
    slug: "twin",
    tags: ["c#"],
    publishedAt,
    bodyMarkdown: `[Tea](${tea.url}) ![](${uploads.cover.url})`,
  });
  await alice.post({ title: "About", kind: "page" });
  await alice.post({ title: "Scheduled", publishedAt: new Date(Date.now() + 30 * DAY).toISOString() });
  for (const status of ["draft", "private", "unlisted"])
    await alice.post({ title: status, status, bodyMarkdown: `![](${uploads.secret.url})` });
  await alice.api("DELETE", `/api/me/posts/${(await alice.post({ title: "Trashed words" })).id}`);
  await alice.api("PUT", `/api/me/posts/${tea.id}/working-copy`, {
    title: "Unfinished words",
    bodyMarkdown: "Unfinished words",
  });
  await alice.fetch("/api/me/subscribers/import", { method: "POST", body: members });
  await alice.api("PUT", "/api/me/quick-note", { content: "Noted words" });

  const say = (body) =>
    visitor().api("POST", `/api/posts/${tea.id}/comments`, {
      body,
      authorName: "Guest",
      authorEmail: "guest@example.com",
    });
  const [reply, first] = [(await say("A reply")).comment, (await say("First")).comment];
  await say("Waiting");
  // As an import can leave them: the reply has the lower id.
  await env.DB.prepare(
    "update comments set status = 'approved', parent_id = nullif(?1, id) where id in (?1, ?2)",
  )
    .bind(first.id, reply.id)
    .run();
});

test("for WordPress: statuses, dates, tags, covers, links and threads, and nothing hidden becomes public", async () => {
  const zip = await exportedFor(alice, "wordpress");
  const [items] = itemsOf(zip);
  const ofType = (type) => items.filter((item) => field("wp:post_type", item) === type);
  const facts = (item) =>
    ["wp:post_name", "wp:status"].map((name) => decodeURIComponent(field(name, item))).join(" ");
  expect([...ofType("post"), ...ofType("page")].map(facts)).toEqual([
    "茶 publish",
    "twin publish",
    "scheduled future",
    "draft draft",
    "private private",
    "unlisted private",
    "about publish",
  ]);
  const [tea, twin] = ofType("post");
  expect([tea, twin].map((item) => field("wp:post_date_gmt", item))).toEqual([
    "2024-03-01 08:00:00",
    "2024-03-01 08:00:01",
  ]);
  expect(field("content:encoded", twin)).toContain('<a href="/%e8%8c%b6/">Tea</a>');
  expect(ofType("attachment").map((item) => field("wp:attachment_url", item))).toEqual([
    origin + uploads.cover.url,
    origin + uploads.shown.url,
  ]);
  expect(field("wp:meta_value", tea)).toBe(field("wp:post_id", ofType("attachment")[0]));

  const comments = all("wp:comment", tea).map((one) =>
    ["id", "parent", "approved", "content"].map((name) => field(`wp:comment_${name}`, one)),
  );
  expect(comments.map(([, parent, approved, words]) => [parent, approved, words])).toEqual([
    ["0", "1", "<p>First</p>"],
    [comments[0][0], "1", "<p>A reply</p>"],
    ["0", "0", "<p>Waiting</p>"],
  ]);
  expect(Number(comments[0][0])).toBeLessThan(Number(comments[1][0]));
  expect(
    zip.names.filter((name) => name.endsWith(".png")).map((name) => name.replace(/static.*\//, "")),
  ).toEqual([
    "uploads/cover 图.png",
    "uploads/shown 图.png",
    "private-uploads/secret 图.png",
    "private-uploads/unused 图.png",
  ]);
  expect(zip.text("wordpress-001.xml")).not.toMatch(/(Trashed|Unfinished|Noted) words/);
  expect(zip.text("wordpress-001.xml")).toContain("guest@example.com");
  expect((await exportedFor(alice, "wordpress", "masked")).text("wordpress-001.xml")).not.toContain(
    "@example.com",
  );
});

test("for WordPress in small steps and small files: each stands alone, and our own importer reads them all", async () => {
  const { wxrFileBytes } = limits;
  onTestFinished(() => void Object.assign(limits, { wxrFileBytes }));
  Object.assign(limits, { wxrFileBytes: 5000 });
  smallSteps();
  const zip = await exportedFor(alice, "wordpress");
  const files = itemsOf(zip);
  expect(files.length).toBeGreaterThan(2);
  for (const [place, items] of files.slice(1).entries()) {
    expect(
      Buffer.byteLength(zip.text(`wordpress-00${place + 2}.xml`)),
      `${items.length} items`,
    ).toBeLessThanOrEqual(5000);
  }
  // The cover is shown again in a later file, which its first attachment came too early to rewrite.
  expect(
    files.flat().filter((item) => field("wp:attachment_url", item) === origin + uploads.cover.url),
  ).toHaveLength(2);

  const bob = await author("bob");
  const { report } = await runImport(bob, zip.bytes);
  expect(report.created).toMatchObject({ posts: 7, comments: 3 });
  const { items } = await bob.api("GET", "/api/me/posts");
  expect(items.find(({ slug }) => slug === "茶")).toMatchObject({
    title: "Tea & <milk>",
    tags: ["C#", "绿茶"],
    coverUrl: expect.stringContaining("cover"),
  });
  expect(items.filter(({ status }) => status === "published")).toHaveLength(4);
});

test("for Ghost: what was not public is a draft, and no file can be guessed", async () => {
  smallSteps();
  const zip = await exportedFor(alice, "ghost");
  const { posts, tags, posts_tags } = JSON.parse(zip.text("ghost.json")).db[0].data;
  const tagsOf = ({ id }) =>
    posts_tags
      .filter(({ post_id }) => post_id === id)
      .map(({ tag_id }) => tags.find((tag) => tag.id === tag_id).name);
  expect(posts.map((post) => [post.slug, post.type, post.status, ...tagsOf(post)].join(" "))).toEqual([
    "茶 post published C# 绿茶",
    "twin post published C#",
    "about page published",
    "scheduled post scheduled",
    "draft post draft",
    "private post draft #private",
    "unlisted post draft #unlisted",
  ]);
  expect(tags).toHaveLength(4);
  expect(posts[1].html).toContain(`href="__GHOST_URL__/p/${posts[0].uuid}/"`);
  expect(posts.filter(({ uuid }) => uuid).map(({ status }) => status)).toEqual(Array(3).fill("published"));
  const files = zip.names.filter((name) => name.startsWith("content/"));
  expect(files).toEqual(
    ["cover", "shown", "secret"].map((name) => expect.stringContaining(uploads[name].sha256.slice(0, 20))),
  );
  expect([posts[0].feature_image, posts[0].html.includes(`__GHOST_URL__/${files[1]}`)]).toEqual([
    `__GHOST_URL__/${files[0]}`,
    true,
  ]);
  expect(zip.text("ghost.json")).not.toMatch(/(Trashed|Unfinished|Noted) words/);
  expect(zip.text("members.csv")).toBe(members);
  expect((await exportedFor(alice, "ghost", "masked")).text("members.csv")).not.toContain("@");
  expect(zip.text("README.txt")).toContain("Ghost has no place for: comments");
});

test("a draft leaves with the words and pictures that were only autosaved", async () => {
  const dora = await author("dora");
  const [{ id }, { url }] = [await dora.post({ status: "draft" }), await dora.upload("new.png", png)];
  await dora.api("PUT", `/api/me/posts/${id}/working-copy`, { title: "Newer", bodyMarkdown: `![](${url})` });
  const zip = await exportedFor(dora, "ghost");
  const [post] = JSON.parse(zip.text("ghost.json")).db[0].data.posts;
  const picture = zip.names.find((name) => name.endsWith("new.png"));
  expect(picture).toBeDefined();
  expect(post).toMatchObject({ title: "Newer", status: "draft", html: expect.stringContaining(picture) });
});

test("a draft that was reworded after its autosave leaves with the later words, and one that was only tagged does not", async () => {
  const erin = await author("erin");
  for (const changes of [{ title: "Reworded" }, { tags: ["tea"] }]) {
    const path = `/api/me/posts/${(await erin.post({ status: "draft" })).id}`;
    await erin.api("PUT", `${path}/working-copy`, { title: "Autosaved", bodyMarkdown: "Words." });
    await scheduler.wait(5);
    await erin.api("PATCH", path, changes);
  }
  const { posts } = JSON.parse((await exportedFor(erin, "ghost")).text("ghost.json")).db[0].data;
  expect(posts.map(({ title }) => title)).toEqual(["Reworded", "Autosaved"]);
});

test("an empty blog exports too, a format that does not exist is refused, and two formats do not run at once", async () => {
  const carol = await author("carol");
  expect((await exportedFor(carol, "wordpress")).names).toEqual(["wordpress-001.xml", "README.txt"]);
  expect(JSON.parse((await exportedFor(carol, "ghost")).text("ghost.json")).db[0].data.posts).toEqual([]);
  const ask = (format) => carol.call("POST", "/api/me/export/request", { format });
  expect((await ask("medium")).status).toBe(400);
  const answers = await Promise.all([ask("ghost"), ask("wordpress")]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  await ended(carol, answers.find(({ status }) => status === 200).body.taskId);
});
