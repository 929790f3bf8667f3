import { afterAll, beforeEach, expect, test } from "vitest";
import { isReservedName } from "#core/blog/paths.ts";
import { app } from "../app.ts";
import { redirects } from "../posts/table.ts";
import { author, db, emptySite, origin, visitor } from "../testing/site.ts";
import { png, read, titlesIn, tripsDuring } from "./testing/reading.ts";

let ann: Awaited<ReturnType<typeof author>>;
let tea: { id: number };
const choose = (who, shortAddresses) =>
  who.fetch("/api/me/blog", { method: "PATCH", json: { shortAddresses } });
const where = async (path) => {
  const { status, location } = await read(path);
  return location ?? status;
};

beforeEach(async () => {
  await emptySite();
  ann = await author("ann", { exact: true });
  tea = await ann.post({ title: "Tea", slug: "tea", tags: ["x"] });
  await ann.post({ kind: "page", title: "About", slug: "about" });
});
afterAll(emptySite);

const pairs = [
  ...[
    "/posts/tea",
    "/posts/tea.md",
    "/posts?page=2",
    "/tags",
    "/tags/x",
    "/tags/x/feed.xml",
    "/archive",
    "/timeline",
  ].map((path) => [path, `/@ann${path}`]),
  ["/about", "/@ann/posts/about"],
  ["/about.zip", "/@ann/posts/about.zip"],
];

test("short addresses answer only once chosen, the long ones then redirect, and switching back breaks no link", async () => {
  for (const [short, long] of pairs)
    expect([await where(short), await where(long)], short).toEqual([404, 200]);
  await choose(ann, true);
  for (const [short, long] of pairs)
    expect([await where(short), await where(long)], short).toEqual([200, short]);
  expect(
    await Promise.all(["/@ann", "/posts/about", "/about/", "/posts/tea/", "/tea", "/none"].map(where)),
  ).toEqual(["/", "/about", "/about", "/posts/tea", 404, 404]);
  await choose(ann, false);
  for (const [short, long] of pairs)
    expect([await where(short), await where(long)], short).toEqual([long, 200]);
});

test("every page, feed and reply gives the short form, in one round trip, and feed ids stay", async () => {
  const ids = (feed) => feed.match(/<id>.*?<\/id>/g);
  const before = ids((await read("/@ann/feed.xml")).text);
  await choose(ann, true);
  expect(await where("/@ann/feed.xml")).toBe("/feed.xml");
  expect(ids((await read("/feed.xml")).text)).toEqual(before);
  for (const path of ["/", "/posts", "/posts/tea", "/about", "/archive", "/feed.xml", "/sitemap.xml"]) {
    let text = "";
    const trips = await tripsDuring(
      async () => ({ text } = await read(path, visitor({ "Cache-Control": "no-cache" }))),
    );
    expect([trips.length, text.includes("/@ann")], path).toEqual([1, false]);
  }
  expect((await read("/about")).text).toContain(`<link rel="canonical" href="${origin}/about"/>`);
  expect((await ann.api("GET", `/api/me/posts/${tea.id}`)).post.url).toBe("/posts/tea");
  expect((await visitor().api("GET", "/api/search?q=about")).items[0].url).toBe("/about");
});

test("the app's own paths cannot be taken", async () => {
  await choose(ann, true);
  for (const slug of ["login", "me", "search", "archive", "index.html"]) {
    const { url } = await ann.post({ kind: "page", slug, bodyMarkdown: "Taken over" });
    expect(url).toBe(`/posts/${slug}`);
    expect((await read(url)).text).toContain("Taken over");
    expect((await read(`/${slug}`)).text).not.toContain("Taken over");
  }
  const firstParts = app.routes.map(({ path }) => path.split("/")[1]).filter((part) => /^[^:*]/.test(part));
  expect(firstParts.filter((part) => !isReservedName(part))).toEqual([]);
});

test("/favicon.ico leads to the icon of the blog at the root", async () => {
  expect((await read("/favicon.ico")).location).toBe("/favicon.svg");
  const icon = await ann.upload("icon.png", png);
  await ann.api("PATCH", "/api/me/blog", { iconMediaId: icon.id });
  expect((await read("/favicon.ico")).location).toBe(icon.url);
});

test("only the first account has them, and the root stays its own when others join", async () => {
  const bob = await author("bob", { exact: true });
  await bob.post({ title: "Coffee", slug: "coffee" });
  expect((await choose(bob, true)).status).toBe(403);
  await choose(ann, true);
  expect(titlesIn((await read("/")).text)).toEqual(["Tea"]);
  expect([await where("/posts/coffee"), await where("/@bob/posts/coffee")]).toEqual([404, 200]);
});

test("old slugs and imported addresses lead to the short form, and a page takes comments", async () => {
  await db
    .insert(redirects)
    .values(["/posts/2020-tea/", "/tags/old"].map((path) => ({ userId: ann.id, postId: tea.id, path })));
  expect(await where("/posts/2020-tea")).toBe("/@ann/posts/tea");
  await choose(ann, true);
  await ann.api("PATCH", `/api/me/posts/${tea.id}`, { slug: "green" });
  await ann.api("PATCH", "/api/me/profile", { publicSlug: "pen" });
  for (const path of [
    "/posts/tea",
    "/posts/2020-tea",
    "/posts/2020-tea/",
    "/tags/old",
    "/@ann/posts/green",
  ]) {
    expect(await where(path), path).toBe("/posts/green");
  }
  const send = async (path) => {
    const body = new URLSearchParams({ body: "Hello", authorName: "Gus" });
    return (await visitor().fetch(path, { method: "POST", body })).headers.get("Location");
  };
  expect([await send("/about"), await send("/posts/about")]).toEqual([
    "/posts/about",
    "/about?sent=1#comment-sent",
  ]);
});
