import { expect, test } from "vitest";
import { looks } from "#core/blog/settings.ts";
import { author, origin, visitor } from "../testing/site.ts";
import { png, read, titlesIn, tripsDuring } from "./testing/reading.ts";

const set = (who, fields) => who.api("PATCH", "/api/me/blog", fields);
const titles = async (path) => titlesIn((await read(path)).text);
const menuIn = (html) =>
  [.../<nav class="menu".*?<\/nav>/.exec(html)[0].matchAll(/href="([^"]*)"[^>]*>([^<]*)/g)].map(
    ([, href, label]) => `${label} ${href}`,
  );
const jsonLdIn = (html) => JSON.parse(/<script type="application\/ld\+json">(.*?)<\/script>/.exec(html)[1]);

test("a blog's identity reaches its pages, feeds and link previews", async () => {
  const alice = await author();
  const home = `/@${alice.username}`;
  const icon = await alice.upload("icon.png", png);
  const post = await alice.post({ title: "</script><!--", bodyMarkdown: "word ".repeat(690) });
  await set(alice, {
    title: "茶 & <Tea>",
    description: "Leaves",
    iconMediaId: icon.id,
    footerMarkdown: "[京ICP备1号](https://beian.example/)",
  });

  const front = (await read(home)).text;
  expect(front).toContain("<title>茶 &amp; &lt;Tea></title>");
  expect(front).toContain('<meta property="og:description" content="Leaves"/>');
  expect(front).toContain(`<meta property="og:image" content="${origin}${icon.url}"/>`);
  expect(front).toContain(
    `<link rel="icon" href="${icon.url}"/><link rel="apple-touch-icon" href="${icon.url}"/>`,
  );
  expect(front).toMatch(/<footer.*href="https:\/\/beian.example\/">京ICP备1号</);
  expect(jsonLdIn(front)).toMatchObject({ "@type": "WebSite", name: "茶 & <Tea>" });
  expect(JSON.parse((await read(`${home}/feed.json`)).text)).toMatchObject({
    title: "茶 & <Tea>",
    description: "Leaves",
    icon: origin + icon.url,
  });

  const page = (await read(post.url)).text;
  expect(page).toContain(">3 min read<");
  expect(jsonLdIn(page)).toMatchObject({
    "@type": "BlogPosting",
    headline: "</script><!--",
    datePublished: post.publishedAt,
    author: { name: alice.username, url: origin + home },
  });
});

test("a fixed language holds for every reader, but not for a visitor's own bar", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const post = await alice.post({ publishedAt: "2024-03-01T12:00:00Z" });
  await set(alice, { language: "zh" });
  const { text } = await read(post.url, bob, { "Accept-Language": "en" });
  expect(text).toMatch(/<html lang="zh-CN">.*<nav class="writer-bar" lang="en".*Quick Note.*2024年3月1日/);
  expect(text).toContain('<div class="identity" lang="en">');
  expect(text).not.toContain("/language?");
});

test("the menu is the author's, in their order, and its paths are taken from the blog's root", async () => {
  await author("first");
  const alice = await author();
  const home = `/@${alice.username}`;
  const urls = [
    "https://other.example/",
    "/about#me",
    "/tags/%E8%8C%B6",
    `${home}/archive`,
    "/",
    "/search",
    "/2020/old.html",
  ];
  await set(alice, { navigation: urls.map((url, place) => ({ label: `${place}`, url })) });
  const { text } = await read(`${home}/archive`);
  expect(menuIn(text)).toEqual([
    "0 https://other.example/",
    `1 ${home}/posts/about#me`,
    `2 ${home}/tags/%E8%8C%B6`,
    `3 ${home}/archive`,
    `4 ${home}`,
    `5 /search?author=${alice.username}`,
    "6 /2020/old.html",
  ]);
  expect(text).toContain('aria-current="page">3<');
});

