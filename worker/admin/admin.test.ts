import { afterAll, expect, test } from "vitest";
import { exported } from "../exports/testing/exports.ts";
import { runImport } from "../imports/testing/imports.ts";
import { author, emptySite, password, visitor } from "../testing/site.ts";

afterAll(emptySite);

async function freshAdmin() {
  await emptySite();
  return author("root", { role: "admin" });
}

test("the admin names the site and opens sign-up, unless the server was started with a mode", async () => {
  const admin = await freshAdmin();
  await admin.api("PATCH", "/api/admin/settings", { name: "Field Notes" });
  await admin.api("PATCH", "/api/admin/settings", { signup: "open" });
  expect(await visitor().api("GET", "/api/site")).toEqual({
    name: "Field Notes",
    signup: "open",
    hasMail: false,
    hasAccounts: true,
  });
  const register = (vars) =>
    visitor({}, vars).call("POST", "/api/auth/register", {
      username: "new",
      email: "new@example.com",
      password,
    });
  expect([(await register({ SIGNUP: "invite" })).status, (await register({})).status]).toEqual([403, 201]);
});

test("a withdrawn invitation admits nobody", async () => {
  const admin = await freshAdmin();
  const { token } = await admin.api("POST", "/api/admin/invitations", { note: "For Bob" });
  const { items } = await admin.api("GET", "/api/admin/invitations");
  await admin.api("DELETE", `/api/admin/invitations/${items[0].id}`);
  const bob = { username: "bob", email: "bob@example.com", password, invite: token };
  expect((await visitor().call("POST", "/api/auth/register", bob)).status).toBe(403);
});

test("a user's own quota goes before the site's", async () => {
  const [admin, alice] = [await freshAdmin(), await author()];
  await admin.api("PATCH", "/api/admin/settings", { defaultQuotaBytes: 5 });
  await expect(alice.upload("a.txt", "ten bytes!")).rejects.toThrow("413");
  await admin.api("PATCH", `/api/admin/users/${alice.id}`, { quotaBytes: 10 });
  await alice.upload("a.txt", "ten bytes!");
  expect((await admin.api("GET", "/api/admin/users")).items[1]).toMatchObject({
    quotaBytes: 10,
    mediaBytes: 10,
  });
});

test("a suspended user's pages go and come back, and they can export meanwhile", async () => {
  const [admin, alice] = [await freshAdmin(), await author()];
  const post = await alice.post();
  const suspend = (suspended) => admin.api("PATCH", `/api/admin/users/${alice.id}`, { suspended });
  await suspend(true);
  expect((await visitor().fetch(post.url)).status).toBe(404);
  expect((await exported(alice, "raw")).data("posts")).toHaveLength(1);
  await suspend(false);
  expect((await visitor().fetch(post.url)).status).toBe(200);
});

test("the health report gives sizes and failures, and no file's name", async () => {
  const [admin, alice] = [await freshAdmin(), await author()];
  await alice.upload("secret.txt", "ten bytes!");
  const { task } = await exported(alice, "raw");
  await runImport(alice, "PK\u0003\u0004 broken", { filename: "secret.zip" });
  const report = await admin.api("GET", "/api/admin/health");
  expect(report.storage).toMatchObject({ mediaBytes: 10, archiveBytes: task.totalBytes });
  expect(report.storage.databaseBytes).toBeGreaterThan(0);
  expect(report.failedJobs).toMatchObject([{ kind: "import", username: alice.username }]);
  expect(JSON.stringify(report)).not.toContain("secret");
});
