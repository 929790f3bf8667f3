import { expect, test } from "vitest";
import { suiteFolder, suiteSite, until } from "./harness/suite.ts";
import { Conformance } from "./testing/openapi.ts";

// A new GET with nothing to fill into its path is called for you. Any other new route needs a call in a story.

const site = await suiteSite({ args: ["--signup", "open", "--mail-dir", suiteFolder()] });
const admin = await site.signUp("admin");
const api = new Conformance(await site.api("GET", "/api/openapi.json"));
const bytes = (text: string) => new TextEncoder().encode(text);
const stories = [];

/** A test with an account of its own. It runs once, whether its own test or the last one asks first. */
function story(name, tell) {
  const username = `user${stories.length}`;
  let told: Promise<void>;
  async function begin() {
    const user = await site.signUp(username);
    const call = (request: string, body?: unknown, status?: number) => api.call(user, request, body, status);
    await tell({ call, user, password: user.password });
  }
  const once = () => (told ??= begin());
  stories.push(once);
  test(name, once);
}

story("the site and signing in", async ({ user, password }) => {
  for (const path of ["health", "site", "openapi.json"]) await api.call(site, `GET /api/${path}`);
  await api.call(site, "POST /api/auth/register", { username: "bob", email: "bob@example.com", password });
  await api.call(site, "POST /api/auth/login", { login: user.username, password });
  await api.call(site, "POST /api/auth/logout");
  await api.call(site, "POST /api/auth/passkey/options");
  await api.call(
    site,
    "POST /api/auth/register",
    { username: "bob", email: "bob@example.com", password },
    409,
  );
});

story("the profile and the ways into an account", async ({ call, user, password }) => {
  await api.call(site, "POST /api/auth/login", { login: user.username, password });
  await call("PATCH /api/me/profile", {
    displayName: "Alice",
    links: [{ label: "Home", url: "https://example.com/" }],
    timeZone: "Asia/Shanghai",
  });
  await call("GET /api/me");
  const { id } = await call("POST /api/me/tokens", { name: "Backup", scope: "export" });
  await call("GET /api/me/tokens");
  const { devices } = await call("GET /api/me/security");
  await call(`DELETE /api/me/devices/${devices.find((device) => !device.current).id}`);
  await call(`DELETE /api/me/tokens/${id}`);
  await call("PUT /api/me/email", { password, email: "alice@example.org" });
  await call("PUT /api/me/password", { password, newPassword: password });
  await call("POST /api/me/passkeys/options", { password });
});

story("the blog's settings", async ({ call }) => {
  await call("PATCH /api/me/blog", {
    title: "Tea",
    navigation: [{ label: "Tags", url: "/tags" }],
    customCss: "@import 'a';",
  });
  await call("POST /api/me/blog/preview", { changes: { look: "book" } });
});

story("posts, comments and search", async ({ call }) => {
  const { post } = await call("POST /api/me/posts", {
    title: "Spring",
    bodyMarkdown: "A walk.",
    tags: ["days"],
    status: "published",
  });
  const path = `/api/me/posts/${post.id}`;
  await call("POST /api/me/posts", { title: "A draft", bodyMarkdown: "" });
  await call(`PATCH ${path}`, { bodyMarkdown: "A long walk.", baseVersion: post.version });
  await call(`PATCH ${path}`, { title: "Stale", baseVersion: post.version }, 409);
  await call("GET /api/me/posts");
  await call(`GET ${path}`);
  await call(`GET ${path}/revisions/${(await call(`GET ${path}/revisions`)).items[0].id}`);
  await call("POST /api/me/preview", { bodyMarkdown: "*Hi*" });
  expect((await call("GET /api/search?q=walk")).items).toHaveLength(1);
  expect((await call("GET /api/me/search?q=draft")).items).toHaveLength(1);

  const { comment } = await api.call(site, `POST /api/posts/${post.id}/comments`, {
    body: "Nice.",
    authorName: "A guest",
  });
  expect((await call("GET /api/me/comments")).items).toHaveLength(1);
  await call(`PATCH /api/me/comments/${comment.id}`, { status: "approved" });
  await call(`POST /api/me/comments/${comment.id}/reply`, { body: "Thank you." });
  await call("POST /api/me/comments/delete-pending", { upTo: comment.id });
  await call(`DELETE /api/me/comments/${comment.id}`);

  await call(`DELETE ${path}`);
  await call(`POST ${path}/restore`);
  await call(`DELETE ${path}`);
  await call(`DELETE ${path}/permanently`);
  await call(`GET ${path}`, undefined, 404);
  await call("POST /api/me/posts", { title: 1 }, 400);
});

