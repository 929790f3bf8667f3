import { beforeEach, describe, expect, test } from "vitest";
import { axeViolations, desktop, phone, suiteBrowser, suiteSite } from "./harness/suite.ts";
import {
  button,
  crash,
  crashCopies,
  eventually,
  failOnce,
  hold,
  openNote,
  textIn,
  warnsOnLeaving,
} from "./testing/writing.ts";

const site = await suiteSite();
const browser = await suiteBrowser();
const alice = await site.signUp("alice");
const bob = await site.signUp("bob");
const api = "/api/me/quick-note";
const stored = async (user = alice) => (await user.api("GET", api)).quickNote.content;

beforeEach(() => alice.api("PUT", api, { content: "start" }));

async function open(path = "/me", options = {}) {
  const page = await browser.page(alice, options);
  return { page, ...(await openNote(page, path)) };
}

async function signIn(form, user) {
  await form.getByLabel("Username or email").fill(user.username);
  await form.getByLabel("Password", { exact: true }).fill(user.password);
  await button(form, "Sign in").click();
}

describe("the button", () => {
  test.each([
    ["/me", "en-US", desktop, "Quick Note", "Write Article"],
    ["/me/export", "en-US", phone, "Quick Note", "Write Article"],
    ["/me/posts/new", "zh-CN", phone, "速记", "写文章"],
    ["/@bob", "en-US", phone, "Quick Note", "Write Article"],
    ["/@bob/posts/missing", "zh-CN", desktop, "速记", "写文章"],
  ])(
    "on %s in %s stands directly left of Write Article and opens the note in place",
    async (path, locale, viewport, note, write) => {
      const page = await browser.page(alice, { locale, viewport });
      await page.goto(path);
      const left = await button(page, note).boundingBox();
      const right = await page.getByRole("link", { name: write }).boundingBox();
      expect(left.y + left.height / 2).toBeCloseTo(right.y + right.height / 2, -1);
      expect(right.x - left.x - left.width).toSatisfy((gap) => gap >= 0 && gap < 20);

      await button(page, note).click();
      const dialog = page.getByRole("dialog", { name: note });
      await eventually(() => textIn(dialog.getByRole("textbox"))).toBe("start");
      await page.keyboard.type(" here");
      await page.keyboard.press("Control+s");
      await eventually(stored).toBe("start here");
      expect(page.url()).toBe(site.url + path);
      expect(await axeViolations(page)).toEqual([]);
    },
  );

  test("on a public page that has outlived its sign-in offers to sign in on the spot", async () => {
    const page = await browser.page(alice);
    await page.goto("/@bob");
    await page.context().clearCookies();
    await button(page, "Quick Note").click();
    await button(page, "Sign in again").click();
    await signIn(page.getByRole("dialog", { name: "Sign in again" }), alice);
    await eventually(() => textIn(page.getByRole("textbox", { name: "Note text" }))).toBe("start");
  });

  test("is not there for a stranger", async () => {
    const page = await browser.page(site);
    await page.goto("/@bob");
    await page.getByRole("heading", { name: "bob" }).waitFor();
    expect(await button(page, "Quick Note").count()).toBe(0);
  });
});

