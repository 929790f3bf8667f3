import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { unstable_getMiniflareWorkerOptions } from "wrangler";
import { inPackage } from "../cli/package.ts";
import { readPlan } from "../cli/serve/plan.ts";
import { CloudflareAccount, startCloudflare } from "./harness/cloudflare.ts";
import { satchel, suiteFolder, wrangler } from "./harness/suite.ts";

// One test starts wrangler a dozen times.
vi.setConfig({ testTimeout: 600_000 });

const account = new CloudflareAccount();
const cloudflare = await startCloudflare(account);
afterAll(() => cloudflare.stop());

const [home, cwd] = [suiteFolder(), suiteFolder()];
const env = {
  CLOUDFLARE_API_BASE_URL: cloudflare.url,
  CLOUDFLARE_API_TOKEN: "a-token",
  CLOUDFLARE_ACCOUNT_ID: "an-account",
  HOME: home,
  XDG_CONFIG_HOME: home,
};
const deploy = (...args: string[]) => satchel(["deploy", "--name", "blog", ...args], { env, cwd });
const binding = (name: string) =>
  account.workers.get("blog").metadata.bindings.find((item) => item.name === name);

function databaseWith(migrations) {
  const sqlite = new DatabaseSync(":memory:");
  sqlite.exec("CREATE TABLE d1_migrations (id INTEGER PRIMARY KEY, name TEXT UNIQUE, applied_at TIMESTAMP)");
  for (const { name, statements } of migrations) {
    for (const sql of statements) sqlite.exec(sql);
    sqlite.prepare("INSERT INTO d1_migrations (name) VALUES (?)").run(name);
  }
  return sqlite;
}

test("a dry run needs no account", async () => {
  const ran = await satchel(["deploy", "--dry-run", "--json"], {
    env: { ...env, CLOUDFLARE_API_TOKEN: undefined },
    cwd,
  });
  expect(ran.code, ran.stderr).toBe(0);
  expect(JSON.parse(ran.stdout).bytes).toBe(readFileSync(inPackage("dist/worker/index.js")).length);
  expect(account.databases).toEqual([]);
});

test("plain wrangler bundles the same Worker from wrangler.toml", async () => {
  const ran = await wrangler(["deploy", "--dry-run"], env);
  expect(ran.code, ran.stderr).toBe(0);
  expect(ran.stdout).toContain("env.USER_OBJECT");
});

test("Cloudflare's router serves hashed assets without the Worker, and leaves it every other address", async () => {
  const { assets, compatibilityDate } = unstable_getMiniflareWorkerOptions(
    inPackage("wrangler.toml"),
  ).workerOptions;
  const script = 'export default { fetch: () => new Response("the Worker") };';
  const runtime = new Miniflare(
    convertV4MiniflareOptions({ cf: false, workers: [{ modules: true, script, assets, compatibilityDate }] }),
  );
  onTestFinished(() => runtime.dispose());
  const get = (path) => runtime.dispatchFetch(`http://localhost${path}`);
  const asset = await get(`/assets/${readdirSync(inPackage("dist/client/assets"))[0]}`);
  expect(await asset.text()).not.toBe("the Worker");
  expect(asset.headers.get("Cache-Control")).toBe("public, max-age=31536000, immutable");
  // A blog that moved here from Jekyll has old addresses under /assets/ too.
  for (const path of ["/", "/me", "/index.html", "/manifest.json", "/_headers", "/assets/2019/lake.png"])
    expect([path, await (await get(path)).text()]).toEqual([path, "the Worker"]);
});

test("without credentials or a terminal, it says how to sign in", async () => {
  const ran = await satchel(["deploy"], { env: { ...env, CLOUDFLARE_API_TOKEN: undefined }, cwd });
  expect(ran).toMatchObject({ code: 1, stderr: expect.stringContaining("set CLOUDFLARE_API_TOKEN") });
});

test("a first deploy that stops halfway is finished by the next", async () => {
  account.refuse = /POST .*r2\/buckets/;
  const stopped = await deploy();
  expect(stopped).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("code: 10042") });
  expect(account.workers.size).toBe(0);

  account.refuse = undefined;
  const ran = await deploy();
  expect(ran.code, ran.stderr).toBe(0);
  expect(ran.stdout).toContain(
    `https://blog.writer.workers.dev/register?invite=${binding("SETUP_TOKEN").text}\n`,
  );
  expect(binding("SETUP_TOKEN").type).toBe("secret_text");
  expect(ran.stderr).not.toContain(binding("SETUP_TOKEN").text);

  const worker = account.workers.get("blog");
  expect(worker.code).toContain(readFileSync(inPackage("dist/worker/index.js"), "utf8").slice(0, 10_000));
  expect(worker.tablesAtUpload).toContain("users");
  expect(worker.metadata.migrations.steps).toEqual([
    { new_sqlite_classes: ["UserObject"] },
    { new_sqlite_classes: ["ViewCounter"] },
  ]);
  expect(account.databases.map(({ name, uuid }) => [name, uuid])).toEqual([["blog", binding("DB").id]]);
  expect(account.buckets).toEqual(["blog"]);
  expect(binding("BUCKET").bucket_name).toBe("blog");
  expect(account.queues).toMatchObject([{ queue_name: "blog-jobs", consumers: [{ script: "blog" }] }]);
  expect(account.crons).toEqual([{ cron: "0 * * * *" }]);
  expect(account.assets).toContain("/index.html");
  expect(account.onWorkersDev).toBe(true);
  expect(worker.files).toContain("index.js.map");
  expect(worker.metadata.observability.redact_query_string).toBe(true);
  expect(worker.metadata.assets.config).toMatchObject({
    run_worker_first: ["/index.html", "/manifest.json"],
    _headers: expect.stringContaining("immutable"),
  });
  expect(ran.stdout).toContain("satchel doctor --site https://blog.writer.workers.dev");
});

