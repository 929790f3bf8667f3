import { expect, test } from "vitest";
import { axeViolations, phone, suiteBrowser, suiteSite } from "./harness/suite.ts";

const site = await suiteSite();
const browser = await suiteBrowser();

// Headless Chromium names itself, and so is left out as a program.
const userAgent = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";

test("an author switches counting on, and sees a reader's views but not their own", async () => {
  const alice = await site.signUp("alice");
  const post = await alice.post({ title: "<b>茶</b> & rain" });
  const page = await browser.page(alice, { userAgent, viewport: phone });
  await page.goto("/me/stats");
  const link = page.getByRole("link", { name: "Readers", exact: true });
  const start = page.getByRole("button", { name: "Start counting" });
  await start.waitFor();
  expect(await link.count()).toBe(0);
  await start.click();
  await link.waitFor();

  const reader = await browser.page(site, { userAgent, javaScriptEnabled: false });
  await reader.goto(post.url, { referer: "http://www.links.example/today" });
  await reader.goto("/@alice");
  expect(await reader.context().cookies()).toEqual([]);
  await page.goto(post.url);

  await page.goto("/me/stats?days=7");
  await page.getByRole("heading", { name: "2 views" }).waitFor();
  expect(await page.locator(".views-lists tbody tr").allInnerTexts()).toEqual([
    "<b>茶</b> & rain\t1",
    "links.example\t1",
  ]);
  await page.locator(".bars > span").last().hover();
  await page.getByText("· 2 views").waitFor();
  await page.getByText("Show as a table").click();
  expect(await page.locator(".views-details tbody td").allInnerTexts()).toEqual([..."2000000"]);
  expect(await axeViolations(page)).toEqual([]);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(phone.width);
});