describe("the window", () => {
  async function drag({ page, dialog }, x, y) {
    const bar = await dialog.getByRole("heading").boundingBox();
    const from = { x: Math.max(bar.x, 0) + 20, y: bar.y + 10 };
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(from.x + x, from.y + y, { steps: 2 });
    await page.mouse.up();
    return dialog.boundingBox();
  }

  test("opens almost full screen, is dragged by its title bar, and returns there from full screen", async () => {
    const note = await open();
    const { page, dialog } = note;
    const start = await dialog.boundingBox();
    for (const side of ["width", "height"])
      expect(start[side] / desktop[side]).toSatisfy((part) => part > 0.9 && part < 1);

    const moved = await drag(note, 120, 80);
    expect(moved).toEqual({ ...start, x: expect.closeTo(start.x + 120), y: expect.closeTo(start.y + 80) });

    await button(dialog, "Full screen").click();
    await page.waitForFunction(() => document.fullscreenElement);
    expect(await drag(note, 50, 50)).toEqual({ x: 0, y: 0, ...desktop });
    const toggle = await button(dialog, "Exit full screen").boundingBox();
    expect([toggle.x > desktop.width - 100, toggle.y < 20]).toEqual([true, true]);

    await button(dialog, "Exit full screen").click();
    await page.waitForFunction(() => !document.fullscreenElement);
    expect(await dialog.boundingBox()).toEqual(moved);
  });

  test("asks before closing in full screen too, and follows the browser out of it", async () => {
    const { page, dialog } = await open();
    await page.keyboard.type("!");
    await button(dialog, "Full screen").click();
    await page.waitForFunction(() => document.fullscreenElement);
    await button(dialog, "Close").click();
    await button(page, "Keep editing").click();
    await page.evaluate(() => document.exitFullscreen());
    await button(dialog, "Full screen").waitFor();
  });

  test("never leaves its title bar or Save out of reach, even when the window shrinks", async () => {
    const note = await open();
    const inReach = async () => {
      const bar = await note.dialog.getByRole("heading").boundingBox();
      const { width, height } = note.page.viewportSize();
      const save = await button(note.dialog, "Save").boundingBox();
      if (save.x < 0 || save.x + save.width > width || save.y + save.height > height) return false;
      return bar.y >= 0 && bar.y + bar.height <= height && bar.x + bar.width > 60 && bar.x < width - 60;
    };
    for (const far of [-3000, 3000]) {
      await drag(note, far, far);
      expect(await inReach()).toBe(true);
    }
    await note.page.setViewportSize(phone);
    await eventually(inReach).toBe(true);
  });

  test("traps focus and gives it back", async () => {
    const { page, dialog, editor } = await open();
    const holdsFocus = (locator) => locator.evaluate((element) => element.contains(document.activeElement));
    expect(await holdsFocus(editor)).toBe(true);
    for (const key of [...Array(15).fill("Tab"), ...Array(15).fill("Shift+Tab")]) {
      await page.keyboard.press(key);
      expect(await holdsFocus(dialog)).toBe(true);
    }
    await page.keyboard.press("Escape");
    await dialog.waitFor({ state: "detached" });
    expect(await holdsFocus(button(page, "Quick Note"))).toBe(true);
  });

  test("has the focus in the text after Full screen, Save, and Preview and back", async () => {
    const { page, dialog, editor } = await open();
    for (const names of [["Full screen"], ["Exit full screen"], ["Save"], ["Preview", "Preview"]]) {
      for (const name of names) await button(dialog, name).click();
      await page.keyboard.type("!");
    }
    expect(await textIn(editor)).toBe("start!!!!");
  });

  test.each(["/me/media", "/@bob"])(
    "over %s is closed by Back, with its question, and leaves no step behind",
    async (path) => {
      const page = await browser.page(alice);
      const back = () => page.evaluate(() => void setTimeout(() => history.back()));
      await page.goto("/me");
      const { dialog, editor } = await openNote(page, path);
      await page.keyboard.type("!");
      await back();
      await button(page, "Keep editing").click();
      expect(await textIn(editor)).toBe("start!");
      await back();
      await button(page, "Discard").click();
      await dialog.waitFor({ state: "detached" });
      expect(page.url()).toBe(site.url + path);

      await openNote(page, null);
      await button(dialog, "Close").click();
      await dialog.waitFor({ state: "detached" });
      await back();
      await page.waitForURL("**/me");
    },
  );

  test("fits a phone", async () => {
    const { dialog } = await open("/me", { viewport: phone, isMobile: true, hasTouch: true });
    for (const part of [dialog, ...(await dialog.getByRole("button").all())]) {
      const { x, y, width, height } = await part.boundingBox();
      expect([x >= 0, y >= 0, x + width <= phone.width, y + height <= phone.height]).not.toContain(false);
    }
  });
});

