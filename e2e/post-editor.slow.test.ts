import { describe, expect, test } from "vitest";
import { axeViolations, phone, suiteBrowser, suiteSite } from "./harness/suite.ts";
import {
  button,
  crash,
  editorOn,
  eventually,
  failOnce,
  hold,
  idIn,
  inputMethod,
  openEditor,
  openNote,
  pixel,
  textIn,
  warnsOnLeaving,
} from "./testing/writing.ts";

const site = await suiteSite();
const browser = await suiteBrowser();
const alice = await site.signUp("alice");
await alice.api("PATCH", "/api/me/profile", { timeZone: "Asia/Shanghai" });

const stored = async (id) => (await alice.api("GET", `/api/me/posts/${id}`)).post;
const edit = async (id, page?) => openEditor(page ?? (await browser.page(alice)), id);

/** Keeps autosaves from arriving, so that text stays unsaved. */
const cutOffAutosave = (page) =>
  page.route(/\/api\/me\/posts(\/\d+\/working-copy)?$/, (route) =>
    route.request().method() === "GET" ? route.fallback() : route.abort(),
  );

test("a new post is saved with every field, and typing goes on through its first save", async () => {
  const { page, title, body, shows } = await edit("new");
  await page.getByLabel("Slug").fill("spring");
  await page.getByLabel("Excerpt").fill("In short.");
  await page.getByLabel("Tags").fill("life，随笔");
  await page.getByLabel("Status").selectOption("Unlisted");
  await page.getByLabel("Publish time").fill("2024-03-01T00:30");
  await page.getByLabel("Kind").selectOption("Page");
  await page.getByLabel("Allow comments").uncheck();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "Choose image").click(),
  ]);
  await chooser.setFiles({ name: "cover.png", mimeType: "image/png", buffer: pixel });
  await page.getByRole("button", { name: "Remove" }).click();
  await page.getByRole("button", { name: "From library" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "cover.png" }).click();
  await page.getByRole("img", { name: "Cover image" }).waitFor();
  expect(await axeViolations(page)).toEqual([]);

  const creation = await hold(page, "**/api/me/posts");
  await title.fill("春日");
  await body.pressSequentially("One");
  await creation.arrived;
  await page.keyboard.type(" two");
  creation.release();
  await page.waitForURL(/\/me\/posts\/\d+$/);
  await page.keyboard.type(" three");
  await page.keyboard.press("Control+s");
  await shows("Saved");

  expect(await stored(idIn(page))).toMatchObject({
    title: "春日",
    slug: "spring",
    excerpt: "In short.",
    tags: ["life", "随笔"],
    status: "unlisted",
    publishedAt: "2024-02-29T16:30:00.000Z",
    kind: "page",
    commentsOpen: false,
    coverUrl: expect.stringContaining("cover.png"),
    bodyMarkdown: "One two three",
    version: 2,
  });

  await page.getByRole("link", { name: "Write Article" }).click();
  await page.getByRole("heading", { name: "New post" }).waitFor();
  expect([await title.inputValue(), await textIn(body)]).toEqual(["", ""]);
});

test("Publish makes a draft public, and Schedule does not yet", async () => {
  for (const [time, action, status] of [
    ["", "Publish", 200],
    ["2099-01-01T08:00", "Schedule", 404],
  ]) {
    const { page, title } = await edit("new");
    await title.fill(`To ${action}`);
    await page.getByLabel("Publish time").fill(time);
    await button(page, action).click();
    await button(page.getByRole("dialog"), action).click();
    const address = await page.getByRole("link", { name: "View post" }).getAttribute("href");
    expect(await page.getByLabel("Slug").inputValue()).toBe(`to-${action.toLowerCase()}`);
    expect((await site.fetch(address)).status).toBe(status);
  }
});

