import { expect, test } from "vitest";
import { read } from "../testing/read.ts";

test("a Hexo post redirects from the day of either clock, but takes no other post's address", async () => {
  const at = (date) => `---\ntitle: Tea\ndate: ${date}\n---\nHot`;
  const config = "timezone: Asia/Shanghai\npermalink: :year/:month/:day/:post_title/";
  const { posts } = await read({
    "_config.yml": config,
    "source/_posts/a.md": at("2024-03-02 01:00"),
    "source/_posts/b.md": at("2024-03-03 01:00"),
  });
  expect(Object.values(posts).map((post) => post.oldPaths)).toEqual([
    ["/2024/03/02/tea/", "/2024/03/01/tea/"],
    ["/2024/03/03/tea/"],
  ]);
});

test("a # in a file's name is a part of its address", async () => {
  const files = { "_config.yml": "permalink: :title/", "source/_posts/c#-tea.md": "---\ntitle: A\n---\nHot" };
  expect(Object.values((await read(files)).posts)[0].oldPaths).toEqual(["/c#-tea/"]);
});

test("Hugo's settings for production count, and `cn` is Chinese", async () => {
  const { posts, blog } = await read({
    "config.toml": 'languageCode = "cn"',
    "config/production/config.toml": '[permalinks]\nposts = "/p/:slug"',
    "content/posts/a/b.md": "---\ntitle: A\nslug: tea\n---\nHot",
  });
  expect([Object.values(posts)[0].oldPaths, blog.language]).toEqual([["/p/tea/"], "zh"]);
});

test("a Jekyll site's pages are named and told from its project's notes", async () => {
  const { posts } = await read({
    "_config.yml": "",
    "_posts/2024-01-01-a.md":
      "---\ntitle: Run <code>brew</code>\nexcerpt: A **hot** `cup`\nwip: true\n---\nHot",
    "_tabs/about.md": "---\norder: 4\n---\n## Welcome\n{% for a in b %}{{ a }}{% endfor %}",
    "docs/CONTRIBUTING.md": "Thanks",
    ".style.md": "Plain",
  });
  expect(Object.values(posts)).toMatchObject([
    { title: "Run brew", excerpt: "A hot cup", warnings: [expect.stringContaining("“wip: true”")] },
    { title: "About" },
  ]);
});

const dated = (date, fields = "") => `---\ntitle: Tea\ndate: ${date}\n${fields}---\nHot`;

test.each([
  [["25-12-2020"], "2020-02-01"],
  [["12/25/2020", "2020-03-04"], "2020-01-02"],
  [["25-12-2020", "12-25-2020"], undefined],
  [["2020-12-25", "03-03-2020"], undefined],
])("beside %j, 01-02-2020 is %s", async (others, day) => {
  const files = Object.fromEntries(
    ["01-02-2020", ...others].map((date, n) => [`posts/${n}.md`, dated(date)]),
  );
  const { publishedAt, status } = (await read(files)).posts["posts/0.md"];
  expect([publishedAt?.slice(0, 10), status]).toEqual([day, day ? "published" : "draft"]);
});

test.each([
  ["post.id", "/p/a/", false],
  ["post.data.code", "/p/x7/", false],
  ["slugOf(post)", "/p/a/", true],
])("an Astro route that takes %s serves %s", async (made, path, isGuess) => {
  const { posts, warnings } = await read({
    "astro.config.mjs": "",
    "src/pages/p/[slug].astro": `---\nconst paths = all.map((post) => ({ params: { slug: ${made} } }))\n---`,
    "src/content/p/a.md": dated("2024-01-01", "code: x7\n"),
  });
  expect([posts["src/content/p/a.md"].oldPaths, /for sure/.test(warnings.join())]).toEqual([[path], isGuess]);
});

test.each([
  { ".vitepress/config.ts": 'async function make() { return { title: "Leaves" } }\nexport default make()' },
  { "astro.config.mjs": "", "src/data/siteConfig.ts": 'export default { title: "Leaves" }' },
])("the blog's title is found in %j", async (files) => {
  expect((await read({ ...files, "posts/a.md": dated("2024-01-01") })).blog.title).toBe("Leaves");
});

test("what a site kept in its code is named, and a page that only lists is left out", async () => {
  const { posts, skipped, warnings } = await read({
    "astro.config.mjs": "",
    _redirects: "/a /b",
    "src/components/Header.astro": "",
    "src/pages/archive.mdx": '---\ntitle: All\n---\nimport List from "x"\n\n<List />',
    "src/pages/posts/green-tea.md": "---\ndate: 2024-01-01\n---\nHot",
  });
  expect(Object.keys(posts)).toEqual(["src/pages/posts/green-tea.md"]);
  expect(skipped._redirects).toMatch(/redirects/);
  expect(warnings).toEqual([expect.stringMatching(/no menu/), expect.stringMatching(/by file name/)]);
});

test("a value in single quotes may run on at the margin", async () => {
  const { posts } = await read({ "a.md": dated("2024-01-01", "summary: 'Green\nand hot'\n") });
  expect(posts["a.md"]).toMatchObject({ excerpt: "Green and hot", status: "published" });
});

