import { runInDurableObject } from "cloudflare:test";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test, vi } from "vitest";
import { limits } from "#core/limits.ts";
import { page, runImport } from "../imports/testing/imports.ts";
import { png } from "../pages/testing/picture.ts";
import { author, env, password, until, visitor, watch } from "../testing/site.ts";
import { HashQueue, REST } from "./objects/hashing.ts";

/** The objects that a request was passed to, and those that hashed for it. */
async function objectsUsed(request) {
  const used = [];
  watch.before = ({ service, method, key }) => {
    if (service === "DO" && ["fetch", "hash"].includes(method)) used.push(key.replace(/-\d$/, ""));
  };
  const response = await request();
  await response.arrayBuffer();
  expect(response.status).toBeLessThan(300);
  expect(response.headers.has("Satchel-Bookmark")).toBe(false);
  return used;
}

describe("what is heavy runs in an object", () => {
  test("hashing, rendering, cleaning an upload, a feed and a search do, and a page does not", async () => {
    const alice = await author();
    const post = await alice.post();
    const send = (who, path, json) => () => who.fetch(path, { method: "POST", json });
    expect(await objectsUsed(send(visitor(), "/api/auth/login", { login: alice.email, password }))).toEqual([
      "strangers",
      "passwords",
    ]);
    expect(await objectsUsed(send(alice, "/api/me/posts", { title: "T", bodyMarkdown: "B" }))).toEqual([
      "members",
    ]);
    expect(
      await objectsUsed(() => alice.fetch("/api/me/media?filename=a.txt", { method: "POST", body: "a" })),
    ).toEqual(["members"]);
    for (const path of [
      `/@${alice.username}/feed.xml`,
      "/sitemap.xml",
      "/search?q=words",
      `${post.url}.zip`,
    ]) {
      expect(await objectsUsed(() => visitor().fetch(path)), path).toEqual(["strangers"]);
    }
    expect(await objectsUsed(() => visitor().fetch(post.url))).toEqual([]);
  });

  test("on one's own server, which has no such limit, nothing is passed on", async () => {
    const alice = visitor({ Cookie: (await author()).cookie }, { SELF_HOSTED: "yes" });
    expect(
      await objectsUsed(() =>
        alice.fetch("/api/me/posts", { method: "POST", json: { title: "T", bodyMarkdown: "B" } }),
      ),
    ).toEqual([]);
  });

  test("a save does not wait for a flood of sign-ins", async () => {
    const alice = await author();
    // The queue of passwords stands still, in its first rest, until the save is done.
    let [isQueued, isSaved] = [false, false];
    const wait = scheduler.wait.bind(scheduler);
    vi.spyOn(scheduler, "wait").mockImplementation(async (milliseconds) => {
      if (milliseconds !== REST) return wait(milliseconds);
      isQueued = true;
      while (!isSaved) await wait(10);
    });
    // Sign-ins may arrive one by one, so two hashes begun together make sure of a rest.
    const ahead = runInDurableObject(env.USER_OBJECT.getByName("passwords"), (object) =>
      Promise.all([object.hash("a", "salt", { N: 2 }), object.hash("b", "salt", { N: 2 })]),
    );
    await until(() => isQueued);
    const guess = (_, place) =>
      visitor().call("POST", "/api/auth/login", { login: `nobody${place}`, password });
    const guesses = Promise.all(Array.from({ length: 12 }, guess));
    await alice.api("PUT", "/api/me/quick-note", { content: "Saved meanwhile" });
    isSaved = true;
    await ahead;
    expect((await guesses).map(({ status }) => status)).toEqual(Array(12).fill(401));
  });

  test("past the limit of waiting passwords, one more is refused at once", async () => {
    vi.spyOn(scheduler, "wait").mockResolvedValue();
    const queue = new HashQueue();
    const hash = () => queue.add("secret", "salt", { N: 2 });
    const waiting = Array.from({ length: limits.passwordChecksWaiting }, hash);
    expect(await hash()).toBeNull();
    expect(new Set([...(await Promise.all(waiting)), await hash()]).size).toBe(1);
  });
});

