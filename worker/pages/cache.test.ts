import { expect, test } from "vitest";
import { limits } from "#core/limits.ts";
import { SECOND } from "#core/units.ts";
import { Recent } from "../platform/recent.ts";
import { instant } from "../platform/time.ts";
import { watch } from "../testing/production-rules.ts";
import { author, env, eventsDelivered, travel, until, visitor } from "../testing/site.ts";
import { read, tripsDuring } from "./testing/reading.ts";

/** A page read in the same millisecond as a write is not trusted, so this may take two visits. */
async function warm(path, who?) {
  await eventsDelivered();
  await until(async () => (await tripsDuring(() => read(path, who))).length === 0);
}

/** A write made in another data centre, of which this isolate hears nothing. */
const retitleElsewhere = (post, title) =>
  env.DB.prepare("update posts set title = ? where id = ?").bind(title, post.id).run();

test("a stranger's second visit needs no database, whatever tracking is on the address", async () => {
  const { url } = await (await author()).post();
  await warm(url);
  expect(await tripsDuring(() => read(`${url}?utm_source=b`))).toEqual([]);
  const fresh = await read(`${url}?utm_source=b`, visitor({ "Cache-Control": "no-cache" }));
  expect(fresh.text).toBe((await read(url)).text);
});

test("a page too large for memory comes from the data centre's cache", async () => {
  const { url } = await (await author()).post({ bodyMarkdown: '"'.repeat(limits.pageMemoryBytes / 20) });
  await warm(url);
  expect((await read(url)).bytes.length).toBeGreaterThan(limits.pageMemoryBytes / 4);
});

test("a change made here shows at once", async () => {
  const alice = await author();
  const post = await alice.post();
  await warm(post.url);
  await alice.api("PATCH", `/api/me/posts/${post.id}`, { title: "Changed" });
  expect((await read(post.url)).text).toContain("Changed");
});

test("a change made elsewhere shows at once to its author, and within 30 seconds to a stranger", async () => {
  const alice = await author();
  const post = await alice.post();
  await warm(post.url);
  await retitleElsewhere(post, "Changed");
  expect((await read(post.url, alice)).text).toContain("Changed");
  const stale = await read(post.url);
  expect(stale.text).not.toContain("Changed");
  expect(stale.headers.get("Cache-Control")).toBe("public, max-age=0, must-revalidate");
  travel(25 * SECOND);
  expect((await read(post.url)).text).toContain("Changed");
});

test("an author reads from the primary, and a stranger from a replica that has this isolate's writes", async () => {
  const alice = await author();
  const post = await alice.post();
  async function sessionsOf(who) {
    const sessions = [];
    watch.before = (call) =>
      void (call.service === "D1" && call.invocation !== "alarm" && sessions.push(call.session));
    await read(post.url, who);
    return sessions;
  }
  expect(new Set(await sessionsOf(alice))).toEqual(new Set(["first-primary"]));
  const [before] = await sessionsOf(visitor());
  await alice.post();
  const [after] = await sessionsOf(visitor());
  expect(before).toMatch(/^[0-9a-f-]+$/);
  expect(after > before).toBe(true);
});

test("a scheduled post appears on time", async () => {
  const alice = await author();
  const post = await alice.post({ title: "Later", publishedAt: instant(15 * SECOND) });
  const lists = ["", "/posts", "/feed.xml"].map((path) => `/@${alice.username}${path}`);
  for (const path of lists) await warm(path);
  expect((await read(post.url)).status).toBe(404);
  travel(Date.parse(post.publishedAt) - Date.now());
  for (const path of [post.url, ...lists]) expect((await read(path)).text).toContain("Later");
});

test("a signed-in page is never kept, and never comes from the cache", async () => {
  const alice = await author();
  const { url } = await alice.post();
  const own = await read(url, alice);
  expect(own.text).toContain("Quick Note");
  expect(own.headers.get("Cache-Control")).toBe("private, no-store");
  await warm(url);
  expect((await read(url)).text).not.toContain("Quick Note");
  expect((await read(url, alice)).text).toContain("Quick Note");
});

test("each language has its own copy", async () => {
  const { url } = await (await author()).post();
  await warm(url, visitor({ "Accept-Language": "en" }));
  expect((await read(url, visitor({ "Accept-Language": "zh-CN,en;q=0.5" }))).text).toContain("导出 .md");
  expect(
    (await read(url, visitor({ "Accept-Language": "en", Cookie: "satchel_language=zh" }))).text,
  ).toContain("导出 .md");
  expect((await read(url, visitor({ "Accept-Language": "en" }))).text).toContain("Export .md");
});

test("an unchanged page is a 304, from the cache or not", async () => {
  const alice = await author();
  const post = await alice.post();
  const asking = { "If-None-Match": (await read(post.url)).headers.get("ETag") };
  expect(await read(post.url, visitor(asking))).toMatchObject({ status: 304, text: "" });
  expect((await read(post.url, visitor({ ...asking, "Cache-Control": "no-cache" }))).status).toBe(304);
  await alice.api("PATCH", `/api/me/posts/${post.id}`, { title: "Changed" });
  expect((await read(post.url, visitor(asking))).status).toBe(200);
});

test("memory lets go of the oldest pages", () => {
  const recent = new Recent(10_000);
  for (let n = 0; n < 100; n++)
    recent.set(`${n % 50}`, { body: new Uint8Array(900), headers: {}, readAt: 0, expiresAt: 0 }, 900);
  const kept = Array.from({ length: 50 }, (_, n) => n).filter((n) => recent.get(`${n}`));
  expect(kept).toEqual([45, 46, 47, 48, 49]);
});
