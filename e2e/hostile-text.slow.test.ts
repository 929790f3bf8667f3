import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseFeed } from "feedsmith";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { fillAccount } from "#core/api/testing/fill-account.ts";
import { openArchive } from "#core/archive/testing/archive.ts";
import { satchel, suiteBrowser, suiteFolder, suiteSite } from "./harness/suite.ts";

const site = await suiteSite();
const browser = await suiteBrowser();
const folder = await suiteFolder();

// Closes whatever it may be inside, then adds an element, a handler, a header and a terminal command.
const hostile = (field) => `${field} "'></title>]]><img src=x onerror=alert(1)>\u001b[2J\u0000\r\nX-Bad: 1`;
const asText = "<img src=x onerror=alert(1)>";

const alice = await site.signUp("alice");
const own = await fillAccount(alice, site, hostile);
await alice.api("PATCH", "/api/admin/settings", { name: hostile("site") });
await alice.api("POST", "/api/admin/invitations", { note: hostile("invitation") });
const source = zipSync({
  [`${hostile("file").replaceAll("/", "")}.exe`]: Buffer.from("x"),
  "a.md": Buffer.from(`![](<${asText.slice(1, -1)}.png>)`),
});
await alice.import(`${hostile("import")}.zip`, source);

const tagPage = `/@alice/tags/${encodeURIComponent(own.post.tags[0])}`;
const query = `q=${encodeURIComponent(hostile("post"))}`;

/** Opens each address, and checks that the text shows as text and that nothing of it runs. */
async function walk(page, addresses, within = "main") {
  const dialogs = [];
  page.on("dialog", (dialog) => dialogs.push(dialog.message()) && dialog.dismiss());
  for (const address of addresses) {
    await page.goto(address);
    await page.waitForFunction(
      ([within, text]) => {
        const main = document.querySelector(within);
        const typed = [...(main?.querySelectorAll("input, textarea") ?? [])].map((field) => field.value);
        return [main?.textContent, ...typed].join().includes(text);
      },
      [within, asText.slice(1, -1)],
    );
    expect(await page.locator("[onerror]").count(), address).toBe(0);
    // In Markdown an image is allowed, without its handler. Anywhere else it must stay text.
    expect(await page.locator('img[src="x"]:not(.prose img)').count(), address).toBe(0);
  }
  expect(dialogs).toEqual([]);
}

test("on the public pages", async () => {
  const lists = ["posts", "pages", "tags", "archive", "timeline"].map((list) => `/@alice/${list}`);
  await walk(await browser.page(site), [
    "/",
    "/@alice",
    ...lists,
    tagPage,
    own.post.url,
    own.page.url,
    `/search?${query}`,
  ]);
});

test("in the app", async () => {
  const pages = [
    "posts",
    "posts?status=trash",
    `posts/${own.post.id}`,
    "comments",
    "media",
    "timeline",
    "profile",
    "blog",
    "import",
    "settings",
    "admin",
  ];
  await walk(await browser.page(alice), ["/me", ...pages.map((page) => `/me/${page}`), own.draft.url]);
});

test("in feeds and the sitemap, as a browser and an outside parser read them", async () => {
  const page = await browser.page(site);
  for (const path of ["/@alice/feed.xml", "/sitemap.xml"]) {
    const xml = await (await site.fetch(path)).text();
    const strays = (text) =>
      new DOMParser().parseFromString(text, "application/xml").querySelectorAll("parsererror, img").length;
    expect(await page.evaluate(strays, xml), path).toBe(0);
  }
  for (const path of ["/@alice/feed.xml", "/@alice/feed.json"]) {
    const { feed } = parseFeed(await (await site.fetch(path)).text());
    expect(JSON.stringify((feed.entries ?? feed.items).map((entry) => entry.title)), path).toContain(asText);
  }
});

test("in headers", async () => {
  const oldAddress = own.post.url.replace("moved", "post");
  for (const path of [
    `${own.post.url}.md`,
    `${own.post.url}.zip`,
    own.image.url,
    own.unused.url,
    oldAddress,
  ]) {
    const response = await alice.fetch(path);
    await response.bytes();
    expect([response.status, response.headers.get("X-Bad")], path).toEqual([
      path === oldAddress ? 301 : 200,
      null,
    ]);
    expect([...response.headers.values()].join(), path).toMatch(/^[ -~]*$/);
  }
});

test("in an archive's offline copy", async () => {
  const { files } = await openArchive(await alice.archive("raw"));
  for (const [name, bytes] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  const pages = [...files.keys()].filter((name) => name.endsWith(".html"));
  expect(pages.length).toBeGreaterThan(5);
  await walk(
    await browser.page(),
    pages.map((name) => pathToFileURL(join(folder, name)).href),
    "body",
  );
});

test("in the terminal", async () => {
  const path = join(folder, "source.zip");
  writeFileSync(path, source);
  const imported = await satchel(["import", path, "--site", site.url], {
    env: { SATCHEL_TOKEN: own.token.token },
  });
  const verified = await satchel(["verify", path]);
  expect(imported.stdout + imported.stderr).toContain(asText.slice(1, -1));
  for (const { stdout, stderr } of [imported, verified])
    expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
});
