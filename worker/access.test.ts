import { eq } from "drizzle-orm";
import { afterAll, beforeAll, expect, test } from "vitest";
import { fillAccount } from "#core/api/testing/fill-account.ts";
import { passkeys, users } from "./accounts/table.ts";
import { app } from "./app.ts";
import { exported } from "./exports/testing/exports.ts";
import { page, runImport } from "./imports/testing/imports.ts";
import { author, db, emptySite, jobsDone, visitor } from "./testing/site.ts";

// Who may call what, stated apart from the routes themselves. A new route fails here until it is listed.
const rules = {
  anyone: `
    POST /api/auth/forgot, GET /mail/:purpose/:token, POST /mail/:purpose/:token, GET /:author/subscribe,
    POST /:author/subscribe,
    GET /preview/:token, GET /preview/:token/static/media/:id/:filename, GET /manifest.webmanifest,
    POST /api/auth/register, POST /api/auth/login, POST /api/auth/logout, POST /api/auth/passkey,
    POST /api/auth/passkey/options, POST /api/auth/recover, POST /api/auth/reset,
    GET /api/health, GET /api/site, GET /api/openapi.json, GET /api/search, POST /api/posts/:id/comments,
    GET /static/media/:id/:filename, GET /assets/:file, GET /login, GET /register, GET /reset, GET /me/*,
    GET /, GET /search, GET /feed.xml, GET /feed.json, GET /sitemap.xml, GET /sitemaps/:part, GET /robots.txt,
    GET /favicon.ico, GET /subscribe, POST /subscribe,
    GET /favicon.svg, GET /language, GET /:author, GET /:author/posts, GET /:author/posts/:slug,
    POST /:author/posts/:slug, GET /:author/pages, GET /:author/tags, GET /:author/tags/:tag,
    GET /:author/timeline, GET /:author/feed.xml, GET /:author/feed.json, GET /:author/archive,
    GET /:author/style.css, GET /:author/profile, GET /:author/tags/:tag/feed.xml, GET /:author/tags/:tag/feed.json,
    GET /posts, GET /posts/:slug, POST /posts/:slug, GET /pages, GET /tags, GET /tags/:tag, GET /timeline,
    GET /archive, GET /profile, GET /tags/:tag/feed.xml, GET /tags/:tag/feed.json`,
  exporter: `
    POST /api/me/export/request, GET /api/me/export/tasks, GET /api/me/export/tasks/:id/download,
    GET /api/me/backups, GET /api/me/subscribers.csv`,
  member: `
    GET /api/me/mail, PATCH /api/me/mail, GET /api/me/subscribers,
    GET /api/me/last-backup,
    GET /api/me, DELETE /api/me, GET /api/me/security, PUT /api/me/password, GET /api/me/tokens,
    DELETE /api/me/tokens/:id, DELETE /api/me/devices/:id, DELETE /api/me/passkeys/:id`,
  owner: `
    PATCH /api/me/backups, POST /api/me/backups/run, POST /api/me/backups/:id/preview,
    PUT /api/me/backups/bucket, POST /api/me/backups/bucket/test, DELETE /api/me/backups/bucket,
    POST /api/me/mail/confirm, POST /api/me/subscribers/import, DELETE /api/me/subscribers/:id,
    GET /api/me/posts/:id/send, POST /api/me/posts/:id/send, DELETE /api/me/posts/:id/send,
    POST /api/me/posts/:id/send/test,
    GET /api/me/posts/:id/working-copy, PUT /api/me/posts/:id/working-copy, DELETE /api/me/posts/:id/working-copy,
    GET /api/me/posts/:id/draft-link, PUT /api/me/posts/:id/draft-link, DELETE /api/me/posts/:id/draft-link,
    POST /api/me/posts/bulk, GET /api/me/tags, POST /api/me/tags/rename, POST /api/me/tags/delete,
    GET /api/me/post-files, PUT /api/me/posts/:id/file, POST /api/me/post-files/uploads,
    POST /api/me/tokens, PUT /api/me/email, POST /api/me/recovery-codes, POST /api/me/passkeys,
    POST /api/me/passkeys/options, PATCH /api/me/profile, GET /api/me/quick-note, PUT /api/me/quick-note,
    POST /api/me/posts, GET /api/me/posts, GET /api/me/posts/:id, PATCH /api/me/posts/:id,
    DELETE /api/me/posts/:id, POST /api/me/posts/:id/restore, DELETE /api/me/posts/:id/permanently,
    GET /api/me/posts/:id/revisions, GET /api/me/posts/:id/revisions/:revisionId, POST /api/me/preview,
    GET /api/me/blog, PATCH /api/me/blog, POST /api/me/blog/preview, GET /api/me/blog/places,
    GET /api/me/search, POST /api/me/media, GET /api/me/media, GET /api/me/media/:id,
    DELETE /api/me/media/:id, GET /api/me/storage, GET /api/me/stats, POST /api/me/timeline, GET /api/me/timeline,
    GET /api/me/timeline/:id, PATCH /api/me/timeline/:id, DELETE /api/me/timeline/:id, GET /api/me/comments,
    PATCH /api/me/comments/:id, DELETE /api/me/comments/:id, POST /api/me/comments/:id/reply,
    POST /api/me/comments/delete-pending, POST /api/me/export/tasks/:id/cancel,
    DELETE /api/me/export/tasks/:id, POST /api/me/import, GET /api/me/import/tasks,
    GET /api/me/import/tasks/:id, POST /api/me/import/tasks/:id/cancel, POST /api/me/import/tasks/:id/undo,
    POST /api/me/import/remote-images,
    POST /api/me/import/uploads, GET /api/me/import/uploads/:id, DELETE /api/me/import/uploads/:id,
    PUT /api/me/import/uploads/:id/parts/:part, GET /api/me/tasks, POST /api/me/tasks/cancel`,
  admin: `
    GET /api/admin/mail, PATCH /api/admin/mail, POST /api/admin/mail/test, PUT /api/admin/mail/senders/:id,
    DELETE /api/admin/mail/senders/:id,
    GET /api/admin/settings, PATCH /api/admin/settings, GET /api/admin/users, PATCH /api/admin/users/:id,
    POST /api/admin/users/:id/reset-link, POST /api/admin/invitations, GET /api/admin/invitations,
    DELETE /api/admin/invitations/:id, GET /api/admin/health, POST /api/admin/search/rebuild,
    POST /api/admin/search/rebuild-task, GET /api/admin/tasks, POST /api/admin/tasks/cancel`,
};