test("pinned posts lead the lists, each post is on one page only, and feeds and the archive keep to dates", async () => {
  const alice = await author();
  const home = `/@${alice.username}`;
  await alice.api("PATCH", "/api/me/profile", { timeZone: "Asia/Shanghai" });
  for (let n = 1; n <= 11; n++) {
    await alice.post({
      title: `${n}`,
      publishedAt: `${2009 + n}-12-31T20:00:00Z`,
      pinned: n === 2,
      tags: n > 9 ? ["茶"] : [],
    });
  }
  await alice.post({ title: "Hidden", status: "unlisted", pinned: true, tags: ["茶"] });
  expect(await titles(home)).toEqual(["2", "11", "10", "9", "8", "7"]);
  expect([...(await titles(`${home}/posts`)), ...(await titles(`${home}/posts?page=2`))].join()).toBe(
    "2,11,10,9,8,7,6,5,4,3,1",
  );
  expect(JSON.parse((await read(`${home}/feed.json`)).text).items[0].title).toBe("11");
  const archive = (await read(`${home}/archive`)).text;
  expect(archive).toMatch(/<h2>2021<\/h2>.*?>11<\/a>.*?>January 1<.*<h2>2011<\/h2>.*?>1<\/a>/);
  expect(archive).not.toContain("Hidden");

  const tag = `${home}/tags/${encodeURIComponent("茶")}`;
  expect((await read(tag)).text).toContain(`href="${tag}/feed.xml"`);
  const feed = (await read(`${tag}/feed.xml`)).text;
  expect([...feed.matchAll(/<title>(.*?)<\/title>/g)].map(([, title]) => title)).toEqual([
    `茶 · ${alice.username}`,
    "11",
    "10",
  ]);
  expect((await read(`${home}/tags/none/feed.xml`)).status).toBe(404);

  await set(alice, { frontPage: "posts" });
  expect([await titles(home), await titles(`${home}?page=2`)].map((page) => page.length)).toEqual([10, 1]);
  await set(alice, { look: "index" });
  expect(await titles(home)).toHaveLength(11);
});

test("a page can be the front page, through a change of slug, and only while strangers may read it", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const home = `/@${alice.username}`;
  await bob.post({ kind: "page", slug: "bobs", bodyMarkdown: "Not hers" });
  const page = await alice.post({ kind: "page", slug: "welcome", bodyMarkdown: "Come in" });
  await set(alice, { frontPage: "page", frontPageSlug: "welcome" });
  await alice.api("PATCH", `/api/me/posts/${page.id}`, { slug: "hello" });
  expect((await read(home)).text).toContain("<p>Come in</p>");
  expect((await read(`${home}/profile`)).text).toContain(`<h1>${alice.username}</h1>`);
  await alice.api("PATCH", `/api/me/posts/${page.id}`, { status: "private" });
  expect((await read(home)).text).not.toContain("Come in");
  await set(alice, { frontPageSlug: "bobs" });
  expect((await read(home)).text).toContain(`<h1>${alice.username}</h1>`);
});

test("the blog's own stylesheet is on its public pages only, and its address changes with it", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const post = await alice.post();
  const linked = async (path, who?) =>
    /href="([^"]*style\.css[^"]*)"/.exec((await read(path, who)).text)?.[1];
  expect(await linked(post.url)).toBeUndefined();
  await set(alice, { customCss: "h1 { top: 0 }" });
  const first = await linked(post.url);
  const { text, headers } = await read(first);
  expect([text, headers.get("Content-Type")]).toEqual(["#blog h1{top:0;}\n", "text/css; charset=utf-8"]);
  expect(headers.get("Cache-Control")).toBe("public, max-age=86400");
  for (const path of ["/", "/search", "/me", `/@${bob.username}`])
    expect(await linked(path, alice), path).toBeUndefined();
  await set(alice, { customCss: "", accent: "#1c6657" });
  expect((await read(await linked(post.url))).text).toMatch(/^#blog\{--accent:#1c6657;/);
  expect(await linked(post.url)).not.toBe(first);
});