describe("saving", () => {
  test("is manual, and the note is unsaved only while it differs", async () => {
    const page = await browser.page(alice);
    await page.clock.install();
    const { dialog, shows } = await openNote(page);
    await page.keyboard.type("!");
    await shows("Unsaved");
    await page.clock.fastForward("01:00:00");
    await page.keyboard.press("Backspace");
    await shows("Saved");
    expect(await stored()).toBe("start");

    const ways = [
      () => page.keyboard.press("Control+s"),
      () => page.keyboard.press("Meta+s"),
      () => button(dialog, "Save").click(),
    ];
    for (const [index, save] of ways.entries()) {
      await page.keyboard.type(String(index));
      await shows("Unsaved");
      await save();
      await shows("Saved");
      expect(await stored()).toBe(`start${"012".slice(0, index + 1)}`);
    }
    expect(await crashCopies(page)).toBe("");
  });

  test("leaves what is typed meanwhile in place, unsaved", async () => {
    const { page, editor, shows } = await open();
    const save = await hold(page, `**${api}`);
    await page.keyboard.type(" one");
    await page.keyboard.press("Control+s");
    await save.arrived;
    await page.keyboard.type(" two");
    save.release();
    await shows("Unsaved");
    expect([await textIn(editor), await stored()]).toEqual(["start one two", "start one"]);
  });

  test("that fails keeps the draft and says why", async () => {
    const { page, dialog, editor, shows } = await open();
    await page.keyboard.type(" kept");
    await failOnce(page, `**${api}`, "The database is resting.");
    await button(dialog, "Save").click();
    await dialog.getByRole("alert").getByText("The database is resting.").waitFor();

    await page.context().setOffline(true);
    await button(dialog, "Save").click();
    await dialog.getByRole("alert").getByText("could not be reached").waitFor();
    await shows("Unsaved");
    expect(await textIn(editor)).toBe("start kept");

    await page.context().setOffline(false);
    await button(dialog, "Retry").click();
    await shows("Saved");
    expect(await stored()).toBe("start kept");
  });

  test("more than the limit is refused, with the count in sight", async () => {
    await alice.api("PUT", api, { content: "123456789\n".repeat(20_000) });
    const { page, dialog, shows } = await open();
    await page.keyboard.type("x");
    await page.keyboard.press("Control+s");
    await dialog.getByRole("alert").getByText("200,000 characters at most").waitFor();
    await shows("200,001 / 200,000");
  });

  test("after the sign-in has expired keeps the text, and goes on once the same user has signed in", async () => {
    const { page, dialog, editor, shows } = await open();
    await page.keyboard.type(" precious");
    await page.context().clearCookies();
    await button(dialog, "Save").click();
    await button(dialog, "Sign in again").click();
    const form = page.getByRole("dialog", { name: "Sign in again" });
    await signIn(form, bob);
    await form.getByText("Sign in as alice").waitFor();
    expect(await axeViolations(page)).toEqual([]);

    // The cookie is bob's now, and this tab's text must not go to him.
    const refusal = page.waitForResponse(`**${api}`);
    await page.keyboard.press("Control+s");
    expect((await refusal).status()).toBe(401);

    await signIn(form, alice);
    await shows("Saved");
    expect([await textIn(editor), await stored(), await stored(bob)]).toEqual([
      "start precious",
      "start precious",
      "",
    ]);
  });

  test("is not possible over a note that failed to load", async () => {
    const page = await browser.page(alice);
    await failOnce(page, `**${api}`, "Not now.");
    await page.goto("/me");
    await button(page, "Quick Note").click();
    const dialog = page.getByRole("dialog");
    await dialog.getByRole("alert").getByText("Not now.").waitFor();
    expect([await dialog.getByRole("textbox").count(), await button(dialog, "Save").count()]).toEqual([0, 0]);
    await page.keyboard.press("Control+s");

    await button(dialog, "Retry").click();
    await eventually(() => textIn(dialog.getByRole("textbox"))).toBe("start");
  });
});

