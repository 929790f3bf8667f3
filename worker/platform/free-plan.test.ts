import { describe, expect, test, vi } from "vitest";
import { limits } from "#core/limits.ts";
import { author, password, visitor, watch } from "../testing/site.ts";
import { HashQueue } from "./objects/hashing.ts";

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
    let [begun, hashed] = [0, 0];
    let flooded = () => {};
    watch.before = ({ method }) => void (method === "hash" && ++begun === 8 && flooded());
    watch.after = ({ method }) => void (method === "hash" && hashed++);
    const guess = (_, place) =>
      visitor().call("POST", "/api/auth/login", { login: `nobody${place}`, password });
    const guesses = Promise.all(Array.from({ length: 12 }, guess));
    await new Promise((resolve) => {
      flooded = resolve;
    });
    await alice.api("PUT", "/api/me/quick-note", { content: "Saved meanwhile" });
    expect(hashed).toBeLessThan(12);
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
