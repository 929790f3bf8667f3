import { expect, test } from "vitest";
import { axeViolations, phone, suiteBrowser, suiteSite } from "./harness/suite.ts";
import { button, eventually, hold, idIn, openEditor, pixel, textIn } from "./testing/writing.ts";

const site = await suiteSite();
const browser = await suiteBrowser();
const alice = await site.signUp("alice");
await alice.api("PATCH", "/api/me/profile", { timeZone: "Asia/Shanghai" });

const stored = async (id) => (await alice.api("GET", `/api/me/posts/${id}`)).post;
const copyOf = async (id) => (await alice.api("GET", `/api/me/posts/${id}/working-copy`)).workingCopy;
const edit = async (id, options?) => openEditor(await browser.page(alice, options), id);
const dialogOn = (page) => page.getByRole("dialog");

test("a draft begun on a laptop goes on on a phone, with no Save pressed", async () => {
  const laptop = await edit("new");
  await laptop.body.pressSequentially("Begun here.");
  await laptop.page.waitForURL(/\/me\/posts\/\d+$/);
  const id = idIn(laptop.page);
  await laptop.title.fill("A title long enough that a phone has to wrap it onto a second line");
  await laptop.page.getByLabel("Tags").fill("tea");
  await laptop.page.getByRole("link", { name: "Dashboard" }).click();
  await laptop.page.getByRole("link", { name: "A title long enough" }).click();
  await laptop.body.waitFor();

  const onPhone = await edit(id, { viewport: phone });
  expect(await onPhone.page.getByLabel("Tags").inputValue()).toBe("tea");
  const fit = (title) => [title.clientHeight > 100, title.scrollHeight <= title.clientHeight];
  expect(await onPhone.title.evaluate(fit)).toEqual([true, true]);
  await onPhone.page.keyboard.type(" Went on.");
  await eventually(async () => (await copyOf(id)).bodyMarkdown).toBe("Begun here. Went on.");
  expect((await alice.api("GET", `/api/me/posts/${id}/revisions`)).total).toBe(1);

  await laptop.page.evaluate(() => dispatchEvent(new Event("focus")));
  await eventually(() => textIn(laptop.body)).toBe("Begun here. Went on.");
  await button(laptop.page, "Publish").click();
  await button(dialogOn(laptop.page), "Publish").click();
  const address = await laptop.page.getByRole("link", { name: "View post" }).getAttribute("href");
  expect(address).toMatch(/\/posts\/a-title-long-enough/);
  expect(await (await site.fetch(`${address}.md`)).text()).toBe("Begun here. Went on.");
  expect([(await stored(id)).tags, await copyOf(id)]).toEqual([["tea"], null]);
});

test("readers see nothing of a change until Update, and Discard takes it back", async () => {
  const { id, url } = await alice.post({ bodyMarkdown: "今天去公园" });
  const live = async () => (await site.fetch(`${url}.md`)).text();
  const { page, body, shows } = await edit(id, { viewport: phone });
  expect(await button(page, "Update").isDisabled()).toBe(true);
  await page.keyboard.type("散步");
  await button(page, "Unpublished changes").waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(phone.width);
  await page.keyboard.press("Control+s");
  await shows("Saved");
  await page.reload();
  await button(page, "Unpublished changes").click();
  expect(await dialogOn(page).getByRole("insertion").allTextContents()).toEqual(["散步"]);
  expect([await live(), await axeViolations(page)]).toEqual(["今天去公园", []]);

  await button(dialogOn(page), "Discard").click();
  await button(page.getByRole("alertdialog"), "Discard").click();
  await eventually(() => textIn(body)).toBe("今天去公园");
  expect(await copyOf(id)).toBeNull();

  await body.click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type("。");
  await button(page, "Update").click();
  await eventually(live).toBe("今天去公园。");

  await alice.api("PUT", `/api/me/posts/${id}/working-copy`, { title: "A post", bodyMarkdown: "Mine" });
  await alice.api("PATCH", `/api/me/posts/${id}`, { bodyMarkdown: "A script's" });
  await page.reload();
  await button(page, "Update").click();
  await dialogOn(page).getByText("was saved elsewhere").waitFor();
  expect(await live()).toBe("A script's");
});

test("after a Publish that failed offline, Save leaves it a draft", async () => {
  const { id } = await alice.post({ status: "draft" });
  const { page, body, shows } = await edit(id);
  await page.context().setOffline(true);
  await button(page, "Publish").click();
  await button(dialogOn(page), "Publish").click();
  await dialogOn(page).getByRole("alert").waitFor();
  await button(page, "Keep editing").click();
  await body.pressSequentially(" More.");
  await page.getByRole("alert").getByText("Saving failed.").waitFor();
  await page.context().setOffline(false);
  await shows("Saved");
  await button(page, "Save").click();
  await eventually(() => stored(id)).toMatchObject({ status: "draft", bodyMarkdown: "Some words. More." });
});

