import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { describe, expect, test } from "vitest";
import { MiB } from "#core/units.ts";
import { inPackage, packageRoot } from "../cli/package.ts";
import { readPlan } from "../cli/serve/plan.ts";
import {
  Account,
  run,
  satchel,
  startMock,
  suiteFolder,
  suiteSite,
  until,
  Visitor,
  wrangler,
} from "./harness/suite.ts";

const folder = suiteFolder();
const data = join(folder, "data");

// The site of this whole file runs on a database that wrangler made.
const migrated = await wrangler(["d1", "migrations", "apply", "satchel", "--local", "--persist-to", data]);
const site = await suiteSite({ args: [], data });
const setupLink = site.setupLink;
const alice = await site.signUp("alice");

const deviceAddresses = async (account: Visitor) =>
  (await account.api("GET", "/api/me/security")).devices.map((device) => device.address);
const signIn = (visitor: Visitor, headers = {}, password = alice.password) =>
  visitor.fetch("/api/auth/login", { method: "POST", headers, json: { login: "alice", password } });

test("wrangler applies the same migrations, and serve carries on from there", () => {
  expect(migrated.code, migrated.stderr).toBe(0);
  for (const name of readdirSync(inPackage("migrations")).filter((name) => name.endsWith(".sql"))) {
    expect(migrated.stdout).toContain(name);
  }
});

test("the printed link makes the admin, once, and the site answers at both loopback names", async () => {
  expect(setupLink).toMatch(/^http:\/\/localhost:\d+\/register\?invite=\S{32}$/);
  expect((await alice.api("GET", "/api/me")).user.role).toBe("admin");
  await expect(site.signUp("bob")).rejects.toThrow("403");
  expect((await fetch(`${site.url.replace("localhost", "127.0.0.1")}/api/health`)).status).toBe(200);
});

test("the runtime's helper routes get the site's own 404", async () => {
  for (const path of [
    "/cdn-cgi/local/platform-proxy",
    "/cdn-cgi/local/scheduled",
    "/cdn-cgi/image/width=1/a.png",
    "/__cf_local/imagedelivery/a/b",
  ]) {
    const response = await site.fetch(path);
    expect([path, response.status, response.headers.has("Content-Security-Policy")]).toEqual([
      path,
      404,
      true,
    ]);
  }
});

test("a visitor cannot choose their own address", async () => {
  await signIn(site, { "CF-Connecting-IP": "192.0.2.1", "X-Forwarded-For": "192.0.2.2" });
  expect(await deviceAddresses(alice)).toEqual(["127.0.0.1", "127.0.0.1"]);
});

test("a busy port and a data folder in use each get a plain message", async () => {
  const { port } = new URL(site.url);
  const [busyPort, busyData] = await Promise.all([
    satchel(["serve", "--port", port, "--data", join(folder, "other")]),
    satchel(["serve", "--port", "0", "--data", data]),
  ]);
  expect(busyPort).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/^satchel: Port \d+ is already in use.*\n$/),
  });
  expect(busyData).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/^satchel: The data folder .* is in use.*\n$/),
  });
});

test("a dump of the running site loads into an empty database", async () => {
  const bodyMarkdown = "`a\\nb`; it's 春天";
  await alice.post({ bodyMarkdown });
  const ran = await satchel(["dump", "site.sql", "--data", data], { cwd: folder });
  expect(ran.code, ran.stderr).toBe(0);
  using copy = new DatabaseSync(":memory:");
  for (const sql of readPlan().migrations.flatMap((migration) => migration.statements)) copy.exec(sql);
  copy.exec(readFileSync(join(folder, "site.sql"), "utf8"));
  expect(copy.prepare("SELECT body_markdown AS body FROM revisions").all()).toEqual([{ body: bodyMarkdown }]);
});

test("what cancelled uploads left on the disk is cleared, and what was stored is not", async () => {
  const kept = await alice.upload("kept.bin", randomBytes(1000));
  const blobs = join(data, "v3/r2/satchel/blobs");
  const before = readdirSync(blobs);
  // With a length the bytes go to one file, and without one to parts.
  for (const length of [{ "Content-Length": 50 * MiB }, {}]) {
    const files = readdirSync(blobs).length;
    const headers = { ...alice.headers, ...length };
    const upload = request(`${site.url}/api/me/media?filename=film.bin`, { method: "POST", headers });
    await new Promise((resolve) => upload.on("error", () => {}).write(randomBytes(30 * MiB), resolve));
    upload.destroy();
    await until(() => readdirSync(blobs).length > files);
  }
  await site.restart();
  await until(() => readdirSync(blobs).length === before.length);
  expect(readdirSync(blobs)).toEqual(before);
  expect(await (await alice.fetch(kept.url)).bytes()).toHaveLength(1000);
});