/** The code with which each caller is turned away. One that is not named is let in. */
const signedOut = { stranger: "NOT_SIGNED_IN" };
const member = { ...signedOut, exportToken: "EXPORT_TOKEN_ONLY" };
const owner = { ...member, suspended: "ACCOUNT_SUSPENDED" };
const refusals = {
  anyone: {},
  exporter: signedOut,
  member,
  owner,
  admin: { ...owner, other: "ADMIN_ONLY", adminToken: "ADMIN_ONLY" },
};
const refusalCodes = Object.values(refusals.admin);

const ruleOf = new Map(
  Object.entries(rules).flatMap(([rule, list]) => list.split(",").map((route) => [route.trim(), rule])),
);
const registered = app.routes
  .filter(({ method, path }) => !(method === "ALL" && path === "/*"))
  .map(({ method, path }) => `${method} ${path.replace(/\{.*?\}/g, "")}`);

// Valid for every route that names a record, so that a request gets as far as looking for it.
const sent = {
  wording: "0".repeat(64),
  kind: "post",
  status: "draft",
  slug: "a",
  tags: [],
  publishedAt: null,
  coverMediaId: null,
  commentsOpen: true,
  pinned: false,
};
const validBody = {
  key: "a.md",
  version: 1,
  sent,
  bodyMarkdown: "Taken",
  title: "Taken",
  body: "Taken",
  authorName: "Guest",
  status: "approved",
};

let alice: Awaited<ReturnType<typeof author>>;
const callers = {};
const parameters = {};

