import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import PostalMime from "postal-mime";
import { expect, onTestFinished, test } from "vitest";
import { axeViolations, suiteBrowser, suiteFolder, suiteSite, until } from "./harness/suite.ts";
import { button, openEditor } from "./testing/writing.ts";

const folder = suiteFolder();
const site = await suiteSite({ args: ["--signup", "open", "--mail-dir", folder] });
const browser = await suiteBrowser();
const alice = await site.signUp("alice");

async function mailsTo(address) {
  const names = readdirSync(folder).filter((name) => name.endsWith(".eml"));
  const mails = await Promise.all(names.map((name) => PostalMime.parse(readFileSync(join(folder, name)))));
  return mails.filter(({ to }) => to[0].address === address);
}

const mailTo = (address, subject) =>
  until(async () => (await mailsTo(address)).find((mail) => mail.subject.includes(subject)));

const linkIn = (mail, word) => new RegExp(`(http\\S+/${word}[^\\s>]+)`).exec(mail.text)[1];

test("a reader with no script subscribes, gets the post that the author ticks, and leaves", async () => {
  const author = await browser.page(alice);
  await author.goto("/me/subscribers");
  await author.getByLabel("Show a subscribe form on my blog").check();
  await author.getByRole("link", { name: "Subscribers", exact: true }).waitFor();

  const reader = await browser.page(site, { javaScriptEnabled: false });
  await reader.goto("/@alice");
  await reader.getByLabel("Your email address").fill("bob@example.com");
  await button(reader, "Subscribe").click();
  await reader.goto(linkIn(await mailTo("bob@example.com", "Confirm"), "confirm"));
  await button(reader, "Confirm subscription").click();
  await reader.getByRole("heading", { name: "You are subscribed" }).waitFor();

  const dialog = author.getByRole("dialog");
  const tick = dialog.getByLabel("Send to subscribers");
  async function askToPublish(title) {
    const draft = await alice.post({ title, status: "draft" });
    await openEditor(author, draft.id);
    await button(author, "Publish").click();
    await dialog.getByText("It goes to 1 subscriber.").waitFor();
    return draft;
  }

  // A tick does not outlive the question that it answered.
  const quiet = await askToPublish("Quiet");
  await tick.check();
  await button(dialog, "Keep editing").click();
  await button(author, "Publish").click();
  await button(dialog, "Publish").click();
  await dialog.getByRole("link", { name: "View post" }).waitFor();
  await button(dialog, "Keep editing").click();
  await button(author, "Send to 1 subscriber").waitFor();
  expect((await alice.api("GET", `/api/me/posts/${quiet.id}/send`)).sending).toBeNull();

  const loud = await askToPublish("春天的信");
  await button(dialog, "Send me a test").click();
  await mailTo(alice.email, "[Test] 春天的信");
  await tick.check();
  expect(await axeViolations(author)).toEqual([]);
  const refuse = (route) =>
    route.request().method() === "POST"
      ? route.fulfill({ status: 409, json: { error: { code: "BUSY", message: "Not now." } } })
      : route.fallback();
  await author.route(`**/posts/${loud.id}/send`, refuse);
  await button(dialog, "Publish").click();
  await dialog.getByText("The post is saved, but it was not sent.").waitFor();
  await author.unrouteAll();
  await dialog.getByRole("button", { name: /again|retry/i }).click();
  await dialog.getByText("Sent to 1 subscriber.").waitFor();

  await reader.goto(linkIn(await mailTo("bob@example.com", "春天的信"), "unsubscribe"));
  await button(reader, "Unsubscribe").click();
  await reader.getByRole("heading", { name: "You are unsubscribed" }).waitFor();
  expect(await mailsTo("bob@example.com")).toHaveLength(2);
});

test("an author watches a slow sending, stops it, and sends the rest", async () => {
  const carol = await site.signUp("carol");
  const speedUp = () => alice.api("PATCH", "/api/admin/mail", { perHour: 100_000 });
  onTestFinished(speedUp);
  const admin = await browser.page(alice);
  await admin.goto("/me/admin");
  expect(await admin.getByLabel("Emails an hour").inputValue()).toBe("");
  await admin.getByLabel("Emails an hour").fill("1");
  await admin.getByLabel("Emails an hour").press("Enter");
  await admin.getByText("Saved").waitFor();
  await admin.getByRole("listitem").filter({ hasText: "carol" }).getByRole("button").click();
  await admin.getByLabel("May send a newsletter").check();
  await button(admin.getByRole("dialog"), "Save").click();
  await until(async () => (await carol.api("GET", "/api/me")).mail.maySend);

  const page = await browser.page(carol);
  await page.goto("/me/subscribers");
  const file = {
    name: "list.csv",
    mimeType: "text/csv",
    buffer: Buffer.from("a@x.example\nb@x.example\nc@x.example"),
  };
  await page.locator("input[type=file]").setInputFiles(file);
  await page.getByText("3 added").waitFor();
  await openEditor(page, (await carol.post({ title: "Slow" })).id);
  await button(page, "Send to 3 subscribers").click();
  await button(page, "Send").click();
  await page.getByText("1 / 3").waitFor();
  await button(page, "Stop sending").click();
  await page.getByText("Stopped after 1 subscriber.").waitFor();
  await speedUp();
  await button(page, "Send to 2 subscribers").click();
  await button(page, "Send").click();
  await page.getByText("Sent to 2 subscribers.").waitFor();
  expect(await mailsTo("a@x.example")).toHaveLength(1);
});

test("a forgotten password is reset by mail, with a link to this site whatever host the request names", async () => {
  const dave = await site.signUp("dave");
  const settings = await browser.page(dave);
  await settings.goto("/me/settings");
  await button(settings, "Send a confirmation link").click();
  await settings.goto(linkIn(await mailTo(dave.email, "Confirm"), "confirm-address"));
  await button(settings, "Confirm address").click();
  await settings.getByRole("heading", { name: "Your address is confirmed" }).waitFor();

  const page = await browser.page(site);
  await page.goto(`${site.url.replace("localhost", "127.0.0.1")}/reset`);
  await page.getByLabel("Your account's email or username").fill("dave");
  await button(page, "Email me a reset link").click();
  const link = linkIn(await mailTo(dave.email, "Reset"), "reset");
  expect(new URL(link).origin).toBe(site.url);
  await page.goto(link);
  await page.getByLabel("New password").fill("another long password");
  await page.keyboard.press("Enter");
  await page.getByText("A reset link sent by mail was used").waitFor();
});

test("a commenter who ticks the box is asked to confirm", async () => {
  const page = await browser.page(site);
  await page.goto((await alice.post({ title: "Talk" })).url);
  const form = page.locator("#comment-form");
  await form.locator("textarea").fill("A question");
  await form.locator("[name=authorName]").fill("Erin");
  await form.locator("[name=authorEmail]").fill("erin@example.com");
  await form.getByLabel("Email me when someone replies").check();
  expect(await axeViolations(page)).toEqual([]);
  await form.getByRole("button").click();
  expect((await mailTo("erin@example.com", "Confirm")).text).toContain("/mail/confirm-replies/");
});
