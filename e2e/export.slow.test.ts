import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { openArchive } from "#core/archive/testing/archive.ts";
import { HOUR, MiB } from "#core/units.ts";
import { axeViolations, phone, suiteBrowser, suiteFolder, suiteSite, until } from "./harness/suite.ts";
import { buildWithHexo, checkFromOutside, unpack } from "./testing/archives.ts";
import { imageWidths } from "./testing/main-job.ts";

const site = await suiteSite();
const browser = await suiteBrowser();
const folder = suiteFolder();
const lake = readFileSync(join(import.meta.dirname, "fixtures/small-blog/assets/lake.png"));

const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Where the local runtime keeps the one object of this size. */
function storedFile(bytes) {
  const paths = readdirSync(site.data, { recursive: true }).map((path) => join(site.data, path));
  return paths.find(
    (path) => path.includes("blobs") && statSync(path, { throwIfNoEntry: false })?.size === bytes,
  );
}

async function checked(bytes, name) {
  writeFileSync(join(folder, name), bytes);
  await checkFromOutside(join(folder, name));
  return openArchive(bytes);
}

describe("the export page", () => {
  test("starts a raw export, names the uploads that were lost, and deletes the archive", async () => {
    const alice = await site.signUp("alice");
    await alice.upload("gone & <b>.bin", randomBytes(4321));
    await alice.upload("cut.bin", randomBytes(2 * MiB + 1));
    rmSync(storedFile(4321));
    truncateSync(storedFile(2 * MiB + 1), MiB);
    const page = await browser.page(alice);
    await page.goto("/me/export");
    await page.getByText("You have not exported anything yet.").waitFor();
    await page.getByRole("radio", { name: "Raw" }).check();
    await button(page, "Start export").click();

    const link = page.getByRole("link", { name: "Download" });
    const archive = await checked(
      await (await alice.fetch(await link.getAttribute("href"))).bytes(),
      "lost.zip",
    );
    expect(archive.manifest).toMatchObject({
      maskPolicy: "raw",
      missing: [{ reason: "gone" }, { reason: "damaged" }],
    });
    expect(await page.getByRole("main").innerText()).toMatch(
      /Succeeded.*Raw · [\d.]+ KB · Expires.*gone & _?<?b.*cut\.bin/s,
    );
    expect(await axeViolations(page)).toEqual([]);

    await button(page, "Delete").click();
    await button(page.locator("dialog"), "Delete").click();
    await page.getByText("You have not exported anything yet.").waitFor();
  });

  test("follows a running export, then gives the reason it failed and a retry, in Chinese on a phone", async () => {
    const page = await browser.page(await site.signUp("bob"), { locale: "zh-CN", viewport: phone });
    const task = {
      id: 99,
      format: "satchel",
      status: "running",
      maskPolicy: "raw",
      createdAt: new Date().toISOString(),
      totalBytes: null,
      progress: { done: 1, total: 4 },
    };
    await page.route("**/api/me/export/tasks", (route) => route.fulfill({ json: { items: [task] } }));
    await page.goto("/me/export");
    await button(page, "发起导出").waitFor();
    await page.getByText("25%").waitFor();
    task.progress.done = 3;
    await page.getByText("75%").waitFor();
    expect(await page.getByRole("link", { name: "下载" }).count()).toBe(0);
    expect(await button(page, "取消").count()).toBe(1);
    expect(await axeViolations(page)).toEqual([]);

    Object.assign(task, { status: "failed", errorCode: "EXPORT_BUILD_FAILED", errorMessage: "存储出错" });
    await page.getByText("存储出错").waitFor();
    await page.unrouteAll();
    await button(page, "重试").click();
    await page.getByRole("link", { name: "下载" }).waitFor();
    await page.getByRole("listitem").getByText("原始").waitFor();
  });
});