test.each([
  ["D1_ERROR: Exceeded maximum DB size", "DATABASE_FULL"],
  ["D1_ERROR: Your account has exceeded D1's free tier daily row write limit.", "DAILY_LIMIT"],
  ["Exceeded allowed volume of requests in Durable Objects free tier.", "DAILY_LIMIT"],
  ["Too many subrequests.", "TOO_MANY_SUBREQUESTS"],
  ["D1_ERROR: D1 DB's isolate exceeded its memory limit and was reset.", "QUERY_TOO_HEAVY"],
])("%s is logged, not retried, and named to the user and the admin", async (message, code) => {
  const admin = await author("admin", { role: "admin" });
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  let tries = 0;
  watch.before = ({ sql }) => {
    if (!sql?.includes("quick_notes")) return;
    tries++;
    throw new Error(message);
  };
  const { status, body } = await admin.call("GET", "/api/me/quick-note");
  expect([status, body.error.code, tries]).toEqual([503, code, 1]);
  expect(logged.mock.calls.map(([line]) => JSON.parse(line).message)).toContain(message);
  expect((await admin.call("PUT", "/api/me/quick-note", { content: "" })).body.error.code).toBe(code);
  expect((await admin.api("GET", "/api/admin/health")).limitsMet.map(({ limit }) => limit)).toContain(code);
});

test("plain HTTP is redirected on Cloudflare before any password is looked at, and not on one's own server", async () => {
  const calls = [];
  watch.before = (call) => void calls.push(call);
  const answer = async (who, address, init = {}) => {
    const { status, headers } = await who.fetch(address, init);
    return [status, headers.get("Location")];
  };
  expect(await answer(visitor(), "http://blog.example/login?next=%2Fme")).toEqual([
    301,
    "https://blog.example/login?next=%2Fme",
  ]);
  expect(
    await answer(visitor(), "http://blog.example/api/auth/login", {
      method: "POST",
      json: { login: "a", password },
    }),
  ).toEqual([308, "https://blog.example/api/auth/login"]);
  expect(calls.filter(({ invocation }) => invocation.includes("login"))).toEqual([]);
  expect(await answer(visitor({}, { SELF_HOSTED: "yes" }), "http://blog.example/api/health")).toEqual([
    200,
    null,
  ]);
  expect(await answer(visitor(), "http://localhost:8787/api/health")).toEqual([200, null]);
});

/** How many times in a row a request waits for D1, and how many rows it writes there, indexes included. */
async function costOf(request) {
  const cost = { waits: 0, rows: 0 };
  let inFlight = 0;
  const counts = ({ service, invocation }) => service === "D1" && invocation !== "alarm";
  watch.before = async (call) => {
    if (!counts(call)) return;
    if (inFlight++ === 0) cost.waits++;
    // Calls that are sent side by side have all begun before the first is answered.
    await scheduler.wait(20);
  };
  watch.after = (call, result) => {
    if (!counts(call)) return;
    inFlight--;
    for (const { meta } of [result].flat()) cost.rows += meta?.rows_written ?? 0;
  };
  await request();
  watch.before = watch.after = undefined;
  return cost;
}

test("a sign-in, a new post and a save each wait for D1 three times at most, and write few of a day's 100,000 rows", async () => {
  const alice = await author();
  const cover = await alice.upload("cover.png", png);
  const fields = {
    bodyMarkdown: `Words,\nand ![a picture](${cover.url}).`,
    coverMediaId: cover.id,
    tags: ["a", "b"],
  };
  const { id } = await alice.post({ title: "Earlier" });
  const costs = {
    signIn: await costOf(() => visitor().api("POST", "/api/auth/login", { login: alice.username, password })),
    newPost: await costOf(() => alice.post({ title: "Tea", ...fields })),
    save: await costOf(() =>
      alice.api("PATCH", `/api/me/posts/${id}`, { title: "Milk", slug: "milk", ...fields }),
    ),
    autosave: await costOf(() =>
      alice.api("PUT", `/api/me/posts/${id}/working-copy`, { title: "Milk", bodyMarkdown: "More." }),
    ),
    quickNote: await costOf(() => alice.api("PUT", "/api/me/quick-note", { content: "A thought" })),
  };
  // docs/deploying.md gives these numbers of rows.
  for (const [name, rows] of Object.entries({
    signIn: 30,
    newPost: 50,
    save: 50,
    autosave: 5,
    quickNote: 5,
  })) {
    expect(costs[name].waits, name).toBeLessThanOrEqual(3);
    expect(costs[name].rows, name).toBeGreaterThan(0);
    expect(costs[name].rows, name).toBeLessThanOrEqual(rows);
  }
});

test("an import writes at most 35 rows a post", async () => {
  const alice = await author();
  const files = Array.from({ length: 20 }, (_, place) => [
    `post-${place}.md`,
    strToU8(page({ title: `Post ${place}`, tags: ["a", "b"] })),
  ]);
  let rows = 0;
  watch.after = ({ service }, result) => {
    if (service === "D1") for (const { meta } of [result].flat()) rows += meta?.rows_written ?? 0;
  };
  expect((await runImport(alice, zipSync(Object.fromEntries(files)))).report.created.posts).toBe(20);
  expect(rows / 20).toBeGreaterThan(10);
  expect(rows / 20).toBeLessThanOrEqual(35);
});