test.each(looks)("in the look %s, an uncached page is one round trip", async (look) => {
  const alice = await author();
  const picture = await alice.upload("a.png", png);
  const post = await alice.post({ tags: ["t"], coverMediaId: picture.id });
  await set(alice, { look, iconMediaId: picture.id, frontPage: "posts", customCss: "p{top:0}" });
  for (const path of [
    "/",
    post.url,
    ...["", "/archive", "/tags/t", "/tags/t/feed.xml"].map((rest) => `/@${alice.username}${rest}`),
  ]) {
    expect(await tripsDuring(() => read(path, visitor({ "Cache-Control": "no-cache" }))), path).toHaveLength(
      1,
    );
  }
  const { text } = await read(`/@${alice.username}`);
  expect(text).toMatch(new RegExp(`href="/assets/${look}-[^"]*\\.css"`));
  expect(text.includes('class="entry-picture"')).toBe(look === "gallery");
});

test("a preview draws the author's own pages with settings that are not saved", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const post = await alice.post({ title: "Mine", tags: ["t"] });
  await alice.post({ kind: "page", slug: "about", title: "About", bodyMarkdown: "All about me" });
  const preview = (changes, path?) =>
    alice.fetch("/api/me/blog/preview", { method: "POST", json: { changes, path } });
  const shown = async (changes, path?) => (await preview(changes, path)).json();
  expect(
    await shown({
      title: "Trying",
      look: "book",
      customCss: "p{top:0}",
      frontPage: "page",
      frontPageSlug: "about",
    }),
  ).toMatchObject({
    html: expect.stringMatching(/Trying.*look-book.*All about me/s),
    css: "#blog p{top:0;}\n",
  });
  const { html } = await shown({}, post.url);
  expect(html).toContain("Mine");
  expect(html).not.toMatch(/writer-bar|type="module"/);
  expect((await preview({}, (await bob.post()).url)).status).toBe(404);
  expect((await alice.api("GET", "/api/me/blog")).blog.updatedAt).toBeNull();
  expect(await alice.api("GET", "/api/me/blog/places")).toMatchObject({
    pages: [{ label: "About", url: "/about" }],
    tags: [{ url: "/tags/t" }],
    automaticMenu: [{ url: "/posts" }, { url: "/tags" }, { url: "/about" }, { url: "/search" }],
  });
});

test("under a blog's title, a bare username does not head the front page", async () => {
  const alice = await author();
  const heading = async (path = "") =>
    /<h1>(.*?)<\/h1>/.exec((await read(`/@${alice.username}${path}`)).text)[1];
  expect(await heading()).toBe(alice.username);
  await set(alice, { title: "Leaves" });
  expect([await heading(), await heading("/profile")]).toEqual(["Newest posts", alice.username]);
  await alice.api("PATCH", "/api/me/profile", { displayName: "Alice Liu" });
  expect(await heading()).toBe("Alice Liu");
});

test.each([
  ["## Plain\n\n`<table>`", []],
  ["|a|\n|-|\n|1|", ["occasional"]],
  ["- [ ] Tea", ["occasional"]],
  ["==Tea==", ["occasional"]],
  ["Tea[^1]\n\n[^1]: Green", ["occasional"]],
  ["> [!NOTE]\n> Hot", ["occasional"]],
  ['```js title="tea.js"\n1\n```', ["occasional"]],
  ["https://youtu.be/abcdefghijk", ["occasional"]],
  ["$x$", ["math"]],
])("the post %j loads the optional stylesheets %j", async (bodyMarkdown, names) => {
  const { text } = await read((await (await author()).post({ bodyMarkdown })).url);
  expect(text.match(/(?<=href="\/assets\/)(occasional|diagrams|math)/g) ?? []).toEqual(names);
});