describe("unsaved text", () => {
  test("makes closing ask: keep editing, or discard", async () => {
    const { page, dialog, editor } = await open();
    await page.keyboard.type(" more");
    // Browsers give up on a dialog that refuses Escape again and again.
    for (const state of ["visible", "detached", "visible", "detached", "visible"]) {
      await page.keyboard.press("Escape");
      await page.getByRole("alertdialog").waitFor({ state });
    }
    expect(await axeViolations(page)).toEqual([]);
    await button(page.getByRole("alertdialog"), "Keep editing").click();
    await page.keyboard.type("!");
    expect(await textIn(editor)).toBe("start more!");
    await eventually(() => crashCopies(page)).toContain("start more!");

    await button(dialog, "Close").click();
    await button(page, "Discard").click();
    await dialog.waitFor({ state: "detached" });
    expect(await crashCopies(page)).toBe("");
    expect(await textIn((await openNote(page, null)).editor)).toBe("start");
  });

  test("raises the browser's warning, and saved text does not", async () => {
    const { page, shows } = await open();
    await page.keyboard.type("!");
    expect(await warnsOnLeaving(page)).toBe(true);
    await page.keyboard.press("Control+s");
    await shows("Saved");
    expect(await warnsOnLeaving(page)).toBe(false);
  });

  test.each([
    ["Keep mine", "start from B"],
    ["Use theirs", "start from A"],
    ["Keep both", "start from A\n\nstart from B"],
  ])("in a second tab meets the first's save as a conflict: %s", async (choice, result) => {
    const a = await open();
    const b = await openNote(await a.page.context().newPage());
    await a.editor.pressSequentially(" from A");
    await b.editor.pressSequentially(" from B");
    await button(a.dialog, "Save").click();
    await a.shows("Saved");
    await button(b.dialog, "Save").click();

    const side = (name) => b.dialog.getByRole("region", { name }).textContent();
    expect([await side("Mine"), await side("Theirs")]).toEqual(["start from B\n", "start from A\n"]);
    expect(await axeViolations(b.dialog.page())).toEqual([]);
    await button(b.dialog, choice).click();
    await b.shows("Saved");
    expect([await textIn(b.editor), await stored()]).toEqual([result, result]);

    if (choice !== "Use theirs") return;
    await b.editor.press("Control+z");
    expect(await textIn(b.editor)).toBe("start from B");
  });

  test("is offered back after a crash", async () => {
    const { page } = await open();
    await page.keyboard.type(" rescued");
    const { dialog, editor, shows } = await openNote(await crash(page, "start rescued"));
    expect(await textIn(editor)).toBe("start");
    await button(dialog, "Restore draft").click();
    await shows("Unsaved");
    await button(dialog, "Save").click();
    await shows("Saved");
    expect([await stored(), await crashCopies(dialog.page())]).toEqual(["start rescued", ""]);
  });

  test.each(["Discard draft", "Sign out"])("left by a crash is cleared by %s", async (way) => {
    const page = await browser.page(site);
    await page.goto("/login");
    await signIn(page, alice);
    await openNote(page, null);
    await page.keyboard.type(" secret");
    const next = await crash(page, "start secret");
    await (way === "Sign out" ? next.goto("/me") : openNote(next));
    await button(next, way).click();
    if (way === "Sign out") await next.waitForURL("**/login");
    expect(await crashCopies(next)).toBe("");
  });
});

test.each(["/me", "/@bob"])("on %s one click turns the note into a draft post", async (path) => {
  const { page, dialog } = await open(path);
  await page.keyboard.type("ing out\n\nNot saved yet.");
  await button(dialog, "Turn into post").click();
  await page.waitForURL(/\/me\/posts\/\d+$/);

  const { post } = await alice.api("GET", `/api${new URL(page.url()).pathname}`);
  expect(post).toMatchObject({
    status: "draft",
    title: "starting out",
    bodyMarkdown: "starting out\n\nNot saved yet.",
  });
  await eventually(() => textIn(page.getByRole("textbox", { name: "Body" }))).toBe(post.bodyMarkdown);
  expect(await stored()).toBe("start");
});

test("turned into a post over another that is being written, the note says where it went", async () => {
  const page = await browser.page(alice);
  await page.goto("/me/posts/new");
  const body = page.getByRole("textbox", { name: "Body" });
  await body.pressSequentially("Another post");
  const { dialog } = await openNote(page, null);
  await button(dialog, "Turn into post").click();
  const link = dialog.getByRole("status").getByRole("link", { name: "start" });
  const { post } = await alice.api("GET", `/api${await link.getAttribute("href")}`);
  expect([post.bodyMarkdown, await page.getByRole("alertdialog").count()]).toEqual(["start", 0]);
  await page.keyboard.press("Escape");
  await dialog.waitFor({ state: "detached" });
  expect(await textIn(body)).toBe("Another post");
});
