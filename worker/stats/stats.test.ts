import { runDurableObjectAlarm, runInDurableObject } from "cloudflare:test";
import { expect, test, vi } from "vitest";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import { blogs } from "../blog/table.ts";
import { exported } from "../exports/testing/exports.ts";
import { archiveOf } from "../imports/testing/archives.ts";
import { ended, runImport } from "../imports/testing/imports.ts";
import { SITE } from "../platform/objects/address.ts";
import { events } from "../platform/table.ts";
import { author, db, env, jobsDone, origin, travel, until, visitor, watch } from "../testing/site.ts";
import { storeBatches } from "./store.ts";

const chrome =
  "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36";
const wechat =
  "Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Mobile/15E148 MicroMessenger/8.0.49(0x18003133) NetType/WIFI Language/zh_CN";

const counter = () => env.VIEW_COUNTER.getByName("site");
const statsOf = (user, query = "") => user.api("GET", `/api/me/stats${query}`);

async function view(path, headers = {}, method = "GET") {
  const response = await visitor({ "User-Agent": chrome, ...headers }).fetch(path, { method });
  await response.arrayBuffer();
  return response;
}

async function counting(name = "alice") {
  const user = await author(name);
  await db.insert(blogs).values({ userId: user.id, countViews: true, updatedAt: new Date().toISOString() });
  return user;
}

const period = (user, fields) => ({
  userId: user.id,
  at: Date.now(),
  views: 1,
  posts: [],
  referrers: [],
  ...fields,
});

test("nothing is counted until it is switched on", async () => {
  const alice = await author();
  await view((await alice.post()).url);
  const stats = await statsOf(alice);
  expect(stats).toMatchObject({ views: 0, posts: [], referrers: [] });
  expect(stats.days).toHaveLength(30);
  for (const days of ["0", "x", "1.5", limits.statsDays + 1])
    expect((await alice.call("GET", `/api/me/stats?days=${days}`)).status).toBe(400);
});

test("views count by post and by host, from the cache too, with no call to D1 and no cookie", async () => {
  const [alice, bob] = [await counting(), await counting("bob")];
  const [tea, rain] = [await alice.post({ title: "Tea" }), await alice.post({ title: "雨" })];
  // Under a stopped clock, one late write would keep every page out of the cache.
  await until(async () => (await db.select().from(events)).length === 0);
  await jobsDone(SITE);
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 1000 });
  const { headers } = await view(tea.url, { Referer: "https://www.Example.org/private?q=secret" });
  expect(headers.has("Set-Cookie")).toBe(false);
  const calls = [];
  watch.before = ({ service, invocation }) =>
    service === "D1" && invocation.includes("/@") && calls.push(service);
  await view(tea.url, { Referer: "https://example.org/" });
  await view(tea.url, { Referer: `${origin}/`, "User-Agent": wechat });
  await view(`${tea.url}?utm_source=x`, { Referer: "http://192.168.1.7/bookmarks" });
  expect((await view(tea.url, { "If-None-Match": headers.get("ETag"), Referer: "no address" })).status).toBe(
    304,
  );
  expect(calls).toEqual([]);
  await view(rain.url, { Cookie: bob.cookie, Referer: "https://constructor/" });
  await view(`/@${alice.username}`);
  expect(await statsOf(alice, "?days=1")).toEqual({
    views: 7,
    days: [{ date: new Date().toISOString().slice(0, 10), views: 7 }],
    posts: [
      { id: tea.id, title: "Tea", url: tea.url, views: 5 },
      { id: rain.id, title: "雨", url: rain.url, views: 1 },
    ],
    referrers: [
      { host: "example.org", views: 2 },
      { host: "constructor", views: 1 },
    ],
  });
  expect((await statsOf(bob)).views).toBe(0);
});

test("the author, programs, and what is not a page are left out", async () => {
  const alice = await counting();
  const { url } = await alice.post();
  await view(url, { Cookie: alice.cookie });
  for (const agent of [
    "",
    "curl/8.5.0",
    "Mozilla/5.0 (compatible; Baiduspider/2.0; +http://www.baidu.com/search/spider.html)",
  ])
    await view(url, { "User-Agent": agent });
  await view(url, { "Sec-Purpose": "prefetch" });
  await view(url, {}, "HEAD");
  for (const path of [`${url}.md`, `${url}-absent`, `${url}?reply=1`, `/@${alice.username}/feed.xml`])
    await view(path);
  expect((await statsOf(alice)).views).toBe(0);
});

