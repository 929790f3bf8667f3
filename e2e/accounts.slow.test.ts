import { expect, test } from "vitest";
import { axeViolations, suiteBrowser, suiteSite } from "./harness/suite.ts";

const site = await suiteSite({ args: [] });
const browser = await suiteBrowser();
const password = "correct horse battery";

const click = (page, name) => page.getByRole("button", { name, exact: true }).last().click();
const secretOn = (page) => page.locator(".secret code").last().innerText();
const atHome = (page) => page.waitForURL("**/me");

async function fill(page, values) {
  for (const [label, value] of Object.entries(values))
    await page.getByLabel(label, { exact: true }).fill(value);
}

async function register(link, username) {
  const page = await browser.page(site);
  await page.goto(link);
  await fill(page, { Username: username, Email: `${username}@example.com`, Password: password });
  expect(await axeViolations(page)).toEqual([]);
  await click(page, "Create account");
  await atHome(page);
  return page;
}

async function signIn(username, secret = password) {
  const page = await browser.page(site);
  await page.goto("/login");
  await fill(page, { "Username or email": username, Password: secret });
  await click(page, "Sign in");
  await atHome(page);
  return page;
}

/** Opens a dialog by its button, fills it in and sends it. */
async function throughDialog(page, button, values, submit = button) {
  await click(page, button);
  const dialog = page.getByRole("dialog");
  await fill(dialog, values);
  expect(await axeViolations(page)).toEqual([]);
  await click(dialog, submit);
  await dialog.waitFor({ state: "detached" });
}

test("the first-account link makes the admin, who invites a second writer", async () => {
  const stranger = await browser.page(site, { locale: "zh-CN" });
  await stranger.goto("/register");
  await stranger.getByText("本站还没有账号").waitFor();

  const admin = await register(site.setupLink, "alice");
  await admin.goto("/me/admin");
  await throughDialog(admin, "Invite someone", { "Who it is for (optional)": "Bob" });
  const bob = await register(await secretOn(admin), "bob");
  expect((await bob.request.get("/api/admin/users")).status()).toBe(403);

  await fill(admin, { "Site name": "Field Notes" });
  await click(admin, "Save");
  await admin.getByRole("banner").getByText("Field Notes").waitFor();
  expect(await axeViolations(admin)).toEqual([]);
});

test("a passkey signs in until it is revoked", async () => {
  const page = await signIn("bob");
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("WebAuthn.enable");
  await devtools.send("WebAuthn.addVirtualAuthenticator", {
    options: {
      protocol: "ctap2",
      transport: "internal",
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  await page.goto("/me/settings");
  await throughDialog(page, "Add a passkey", { Name: "Laptop", "Current password": password });

  async function usePasskey() {
    await page.context().clearCookies();
    await page.goto("/login?next=/me/settings");
    const answer = page.waitForResponse("**/api/auth/passkey");
    await click(page, "Use a passkey");
    return answer;
  }
  const answer = await usePasskey();
  await page.waitForURL((url) => url.pathname === "/me/settings");
  const replay = await site.fetch("/api/auth/passkey", {
    method: "POST",
    json: answer.request().postDataJSON(),
  });
  expect(replay.status).toBe(401);

  await page.getByRole("listitem").filter({ hasText: "Laptop" }).getByRole("button").click();
  await click(page.getByRole("alertdialog"), "Revoke");
  await page.getByText("No passkeys yet.").waitFor();
  expect((await usePasskey()).status()).toBe(401);
});

test("a recovery code and the admin's reset link each let a user back in, and are shown to them", async () => {
  const bob = await signIn("bob");
  await bob.goto("/me/settings");
  await throughDialog(bob, "Make new codes", { "Current password": password });
  const [code] = (await secretOn(bob)).split("\n");
  expect(await axeViolations(bob)).toEqual([]);
  await bob.goto("/reset");
  await fill(bob, { "Username or email": "bob", "Recovery code": code, "New password": "a second phrase" });
  expect(await axeViolations(bob)).toEqual([]);
  await click(bob, "Set password");
  await bob.getByText("A recovery code was used").waitFor();

  const admin = await signIn("alice");
  await admin.goto("/me/admin");
  await admin.getByRole("listitem").filter({ hasText: "bob@" }).getByRole("button").click();
  await click(admin, "Make a reset link");
  await admin.goto(await secretOn(admin));
  await fill(admin, { "New password": password });
  await click(admin, "Set password");
  await atHome(admin);
  await click(admin, "Got it");
  await (await signIn("bob")).getByText("A reset link from the admin was used").waitFor();
});

test("a token is shown once and works, and deleting the account offers an export and asks for the password", async () => {
  const page = await signIn("bob");
  await page.goto("/me/settings");
  await throughDialog(page, "Make a token", { Name: "Nightly" });
  const headers = { Authorization: `Bearer ${await secretOn(page)}` };
  expect((await site.fetch("/api/me/export/tasks", { headers })).status).toBe(200);

  await click(page, "Delete account");
  expect(await page.getByRole("link", { name: "Export my data first" }).getAttribute("href")).toBe(
    "/me/export",
  );
  await fill(page, { "Current password": "not the password" });
  await click(page, "Delete my account for good");
  await page.getByText("That is not your current password.").waitFor();
  await fill(page, { "Current password": password });
  await click(page, "Delete my account for good");
  await page.waitForURL("**/login");
  expect((await site.fetch("/api/me/export/tasks", { headers })).status).toBe(401);
  expect((await site.fetch("/@bob")).status).toBe(404);
});
