import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { axeViolations, suiteBrowser, suiteSite } from "./harness/suite.ts";

const site = await suiteSite();
const browser = await suiteBrowser();
const alice = await site.signUp("alice");

// Upright it is 600 by 1000, red above and blue below. It is stored on its side.
const photo = readFileSync(new URL("../core/images/fixtures/photo.jpg", import.meta.url));
const photoFile = (name) => ({ name, mimeType: "image/jpeg", buffer: photo });
const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const isClean = async (page) => expect(await axeViolations(page)).toEqual([]);

async function pick(page, label, files) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, label).click()]);
  await chooser.setFiles(files);
}

test("the library takes uploads, shows their uses and warns before deleting one in use", async () => {
  const page = await browser.page(alice);
  await page.goto("/me/media");
  await pick(page, "Upload", [
    photoFile("park.jpg"),
    { name: "<b>notes.txt", mimeType: "text/plain", buffer: Buffer.from("x") },
  ]);
  await button(page, "<b>notes.txt").click();
  await page.getByRole("dialog").getByText("Not used anywhere").waitFor();
  await isClean(page);
  await page.keyboard.press("Escape");
  await isClean(page);

  // It comes into use behind the page's back.
  const [media] = (await alice.api("GET", "/api/me/media?name=park")).items;
  await alice.post({ title: "In the park", bodyMarkdown: `![](${media.url})` });
  await button(page, "Delete park.jpg").click();
  const warning = page.getByRole("alertdialog");
  await button(warning, "Delete").click();
  await warning.getByRole("link", { name: "In the park" }).waitFor();
  await isClean(page);
  expect((await site.fetch(media.url, { method: "HEAD" })).status).toBe(200);
  await button(warning, "Delete anyway").click();
  await page.getByText("File deleted").waitFor();
  expect(await button(page, "park.jpg").count()).toBe(0);
  expect((await site.fetch(media.url, { method: "HEAD" })).status).toBe(404);
});

test("a turned photo is upright at every width, and an SVG shows but never runs", async () => {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"><style>rect{fill:red}</style>
    <rect width="30" height="20"/><script>localStorage.ran = true</script></svg>`;
  const [turned, drawing] = [
    await alice.upload("a.jpg", photo),
    await alice.upload("a.svg", Buffer.from(svg)),
  ];
  const page = await browser.page(alice);
  await page.goto("/me");
  const look = (src) =>
    page.evaluate(async (src) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      return [image.width, image.height, context.getImageData(5, 5, 1, 1).data[0] > 200 ? "red" : "not red"];
    }, src);
  expect(await look(turned.url)).toEqual([600, 1000, "red"]);
  expect(await look(`${turned.url}?w=480`)).toEqual([480, 800, "red"]);
  expect(await look(drawing.url)).toEqual([30, 20, "red"]);

  const download = page.waitForEvent("download");
  await page.evaluate((url) => void setTimeout(() => location.assign(url)), drawing.url);
  expect((await download).suggestedFilename()).toBe("a.svg");
  expect(await page.evaluate(() => localStorage.ran)).toBeUndefined();
});

test("the author approves, answers, deletes and closes comments", async () => {
  const post = await alice.post({ title: "Open for comments" });
  for (const authorName of ["Kind", "Curious", "<i>Spam"]) {
    await site.api("POST", `/api/posts/${post.id}/comments`, { authorName, body: "Words from a guest" });
  }
  const page = await browser.page(alice);
  await page.goto("/me/comments?status=pending");
  const row = (name) => page.getByRole("listitem").filter({ has: page.getByText(name, { exact: true }) });
  await page.getByRole("link", { name: "Pending (3)" }).waitFor();
  await isClean(page);

  await button(row("Kind"), "Approve").click();
  await page.getByRole("link", { name: "Pending (2)" }).waitFor();
  await button(row("Curious"), "Close comments").click();
  await button(row("Curious"), "Open comments").waitFor();
  await button(row("Curious"), "Reply").click();
  await page.getByLabel("Your reply").fill("Good question");
  await isClean(page);
  await button(page, "Send reply").click();
  await page.getByRole("link", { name: "Pending (1)" }).waitFor();
  await button(row("<i>Spam"), "Delete").click();
  await button(page.getByRole("alertdialog"), "Delete").click();
  await page.getByText("No comments are waiting.").waitFor();

  const html = await (await site.fetch(post.url)).text();
  expect(["Kind", "Curious", "Good question", "Spam"].map((words) => html.includes(words))).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expect((await alice.api("GET", `/api/me/posts/${post.id}`)).post.commentsOpen).toBe(false);
});

test("a timeline event is added with a picture, edited and deleted, and typing is not lost", async () => {
  const page = await browser.page(alice);
  await page.goto("/me/timeline");
  await button(page, "Add event").click();
  await page.getByLabel("Title").fill("Moved house");
  await page.getByLabel("Date").fill("2024-03-01");
  await pick(page, "Add image", photoFile("house.jpg"));
  await expect
    .poll(() => page.getByLabel("Description").inputValue(), { timeout: 60_000 })
    .toContain("![house]");
  await isClean(page);
  await page.keyboard.press("Escape");
  await button(page, "Keep editing").click();
  await button(page, "Save").click();
  await page.getByText("Mar 1, 2024").waitFor();
  await isClean(page);
  expect(await (await site.fetch("/@alice/timeline")).text()).toMatch(/Moved house.*house\.jpg/s);

  await button(page, "Edit").click();
  await page.getByLabel("Title").fill("Moved again");
  await button(page, "Save").click();
  await page.getByText("Moved again").waitFor();
  await button(page, "Delete").click();
  await button(page.getByRole("alertdialog"), "Delete").click();
  await page.getByText("No events yet.").waitFor();
});

test("the profile is saved, and its language takes effect", async () => {
  const bob = await site.signUp("bob");
  const page = await browser.page(bob, { timezoneId: "Asia/Shanghai" });
  await page.goto("/me/profile");
  await page.getByLabel("Display name").fill("鲍勃");
  await pick(page, "Choose a picture", photoFile("me.jpg"));
  await button(page, "Remove picture").waitFor();
  await page.getByLabel("Bio").fill("Writes *slowly*.");
  await button(page, "Add link").click();
  await page.getByLabel("URL of link 1").fill("example.com");
  await page.getByLabel("Phone").fill("13812345678");
  await button(page, "Use Asia/Shanghai").click();
  await page.getByLabel("Language").selectOption("简体中文");
  await page.getByLabel("Public address").fill("alice");
  await button(page, "Save").click();
  await page.getByText("Another author has that address.").waitFor();
  await isClean(page);
  await page.getByLabel("Public address").fill("robert");
  await button(page, "Save").click();
  await page.getByRole("heading", { name: "个人资料" }).waitFor();

  expect((await bob.api("GET", "/api/me")).profile).toMatchObject({
    displayName: "鲍勃",
    publicSlug: "robert",
    bio: "Writes *slowly*.",
    links: [{ url: "https://example.com" }],
    phone: "13812345678",
    timeZone: "Asia/Shanghai",
    locale: "zh-CN",
    avatarUrl: expect.stringContaining("me.jpg"),
  });
});