test("cached pages take no room on the disk", async () => {
  for (let number = 1; number <= 20; number++) await (await site.fetch(`/@alice?p=${number}`)).text();
  const files = readdirSync(join(data, "v3/cache"), { recursive: true });
  expect(files.filter((name) => name.includes("blobs"))).toEqual([]);
});

test("reset-password gives a link that works, while the site runs", async () => {
  const nobody = await satchel(["reset-password", "x' OR '1'='1", "--data", data]);
  expect(nobody).toMatchObject({ code: 1, stderr: expect.stringContaining("No account") });

  const ran = await satchel(["reset-password", "ALICE@example.com", "--data", "data", "--json"], {
    cwd: folder,
  });
  const token = new URL(JSON.parse(ran.stdout).link, site.url).searchParams.get("token");
  await site.api("POST", "/api/auth/reset", { token, password: "a new long password" });
  expect((await signIn(site)).status).toBe(401);
  expect((await signIn(site, {}, "a new long password")).status).toBe(200);
});

test("behind a reverse proxy, addresses, cookies and client IPs are the public ones", async () => {
  const origin = "https://blog.example";
  await site.restart(["--origin", origin, "--signup", "open"]);
  // As nginx does unless told otherwise, it names its upstream as the host. Its visitor is 203.0.113.7.
  const proxy = await startMock((incoming, response) => {
    const forwardedFor = [incoming.headers["x-forwarded-for"], "203.0.113.7"].filter(Boolean).join(", ");
    const headers = { ...incoming.headers, host: new URL(site.url).host, "x-forwarded-for": forwardedFor };
    const outgoing = request(site.url + incoming.url, { method: incoming.method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(outgoing);
  });
  const carol = await Account.register(proxy.url, "carol");
  const json = { login: "carol", password: carol.password };
  const login = await new Visitor(proxy.url).fetch("/api/auth/login", {
    method: "POST",
    json,
    headers: { Origin: origin, "X-Forwarded-For": "192.0.2.1" },
  });
  expect(login.headers.getSetCookie()[0]).toMatch(/; Secure/);
  expect(await deviceAddresses(carol)).toEqual(["203.0.113.7", "203.0.113.7"]);

  const write = (from: string) =>
    carol.fetch("/api/me/posts", {
      method: "POST",
      headers: { Origin: from },
      json: { title: "Hi", bodyMarkdown: "![a](/a.png)", status: "published" },
    });
  expect((await write("https://other.example")).status).toBe(403);
  const { post } = await (await write(origin)).json();
  const reader = new Visitor(proxy.url);
  expect(await (await reader.fetch(`${post.url}.md`)).text()).toBe(`![a](${origin}/a.png)`);
  expect(await (await reader.fetch("/sitemap.xml")).text()).toContain(origin + post.url);
  await proxy.stop();
});

describe.skipIf(process.platform === "win32")("no process is left", () => {
  const npmStart = ["npm", "start", "--"];
  const direct = [process.execPath, inPackage("bin/satchel.js"), "serve"];
  const descendants = async (pid: number) => {
    const rows = (await run(["ps", "-A", "-o", "pgid=,stat=,comm="])).stdout.split("\n");
    return rows
      .map((row) => row.trim().split(/\s+/))
      .filter(([group, state]) => Number(group) === pid && !state.startsWith("Z"));
  };

  test.each([
    ["SIGINT", direct, 0],
    ["SIGKILL", direct, null],
    ["SIGTERM", npmStart, undefined],
  ] as const)("after %s to the first one alone", async (signal, [program, ...args], exitCode) => {
    await site.halt();
    const child = spawn(program, [...args, "--port", "0", "--data", data], {
      cwd: packageRoot,
      detached: true,
    });
    let output = "";
    child.stdout.on("data", (text) => (output += text));
    await until(() => output.includes("running at"));
    expect(String(await descendants(child.pid))).toContain("workerd");
    expect(output).not.toContain("/register");

    child.kill(signal);
    const [code] = await once(child, "exit");
    if (exitCode !== undefined) expect(code).toBe(exitCode);
    await until(async () => (await descendants(child.pid)).length === 0);
  });
});