test("a day is the author's, and only the days asked for are added up", async () => {
  const alice = await counting();
  await alice.api("PATCH", "/api/me/profile", { timeZone: "Asia/Kathmandu" });
  const midnight = Math.ceil(Date.now() / DAY) * DAY + 18.25 * 3_600_000;
  travel(midnight + 1000 - Date.now());
  const at = [midnight - DAY - 1, midnight - DAY, midnight - 1, midnight];
  await counter().add(at.map((instant) => period(alice, { at: instant })));
  const date = (days) => new Date(midnight + days * DAY).toISOString().slice(0, 10);
  expect(await statsOf(alice, "?days=2")).toMatchObject({
    views: 3,
    days: [
      { date: date(0), views: 2 },
      { date: date(1), views: 1 },
    ],
  });
});

test("the alarm stores the views, once, whichever answer from D1 is lost", async () => {
  vi.spyOn(console, "error").mockImplementation(() => {});
  const alice = await counting();
  const stored = () =>
    env.DB.prepare("select sum(views) as views from daily_views where user_id = ?")
      .bind(alice.id)
      .first("views");
  for (const when of ["before", "after"]) {
    await counter().add([period(alice, { views: 10 }), period({ id: 999_999 })]);
    let faults = 0;
    watch[when] = ({ sql }) => {
      if (sql?.includes('insert into "daily_views"') && faults++ === 0)
        throw new Error("Network connection lost");
    };
    await runDurableObjectAlarm(counter());
    await counter().add([period(alice)]);
    await runDurableObjectAlarm(counter());
    expect(faults).toBe(2);
  }
  expect(await stored()).toBe(22);
});

test("views reach the counter by themselves, without anyone asking for them", {
  timeout: 60_000,
}, async () => {
  const alice = await counting();
  await statsOf(alice);
  await view((await alice.post()).url);
  const batches = (_, state) => state.storage.sql.exec("select periods from batches").toArray();
  const [{ periods }] = await until(async () => {
    const rows = await runInDurableObject(counter(), batches);
    return rows.length > 0 && rows;
  });
  expect(JSON.parse(periods)).toMatchObject([{ userId: alice.id, views: 1 }]);
});

test("a flood of made-up referrers stays bounded, and the total stays right", async () => {
  const alice = await counting();
  const hosts = Array.from({ length: 3 * limits.statsHostsCounted }, (_, n) => ({
    host: `spam${n}.example`,
    views: 1,
  }));
  await storeBatches(db, "here", [
    { number: 1, periods: [period(alice, { views: hosts.length, referrers: hosts })] },
  ]);
  const row = await env.DB.prepare("select referrers from daily_views where user_id = ?")
    .bind(alice.id)
    .first();
  expect(JSON.parse(row.referrers)).toHaveLength(limits.statsHostsCounted);
  const stats = await statsOf(alice);
  expect([stats.views, stats.referrers.length]).toEqual([hosts.length, limits.statsListed]);
});

test("the numbers move with the archive, add to the new site's own, and go with an undo", async () => {
  const [alice, moved] = [await counting(), await counting("moved")];
  const [tea, gone] = [await alice.post({ title: "Tea" }), await alice.post({ title: "Gone" })];
  const counts = {
    views: 9,
    posts: [
      { postId: tea.id, views: 4 },
      { postId: gone.id, views: 2 },
    ],
    referrers: [{ host: "example.org", views: 3 }],
  };
  await storeBatches(db, "old site", [{ number: 1, periods: [period(alice, counts)] }]);
  await alice.api("DELETE", `/api/me/posts/${gone.id}`);
  await alice.api("DELETE", `/api/me/posts/${gone.id}/permanently`);
  const archive = await archiveOf(alice);
  await view(`/@${moved.username}`);

  const { id } = await runImport(moved, archive);
  await runImport(moved, archive);
  const { items } = await moved.api("GET", "/api/me/posts");
  expect(await statsOf(moved)).toMatchObject({
    views: 10,
    posts: [{ id: items[0].id, title: "Tea", views: 4 }],
    referrers: counts.referrers,
  });
  await ended(moved, (await moved.api("POST", `/api/me/import/tasks/${id}/undo`)).taskId);
  expect((await statsOf(moved)).views).toBe(1);

  // A view that nobody has looked at yet is in the archive too.
  await view(tea.url);
  expect((await exported(alice)).data("views")).toMatchObject([
    { views: 9, posts: [{ postId: tea.id, views: 4 }] },
    { views: 1, posts: [{ postId: tea.id, views: 1 }] },
  ]);
});