test("an upgrade keeps the data, the resources and the domain, and prints no link once there is an account", async () => {
  const { sqlite, uuid } = account.databases[0];
  sqlite.exec(`INSERT INTO users (username, email, password_hash, role, created_at)
    VALUES ('alice', 'alice@example.com', '', 'admin', '2026-01-01T00:00:00.000Z')`);
  const site = { name: "blog", url: "https://blog.example", firstAccountLink: null };

  for (const flags of [["--domain", "Blog.Example", "--mail-from", "blog@blog.example"], []]) {
    const SATCHEL_SMTP_URL = flags.length > 0 ? "smtps://me:hunter2@smtp.example" : undefined;
    const ran = await satchel(["deploy", "--name", "blog", "--json", ...flags], {
      env: { ...env, SATCHEL_SMTP_URL },
      cwd,
    });
    expect(binding("SMTP_URL")).toMatchObject({
      type: "secret_text",
      text: "smtps://me:hunter2@smtp.example",
    });
    expect(binding("MAIL_FROM").text).toBe("blog@blog.example");
    expect(ran.stderr).not.toContain("hunter2");
    expect(JSON.parse(ran.stdout), ran.stderr).toEqual(site);
    expect(account.domains).toMatchObject([{ hostname: "blog.example" }]);
    expect(binding("ORIGIN").text).toBe("https://blog.example");
    expect(account.onWorkersDev).toBe(false);
  }
  expect(binding("DB").id).toBe(uuid);
  expect([account.databases.length, account.buckets.length, account.queues.length]).toEqual([1, 1, 1]);
  expect(account.workers.get("blog").metadata.migrations).toBeUndefined();
  expect(sqlite.prepare("SELECT username FROM users").all()).toEqual([{ username: "alice" }]);
});

test("reset-password --remote stores the hash of the link it prints", async () => {
  const ran = await satchel(["reset-password", "alice", "--remote", "--name", "blog", "--json"], {
    env,
    cwd,
  });
  const token = JSON.parse(ran.stdout).link.replace("/reset?token=", "");
  expect(account.databases[0].sqlite.prepare("SELECT token_hash FROM password_resets").all()).toEqual([
    { token_hash: createHash("sha256").update(token).digest("hex") },
  ]);
});

test("dump --remote writes what loads into an empty database", async () => {
  const file = join(home, "site.sql");
  const ran = await satchel(["dump", file, "--remote", "--name", "blog", "--json"], { env, cwd });
  expect(JSON.parse(ran.stdout), ran.stderr).toMatchObject({ oneInstant: true });
  using copy = databaseWith(readPlan().migrations);
  copy.exec(readFileSync(file, "utf8"));
  expect(copy.prepare("SELECT username FROM users").all()).toEqual([{ username: "alice" }]);
});

test("someone else's Worker, database, bucket or queue is refused before anything is changed", async () => {
  account.workers.set("shop", { metadata: { bindings: [] }, code: "the shop", tablesAtUpload: [] });
  const forum = new DatabaseSync(":memory:");
  forum.exec("CREATE TABLE users (id); CREATE TABLE d1_migrations (name)");
  account.databases.push({ name: "forum", uuid: randomUUID(), sqlite: forum });
  account.buckets.push("photos");
  account.queues.push({ queue_name: "mailer-jobs", queue_id: randomUUID(), producers: [], consumers: [] });
  account.changes.length = 0;
  const taken = { shop: "a Worker", forum: "a D1 database", photos: "an R2 bucket", mailer: "a queue" };
  for (const [name, kind] of Object.entries(taken)) {
    const ran = await deploy("--name", name);
    expect(ran.code).toBe(1);
    expect(ran.stderr).toMatch(new RegExp(`${kind} named ${name}.* not a Satchel site`));
  }
  expect(account.changes).toEqual([]);
});

test("a site that 0.1.0 made is upgraded", async () => {
  const sqlite = databaseWith(readPlan().migrations.slice(0, 2));
  const uuid = randomUUID();
  account.databases.push({ name: "older", uuid, sqlite });
  account.buckets.push("older");
  const bindings = [{ name: "USER_OBJECT", type: "durable_object_namespace" }];
  account.workers.set("older", { metadata: { bindings }, code: "", migrationTag: "v1", tablesAtUpload: [] });
  const ran = await deploy("--name", "older");
  expect(ran.code, ran.stderr).toBe(0);
  expect(sqlite.prepare("SELECT name FROM d1_migrations").all()).toHaveLength(readPlan().migrations.length);
  expect(account.workers.get("older").metadata.migrations.steps).toEqual([
    { new_sqlite_classes: ["ViewCounter"] },
  ]);
  expect(account.workers.get("older").metadata.bindings).toContainEqual(
    expect.objectContaining({ id: uuid }),
  );
});

test("wrangler asked for nothing the mock lacks, and left nothing in the working folder", () => {
  expect(account.unknown).toEqual([]);
  expect(readdirSync(cwd)).toEqual([]);
});
