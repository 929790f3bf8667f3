import { request } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { readStore } from "../cli/data-folder.ts";
import { satchel, startMock, suiteSite, until } from "./harness/suite.ts";

const site = await suiteSite();
const alice = await site.signUp("alice");
await alice.post();
await alice.api("PUT", "/api/me/quick-note", { content: "Buy tea" });
const writeToken = await alice.token("write");

const doctor = (url, flags, token = writeToken) =>
  satchel(["doctor", "--site", url, ...flags], { env: { SATCHEL_TOKEN: token } });

const holdings = () =>
  Promise.all(
    ["posts", "posts?status=trash", "media", "storage", "quick-note", "export/tasks"].map((path) =>
      alice.api("GET", `/api/me/${path}`),
    ),
  );

function storedObjects() {
  using bucket = readStore(site.data, "bucket");
  return bucket.prepare("SELECT key FROM _mf_objects").all();
}

test("a sound site passes every check, and is left as it was", async () => {
  const before = await holdings();
  const ran = await doctor(site.url, []);
  expect(ran.code, ran.stdout + ran.stderr).toBe(0);
  expect(ran.stdout.match(/^OK +[^:]+/gm).map((line) => line.slice(9))).toEqual([
    "Headers",
    "Draft",
    "Upload",
    "Quick note",
    "Export",
    "Conditional request",
    "Cron",
  ]);
  expect(await holdings()).toEqual(before);
  await until(() => storedObjects().length === 0);
});

test("behind a badly set proxy each fault is named with what to change, and nothing is left", async () => {
  const proxy = await startMock((incoming, response) => {
    if (incoming.headers["content-length"] > 2 ** 20) {
      return void incoming.resume().on("end", () => response.writeHead(413).end("<h1>Too large</h1>"));
    }
    if (incoming.method === "PATCH") return void response.writeHead(405).end();
    if (incoming.url === "/api/health") return void response.end('{"cronRanAt":"2020-01-01T00:00:00.000Z"}');
    const { method, headers } = incoming;
    const outgoing = request(site.url + incoming.url, { method, headers }, (answer) => {
      const { etag, "content-security-policy": policy, ...kept } = answer.headers;
      answer.pipe(response.writeHead(answer.statusCode, kept));
    });
    incoming.pipe(outgoing);
  });
  onTestFinished(() => proxy.stop());
  const before = await holdings();
  const ran = await doctor(proxy.url, ["--quick", "--json"]);
  const { ok, checks } = JSON.parse(ran.stdout);
  expect([ran.code, ok]).toEqual([1, false]);
  const saying = (message, advice) => ({
    status: "failed",
    message: expect.stringContaining(message),
    advice: expect.stringContaining(advice),
  });
  expect(Object.fromEntries(checks.map((check) => [check.name, check]))).toMatchObject({
    Headers: saying("Content-Security-Policy", "proxy"),
    Draft: saying("405", "proxy"),
    Upload: saying("A proxy refused", "client_max_body_size"),
    "Quick note": { status: "ok" },
    Export: { status: "skipped" },
    "Conditional request": saying("ETag", "If-None-Match"),
    Cron: saying("2020", "Cron Triggers"),
  });
  expect(await holdings()).toEqual(before);
});

test("a token that cannot write is named before any check", async () => {
  for (const [token, words] of [
    ["no-such-token", "SATCHEL_TOKEN"],
    [await alice.token("export"), "export"],
  ]) {
    expect(await doctor(site.url, [], token)).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining(words),
    });
  }
});