test.each([
  [{ "_config.yml": "" }, "source/_posts/a.md", "url: 497.html", ["/2024/01/01/a/", "/497.html"]],
  [{ "hugo.toml": "" }, "content/posts/a.md", "permalink: /old/", ["/posts/a/", "/old/"]],
  [{ "astro.config.mjs": "" }, "src/pages/posts/a.md", "permalink: /old/", ["/old/", "/posts/a/"]],
  [
    { "config.yaml": "contentDir: source", "source/about/_index.md": "" },
    "source/post/a.md",
    "",
    ["/post/a/"],
  ],
  [{ "hugo.toml": "contentDir = 'text'", "archetypes/a.md": "" }, "text/post/a.md", "", ["/post/a/"]],
])("beside %j, %s with %j was at %j", async (files, path, field, paths) => {
  const { posts } = await read({ ...files, [path]: dated("2024-01-01", `${field}\n`) });
  expect(posts[path]).toMatchObject({ oldPaths: paths, status: "published" });
});

test("a project's notes are no drafts, and a cover is found before its build step", async () => {
  const { posts } = await read({
    "next.config.js": "",
    "BUGS.md": "None",
    "images/cup.jpg": "",
    "posts/CSS.md": "Notes",
    "posts/a.md": dated("2024-01-01", "image: cup.webp\n"),
  });
  expect(Object.keys(posts)).toEqual(["posts/CSS.md", "posts/a.md"]);
  expect(posts["posts/a.md"].cover).toMatchObject({ path: "images/cup.jpg" });
});

test("a post that came from WordPress has its slug, code and formulas", async () => {
  const path = "_posts/2014-07-05-%e8%8c%b6.html";
  const text = "---\ntitle: A\n---\n<p>$latex a^2$</p>[php]boil();[/php]";
  expect((await read({ "_config.yml": "", [path]: text })).posts[path]).toMatchObject({
    slug: "茶",
    body: "$a^2$\n\n```php\nboil();\n```",
    warnings: [],
  });
});

test("in broken settings, nested keys do not outrank the site's own", async () => {
  const config = "title: Leaves\npermalink: :title/\nsearch:\n  a: [\n  title: true\n  permalink: x\n<<<<";
  const { blog, posts } = await read({ "_config.yml": config, "source/_posts/a.md": dated("2024-01-01") });
  expect([blog.title, posts["source/_posts/a.md"].oldPaths]).toEqual(["Leaves", ["/a/"]]);
});

test.each([
  [
    {
      "hugo.toml": '[[menu.main]]\nname = "Posts"\nurl = "/posts/"\nweight = 2',
      "content/about/_index.md": "---\ntitle: Me\nmenu:\n  main:\n    weight: 1\n---\nHello",
      "content/now.md": "---\ntitle: Now\nmenu: main\ndraft: true\n---\nHello",
    },
    ["Me /about/", "Posts /posts/"],
  ],
  [
    {
      "_config.yml": "permalink: pretty",
      "_posts/2024-01-01-a.md": "Hot",
      "_tabs/about.md": "---\norder: 4\n---\nHello",
      "_tabs/tags.md": '---\nlayout: tags\n---\n<script src="a.js"></script>',
    },
    ["Tags /tags/", "About /about/"],
  ],
  [{ ".eleventy.js": "", "me.md": "---\neleventyNavigation:\n  key: Me\n---\nHello" }, ["Me /me/"]],
])("pages put themselves on the menu: %j", async (files, items) => {
  expect((await read(files)).menu.map(({ label, url }) => `${label} ${url}`)).toEqual(items);
});

test("a section's own words are named as left out", async () => {
  const { skipped } = await read({
    "content/a/_index.md": `---\ntitle: A\n---\n${"Some words. ".repeat(10)}`,
    "content/a/b.md": dated("2024-01-01"),
  });
  expect(skipped["content/a/_index.md"]).toMatch(/copy them/);
});

test("Docusaurus takes no lower heading for a title, and Astro no component for a route", async () => {
  const blog = await read({ "docusaurus.config.js": "", "blog/2024-01-01-Kettle.md": "## Intro\n\nHot" });
  expect(Object.values(blog.posts)).toMatchObject([{ title: "Kettle", body: "## Intro\n\nHot" }]);
  const { posts } = await read({
    "astro.config.mjs": "",
    "src/pages/posts/[...slug]/_parts/Edit.astro": "",
    "src/pages/posts/[...slug]/index.astro": "",
    "src/content/posts/a.md": dated("2024-01-01"),
  });
  expect(Object.values(posts)[0].oldPaths).toEqual(["/posts/a/"]);
});

test("a section that comes as a page still hides what is in it", async () => {
  const { posts } = await read({
    "content/friends/_index.md": "---\ntitle: A\ncascade:\n  draft: true\n---\nHello",
    "content/friends/b.md": dated("2024-01-01"),
  });
  expect(posts["content/friends/b.md"].status).toBe("draft");
});

test("Octopress's categories redirect, and a theme's own name for a cover is known", async () => {
  const fields =
    "categories: [tea]\npictureUrl: https://i.example/a.png\nauthorImage: https://i.example/me.png\n";
  const { posts, addresses } = await read({
    "_config.yml": "category_dir: blog/categories",
    Gemfile: "",
    "source/_posts/2024-01-01-a.md": dated("2024-01-01", fields).replace("Tea", "'&Oslash;l'"),
  });
  expect(addresses).toMatchObject({ "/blog/categories/tea/": { to: "tag" }, "/categories/": { to: "tags" } });
  expect(Object.values(posts)).toMatchObject([{ title: "Øl", cover: { url: "https://i.example/a.png" } }]);
});
