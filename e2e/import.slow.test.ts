import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { item, wxr } from "#core/imports/wordpress/testing/wxr.ts";
import {
  axeViolations,
  phone,
  satchel,
  suiteBrowser,
  suiteFolder,
  suiteSite,
  until,
} from "./harness/suite.ts";

const pixel = Buffer.from("R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==", "base64");

const site = await suiteSite({
  outside: (_, response) => response.setHeader("Content-Type", "image/gif").end(pixel),
});
const browser = await suiteBrowser();
const folder = suiteFolder();

const blog = {
  "_posts/2024-03-01-spring.md":
    "---\ntitle: 春日\ndate: 2024-03-01 00:30:00\n---\n![cat](/assets/cat.gif)\n",
  "_posts/2024-04-01-rain.md":
    "---\ntitle: Rain\n---\n![](/assets/lost.png) ![](https://photos.example.com/far.gif)\n",
  "assets/cat.gif": pixel,
  ".git/config": "not for sending",
};

function write(name, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name, path)), { recursive: true });
    writeFileSync(join(folder, name, path), content);
  }
  return join(folder, name);
}

const button = (page, name) => page.getByRole("button", { name, exact: true });
const postsOf = async (account) => (await account.api("GET", "/api/me/posts")).items;

describe("in the browser", () => {
  test("a folder is previewed, imported without being sent again, reported on and undone", async () => {
    const alice = await site.signUp("alice");
    const page = await browser.page(alice, { timezoneId: "Asia/Shanghai" });
    const parts = [];
    page.on("request", (request) => request.method() === "PUT" && parts.push(request.url()));
    await page.goto("/me/import");
    await page.getByText("You have not imported anything yet.").waitFor();
    expect(await axeViolations(page)).toEqual([]);

    await page.getByLabel("Choose a folder").setInputFiles(write("blog", blog));
    await page.getByText("This will add 2 posts and pages, 1 file.").waitFor();
    expect(await postsOf(alice)).toEqual([]);
    expect(await axeViolations(page)).toEqual([]);

    await button(page, "Use Asia/Shanghai").click();
    await page.getByText("read as Asia/Shanghai").waitFor();
    await page.getByLabel("Copy remote images").click();
    await page.getByText("This will add 2 posts and pages, 2 files.").waitFor();
    await button(page, "Start import").click();
    await page.getByRole("status").getByText("Imported 2 posts and pages, 2 files.").waitFor();
    expect(parts).toHaveLength(1);
    const posts = await postsOf(alice);
    expect(posts.find((post) => post.title === "春日").publishedAt).toBe("2024-02-29T16:30:00.000Z");

    await page.reload();
    const rain = page.getByRole("link", { name: "_posts/2024-04-01-rain.md" });
    expect(await rain.getAttribute("href")).toBe(
      `/me/posts/${posts.find((post) => post.title === "Rain").id}`,
    );
    await page.getByText(/lost\.png/).waitFor();
    expect(await axeViolations(page)).toEqual([]);

    await button(page, "Undo import").click();
    await button(page.getByRole("dialog").or(page.getByRole("alertdialog")), "Undo import").click();
    await page.getByRole("status").getByText("Removed 2 posts and pages, 2 files.").waitFor();
    expect(await postsOf(alice)).toEqual([]);
    await page.getByText("Undone", { exact: true }).waitFor();
  });

  test("the preview offers settings and an encoding, and remote images are copied in afterwards", async () => {
    const dora = await site.signUp("dora");
    const page = await browser.page(dora);
    const words = item(1, { title: "@@@", body: '<img src="https://photos.example.com/far.gif">' });
    const buffer = Buffer.from(wxr(words).replace("@@@", "\xEA\xEE\xF2"), "latin1");
    await page.goto("/me/import");
    await page.getByLabel("Choose a file").setInputFiles({ name: "blog.xml", mimeType: "text/xml", buffer });
    await page.getByText("Old blog", { exact: true }).waitFor();
    await page.locator(".reading-options").evaluate((options) => options.setAttribute("open", ""));
    expect(await axeViolations(page)).toEqual([]);
    const before = page.url();
    await page.getByRole("combobox", { name: "Text encoding" }).selectOption("windows-1251");
    await page.waitForURL((url) => url.href !== before);
    await button(page, "Start import").click();
    await page.getByText("Settings taken from the old blog:").waitFor();
    await page.locator(".past-imports").getByText("Imported", { exact: true }).waitFor();
    expect((await postsOf(dora)).map(({ title }) => title)).toEqual(["кот"]);
    expect((await dora.api("GET", "/api/me/blog")).blog.title).toBe("Old blog");

    await button(page, "Import something else").click();
    await button(page, "Copy remote images").click();
    await page.getByText(/remote files are filled in: 1\./).waitFor();
    expect((await dora.api("GET", "/api/me/media")).items).toMatchObject([{ filename: "far.gif" }]);
  });

  test("a dropped file that cannot be imported says why, in Chinese on a phone, and its name stays text", async () => {
    const page = await browser.page(await site.signUp("bo"), { locale: "zh-CN", viewport: phone });
    await page.goto("/me/import");
    const dataTransfer = await page.evaluateHandle(() => {
      const dropped = new DataTransfer();
      dropped.items.add(
        new File([Uint8Array.of(0, 1, 2)], `<img src=x onerror=alert(1)>${"长".repeat(60)}.bin`),
      );
      return dropped;
    });
    await page.getByText("把文件、ZIP 或文件夹拖到这里").dispatchEvent("drop", { dataTransfer });
    await page
      .getByRole("alert")
      .getByText(/^<img src=x.*没有可导入的内容/)
      .waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(phone.width);
    expect(await axeViolations(page)).toEqual([]);
    await button(page, "导入其他内容").click();
    await page.getByLabel("选择文件", { exact: true }).waitFor({ state: "attached" });
  });

  test("a dropped folder is read to its depths", async () => {
    const page = await browser.page(await site.signUp("ada"));
    await page.goto("/me/import");
    const { x, y } = await page.getByText("Drop a file, a ZIP or a folder here").boundingBox();
    const devtools = await page.context().newCDPSession(page);
    const data = { items: [], files: [write("dropped", blog)], dragOperationsMask: 1 };
    await until(async () => {
      for (const type of ["dragEnter", "dragOver"])
        await devtools.send("Input.dispatchDragEvent", { type, x, y, data });
      return page.locator(".drop-zone.hovering").count();
    });
    await devtools.send("Input.dispatchDragEvent", { type: "drop", x, y, data });
    await page.getByRole("heading", { name: "dropped.zip" }).waitFor();
    expect(await page.getByText(/^This will add/).textContent()).toContain("2 posts and pages, 1 file");
  });

  test("an upload that is cut off carries on from the part that failed", async () => {
    const page = await browser.page(await site.signUp("cleo"));
    const large = zipSync(
      { "a.md": Buffer.from("# A\n\n[film](film.bin)"), "film.bin": new Uint8Array(9 << 20) },
      { level: 0 },
    );
    const parts = [];
    await page.route("**/parts/*", (route) => {
      parts.push(route.request().url().at(-1));
      return parts.length > 1 && parts.length < 5 ? route.abort() : route.continue();
    });
    await page.goto("/me/import");
    await page
      .getByLabel("Choose a file")
      .setInputFiles(join(write("large", { "large.zip": large }), "large.zip"));
    await button(page, "Retry").click();
    await page.getByText("This will add 1 post or page, 1 file.").waitFor();
    expect(parts).toEqual(["1", "2", "2", "2", "2"]);
  });
});