story("working copies, secret links, many posts at once, and files", async ({ call }) => {
  const { post } = await call("POST /api/me/posts", { title: "Tea", bodyMarkdown: "", tags: ["a"] });
  const path = `/api/me/posts/${post.id}`;
  await call(`PUT ${path}/working-copy`, { title: "Tea", bodyMarkdown: "Green.", settings: { tags: ["a"] } });
  await call(`PUT ${path}/working-copy`, { title: "Tea", bodyMarkdown: "", baseVersion: 0 }, 409);
  await call(`PUT ${path}/draft-link`);
  for (const part of ["working-copy", "draft-link"]) {
    for (const method of ["GET", "DELETE", "GET"]) await call(`${method} ${path}/${part}`);
  }
  await call("POST /api/me/posts/bulk", { ids: [post.id], change: { action: "addTags", tags: ["b"] } });
  await call("POST /api/me/tags/rename", { from: "a", to: "c" });
  await call("POST /api/me/tags/delete", { name: "b" });
  expect((await call("GET /api/me/tags")).items).toEqual([{ name: "c", posts: 1 }]);

  const { media } = await call("POST /api/me/media?filename=a.txt", bytes("text"));
  const { kind, status, slug, tags, publishedAt, coverMediaId, commentsOpen, pinned } = post;
  const sent = {
    wording: media.sha256,
    kind,
    status,
    slug,
    tags,
    publishedAt,
    coverMediaId,
    commentsOpen,
    pinned,
  };
  await call(`PUT ${path}/file`, { key: "tea.md", version: 1, sent });
  expect((await call("GET /api/me/post-files")).items[0].file.key).toBe("tea.md");
  await call("POST /api/me/post-files/uploads", { sha256: [media.sha256], addresses: [] });
});

story("media, the timeline and the quick note", async ({ call }) => {
  const { media } = await call("POST /api/me/media?filename=a.txt", bytes("text"));
  await call("GET /api/me/quick-note");
  await call("PUT /api/me/quick-note", { content: `[a](${media.url})` });
  await call("PUT /api/me/quick-note", { content: "stale", baseVersion: 0 }, 409);
  for (const path of ["media", `media/${media.id}`, "storage"]) await call(`GET /api/me/${path}`);
  await call(`DELETE /api/me/media/${media.id}?force=true`);

  const { event } = await call("POST /api/me/timeline", { title: "Moved", occurredOn: "2024-03-01" });
  await call(`PATCH /api/me/timeline/${event.id}`, { linkUrl: "https://example.com/" });
  for (const path of ["timeline", `timeline/${event.id}`]) await call(`GET /api/me/${path}`);
  await call(`DELETE /api/me/timeline/${event.id}`);
});

story("mail and subscribers", async ({ call, user }) => {
  const asAdmin = (request: string, body?: unknown) => api.call(admin, request, body);
  await asAdmin("PATCH /api/admin/mail", { perHour: 600 });
  await asAdmin("POST /api/admin/mail/test", {});
  await asAdmin(`PUT /api/admin/mail/senders/${user.id}`);
  await asAdmin(`POST /api/me/posts/${(await admin.post()).id}/send/test`);
  await call("PATCH /api/me/mail", { commentNotices: false });
  await call("POST /api/me/mail/confirm");
  await api.call(site, "POST /api/auth/forgot", { login: user.username });
  await call("POST /api/me/subscribers/import", bytes("reader@example.com\nnot@one"));
  const { id } = await user.post();
  for (const method of ["POST", "GET", "DELETE"]) await call(`${method} /api/me/posts/${id}/send`);
  await call(`DELETE /api/me/subscribers/${(await call("GET /api/me/subscribers")).items[0].id}`);
  await asAdmin(`DELETE /api/admin/mail/senders/${user.id}`);
});

story("exports", async ({ call }) => {
  const { taskId } = await call("POST /api/me/export/request", { maskPolicy: "masked" });
  await until(async () => (await call("GET /api/me/export/tasks")).items[0].status === "succeeded");
  await call(`GET /api/me/export/tasks/${taskId}/download`);
  await call(`DELETE /api/me/export/tasks/${taskId}`);
});

