import { once } from "node:events";
import { mkdtempSync, rmSync, statfsSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { startMock } from "../../e2e/harness/mock.ts";
import { buildForTests } from "../build/global-setup.ts";
import { readStore } from "../data-folder.ts";
import { startCrons } from "./cron.ts";
import { openFront } from "./front.ts";
import { migrate } from "./migrate.ts";
import { readPlan } from "./plan.ts";
import { startRuntime } from "./runtime.ts";

// Stands in for the Worker's handlers, to show what the runtime around them does.
const probe = `
export * from "./index.js";
import { DurableObject } from "cloudflare:workers";
// A job that never ends.
export class UserObject extends DurableObject {
  async alarm() {
    await this.ctx.storage.setAlarm(Date.now() + 5);
    await this.env.DB.prepare("INSERT INTO good VALUES (1)").run();
  }
  fetch() { return this.alarm().then(() => new Response()); }
}
let crons = 0;
export default {
  scheduled() { crons += 1; },
  queue() {},
  fetch(request, env) {
    const url = new URL(request.url);
    if (url.pathname === "/crons") return Response.json(crons);
    if (url.pathname === "/job") return env.USER_OBJECT.getByName("1").fetch(request);
    if (url.pathname === "/disk") return env.DISK.fetch("http://disk/");
    if (url.pathname === "/refuse") return new Response("too large", { status: 413 });
    return fetch(url.searchParams.get("url")).catch(() => new Response("refused", { status: 502 }));
  },
};`;

buildForTests("worker", "client", "runtime");
const data = mkdtempSync(join(tmpdir(), "satchel-runtime-"));
const runtime = await startRuntime({ data, variables: {}, wrapper: probe });
const front = await openFront({ host: "127.0.0.1", port: 0 }, () => runtime.ready);
const site = `http://127.0.0.1:${front.address().port}`;
afterAll(async () => {
  front.close().closeAllConnections();
  // The last test has stopped it already.
  await runtime.dispose().catch(() => {});
  rmSync(data, { recursive: true });
});

test("the Worker cannot reach this machine, by its address or by its name", async () => {
  let reached = 0;
  const mock = await startMock((_, response) => response.end(String(++reached)));
  for (const url of [mock.url, mock.url.replace("127.0.0.1", "localhost")]) {
    expect((await fetch(`${site}/?url=${url}`)).ok).toBe(false);
  }
  expect(await (await fetch(mock.url)).text()).toBe("1");
  await mock.stop();
});

test("the Worker can ask how much room the disk has", async () => {
  const { blocks, bsize } = statfsSync(data);
  const free = Number(await (await fetch(`${site}/disk`)).text());
  expect([free > 0, free <= blocks * bsize]).toEqual([true, true]);
});

test("a cron fires at once, and then on its schedule", async () => {
  const fired = async () => (await fetch(`${site}/crons`)).json();
  for (const cron of await startCrons(runtime, ["0 0 1 1 *"])) cron.stop();
  expect(await fired()).toBe(1);
  const [everySecond] = await startCrons(runtime, ["* * * * * *"]);
  await vi.waitUntil(async () => (await fired()) >= 3, { timeout: 60_000 });
  everySecond.stop();
});

test("a refusal reaches a visitor who is still uploading", async () => {
  const body = new Uint8Array(32 * 1024 * 1024);
  for (let round = 0; round < 3; round++) {
    const response = await fetch(`${site}/refuse`, { method: "POST", body });
    expect([response.status, await response.text()]).toEqual([413, "too large"]);
  }
});

test("a declared size is refused before any of it is sent", async () => {
  const upload = request(`${site}/refuse`, { method: "POST", headers: { "Content-Length": 2 ** 30 } });
  upload.flushHeaders();
  const [response] = await once(upload, "response");
  expect(response.statusCode).toBe(413);
  response.destroy();
});

test("a migration is applied once, a broken one changes nothing, and a newer database is refused before any job goes on", async () => {
  const { migrations } = readPlan();
  const good = { name: "9998_good.sql", statements: ["CREATE TABLE good (id)"] };
  const broken = { name: "9999_broken.sql", statements: ["CREATE TABLE half (id)", "NOT SQL"] };
  await migrate(runtime, [...migrations, good]);
  await expect(migrate(runtime, [...migrations, good, broken])).rejects.toThrow("9999_broken.sql failed");
  const database = await runtime.getD1Database("DB");
  const tables = await database
    .prepare("SELECT name FROM sqlite_schema WHERE name IN ('good', 'half')")
    .raw();
  expect(tables).toEqual([["good"]]);
  await expect(migrate(runtime, migrations)).rejects.toThrow("Upgrade Satchel first");

  await fetch(`${site}/job`);
  await runtime.dispose();
  const stepsTaken = () => {
    using stored = readStore(data, "database");
    return stored.prepare("SELECT count(*) AS steps FROM good").get().steps;
  };
  const before = stepsTaken();
  expect(before).toBeGreaterThan(0);
  await expect(startRuntime({ data, variables: {}, wrapper: probe })).rejects.toThrow(
    "Upgrade Satchel first",
  );
  expect(stepsTaken()).toBe(before);
});
