import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { axeViolations, phone, satchel, suiteBrowser, suiteFolder, suiteSite } from "./harness/suite.ts";

const site = await suiteSite();
const browser = await suiteBrowser();
const folder = suiteFolder();

const button = (page, name) => page.getByRole("button", { name, exact: true });
const noteOf = async (account) => (await account.api("GET", "/api/me/quick-note")).quickNote.content;
const bodyOf = async (account, post) =>
  (await account.api("GET", `/api/me/posts/${post.id}`)).post.bodyMarkdown;

/** An account that has changed since the archive in the file. */
async function changedAccount(name) {
  const account = await site.signUp(name);
  const posts = [];
  for (const title of ["Tea", "Rain", "春日"])
    posts.push(await account.post({ title, bodyMarkdown: "Yesterday." }));
  await account.api("PUT", "/api/me/quick-note", { content: "Yesterday's note" });
  const file = join(folder, `${name}.zip`);
  writeFileSync(file, await account.archive());
  for (const { id } of posts)
    await account.api("PATCH", `/api/me/posts/${id}`, { bodyMarkdown: "Today.", status: "private" });
  await account.api("PUT", "/api/me/quick-note", { content: "Today's note" });
  return { account, posts, file };
}

async function previewReplacing(page, file) {
  await page.goto("/me/import");
  await page.getByLabel("Choose a file").setInputFiles(file);
  await page.getByRole("radio", { name: "Replace" }).check();
  await page.getByText("3 published").waitFor();
}

test("yesterday's note comes back alone, then a single post, and that is undone", async () => {
  const { account, posts, file } = await changedAccount("alice");
  const page = await browser.page(account, { viewport: phone });
  await previewReplacing(page, file);
  expect(await axeViolations(page)).toEqual([]);
  await button(page, "Only this: Quick note").click();
  await button(page, "Restore and replace").click();
  await page.getByText("Restored.", { exact: true }).waitFor();
  expect([await noteOf(account), await bodyOf(account, posts[0])]).toEqual(["Yesterday's note", "Today."]);

  await previewReplacing(page, file);
  await button(page, "Choose single posts").click();
  await page.getByLabel("Find a post").fill("rai");
  await page.getByRole("checkbox", { name: "Rain" }).check();
  await button(page, "Restore and replace").click();
  await page.getByText("1 published").waitFor();
  const bodies = () => Promise.all(posts.map((post) => bodyOf(account, post)));
  expect(await bodies()).toEqual(["Today.", "Yesterday.", "Today."]);
  await button(page, "Undo import").click();
  await button(page.locator("dialog"), "Undo import").click();
  await page.getByText("Put back as it was before: 1.").waitFor();
  expect(await bodies()).toEqual(["Today.", "Today.", "Today."]);
});

test("after a merge the report offers to replace, and the command does both", async () => {
  const { account, file } = await changedAccount("bob");
  const env = { SATCHEL_TOKEN: await account.token("write") };
  const run = async (...flags) =>
    (await satchel(["import", file, "--site", site.url, ...flags], { env })).stdout;
  const merged = await run();
  expect(merged).toContain("Left different from the archive: 4.");
  const page = await browser.page(account);
  await page.goto(/\/me\/import\?task=\d+/.exec(merged)[0]);
  await button(page, "Preview replacing").click();
  await page.getByText("3 published").waitFor();
  expect(await run("--mode", "replace", "--only", "quickNote")).toContain("Quick note: 1 changed.");
  expect(await noteOf(account)).toBe("Yesterday's note");
});

test("changing the password in the app revokes tokens unless that is unticked", async () => {
  const account = await site.signUp("carol");
  await account.token("export");
  const page = await browser.page(account);
  await page.goto("/me/settings");
  for (const [revokes, left] of [
    [false, 1],
    [true, 0],
  ]) {
    await button(page, "Change password").click();
    const dialog = page.getByRole("dialog");
    for (const name of ["password", "newPassword"])
      await dialog.locator(`[name=${name}]`).fill(account.password);
    expect(await dialog.getByLabel("Also revoke my API tokens").isChecked()).toBe(true);
    await dialog.getByLabel("Also revoke my API tokens").setChecked(revokes);
    await button(dialog, "Save").click();
    await page.getByText(revokes ? "tokens are revoked" : "tokens still work").waitFor();
    expect((await account.api("GET", "/api/me/security")).tokens).toHaveLength(left);
  }
});