story("imports", async ({ call }) => {
  const file = bytes("---\ntitle: Moved in\ndate: 2024-03-01\n---\n![gone](a.png)");
  const ended = (id: number) =>
    until(async () => (await call(`GET /api/me/import/tasks/${id}`)).task.status === "succeeded");
  const { taskId } = await call("POST /api/me/import?filename=a.md", file);
  await ended(taskId);
  await ended((await call(`POST /api/me/import/tasks/${taskId}/undo`)).taskId);
  await ended((await call("POST /api/me/import/remote-images")).taskId);
  await call("GET /api/me/import/tasks");

  const { upload } = await call("POST /api/me/import/uploads", { filename: "a.md", bytes: file.length });
  await call(`PUT /api/me/import/uploads/${upload.id}/parts/1`, file);
  await call(`GET /api/me/import/uploads/${upload.id}`);
  await call(`DELETE /api/me/import/uploads/${upload.id}`);
});

story("backups", async ({ call, password }) => {
  await call("PATCH /api/me/backups", { schedule: "daily", keep: 2 });
  await call("POST /api/me/backups/run");
  const { id } = await until(async () => (await call("GET /api/me/backups")).items[0]);
  await call(`POST /api/me/backups/${id}/preview`);
  const bucket = {
    endpoint: "https://s3.example.com",
    bucket: "mine",
    accessKeyId: "id",
    secretAccessKey: "key",
  };
  await call("PUT /api/me/backups/bucket", { ...bucket, password }, 400);
  await call("POST /api/me/backups/bucket/test", undefined, 400);
  await call("DELETE /api/me/backups/bucket");
});

story("the admin's tools, recovery and leaving", async ({ call, user, password }) => {
  const asAdmin = (request: string, body?: unknown) => api.call(admin, request, body);
  await asAdmin("PATCH /api/admin/settings", { name: "A site" });
  await asAdmin("POST /api/admin/invitations", { note: "For a friend" });
  await asAdmin(`DELETE /api/admin/invitations/${(await asAdmin("GET /api/admin/invitations")).items[0].id}`);
  await asAdmin(`PATCH /api/admin/users/${user.id}`, { quotaBytes: 1_000_000 });
  for (const path of ["settings", "users", "health"]) await asAdmin(`GET /api/admin/${path}`);
  await asAdmin("POST /api/admin/search/rebuild", {});
  const rebuild = await asAdmin("POST /api/admin/search/rebuild-task");
  await until(async () =>
    (await asAdmin("GET /api/admin/tasks")).items.every((task) => task.status === "succeeded"),
  );
  await api.call(admin, "POST /api/admin/tasks/cancel", { kind: "rebuild-search", id: rebuild.taskId }, 409);
  await call("POST /api/me/tasks/cancel", { kind: "rebuild-search", id: rebuild.taskId }, 404);
  await call("GET /api/admin/users", undefined, 403);

  const { codes } = await call("POST /api/me/recovery-codes", { password });
  await api.call(site, "POST /api/auth/recover", { login: user.username, code: codes[0], password });
  const { url } = await asAdmin(`POST /api/admin/users/${user.id}/reset-link`);
  await api.call(site, "POST /api/auth/reset", {
    token: new URL(url, site.url).searchParams.get("token"),
    password,
  });
  await api.call(await site.signUp("carol"), "DELETE /api/me", { password });
});

test("every operation that the document guards refuses a stranger", async () => {
  for (const [name, { security }] of api.operations) {
    if (security.length > 0) await api.call(site, name.replace(/\{\w+\}/g, "1"), undefined, 401);
  }
});

test("every operation has succeeded here, but for those that need an authenticator, a bucket or a job caught running", async () => {
  for (const told of stories) await told();
  for (const name of [...api.unseen].filter((each) => /^GET [^{]+$/.test(each))) await api.call(admin, name);
  expect([...api.unseen].toSorted()).toEqual([
    "DELETE /api/me/passkeys/{id}",
    "POST /api/admin/tasks/cancel",
    "POST /api/auth/passkey",
    "POST /api/me/backups/bucket/test",
    "POST /api/me/export/tasks/{id}/cancel",
    "POST /api/me/import/tasks/{id}/cancel",
    "POST /api/me/passkeys",
    "POST /api/me/tasks/cancel",
    "PUT /api/me/backups/bucket",
  ]);
});