describe("unsaved text", () => {
  test("is guarded against links, Back, signing out and reloading", async () => {
    const post = await alice.post({ title: "Guarded" });
    const { page, body } = editorOn(await browser.page(alice));
    const backToList = () => page.evaluate(() => void setTimeout(() => history.back()));
    await cutOffAutosave(page);
    await page.goto("/me/posts");
    await page.getByRole("link", { name: "Guarded" }).click();
    await body.pressSequentially("New. ");

    for (const leave of [
      () => page.getByRole("link", { name: "Dashboard" }).click(),
      backToList,
      () => button(page, "Sign out").click(),
    ]) {
      await leave();
      await button(page, "Keep editing").click();
      await eventually(() => page.evaluate(() => location.pathname)).toBe(`/me/posts/${post.id}`);
    }
    expect(await warnsOnLeaving(page)).toBe(true);
    expect(await textIn(body)).toBe("New. Some words.");

    await backToList();
    await button(page.getByRole("alertdialog"), "Discard").click();
    await page.getByRole("heading", { name: "Posts" }).waitFor();
    expect(await warnsOnLeaving(page)).toBe(false);
  });

  test("outlives a failed load, a slug that is taken and an expired sign-in", async () => {
    await alice.post({ slug: "taken" });
    const { id } = await alice.post({ status: "draft" });
    const { page, body, shows } = editorOn(await browser.page(alice));
    await failOnce(page, `**/api/me/posts/${id}`, "Not now.");
    await page.goto(`/me/posts/${id}`);
    await page.getByRole("alert").getByText("Not now.").waitFor();
    expect(await button(page, "Save").count()).toBe(0);
    await button(page, "Retry").click();

    await body.pressSequentially("Kept. ");
    await page.getByLabel("Slug").fill("taken");
    await button(page, "Save").click();
    await page.getByRole("alert").getByText("Saving failed.").waitFor();

    await page.getByLabel("Slug").fill("free");
    await page.context().clearCookies();
    await button(page, "Save").click();
    await button(page, "Sign in again").click();
    await page.getByLabel("Password", { exact: true }).fill(alice.password);
    await page.keyboard.press("Enter");
    await shows("Saved");
    await eventually(() => stored(id)).toMatchObject({ slug: "free", bodyMarkdown: "Kept. Some words." });
  });

  test("whose first save was stored but never answered does not become a second post", async () => {
    const erin = await site.signUp("erin");
    const { page, title, body, shows } = editorOn(await browser.page(erin));
    await page.goto("/me/posts/new");
    await page.route("**/api/me/posts", (route) => route.fetch().then(() => route.abort()), { times: 1 });
    await body.pressSequentially("First.");
    await page.getByRole("alert").getByText("Saving failed.").waitFor();

    await body.pressSequentially(" Second.");
    await title.fill("Once");
    await button(page, "Publish").click();
    await button(page.getByRole("dialog"), "Publish").click();
    await page.getByRole("link", { name: "View post" }).waitFor();
    await shows("Saved");
    const { items } = await erin.api("GET", "/api/me/posts");
    expect(items).toMatchObject([{ id: idIn(page), slug: "once", status: "published" }]);
    expect(await (await site.fetch(`${items[0].url}.md`)).text()).toBe("First. Second.");
  });

  test("in a stale tab meets a conflict, and does not publish what the other tab withdrew", async () => {
    const { id } = await alice.post({ bodyMarkdown: "Start" });
    const a = await edit(id);
    const b = await edit(id);
    // A tab that learns of the other's save before it is typed in has no conflict.
    await b.page.evaluate(() => addEventListener("focus", (event) => event.stopImmediatePropagation(), true));
    await a.body.pressSequentially(" A");
    await a.page.getByLabel("Status").selectOption("Private");
    await button(a.page, "Save").click();
    await a.shows("Saved");

    await b.body.pressSequentially(" B");
    expect(await b.page.getByRole("region", { name: "Theirs" }).textContent()).toMatch(
      /Status: Private\s+Start A/,
    );
    await button(b.page, "Keep both").click();
    await b.shows("Saved");
    await button(b.page, "Save").click();
    await eventually(() => stored(id)).toMatchObject({
      status: "private",
      bodyMarkdown: "Start A\n\nStart B",
    });
  });

  test("of a post that was never saved is offered back after a crash", async () => {
    const lost = await edit("new");
    await cutOffAutosave(lost.page);
    await lost.title.fill("Rescued");
    await lost.body.pressSequentially("Never saved");
    const { page, title, body } = await edit("new", await crash(lost.page, "Never saved"));
    await button(page, "Restore draft").click();
    await eventually(async () => [await title.inputValue(), await textIn(body)]).toEqual([
      "Rescued",
      "Never saved",
    ]);
  });

  test("is not saved by Enter in a composed title, or by Ctrl+S in the note above it", async () => {
    const { id } = await alice.post({ title: "" });
    const { page, title, body, shows } = await edit(id);
    await cutOffAutosave(page);
    await title.focus();
    const pinyin = await inputMethod(page);
    await pinyin.compose("chun");
    await pinyin.compose("chun ri");
    await pinyin.press("Enter");
    await pinyin.commit("春日");
    await page.keyboard.press("Enter");
    await page.keyboard.type(" More.");
    expect(await textIn(body)).toBe("Some words. More.");

    const note = await openNote(page, null);
    await page.keyboard.type("An idea");
    await page.keyboard.press("Control+s");
    await note.shows("Saved");
    await page.keyboard.press("Escape");
    await shows("Unsaved");
    expect([await title.inputValue(), (await stored(id)).version]).toEqual(["春日", 1]);
  });
});

