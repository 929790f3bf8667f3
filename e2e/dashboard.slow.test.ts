import { expect, test } from "vitest";
import { axeViolations, phone, suiteBrowser, suiteSite } from "./harness/suite.ts";
import { button, eventually } from "./testing/writing.ts";

const site = await suiteSite();
const browser = await suiteBrowser();
const alice = await site.signUp("alice");

const cards = (page) => page.getByRole("main").getByRole("heading", { level: 2 }).allTextContents();

test("a new account gets the browser's time zone, where the API gives UTC, and three first steps", async () => {
  const page = await browser.page(site, { timezoneId: "Asia/Shanghai" });
  await page.goto("/register");
  await page.getByLabel("Username").fill("mei");
  await page.getByLabel("Email").fill("mei@example.com");
  await page.getByLabel("Password").fill(alice.password);
  await button(page, "Create account").click();
  await eventually(() => cards(page)).toEqual(["First steps", "Data export"]);
  await page.getByText("No backup yet").waitFor();
  expect(await axeViolations(page)).toEqual([]);
  expect((await (await page.request.get("/api/me")).json()).profile.timeZone).toBe("Asia/Shanghai");
  expect((await alice.api("GET", "/api/me")).profile.timeZone).toBe("UTC");

  await button(page, "Hide").click();
  await page.reload();
  await eventually(() => cards(page)).toEqual(["Data export"]);
});

test("the dashboard shows unfinished work, waiting comments, views once they are counted, and the last backup", async () => {
  const bob = await site.signUp("bob");
  const live = await bob.post({ title: "Live" });
  await bob.post({ title: "Finished" });
  await bob.post({ title: "A draft", status: "draft" });
  await bob.api("PUT", `/api/me/posts/${live.id}/working-copy`, { title: "Live, mended", bodyMarkdown: "" });
  await site.api("POST", `/api/posts/${live.id}/comments`, { body: "Hello there", authorName: "A guest" });
  await bob.api("DELETE", `/api/me/export/tasks/${(await bob.export()).id}`);

  const page = await browser.page(bob, { viewport: phone });
  await page.goto("/me");
  await page.getByText("Hello there").waitFor();
  await page.getByText("Last backup: ").waitFor();
  expect(await page.locator(".home-list a").allTextContents()).toEqual(["Live, mended", "A draft"]);
  expect(await cards(page)).toEqual(["First steps", "Unfinished", "1 comment is waiting", "Data export"]);

  await bob.api("PATCH", "/api/me/blog", { countViews: true });
  await bob.api("PATCH", "/api/me/profile", { bio: "Hello" });
  await page.reload();
  await page.getByText("0 in the last 30 days").waitFor();
  expect(await cards(page)).toEqual(["Unfinished", "1 comment is waiting", "Views", "Data export"]);
  expect(await axeViolations(page)).toEqual([]);
});

test("the app can be installed, and its shortcut opens the quick note, also after signing in", async () => {
  const page = await browser.page(site);
  await page.goto("/login");
  const { errors, data } = await (await page.context().newCDPSession(page)).send("Page.getAppManifest");
  const manifest = JSON.parse(data);
  expect([errors, manifest.display]).toEqual([[], "standalone"]);
  for (const { src, sizes } of manifest.icons) {
    const png = Buffer.from(await (await site.fetch(src)).bytes());
    expect(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`).toBe(sizes);
  }

  await page.goto(manifest.shortcuts[0].url);
  await page.getByLabel("Username or email").fill("alice");
  await page.getByLabel("Password", { exact: true }).fill(alice.password);
  await button(page, "Sign in").click();
  await page.getByRole("textbox", { name: "Note text" }).waitFor();
  expect(page.url()).toBe(`${site.url}/me`);
});

test("Ctrl+S saves a timeline event", async () => {
  const page = await browser.page(alice);
  await page.goto("/me/timeline");
  await button(page, "Add event").first().click();
  await page.getByLabel("Title").fill("Moved house");
  await page.keyboard.press("Control+s");
  await eventually(async () => (await alice.api("GET", "/api/me/timeline")).items).toMatchObject([
    { title: "Moved house" },
  ]);
});

test("a comment that is being typed carries over to Reply, and is gone once sent", async () => {
  const post = await alice.post();
  await alice.api("POST", `/api/posts/${post.id}/comments`, { body: "First." });
  const page = await browser.page(site, { locale: "zh-CN" });
  const [text, name] = [page.locator("textarea"), page.getByLabel("昵称")];
  await page.goto(post.url);
  await Promise.all([
    page.waitForEvent("requestfinished", (request) => request.url().includes("carry")),
    text.fill("写到一半"),
  ]);
  await name.fill("小明");
  await page.getByRole("link", { name: "回复", exact: true }).click();
  await page.waitForURL(/reply=/);
  await eventually(async () => [await text.inputValue(), await name.inputValue()]).toEqual([
    "写到一半",
    "小明",
  ]);
  await page.locator("#comment-form [type=submit]").click();
  await page.locator("#comment-sent").waitFor();
  expect(await text.inputValue()).toBe("");
});