describe("satchel import", async () => {
  const dana = await site.signUp("dana");
  const env = { SATCHEL_TOKEN: await dana.token("write") };
  const run = (path, ...flags) => satchel(["import", path, "--site", site.url, ...flags], { env });

  test("previews a folder, imports it, and adds nothing the second time", async () => {
    const path = write("cli", blog);
    symlinkSync(
      join(write("elsewhere", { "diary.md": "Not part of the blog." }), "diary.md"),
      join(path, "_posts/out.md"),
    );
    const preview = await run(path, "--dry-run");
    expect(preview).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("Would import 2 posts and pages, 1 file."),
    });
    expect(preview.stderr).toContain("Left out cli/_posts/out.md");
    expect(await postsOf(dana)).toEqual([]);

    const { code, stdout } = await run(path);
    expect(code).toBe(0);
    expect(stdout).toContain("Imported 2 posts and pages, 1 file.");
    expect(stdout).toMatch(/Warning for _posts\/2024-04-01-rain\.md: .*lost\.png.*\/me\/posts\/\d+/);

    const { task } = JSON.parse((await run(path, "--json")).stdout);
    expect(task.report).toMatchObject({ created: { posts: 0, media: 0 }, unchanged: 2 });
  });

  test("fails plainly on a path that is not there, and on a file that it cannot import", async () => {
    expect(await run(join(folder, "absent"))).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("There is nothing at"),
    });
    const failed = await run(join(write("odd", { "\u001b[2J.bin": Uint8Array.of(0, 1) }), "\u001b[2J.bin"));
    expect(failed).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("holds nothing that Satchel can import"),
    });
    expect(failed.stderr).not.toContain("\u001b");
  });
});
