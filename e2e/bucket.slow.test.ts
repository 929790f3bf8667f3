import { randomBytes } from "node:crypto";
import { afterAll, afterEach, expect, test } from "vitest";
import { verifyArchive } from "#core/archive/verify.ts";
import { MiB } from "#core/units.ts";
import { bufferSource } from "#core/zip/source.ts";
import { axeViolations, phone, startSite, suiteBrowser, suiteSite, until } from "./harness/suite.ts";
import { keys, s3Error, startS3 } from "./testing/s3.ts";

const s3 = await startS3(["kept", "faulty", "hosted", "wiped", "app"]);
afterAll(() => s3.stop());
afterEach(() => {
  s3.fault = undefined;
  s3.seen.length = 0;
});
const site = await suiteSite({ outside: s3.outside });
const browser = await suiteBrowser();

const settled = (user) =>
  until(async () => {
    const backups = await user.api("GET", "/api/me/backups");
    return ["succeeded", "failed"].includes(backups.lastRun?.status) && backups;
  });

const put = (user, bucket, fields = {}) =>
  user.api("PUT", "/api/me/backups/bucket", {
    endpoint: s3.endpoint,
    bucket,
    ...keys,
    password: user.password,
    ...fields,
  });

const connect = (user, bucket, fields = {}) => put(user, bucket, fields).then(() => settled(user));
const backUp = (user) => user.api("POST", "/api/me/backups/run").then(() => settled(user));
const bytesOf = async (bucket, key) => (await s3.direct(`${bucket}/${key}`)).bytes();

test("copies are pruned to the number kept, and no other file is touched", async () => {
  const alice = await site.signUp("alice");
  const others = ["博客 (备份)/notes.txt", "博客 (备份)/satchel-2020-01-01T000000Z-00000000.zip"];
  for (const key of others) await s3.direct(`kept/${key}`, { method: "PUT", body: "Someone else's" });
  await alice.api("PATCH", "/api/me/backups", { keep: 2 });
  await connect(alice, "kept", { folder: "/博客 (备份)/" });
  const [oldest] = (await s3.list("kept")).filter((key) => !others.includes(key));
  for (const title of ["Two", "Three"]) {
    await alice.post({ title });
    await backUp(alice);
  }
  const listed = await s3.list("kept");
  expect(listed).toHaveLength(4);
  expect(listed).toEqual(expect.arrayContaining(others));
  expect(listed).not.toContain(oldest);
  s3.seen.length = 0;
  expect((await backUp(alice)).items.map(({ copied }) => copied)).toEqual([true, true]);
  expect(s3.seen).toEqual([]);
});

test("the bucket's name can go in the host name", async () => {
  await connect(await site.signUp("host"), "hosted", { style: "host" });
  expect(await s3.list("hosted")).toHaveLength(1);
  expect(s3.seen.filter((line) => !line.includes(" hosted.s3.example.com/satchel-"))).toEqual([]);
});