test("each save keeps a revision, with a diff and restore", async () => {
  const { id } = await alice.post({ title: "First", bodyMarkdown: "今天去公园", status: "draft" });
  await alice.api("PATCH", `/api/me/posts/${id}`, { title: "Second", bodyMarkdown: "今天去河边" });
  const { page, title, body, shows } = await edit(id);
  await page.keyboard.type(".");
  await page.keyboard.press("Control+s");
  await shows("Saved");

  await button(page, "Revisions").click();
  const dialog = page.getByRole("dialog", { name: "Revisions" });
  await dialog.getByRole("button", { name: "Version 1" }).click();
  const diff = dialog.getByRole("region", { name: "since version 1" });
  await diff.waitFor();
  expect(await diff.getByRole("deletion").allTextContents()).toEqual(["First", "公园"]);
  expect(await diff.getByRole("insertion").allTextContents()).toEqual(["Second", "河边."]);
  expect(await axeViolations(page)).toEqual([]);

  await button(dialog, "Restore this version").click();
  await dialog.waitFor({ state: "detached" });
  expect([await title.inputValue(), await textIn(body)]).toEqual(["First", "今天去公园"]);
  expect(await stored(id)).toMatchObject({ title: "First", bodyMarkdown: "今天去公园", version: 4 });
  expect((await alice.api("GET", `/api/me/posts/${id}/revisions`)).total).toBe(4);
});

describe("the list", () => {
  const rows = (page) => page.getByRole("list", { name: "Posts" }).getByRole("listitem");
  const titles = (page) =>
    rows(page).evaluateAll((items) => items.map((item) => item.querySelector("a, strong").textContent));
  const link = (page, name) => page.getByRole("main").getByRole("link", { name, exact: true });

  test("filters by status, kind and tag, searches drafts, and turns pages", async () => {
    const bob = await site.signUp("bob");
    const page = await browser.page(bob, { viewport: phone });
    await page.goto("/me/posts");
    await link(page, "Write your first post").waitFor();

    for (let number = 1; number <= 17; number++) await bob.post({ title: `Old ${number}` });
    await bob.post({ title: "<b>A draft</b>", status: "draft", bodyMarkdown: "今天去公园散步" });
    await bob.post({ title: "Later", publishedAt: "2099-01-01T00:00:00Z" });
    await bob.post({ title: "About", kind: "page" });
    await bob.post({ title: "Mine", status: "private", tags: ["随笔"] });
    await page.reload();
    await link(page, "Next").click();
    await eventually(() => titles(page)).toEqual(["Old 1"]);

    for (const [filter, title] of [
      ["Draft", "<b>A draft</b>"],
      ["Scheduled", "Later"],
      ["Private", "Mine"],
    ]) {
      await link(page, filter).click();
      await eventually(() => titles(page)).toEqual([title]);
    }
    await link(page, "All").click();
    await link(page, "#随笔").click();
    await eventually(() => titles(page)).toEqual(["Mine"]);
    expect(await axeViolations(page)).toEqual([]);
    await page.getByRole("link", { name: "remove this filter" }).click();
    await page.getByLabel("Kind").selectOption("Pages");
    await eventually(() => titles(page)).toEqual(["About"]);

    await page.getByRole("searchbox").fill("公园");
    await page.keyboard.press("Enter");
    await page.getByText("Nothing here.").waitFor();
    await page.getByLabel("Kind").selectOption("Posts");
    await eventually(() => titles(page)).toEqual(["<b>A draft</b>"]);
    await page.goBack();
    await page.goBack();
    await eventually(() => titles(page)).toEqual(["About"]);
  });

  test("has a trash, which says how long it keeps a post, gives it back or deletes it for good", async () => {
    const post = await alice.post({ title: "Doomed" });
    const { page } = await edit(post.id);
    const row = rows(page).filter({ hasText: "Doomed" });
    await button(page, "Move to trash").click();
    await link(page, "Trash").click();
    const until = new Date(
      Date.parse((await alice.api("GET", "/api/me/posts?status=trash")).items[0].deletedAt) + 30 * 86_400_000,
    );
    await row
      .getByText(
        `Kept until ${until.toLocaleDateString("en", { dateStyle: "medium", timeZone: "Asia/Shanghai" })}`,
      )
      .waitFor();
    expect((await site.fetch(post.url)).status).toBe(404);

    await button(row, "Restore").click();
    await page.getByText("Nothing here.").waitFor();
    expect((await stored(post.id)).deletedAt).toBeNull();

    await link(page, "All").click();
    await button(row, "Move to trash").click();
    await row.waitFor({ state: "detached" });
    await link(page, "Trash").click();
    await button(row, "Delete for good").click();
    await button(page.getByRole("alertdialog"), "Delete for good").click();
    await page.getByText("Nothing here.").waitFor();
    expect((await alice.fetch(`/api/me/posts/${post.id}/restore`, { method: "POST" })).status).toBe(404);
  });
});