describe("without Satchel", async () => {
  const hostile = `"'></title><img src=x onerror=alert(1)><script>alert(1)</script>&amp;`;
  const templated = "{{ name }} {% raw {# and `{% endif %}`";
  const carol = await site.signUp("carol");
  const image = await carol.upload(`春 #1 (100%) "'><img src=x onerror=alert(1)> &.png`, lake);
  const body = `![Lake](${image.url})\n\n[![Far](https://photos.example/a.png)](https://example.com/)\n\n${hostile}`;
  const links = [{ label: hostile, url: `https://example.com/"onmouseover="alert(1)` }];
  await carol.api("PATCH", "/api/me/profile", {
    displayName: hostile,
    bio: body,
    links,
    avatarMediaId: image.id,
  });
  const post = await carol.post({
    title: hostile,
    slug: hostile,
    excerpt: hostile,
    tags: [hostile],
    bodyMarkdown: body,
    coverMediaId: image.id,
  });
  await carol.post({ title: "2024", slug: "templated", bodyMarkdown: `${templated} [Before](${post.url})` });
  for (const status of ["draft", "private", "unlisted"])
    await carol.post({ title: `A ${status} post`, status, bodyMarkdown: body });
  await carol.post({ title: "A later post", publishedAt: "2999-01-01T00:00:00Z" });
  await carol.api("POST", "/api/me/timeline", {
    title: hostile,
    occurredOn: "2020-01-01",
    bodyMarkdown: body,
  });
  await carol.api("PUT", "/api/me/quick-note", { content: body });
  await site.api("POST", `/api/posts/${post.id}/comments`, { authorName: hostile, body: hostile });
  const archive = await checked(await carol.archive("masked"), "carol.zip");
  const unpacked = unpack(archive, join(folder, "carol"));

  test("every page opens from disk with its images, asks the network for nothing, and keeps text as text", async () => {
    const page = await browser.page(undefined, { offline: true });
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    const waiting = new Set([pathToFileURL(join(unpacked, "index.html")).href]);
    let images = 0;
    for (const address of waiting) {
      await page.goto(address);
      expect(await page.locator("script, [onerror], [onmouseover]").count()).toBe(0);
      expect(await page.title()).toContain(hostile);
      expect(await page.evaluate(() => getComputedStyle(document.body).display)).toBe("flex");
      const widths = await imageWidths(page);
      expect(widths).not.toContain(0);
      images += widths.length;
      for (const href of await page.locator("a").evaluateAll((all) => all.map((link) => link.href))) {
        if (href.startsWith("file:")) waiting.add(href.split("#")[0]);
      }
    }
    expect(waiting.size).toBe([...archive.files.keys()].filter((name) => name.endsWith(".html")).length);
    expect(images).toBe(7);
    expect(requests.filter((url) => !url.startsWith("file:"))).toEqual([]);

    await page.getByRole("link", { name: "Posts", exact: true }).click();
    expect((await page.locator(".label").allInnerTexts()).sort()).toEqual([
      "Draft",
      "Private",
      "Scheduled",
      "Unlisted",
    ]);
    expect(await axeViolations(page)).toEqual([]);
    await page.getByRole("link", { name: "2024" }).click();
    await page.getByRole("link", { name: "Before" }).click();
    await page.getByText("Awaiting approval").waitFor();
    expect(await page.locator("h1").innerText()).toBe(hostile);
    expect(await axeViolations(page)).toEqual([]);
  });

  test("Hexo builds the public posts, and only those, with template marks left as text", async () => {
    const built = await buildWithHexo(unpacked);
    expect(built.size).toBe(2);
    const [, src] = /<img src="([^"]+)" alt="Lake"/.exec([...built.values()].join());
    const { pathname } = new URL(src.replaceAll("&amp;", "&"), "https://blog.example/a-post/");
    expect(readFileSync(join(unpacked, "hexo/public", decodeURIComponent(pathname)))).toEqual(lake);
    expect(built.get("templated").replaceAll("&#123;", "{").replaceAll("&#125;", "}")).toContain(
      "<h1>2024</h1><p>{{ name }} {% raw {# and",
    );
  });
});

test("an export goes on from its checkpoint after the whole server is killed", async () => {
  const dave = await site.signUp("dave");
  for (let n = 0; n < 2; n++) await dave.upload(`film-${n}.bin`, randomBytes(65 * MiB));
  await dave.post();
  const latest = async () => (await dave.api("GET", "/api/me/export/tasks")).items[0];
  await dave.api("POST", "/api/me/export/request");
  let midway = await latest();
  while (midway.progress.done === 0 && midway.status !== "failed") midway = await latest();
  await site.kill();
  expect(midway.status).toBe("running");
  await site.start(["--export-ttl", "3600"]);

  const task = await until(async () => {
    const now = await latest();
    expect(now.progress.done).toBeGreaterThanOrEqual(midway.progress.done);
    return now.status !== "running" && now;
  });
  expect(task).toMatchObject({ status: "succeeded", exportCutoffAt: midway.exportCutoffAt });
  expect(Math.round((Date.parse(task.expiresAt) - Date.now()) / HOUR)).toBe(1);
  const archive = await openArchive(
    await (await dave.fetch(`/api/me/export/tasks/${task.id}/download`)).bytes(),
  );
  expect(archive.manifest).toMatchObject({ stats: { files: 2 }, missing: [] });
});