beforeAll(async () => {
  await emptySite();
  const admin = await author("root", { role: "admin" });
  alice = await author();
  const own = await fillAccount(alice, visitor());
  await alice.fetch("/api/me/subscribers/import", { method: "POST", body: "secret@example.com" });
  const passkey = await db
    .insert(passkeys)
    .values({
      userId: alice.id,
      credentialId: "key",
      publicKey: "",
      counter: 0,
      name: "secret key",
      createdAt: "2024-01-01T00:00:00.000Z",
    })
    .returning()
    .get();
  Object.assign(parameters, {
    "posts/:id": own.draft.id,
    "revisions/:revisionId": (await alice.api("GET", `/api/me/posts/${own.draft.id}/revisions`)).items[0].id,
    "media/:id": own.unused.id,
    ":filename": own.unused.url.split("/").at(-1),
    "timeline/:id": own.event.id,
    "comments/:id": own.comment.id,
    "tokens/:id": own.token.id,
    "devices/:id": (await alice.api("GET", "/api/me/security")).devices[0].id,
    "passkeys/:id": passkey.id,
    "import/tasks/:id": (await runImport(alice, page({ draft: true }), { filename: "secret.md" })).id,
    "export/tasks/:id": (await exported(alice, "raw")).task.id,
    "uploads/:id": (await alice.api("POST", "/api/me/import/uploads", { filename: "secret.zip", bytes: 9 }))
      .upload.id,
    "parts/:part": 1,
    "users/:id": alice.id,
    "backups/:id": 999_999,
    "senders/:id": 999_999,
    "subscribers/:id": (await alice.api("GET", "/api/me/subscribers")).items[0].id,
    ":purpose": "unsubscribe",
    ":token": "unknown",
    "invitations/:id": 999_999,
    ":author": `@${alice.username}`,
    ":slug": encodeURIComponent(own.draft.slug),
    ":tag": encodeURIComponent(own.draft.tags[0]),
    "sitemaps/:part": "1.xml",
    ":file": "absent.js",
  });
  const [other, suspended] = [await author("other"), await author("suspended")];
  await db.update(users).set({ standing: "suspended" }).where(eq(users.id, suspended.id));
  const exportToken = await (await author("script")).withToken("export");
  Object.assign(callers, {
    stranger: visitor(),
    other,
    suspended,
    exportToken,
    admin,
    adminToken: await admin.withToken("write"),
  });
});

afterAll(emptySite);

/** The route's address for one of Alice's private records. */
function addressOf(path) {
  const filled = Object.entries(parameters).reduce(
    (address, [place, value]) => address.replace(place, place.replace(/:\w+/, value)),
    path,
  );
  expect(filled, "a parameter with no record of Alice's to try").not.toContain(":");
  return `${filled}?q=draft`;
}

test("every route the app registers has a stated rule", () => {
  expect(registered.toSorted()).toEqual([...ruleOf.keys()].sort());
});

test("each caller is let in or turned away by the rule, and gets nothing private of another user's", async () => {
  const before = (await exported(alice, "raw")).files;
  // Signing out goes last.
  const walk = registered.toSorted((a, b) => Number(a.endsWith("logout")) - Number(b.endsWith("logout")));
  for (const route of walk) {
    const [method, path] = route.split(" ");
    const rule = ruleOf.get(route);
    for (const [name, caller] of Object.entries(callers)) {
      const json =
        method === "GET"
          ? undefined
          : { ...validBody, status: path.includes("/posts") ? "published" : "approved" };
      const response = await caller.fetch(addressOf(path), { method, json });
      const text = await response.text();
      const code = refusalCodes.find((candidate) => text.includes(`"code":"${candidate}"`));
      const writingWithExportToken = name === "exportToken" && rule === "anyone" && method !== "GET";
      const where = `${route} as ${name}`;

      if (writingWithExportToken) {
        expect(response.status, where).toBe(403);
        continue;
      }
      expect(code, where).toBe(refusals[rule]?.[name]);
      expect(response.status, where).toBeLessThan(500);
      if (!code && /:(id|slug)/.test(path) && rule !== "admin") expect(response.status, where).toBe(404);
      expect(text, where).not.toMatch(/secret[ .]/);
      expect(response.headers.get("Content-Security-Policy"), where).toMatch(/default-src 'none'/);
      expect(response.headers.get("Content-Security-Policy"), where).not.toMatch(/script-src[^;]*unsafe/);
      expect(response.headers.get("X-Content-Type-Options"), where).toBe("nosniff");
    }
  }
  const after = (await exported(alice, "raw")).files;
  for (const [name, bytes] of before)
    if (name.startsWith("data/")) expect(after.get(name), name).toEqual(bytes);
  for (const { id } of await db.select().from(users)) await jobsDone(id);
});