test("Publish asks about a missing title and comments, and waits for a picture", async () => {
  const { page, title, body } = await edit("new");
  const dialog = dialogOn(page);
  await button(page, "Publish").click();
  await dialog.getByText("It has no title.").waitFor();
  await button(dialog, "Keep editing").click();
  expect(page.url()).toMatch(/new$/);

  await title.fill("With a picture");
  await body.focus();
  await page.keyboard.insertText("Look. <!-- ask Bob first -->");
  const upload = await hold(page, "**/api/me/media?*");
  await page
    .locator(".editor input[type=file]")
    .first()
    .setInputFiles({ name: "lake.png", mimeType: "image/png", buffer: pixel });
  await upload.arrived;
  await button(page, "Publish").click();
  expect(await dialog.textContent()).toMatch(/in your feeds.*still uploading.*\.md download.*ask Bob first/);
  expect(await axeViolations(page)).toEqual([]);
  await button(dialog, "Publish").click();
  upload.release();
  const address = await page.getByRole("link", { name: "View post" }).getAttribute("href");
  expect(await (await site.fetch(`${address}.md`)).text()).toContain("lake.png)");
});

test("a scheduled post says when, and a secret link shows it until it is withdrawn", async () => {
  const { page, title, body } = await edit("new");
  const dialog = dialogOn(page);
  await title.fill("Later");
  await body.pressSequentially("Not yet.");
  await page.getByLabel("Publish time").fill("2099-01-01T08:00");
  await button(page, "Schedule").click();
  await button(dialog, "Schedule").click();
  await dialog.getByRole("heading", { name: /^Scheduled for Jan 1, 2099, 8:00.AM$/ }).waitFor();
  await button(dialog, "Keep editing").click();
  expect(await page.getByRole("main").textContent()).toMatch(/Scheduled for Jan 1, 2099/);
  expect((await site.fetch("/@alice/posts/later")).status).toBe(404);

  await button(page, "Share draft").click();
  await button(dialog, "Make a link").click();
  const link = await dialog.locator("code").textContent();
  const friend = await browser.page(site);
  await friend.goto(link);
  await friend.getByText("Not yet.").waitFor();
  expect(await axeViolations(friend)).toEqual([]);
  await button(dialog, "Withdraw link").click();
  await eventually(async () => (await site.fetch(link)).status).toBe(404);
});

test("many posts change at once, and tags complete, merge and go", async () => {
  const bob = await site.signUp("bob");
  for (let number = 1; number <= 23; number++) await bob.post({ title: `Tea ${number}`, tags: ["tea"] });
  await bob.post({ title: "Milk", tags: ["drinks"] });
  const total = async (query) => (await bob.api("GET", `/api/me/posts?${query}`)).total;
  const page = await browser.page(bob, { viewport: phone });
  const dialog = dialogOn(page).last();
  await page.goto("/me/posts?tag=tea");

  await page.getByLabel("Select this page").check();
  await button(page, "Select all 23").click();
  await page.getByText("23 selected").waitFor();
  await page.getByLabel("Select Tea 23").uncheck();
  expect([
    await axeViolations(page),
    await page.evaluate(() => document.documentElement.scrollWidth),
  ]).toEqual([[], phone.width]);
  await button(page, "Change status").click();
  await dialog.getByLabel("Status").selectOption("Private");
  await button(dialog, "Apply").click();
  await page.getByText("22 posts changed.").waitFor();
  expect(await total("status=published")).toBe(2);

  await page.getByLabel("Select Tea 23").check();
  await button(page, "Change tags").click();
  await dialog.getByRole("combobox").fill("dr");
  await dialog.getByRole("option", { name: "drinks" }).waitFor();
  expect(await axeViolations(page)).toEqual([]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await button(dialog, "Apply").click();
  await eventually(() => total("tag=drinks")).toBe(2);

  await button(page, "Manage tags").click();
  await button(dialog.getByRole("listitem").filter({ hasText: "tea" }), "Rename").click();
  await dialog.getByLabel("New name").fill("Drinks");
  await button(dialog, "Merge").click();
  await page.getByText("23 posts changed.").waitFor();
  expect([await total("tag=drinks"), (await site.fetch("/@bob/tags/tea")).status]).toEqual([24, 301]);
  await button(dialog, "Delete").click();
  await button(page.getByRole("dialog", { name: "Delete “drinks”?" }), "Delete").click();
  await dialog.getByText("None of your posts has a tag").waitFor();

  await page.goto("/me/posts?status=published");
  await page.getByLabel("Select this page").check();
  await button(page.locator(".selection-bar"), "Move to trash").click();
  await button(dialog, "Move to trash").click();
  await eventually(() => total("status=trash")).toBe(2);
});
