import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { afterAll, afterEach, expect, test } from "vitest";
import { satchel, startMock, suiteFolder, suiteSite, until } from "./harness/suite.ts";

const site = await suiteSite();
const folder = suiteFolder();
const alice = await site.signUp("alice");
const upload = await alice.upload("film.bin", randomBytes(300_000));
const env = { SATCHEL_TOKEN: await alice.token("export") };

/** Stands between the command and the site, so that a test can spoil the download. */
let spoil: ((bytes: Uint8Array, response) => unknown) | undefined;
const ranges = [];
const relay = await startMock(async ({ method, url, headers: { authorization, range } }, response) => {
  const json = method === "POST" ? { maskPolicy: "raw" } : undefined;
  const answer = await site.fetch(url, { method, json, headers: { authorization, ...(range && { range }) } });
  const bytes = await answer.bytes();
  response.statusCode = answer.status;
  response.setHeader("Content-Length", bytes.length);
  if (url.endsWith("/download")) ranges.push(range);
  if (spoil && url.endsWith("/download")) spoil(bytes, response);
  else response.end(bytes);
});
afterAll(() => relay.stop());
afterEach(() => {
  spoil = undefined;
  ranges.length = 0;
});

async function backup(origin, out, ...flags) {
  const ran = await satchel(["backup", "--site", origin, "--out", join(folder, out), "--json", ...flags], {
    env,
  });
  return { ...ran, ...JSON.parse(ran.stdout) };
}

const copiesIn = (out) => readdirSync(join(folder, out)).sort();

test("it keeps the newest copies of each policy, for the owner's eyes only, and touches no other file", async () => {
  const masked = await backup(site.url, "kept", "--masked");
  const first = await backup(site.url, "kept");
  const earlier = first.file.replace(/\d{4}(?=\d{4}T)/, "2001");
  writeFileSync(earlier, "an earlier copy");
  writeFileSync(join(folder, "kept/mine.zip"), "");
  const second = await backup(site.url, "kept", "--keep", "2");
  expect([masked.maskPolicy, second.maskPolicy, second.code, second.pruned]).toEqual([
    "masked",
    "raw",
    0,
    [earlier],
  ]);
  expect(copiesIn("kept")).toEqual([
    "mine.zip",
    ...[masked, first, second].map(({ file }) => basename(file)),
  ]);
  expect(statSync(second.file).mode & 0o077).toBe(0);

  const bytes = readFileSync(second.file);
  bytes[1000] ^= 1;
  writeFileSync(second.file, bytes);
  expect(await satchel(["verify", first.file])).toMatchObject({ code: 0, stderr: "" });
  expect(await satchel(["verify", second.file])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining(`files/${upload.id}-film.bin is damaged`),
  });
});

test("a download that is cut goes on where it stopped, in the same run and in the next", async () => {
  spoil = async (bytes, response) => {
    if (ranges.length > 2) return response.writeHead(403, { "Content-Length": 0 }).end();
    response.write(bytes.subarray(0, 1000));
    await until(() => statSync(join(folder, "cut", copiesIn("cut")[0])).size === 1000 * ranges.length);
    response.destroy();
  };
  expect((await backup(relay.url, "cut")).code).toBe(1);
  const tasks = (await alice.api("GET", "/api/me/export/tasks")).items.length;
  spoil = undefined;
  const { code, file } = await backup(relay.url, "cut");
  expect([code, copiesIn("cut")]).toEqual([0, [basename(file)]]);
  expect(ranges).toEqual([undefined, "bytes=1000-", "bytes=2000-", "bytes=2000-"]);
  expect((await alice.api("GET", "/api/me/export/tasks")).items).toHaveLength(tasks);
});

test("a damaged download fails, and costs no older copy", async () => {
  const { file } = await backup(relay.url, "damaged");
  spoil = (bytes, response) => response.end(bytes.with(1000, ~bytes[1000]));
  expect(await backup(relay.url, "damaged", "--keep", "1")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("film.bin is damaged"),
  });
  expect(copiesIn("damaged")).toEqual([basename(file)]);
});

test("an upload whose file has gone from the server's disk comes back from an archive", async () => {
  const bob = await site.signUp("bob");
  const { url, bytes } = await bob.upload("scan.bin", randomBytes(12_345));
  const archive = await bob.archive();
  const blobs = readdirSync(site.data, { recursive: true }).filter((path) => path.includes("blobs"));
  rmSync(blobs.map((path) => join(site.data, path)).find((path) => statSync(path).size === bytes));
  expect((await bob.fetch(url)).status).toBe(404);
  await bob.import("backup.zip", archive);
  expect(await (await bob.fetch(url)).bytes()).toHaveLength(bytes);
});
