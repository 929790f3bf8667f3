import { expect, test } from "vitest";
import { limits } from "#core/limits.ts";
import { read } from "../pages/testing/reading.ts";
import { author, visitor } from "../testing/site.ts";

const stored = async (who, { id }) => (await who.api("GET", `/api/me/posts/${id}`)).post;
const bulk = (who, posts, change) =>
  who.api("POST", "/api/me/posts/bulk", { ids: posts.map(({ id }) => id), change });
const answerAt = async (path) => {
  const { status, headers } = await visitor().fetch(path);
  return headers.get("Location") ?? status;
};

test("status, tags and the trash change for the chosen posts alone", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const [one, two, other] = [await alice.post({ tags: ["Tea"] }), await alice.post(), await alice.post()];
  const bobs = await bob.post();
  const chosen = [one, two, bobs];

  expect(await bulk(alice, chosen, { action: "addTags", tags: ["tea", " 茶 "] })).toEqual({
    changed: 2,
    remaining: [],
  });
  expect([(await stored(alice, one)).tags, (await stored(alice, two)).tags]).toEqual([
    ["Tea", "茶"],
    ["tea", "茶"],
  ]);
  expect((await visitor().api("GET", `/api/search?q=茶&author=${alice.username}`)).total).toBe(2);
  expect((await bulk(alice, [one, other], { action: "removeTags", tags: ["TEA"] })).changed).toBe(1);

  await bulk(alice, chosen, { action: "setStatus", status: "private" });
  expect([await answerAt(one.url), await answerAt(`/@${alice.username}/tags/茶`)]).toEqual([404, 404]);
  await bulk(alice, chosen, { action: "setStatus", status: "published" });
  expect((await stored(alice, one)).publishedAt).toBe(one.publishedAt);

  expect((await bulk(alice, chosen, { action: "trash" })).changed).toBe(2);
  expect(await answerAt(two.url)).toBe(404);
  await alice.post({ slug: one.slug });
  expect((await bulk(alice, [...chosen, other], { action: "restore" })).changed).toBe(2);
  expect((await stored(alice, one)).slug).not.toBe(one.slug);
  expect([await stored(alice, other), await stored(bob, bobs)]).toEqual([other, bobs]);
});

test("a draft is published with what was autosaved, and a live post keeps its changes back", async () => {
  const alice = await author();
  const [draft, live] = [
    await alice.post({ title: "Sp", status: "draft" }),
    await alice.post({ status: "unlisted" }),
  ];
  for (const { id } of [draft, live]) {
    const copy = { title: "Spring", bodyMarkdown: "All of it.", settings: { tags: ["days"] } };
    await alice.api("PUT", `/api/me/posts/${id}/working-copy`, copy);
  }
  await bulk(alice, [draft, live], { action: "addTags", tags: ["tea"] });
  await bulk(alice, [draft, live], { action: "setStatus", status: "published" });

  expect(await stored(alice, draft)).toMatchObject({
    slug: "spring",
    bodyMarkdown: "All of it.",
    tags: ["days", "tea"],
  });
  expect(await stored(alice, live)).toMatchObject({
    status: "published",
    bodyMarkdown: "Words.",
    tags: ["tea"],
  });
  const copyOf = async ({ id }) => (await alice.api("GET", `/api/me/posts/${id}/working-copy`)).workingCopy;
  expect([await copyOf(draft), await copyOf(live)]).toMatchObject([
    null,
    { settings: { tags: ["days", "tea"] }, outdated: false },
  ]);
});

test("long posts go a few at a time, and too many tags change nothing", async () => {
  const alice = await author();
  const long = { bodyMarkdown: "茶".repeat(110_000), tags: ["long"] };
  const posts = [await alice.post(long), await alice.post(long)];
  expect(await bulk(alice, posts, { action: "setStatus", status: "draft" })).toEqual({
    changed: 1,
    remaining: [posts[1].id],
  });
  const rename = () => alice.api("POST", "/api/me/tags/rename", { from: "long", to: "Long" });
  expect([await rename(), await rename()]).toEqual([
    { changed: 1, remaining: 1 },
    { changed: 1, remaining: 0 },
  ]);

  const tags = Array.from({ length: limits.tagsPerPost }, (_, place) => `t${place}`);
  const refused = await alice.call("POST", "/api/me/posts/bulk", {
    ids: [posts[0].id],
    change: { action: "addTags", tags },
  });
  expect([refused.status, (await stored(alice, posts[0])).tags]).toEqual([400, ["Long"]]);
});

test("a tag is renamed, merged and deleted, and each old address leads on", async () => {
  const alice = await author();
  const tags = `/@${alice.username}/tags`;
  const rename = (from, to) => alice.api("POST", "/api/me/tags/rename", { from, to });
  const both = await alice.post({ tags: ["js", "Web"] });
  const trashed = await alice.post({ tags: ["JS"] });
  await alice.post({ tags: ["hidden"], status: "draft" });
  await alice.api("DELETE", `/api/me/posts/${trashed.id}`);
  expect((await alice.api("GET", "/api/me/tags")).items.map(({ name }) => name)).toEqual([
    "Web",
    "hidden",
    "js",
  ]);

  expect(await rename("js", "脚本")).toEqual({ changed: 2, remaining: 0 });
  expect((await alice.api("POST", `/api/me/posts/${trashed.id}/restore`)).post.tags).toEqual(["脚本"]);
  expect(await answerAt(`${tags}/JS?page=1`)).toBe(`${tags}/${encodeURIComponent("脚本")}?page=1`);

  await rename("脚本", "Web");
  expect((await stored(alice, both)).tags).toEqual(["Web"]);
  expect([await answerAt(`${tags}/js`), await answerAt(`${tags}/脚本/feed.xml`)]).toEqual([
    `${tags}/Web`,
    `${tags}/Web/feed.xml`,
  ]);

  await rename("web", "WEB");
  expect((await read(tags)).text).toContain("WEB");
  await rename("WEB", "js");
  expect([await answerAt(`${tags}/js`), await answerAt(`${tags}/web`)]).toEqual([200, `${tags}/js`]);

  await alice.api("POST", "/api/me/tags/delete", { name: "js" });
  expect((await stored(alice, both)).tags).toEqual([]);
  expect([
    await answerAt(`${tags}/js`),
    await answerAt(`${tags}/web`),
    await answerAt(`${tags}/js/feed.xml`),
  ]).toEqual([tags, tags, 404]);

  await rename("hidden", "still hidden");
  expect(await answerAt(`${tags}/hidden`)).toBe(404);
  expect((await alice.call("POST", "/api/me/tags/rename", { from: "js", to: " " })).status).toBe(400);
});
