import type { Locator, Page } from "playwright-core";
import { expect } from "vitest";

/** A 1 by 1 PNG. */
export const pixel = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);

export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 25 });

export const button = (within: Page | Locator, name: string) =>
  within.getByRole("button", { name, exact: true });

/** The text in an editor. The page shows only the lines in view, and those without their marks. */
export const textIn = (editor: Locator): Promise<string> =>
  editor.evaluate((content) => content.cmTile.root.view.state.doc.toString());

export async function openNote(page: Page, path: string | null = "/me") {
  if (path) await page.goto(path);
  await button(page, "Quick Note").click();
  const dialog = page.getByRole("dialog", { name: "Quick Note" });
  const editor = dialog.getByRole("textbox", { name: "Note text" });
  await editor.waitFor();
  return { dialog, editor, shows: (state: string) => dialog.getByText(state, { exact: true }).waitFor() };
}

/** Reloads or stays, and says whether the browser warned first. */
export async function warnsOnLeaving(page: Page): Promise<boolean> {
  const warned = Promise.withResolvers<boolean>();
  const stay = (warning) => warning.dismiss().then(() => warned.resolve(warning.type() === "beforeunload"));
  page.once("dialog", stay);
  page.once("load", () => warned.resolve(false));
  await page.evaluate(() => void setTimeout(() => location.reload()));
  return warned.promise.finally(() => page.off("dialog", stay));
}

/** Holds the next request to an address. `arrived` settles once it is held. */
export async function hold(page: Page, address: string) {
  const [arrived, released] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
  const wait = async (route) => {
    arrived.resolve();
    await released.promise;
    await route.continue();
  };
  await page.route(address, wait, { times: 1 });
  return { arrived: arrived.promise, release: released.resolve };
}

export function failOnce(page: Page, address: string, message: string) {
  const refusal = { status: 503, json: { error: { code: "UNAVAILABLE", message } } };
  return page.route(address, (route) => route.fulfill(refusal), { times: 1 });
}

export const crashCopies = (page: Page) => page.evaluate(() => Object.values(localStorage).join());

/** Kills a tab's process once its text has been copied, and gives a new tab of the same browser. */
export async function crash(page: Page, text: string): Promise<Page> {
  const next = await page.context().newPage();
  await next.goto("/api/health");
  await eventually(() => crashCopies(next)).toContain(text);
  const crashed = page.waitForEvent("crash");
  const session = await page.context().newCDPSession(page);
  session.send("Page.crash").catch(() => {});
  await crashed;
  return next;
}

/** Chromium's own input-method interface. A key pressed during a composition is marked as the real ones are. */
export async function inputMethod(page: Page) {
  const session = await page.context().newCDPSession(page);
  return {
    compose: (text: string) =>
      session.send("Input.imeSetComposition", {
        text,
        selectionStart: text.length,
        selectionEnd: text.length,
      }),
    commit: (text: string) => session.send("Input.insertText", { text }),
    press: (key: string) =>
      session.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key, windowsVirtualKeyCode: 229 }),
  };
}

export const idIn = (page: Page) => Number(page.url().split("/").pop());

export function editorOn(page: Page) {
  return {
    page,
    title: page.getByRole("textbox", { name: "Title" }),
    body: page.getByRole("textbox", { name: "Body" }),
    shows: (state: string) => page.getByRole("main").getByText(state, { exact: true }).waitFor(),
  };
}

/** Opens a post, or "new", with the cursor at the end of its text. */
export async function openEditor(page: Page, id: number | "new") {
  const editor = editorOn(page);
  await page.goto(`/me/posts/${id}`);
  await editor.body.click();
  await page.keyboard.press("Control+End");
  return editor;
}