test("each refusal says what to change, and saves nothing", async () => {
  const bob = await site.signUp("bob");
  await expect(put(bob, "kept", { secretAccessKey: "wrong" })).rejects.toThrow(
    /accept these keys \(SignatureDoesNotMatch/,
  );
  await expect(put(bob, "absent")).rejects.toThrow(/no such bucket/);
  s3.fault = ({ response }) => response.writeHead(307, { Location: "https://other.example.com/" }).end();
  await expect(put(bob, "kept")).rejects.toThrow(/another endpoint/);
  expect(s3.seen.join()).not.toContain("other.example.com");
  s3.fault = ({ response }) => response.writeHead(200).end("<html>Welcome</html>");
  await expect(put(bob, "kept")).rejects.toThrow(/does not answer as S3/);
  s3.fault = ({ request, response }) => request.method === "DELETE" && s3Error(response, 403, "AccessDenied");
  await expect(put(bob, "app")).rejects.toThrow(/write, read and delete/);
  expect((await bob.api("GET", "/api/me/backups")).bucket).toBeNull();
});

test("a copy of several parts survives each fault once, and a kill, without sending a part that had arrived", async () => {
  const carol = await site.signUp("carol");
  await connect(carol, "faulty");
  await carol.upload("large.bin", randomBytes(18 * MiB));
  const is = ({ method, url }, wanted, part) => method === wanted && url.includes(part);
  const killed = Promise.withResolvers();
  const faults = [
    ({ request, response }) => is(request, "POST", "uploads") && s3Error(response, 503, "SlowDown"),
    ({ request, response }) => is(request, "PUT", "partNumber=2") && response.destroy(),
    ({ request, response }) => is(request, "PUT", "partNumber=2") && s3Error(response, 400, "RequestTimeout"),
    ({ request }) =>
      is(request, "PUT", "partNumber=3") &&
      site
        .kill()
        .then(killed.resolve)
        .then(() => true),
    ({ request, response }) => is(request, "POST", "uploadId") && s3Error(response, 200, "InternalError"),
    async ({ request, response, pass }) =>
      is(request, "POST", "uploadId") && (await pass()) && response.destroy(),
    ({ request, response }) => is(request, "GET", ".zip") && s3Error(response, 500, "InternalError"),
  ];
  s3.seen.length = 0;
  s3.fault = async (exchange) => (await faults[0]?.(exchange)) && faults.shift();
  await carol.api("POST", "/api/me/backups/run");
  await killed.promise;
  await site.start();
  const { lastRun, items } = await settled(carol);
  expect([faults, lastRun.status, items[0].copied]).toEqual([[], "succeeded", true]);
  expect(s3.seen.filter((line) => line.includes("partNumber=1"))).toHaveLength(1);
  const kept = await (await carol.fetch(`/api/me/export/tasks/${items[0].id}/download`)).bytes();
  expect(Buffer.compare(await bytesOf("faulty", (await s3.list("faulty")).at(-1)), kept)).toBe(0);
});

test("a copy that does not read back right is not counted, is removed, and is made again by the next run", async () => {
  const dora = await site.signUp("dora");
  await dora.api("PATCH", "/api/me/backups", { keep: 1 });
  await connect(dora, "faulty", { folder: "dora" });
  const hers = async () => (await s3.list("faulty")).filter((key) => key.startsWith("dora/"));
  const good = await hers();
  await dora.post();
  s3.fault = async ({ request, response, pass }) => {
    if (request.method !== "GET") return false;
    const { status, headers, body } = await pass();
    body[10] ^= 1;
    return response.writeHead(status, headers).end(body);
  };
  const { lastRun, items } = await backUp(dora);
  expect([lastRun.errorMessage, items[0].copied]).toEqual([
    expect.stringContaining("not what was sent"),
    false,
  ]);
  await until(async () => (await hers()).length === 1);
  expect(await hers()).toEqual(good);
  s3.fault = undefined;
  expect((await backUp(dora)).items).toEqual([{ ...items[0], copied: true }]);
});

test("a site that is wiped comes back from the bucket's copy, which holds no key", async () => {
  const lost = await startSite({ outside: s3.outside });
  const erin = await lost.signUp("erin");
  const photo = await erin.upload("茶.bin", randomBytes(1000));
  await erin.post({ title: "茶", slug: "tea", bodyMarkdown: `[File](${photo.url})` });
  await erin.api("PATCH", "/api/me/backups", { schedule: "weekly" }).then(() => settled(erin));
  const shown = await connect(erin, "wiped");
  const copy = await bytesOf("wiped", (await s3.list("wiped"))[0]);
  const [output] = [lost.output, await lost.stop()];
  expect(JSON.stringify(shown) + output).not.toContain(keys.secretAccessKey);
  expect((await verifyArchive(bufferSource(copy))).faults).toEqual([]);
  const { unzipSync } = await import("fflate");
  expect(
    Object.values(unzipSync(copy)).filter((file) => Buffer.from(file).includes(keys.secretAccessKey)),
  ).toEqual([]);

  const again = await site.signUp("erin");
  await again.import("backup.zip", copy);
  const page = await (await site.fetch("/@erin/posts/tea")).text();
  const [file] = (await again.api("GET", "/api/me/media")).items;
  expect([page.includes(file.url), file.sha256]).toEqual([true, photo.sha256]);
  expect(await again.api("GET", "/api/me/backups")).toMatchObject({
    plan: { schedule: "weekly" },
    bucket: { bucket: "wiped", connected: false },
  });
});

test("in the app: switch on, name a bucket, see a failure on the dashboard, and get a note back", async () => {
  const fay = await site.signUp("fay");
  await fay.api("PUT", "/api/me/quick-note", { content: "Yesterday's note" });
  const page = await browser.page(fay, { viewport: phone });
  await page.goto("/me/export");
  await page.getByLabel("How often").selectOption("daily");
  await page.getByText("Up to date as of").waitFor();
  await page.getByRole("button", { name: "Set up a bucket" }).click();
  const fields = {
    Endpoint: s3.endpoint,
    Bucket: "app",
    "Access key ID": keys.accessKeyId,
    "Secret key": "wrong",
    "Your Satchel password": fay.password,
  };
  for (const [label, value] of Object.entries(fields))
    await page.getByLabel(label, { exact: true }).fill(value);
  await page.getByRole("button", { name: "Test and save" }).click();
  await page.getByText("does not accept these keys").waitFor();
  await page.getByLabel("Secret key").fill(keys.secretAccessKey);
  await page.getByRole("button", { name: "Test and save" }).click();
  await page.getByText("Also in your bucket").waitFor();
  await page.getByRole("button", { name: "Test", exact: true }).click();
  await page.getByText("Wrote, read and deleted").waitFor();
  expect(await axeViolations(page)).toEqual([]);

  await fay.api("PUT", "/api/me/quick-note", { content: "Overwritten" });
  s3.fault = ({ response }) => s3Error(response, 403, "AccessDenied");
  await page.getByRole("button", { name: "Back up now" }).click();
  await page.getByRole("alert").getByText("AccessDenied").waitFor();
  await page.goto("/me");
  await page.getByRole("alert").getByText("backup").waitFor();

  await page.goto("/me/export");
  await page.getByRole("button", { name: "Restore…" }).last().click();
  await page.waitForURL(/\/me\/import\?task=/);
  await page.getByText("Quick note", { exact: true }).last().waitFor();
});
