import { expect, test } from "vitest";
import { axeViolations, phone, suiteBrowser, suiteSite } from "./harness/suite.ts";
import { button, eventually, failOnce } from "./testing/writing.ts";

const site = await suiteSite();
const browser = await suiteBrowser();
const alice = await site.signUp("alice");
const bob = await site.signUp("bob");

const heading = (page, name) => page.getByRole("heading", { level: 1, name, exact: true }).waitFor();

async function signIn(page) {
  await page.getByLabel("Username or email").fill("alice");
  await page.getByLabel("Password", { exact: true }).fill(alice.password);
  await button(page, "Sign in").click();
}

test("a stranger signs in and arrives where they were going, but never on another site", async () => {
  const page = await browser.page(site);
  await page.goto("/me/posts?status=trash");
  await signIn(page);
  await page.waitForURL("**/me/posts?status=trash");

  await button(page, "Sign out").click();
  await page.waitForURL("**/login");
  expect((await page.request.get("/api/me")).status()).toBe(401);

  await page.goto(`/login?next=${encodeURIComponent(`/\\127.0.0.1:${new URL(site.url).port}/`)}`);
  await signIn(page);
  await page.waitForURL(`${site.url}/me`);
});

test.each(["en-US", "zh-CN"])(
  "in %s every page is one click from the last, and fits a phone",
  async (locale) => {
    const page = await browser.page(alice, { locale, viewport: phone });
    await page.goto("/me");
    const pages = "posts import export comments media timeline profile settings admin".split(" ");
    for (const path of [...pages.map((name) => `/me/${name}`), "/me"]) {
      const before = await page.locator("h1").textContent();
      await page.locator(`header nav a[href="${path}"]`).click();
      await eventually(() => page.locator("h1").textContent()).not.toBe(before);
      await eventually(() => page.locator(".loading").count()).toBe(0);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(phone.width);
    }
    expect(await axeViolations(page)).toEqual([]);
  },
);

test("the language follows the browser until the user chooses, and then goes with them", async () => {
  const page = await browser.page(bob, { locale: "zh-TW" });
  await page.goto("/me");
  await page.getByRole("link", { name: "数据导出" }).waitFor();
  expect(await page.getAttribute("html", "lang")).toBe("zh-CN");

  await button(page, "English").click();
  await heading(page, "Dashboard");
  await eventually(async () => (await bob.api("GET", "/api/me")).profile.locale).toBe("en");

  const elsewhere = await browser.page(bob, { locale: "zh-CN" });
  await elsewhere.goto("/me/posts/999");
  await heading(elsewhere, "Edit post");
  expect(await elsewhere.getByRole("alert").textContent()).toContain("There is nothing here.");
});

test("an unknown page, and the admin's for anyone else, is not found", async () => {
  const page = await browser.page(bob);
  for (const path of ["/me/nowhere", "/me/admin"]) {
    await page.goto(path);
    await heading(page, "There is no such page");
  }
});

test("the top bar counts the comments that wait, and keeps its words whole on a phone", async () => {
  const post = await alice.post();
  await site.api("POST", `/api/posts/${post.id}/comments`, { body: "Hello", authorName: "A guest" });
  const page = await browser.page(alice, { viewport: phone });
  await page.goto("/me");
  expect(await page.getByRole("navigation").getByTitle("waiting for approval").textContent()).toBe("1");
  const cutShort = (links) =>
    links.filter((link) => link.scrollWidth > link.clientWidth).map((link) => link.text);
  expect(await page.locator("header a").evaluateAll(cutShort)).toEqual([]);
});

test("a server that fails at the start is not taken for being signed out", async () => {
  const page = await browser.page(alice);
  await failOnce(page, "**/api/me", "Not now.");
  await page.goto("/me");
  await button(page, "Retry").click();
  await heading(page, "Dashboard");
});
