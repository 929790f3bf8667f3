import { expect, test } from "vitest";
import { messages } from "./messages.ts";
import { read, readPost } from "./testing/read.ts";

const post = (fields = "", body = "Text.") => `---\ntitle: Oolong\ndate: 2022-06-07\n${fields}\n---\n${body}`;
const undated = "---\ntitle: Page\n---\nText.";

const hugoLanguages = `defaultContentLanguage = "zh"
defaultContentLanguageInSubdir = true
permalinks.posts = "/:year/:filename"
languages.en.contentDir = "content/en"
languages.zh.contentDir = "content/zh"`;
const docusaurus = (options = "") => ({
  "docusaurus.config.ts": `const config: Config = { baseUrl: "/", presets: [["classic", { ${options} } satisfies Options]] };
    export default config;`,
});
const eleventy = {
  "eleventy.config.js": 'export default function (c) { return { dir: { input: "src" } }; }',
};

test.each([
  [
    "source/_posts/drink/2022/a.md",
    "",
    { "_config.yml": "new_post_name: :category/:year/:title.md" },
    "/2022/06/07/a/",
  ],
  ["source/_posts/2022-06-07-a.md", "", { "_config.yml": "permalink: :title.html" }, "/2022-06-07-a.html"],
  [
    "source/_posts/a.md",
    "categories: [茶]",
    { "_config.yml": "permalink: :category/:name/\ncategory_map: {茶: tea}" },
    "/tea/a/",
  ],
  ["source/_posts/2022-06-07-a.md", "", { "_config.yml": "permalink: /:title.html", Gemfile: "" }, "/a.html"],
  [
    "demo/content/posts/a.md",
    "",
    { "hugo.toml": "", "demo/hugo.toml": "permalinks.posts = '/p/:filename'" },
    "/p/a/",
  ],
  ["_posts/2022-06-07-[Tea] - No. 1.md", "", { "_config.yml": "permalink: /:title/" }, "/Tea-No.-1/"],
  ["app/notes/posts/a.mdx", "", { "next.config.js": "", "app/notes/[slug]/page.tsx": "" }, "/notes/a"],
  ["pages/posts/a.md", "", { "vite.config.ts": "" }, "/posts/a"],
  ["src/routes/blog/a/+page.md", "", { "svelte.config.js": "" }, "/blog/a"],
  ["content/posts/a.html", "", { "hugo.toml": "", "content/_index.md": "" }, "/posts/a/"],
  ["content/en/posts/a.md", "", { "hugo.toml": hugoLanguages }, "/en/2022/a/"],
  ["content/zh/posts/a.md", "", { "hugo.toml": hugoLanguages }, "/zh/2022/a/"],
  ["content/posts/a.en.md", "", { "hugo.toml": "" }, "/posts/a/"],
  ["content/blog/2022-06-07-A b.md", "", { "config.toml": 'base_url = "https://a.example"' }, "/blog/a-b/"],
  ["blog/x.md", "slug: a", docusaurus(), "/blog/a"],
  ["blog/2022-06-07-a/index.mdx", "", docusaurus('blog: { routeBasePath: "/" }'), "/2022/06/07/a"],
  [
    "notes/a.md",
    "",
    {
      "site/docusaurus.config.js":
        'export default { presets: [["classic", { blog: { path: "../notes" } }]] }',
    },
    "/blog/a",
  ],
  [
    "_posts/en/2022-06-07-a.md",
    "lang: en",
    { "_config.yml": "permalink: /:title/\nlanguages: [ja, en]\ndefault_lang: ja" },
    "/en/a/",
  ],
  ["site/_posts/2022-06-07-a.md", "", { "_config.yml": "source: ./site" }, "/2022/06/07/a.html"],
  ["all/_posts/2022-06-07-a.md", "", { "_config.yml": "collections_dir: all" }, "/2022/06/07/a.html"],
  ["2022-06-07-a.md", "", { "_config.yml": "", "_posts/2022-06-08-b.md": post() }, "/2022-06-07-a.html"],
  ["docs/01-start/02-a.md", "", docusaurus(), "/docs/start/a"],
  ["i18n/zh/docusaurus-plugin-content-blog/a.md", "", docusaurus(), "/zh/blog/a"],
  [
    "docs/posts/a.md",
    "",
    { "docs/.vitepress/config.mts": 'export default defineConfig({ base: "/b/" })' },
    "/b/posts/a.html",
  ],
  ["src/posts/2022-06-07-a.md", "", eleventy, "/posts/a/"],
  ["src/posts/a/a.md", "", eleventy, "/posts/a/"],
  [
    "src/posts/a/2022-06-07-index.md",
    "",
    { ...eleventy, "src/posts/posts.json": '{"permalink": "b/{{ page.fileSlug }}/index.html"}' },
    "/b/a/",
  ],
  [
    "src/a.md",
    `permalink: "/{{ page.date | date: '%Y/%m' }}/{{ title | slugify }}/"`,
    eleventy,
    "/2022/06/oolong/",
  ],
  [
    "src/content/blog/My A.md",
    "",
    { "astro.config.ts": "", "src/pages/posts/[...slug].astro": "", "src/pages/posts/[page].astro": "" },
    "/posts/my-a/",
  ],
  ["src/pages/notes/a.md", "", { "astro.config.ts": "" }, "/notes/a/"],
  ["_posts/a.md", "", { "next.config.js": "", "app/(site)/posts/[slug]/page.tsx": "" }, "/posts/a"],
  ["public/a/index.md", "", { "next.config.js": "", "app/[slug]/page.tsx": "" }, "/a"],
])("%s with %j was at its usual address (%#)", async (path, fields, others, address) => {
  const { posts, warnings } = await read({ [path]: post(fields), ...others });
  expect(posts[path]).toMatchObject({ status: "published", warnings: [] });
  expect([posts[path].oldPaths[0], warnings]).toEqual([address, []]);
});

test("where addresses cannot be known the report says so, and a pattern gives them", async () => {
  const files = { "next.config.js": "", "content/writing/a.md": post(), "content/about.md": undated };
  expect((await read(files)).warnings).toEqual([expect.stringMatching(/1 post was.*\/writing\/a.*pattern/)]);
  const { posts, warnings } = await read(files, "UTC", { addressPattern: "/blog/:year/:slug" });
  expect([posts["content/writing/a.md"].oldPaths, warnings]).toEqual([["/blog/2022/a"], []]);
  expect(posts["content/about.md"]).toMatchObject({ kind: "page", oldPaths: ["/about"] });
  expect((await read(files, "UTC", { addressPattern: "/:id" })).warnings).toHaveLength(1);
});

test("a published post keeps its slug and address from a draft of the same name", async () => {
  const { posts } = await read({ "source/_drafts/a.md": post(), "source/_posts/a.md": post() });
  expect(posts["source/_posts/a.md"]).toMatchObject({ slug: "a", oldPaths: ["/2022/06/07/a/"] });
  expect(posts["source/_drafts/a.md"]).toMatchObject({ slug: "a-draft", oldPaths: [] });
});

test.each([
  [
    "content/en/about.md",
    post(),
    { "hugo.toml": hugoLanguages, "content/en/posts/b.md": post() },
    { kind: "page" },
  ],
  ["content/zh/posts/a.md", post(), { "hugo.toml": hugoLanguages }, { slug: "a" }],
  [
    "about.html",
    "---\ntitle: Me\n---\n<p>I <b>brew</b>.</p>",
    { "_config.yml": "", "_posts/b.md": post() },
    { kind: "page", body: "I **brew**." },
  ],
  ["_posts/a.md", "---\ntitle: ! 'Tea: it''s hot'\n---\nText.", {}, { title: "Tea: it's hot" }],
  ["blog/a.md", post("", "# Oolong\n\nText."), docusaurus(), { body: "Text." }],
  ["blog/a.md", post("", "# Oolong tea\n\nText."), docusaurus(), { body: "# Oolong tea\n\nText." }],
  [
    "_posts/a.md",
    post("", "![]({{ site.img_cdn }}/p.png)"),
    { "_config.yml": "img_cdn: https://i.example" },
    { body: "![](https://i.example/p.png)" },
  ],
  ["content/page/a/index.md", post(), { "hugo.toml": "" }, { kind: "page" }],
  [
    "_tabs/about.md",
    "---\norder: 1\n---\nText.",
    { "_config.yml": "", "_posts/b.md": post() },
    { title: "About" },
  ],
  [
    "src/a.md",
    post("", "{% image 'p.png' %}"),
    { ...eleventy, "src/img/p.png": "" },
    { body: "![](file:src/img/p.png)" },
  ],
  [
    "source/_posts/a.md",
    post("cover: /img/p.png"),
    { "_config.yml": "theme: t", "themes/t/source/img/p.png": "" },
    { cover: { path: "themes/t/source/img/p.png" } },
  ],
  [
    "content/s/a.md",
    post(),
    { "hugo.toml": "", "content/s/_index.md": '---\nsummary: "One\nand two."\n---\n' },
    { status: "published" },
  ],
  [
    "content/s/a.md",
    post(),
    { "hugo.toml": "", "content/s/_index.md": "---\ntitle: S\n???\n---\n" },
    { status: "draft", warnings: [messages.hiddenBySection.en] },
  ],
  [
    "docs/a.md",
    "---\nsidebar_label: Setup\n---\n- [x] [See](./b c.md)",
    { ...docusaurus(), "docs/b c.md": undated },
    { title: "Setup", body: "- [x] [See](<post:docs/b c.md>)", warnings: [] },
  ],
  ["docs/a.md", undated, docusaurus(), { kind: "page", publishedAt: null }],
  [
    "src/posts/a/2022-06-08-index.md",
    undated,
    eleventy,
    { slug: "a", publishedAt: "2022-06-08T00:00:00.000Z" },
  ],
  ["src/a.md", post("tags: [posts, tea]"), eleventy, { tags: ["tea"] }],
  [
    "app/blog/a/page.mdx",
    'export const metadata = { title: "T", date: "2022-06-07" }\n\nText.',
    { "next.config.js": "" },
    { title: "T", slug: "a", body: "Text.", oldPaths: ["/blog/a"] },
  ],
  [
    "source/_posts/a.md",
    post("sticky: 100\ncover: https://i.example/a.jpg"),
    {},
    { pinned: true, cover: { to: "remote", url: "https://i.example/a.jpg" } },
  ],
  [
    "posts/a.md",
    "---\ntitle: A\nadded: Jun 7 2022\n---\nText.",
    { "astro.config.ts": "" },
    { publishedAt: "2022-06-07T00:00:00.000Z" },
  ],
  [
    "src/content/blog/a.md",
    post("heroImage:\n  src: ./p.png"),
    { "astro.config.ts": "", "src/content/blog/p.png": "" },
    { cover: { path: "src/content/blog/p.png" } },
  ],
  [
    "Notes 9f8e7/Black tea  0a1b2.md",
    "# Black tea\n\nCreated: June 7, 2022 9:00 AM\nTags: a, b\n\nText.",
    {},
    { slug: "black-tea", tags: ["a", "b"], publishedAt: "2022-06-07T09:00:00.000Z" },
  ],
  [
    "_posts/2022-06-07-a.md",
    post(),
    { "_config.yml": "url: https://a.example" },
    { feedId: "https://a.example/2022/06/07/a" },
  ],
  [
    "source/_posts/茶.md",
    post(),
    { "_config.yml": "url: https://a.example/b" },
    { feedId: "https://a.example/b/2022/06/07/%E8%8C%B6/" },
  ],
  [
    "_posts/a.md",
    post(),
    { "_config.yml": "timezone: Asia/Tokyo" },
    { publishedAt: "2022-06-06T15:00:00.000Z" },
  ],
])("%s is read as its generator did (%#)", async (path, text, others, expected) => {
  expect(await readPost(path, text, others)).toMatchObject(expected);
});

test.each([
  [
    "source/_posts/a.md",
    "tags: [diary]",
    { "_config.yml": "encrypt:\n  tags:\n  - {name: diary, password: x}" },
    "private",
  ],
  ["content/posts/a.de.md", "", { "hugo.toml": 'disableLanguages = ["de"]' }, "draft"],
  ["content/old/a.md", "", { "hugo.toml": "ignoreFiles = ['^content/old/.*']" }, "draft"],
  ["data/blog.template.md", "", { "next.config.js": "" }, "draft"],
  ["blog/_a.md", "", docusaurus(), "draft"],
  ["ideas/a.md", "", docusaurus(), "draft"],
  ["src/content/blog/_a.md", "", { "astro.config.ts": "" }, "draft"],
  ["x/a.md", "", { ".vitepress/config.js": 'export default { srcExclude: ["x/**"] }' }, "draft"],
  ["src/a.md", "permalink: false", eleventy, "draft"],
  [
    "src/x/a.md",
    "",
    { ...eleventy, "src/x/x.11tydata.js": "module.exports = { permalink: false }" },
    "draft",
  ],
  ["src/x/a.md", "", { ...eleventy, ".eleventyignore": "src/x/" }, "draft"],
])("%s with %j was not public (%#)", async (path, fields, others, status) => {
  expect((await readPost(path, post(fields), others)).status).toBe(status);
});

test("what was never a page is left out", async () => {
  const hexo = await read({
    "_config.yml": "skip_render: ['*.md']",
    "source/NOTES.md": "x",
    "source/tags/index.md": post("type: tags", "All tags"),
    "source/_posts/a.md": post(),
  });
  expect(Object.keys(hexo.posts)).toEqual(["source/_posts/a.md"]);
  const app = await read({
    "_config.yml": "",
    "source/gallery/index.html": "x",
    "source/_posts/a.md": post(),
  });
  expect(app.skipped["source/gallery/index.html"]).toBe(messages.pageInCode.en);
  const astro = await read({ "astro.config.ts": "", "README.md": "x", "src/content/tags/a.md": undated });
  expect(Object.keys(astro.skipped)).toEqual(["README.md", "src/content/tags/a.md"]);
});

test("lists that a template made are left out, and writing that cannot be read is named as lost", async () => {
  const loop = "{% for post in site.posts %}[{{ post.title }}]({{ post.url }}){% endfor %}";
  const { posts, skipped } = await read({
    "_config.yml": "",
    "_posts/2022-06-07-a.md": post(),
    "_posts/2022-06-08-b.adoc": "= B",
    "_posts/2022-06-07-a.Rmd": "What a.md was built from",
    "all.md": `---\ntitle: All\n---\n${loop}`,
    "about.njk": "Me",
    "chess.html": "Moves",
    "404.html": "Lost",
    "old.wordpress.2019.xml": "<rss/>",
  });
  expect(Object.keys(posts)).toEqual(["_posts/2022-06-07-a.md"]);
  expect(skipped).toEqual({
    "_posts/2022-06-08-b.adoc": messages.otherMarkup.en,
    "_posts/2022-06-07-a.Rmd": messages.unusedFile.en,
    "all.md": messages.templateList.en,
    "about.njk": messages.pageInCode.en,
    "chess.html": messages.pageInCode.en,
    "404.html": messages.unusedFile.en,
    "old.wordpress.2019.xml": messages.oldExport.en,
  });
  const home = await read({
    ".vitepress/config.ts": "",
    "index.md": "---\ntitle: Home\n---\n",
    "a.md": post(),
  });
  expect(Object.keys(home.posts)).toEqual(["a.md"]);
});

test("links to a sibling lead to it however they are spelled", async () => {
  const text = post("", "[1](./b) [2](b#top) [3](/writing/b) [4](../b/)");
  const { body } = await readPost("content/posts/a/index.mdx", text, { "content/posts/b/index.mdx": post() });
  expect(body.match(/post:content\/posts\/b\/index\.mdx/g)).toHaveLength(4);
});

const menu = [{ label: "About", url: "/about/" }];

test.each([
  {
    "_config.yml": "title: T\ndescription: D\nlang: zh_CN",
    "_data/navigation.yml": "- name: About\n  link: /about/",
    "_posts/a.md": "x",
  },
  {
    "_config.yml": "title: T #its name\nsubtitle: D\nlanguage: zh-CN\ntheme: next",
    "_config.next.yml": "menu:\n  about: /about/ || fa fa-user",
    "source/_posts/a.md": "x",
  },
  {
    "config/_default/hugo.toml": 'title = "T"\nlanguageCode = "zh-CN"\nparams.description = "D"',
    "config/_default/menus.toml": '[[main]]\nname = "About"\npageRef = "about/"',
    "content/a.md": "x",
  },
  {
    "docusaurus.config.js":
      'module.exports = { title: "T", tagline: "D", i18n: { defaultLocale: "zh-CN" }, themeConfig: { navbar: { items: [{ to: "about/", label: "About" }] } } }',
    "blog/a.md": "x",
  },
  {
    ".vitepress/config.ts":
      'import { nav } from "./links"\nexport default f({ title: "T", description: `D`, lang: "zh-CN", themeConfig: { nav } })',
    ".vitepress/links.ts": 'export const nav: N[] = [{ text: "About", link: "/about/" }]',
    "a.md": "x",
  },
  {
    ".eleventy.js": "",
    "_data/site.json": '{ "title": "T", "description": "D", "lang": "zh-CN" }',
    "_data/menu.json": '[\n  { "label": "About",\n "url": "/about/" }\n]',
    "a.md": "x",
  },
  {
    "astro.config.ts": "",
    "src/consts.ts":
      'export const SITE = { title: "T", desc: "D", lang: "zh-CN" } as const; export const NAV_LINKS = [{ href: "/about/", label: "About" }]',
    "a.md": "x",
  },
])("the blog's title, description, language and menu come too (%#)", async (files) => {
  expect((await read(files)).blog).toMatchObject({ title: "T", description: "D", language: "zh-CN", menu });
});

test("the addresses of lists, feeds and pictures come too, but not a draft's", async () => {
  const hexo = await read({
    "_config.yml": "root: /blog/",
    "source/_posts/a.md": post(
      "tags: [Green tea]\ncategories: [Food, Drink]",
      "![](/img/p.png) [t](/blog/tags/Green-tea/)",
    ),
    "source/_drafts/b.md": post("tags: [secret]"),
    "source/img/p.png": "",
  });
  expect(hexo.addresses).toMatchObject({
    "/blog/": { to: "home" },
    "/blog/atom.xml": { to: "feed" },
    "/blog/tags/Green-tea/": { to: "tag", tag: "Green tea" },
    "/blog/categories/Food/Drink/": { to: "tag", tag: "Drink" },
    "/blog/archives/2022/06/": { to: "month", month: "2022-06" },
    "/img/p.png": { to: "upload", link: { path: "source/img/p.png" } },
  });
  expect(JSON.stringify(hexo.addresses)).not.toContain("secret");
  expect(hexo.posts["source/_posts/a.md"].warnings).toEqual([]);
  const hugo = await read({ "hugo.toml": "", "content/posts/a.md": post("tags: [C++ Tips]") });
  expect(hugo.addresses).toMatchObject({
    "/posts/index.xml": { to: "feed" },
    "/tags/c++-tips/": { to: "tag" },
  });
});

test("settings that double at each step stay small", async () => {
  const steps = Array.from({ length: 60 }, (_, n) => `const a${n + 1} = [a${n}, a${n}];`);
  const config = `const a0 = "x"; ${steps.join("")} export default { title: "T", nav: a60 }`;
  expect((await read({ ".vitepress/config.js": config, "a.md": "x" })).blog.title).toBe("T");
});

test("VuePress's settings may stand at the top of the project", async () => {
  const { posts } = await read({
    "vuepress.config.ts": "",
    "package.json": `{ "scripts": { "build": "vuepress build src" } }`,
    ".vuepress/theme.ts": `export default { encrypt: { rules: { "b.md": "x" } } }`,
    "src/tea/README.md": "**Hot**{.warning}",
    "src/b.md": "B",
  });
  expect(posts).toMatchObject({
    "src/tea/README.md": { status: "published", oldPaths: ["/tea/"], body: "**Hot**" },
    "src/b.md": { status: "private" },
  });
});

test("HTML in titles and settings comes as text, and comments in files are named", async () => {
  const { posts, blog, skipped } = await read({
    "_config.yml": `description: Tea<br/><i class="x"></i>\nmenu:\n  Docs:\n    default: /docs/\n    More: /more/`,
    "_posts/2020-01-01-a.md": `---\ntitle: "Li&rsquo;s &quot;tea&quot; &amp; <T>"\n---\nA`,
    "_data/comments/a/1.yml": "message: Hi",
  });
  expect(Object.values(posts)[0].title).toBe('Li’s "tea" & <T>');
  expect(blog).toMatchObject({ description: "Tea", menu: [{ label: "Docs", url: "/docs/" }] });
  expect(skipped["_data/comments/"]).toContain("were not imported");
});

test("fields that only an editor reads neither hide nor move a post of Jekyll's", async () => {
  const text = "---\ntitle: A\ncreate_time: 2024-08-11 21:00\ndg-publish: false\n---\nA";
  const { posts } = await read({ "_config.yml": "title: T", "_posts/2024-07-02-a.md": text });
  expect(Object.values(posts)).toMatchObject([{ status: "published", oldPaths: ["/2024/07/02/a.html"] }]);
});

test("Hugo's address has the day of `date`, and serves a bundle's folder of pictures", async () => {
  const { posts } = await read({
    "hugo.toml": `[permalinks]\nposts = "/:year/:contentbasename/"`,
    "content/posts/x/a/index.md":
      "---\ntitle: A\ndate: 2020-12-31\npublishDate: 2021-01-02\n---\n![](/2020/a/images/1.png)",
    "content/posts/x/a/images/1.png": "",
  });
  expect(Object.values(posts)).toMatchObject([{ oldPaths: ["/2020/a/"], warnings: [] }]);
});

test("an undated About page is a page in the posts' layout too, and a theme's templates are left out", async () => {
  const { posts } = await read({
    "archetypes/default.md": undated,
    "exampleSite/hugo.toml": "",
    "exampleSite/static/demo/notes.md": undated,
    "exampleSite/content/about.md": "---\ntitle: Me\nlayout: post\n---\nText.",
  });
  expect(Object.values(posts).map(({ slug, kind }) => [slug, kind])).toEqual([["about", "page"]]);
});

test("a menu's entries may be named by their keys", async () => {
  const menu = "menu:\n  Tools:\n    url: /tools\n    icon: cup\n  Links: /links/ || chain";
  const { blog } = await read({ "_config.yml": menu, "source/_posts/a.md": post() });
  const listed = "menu:\n  - page: home\n    directory: .\n  - { key: about, link: /about/ }";
  const other = await read({ "_config.yml": listed, "source/_posts/a.md": post() });
  expect(other.blog.menu).toEqual([
    { label: "home", url: "/" },
    { label: "about", url: "/about/" },
  ]);
  expect(blog.menu).toEqual([
    { label: "Tools", url: "/tools" },
    { label: "Links", url: "/links/" },
  ]);
});

test("a route that lists a year is not the posts', and an editor's template is no post", async () => {
  const { posts } = await read({
    "astro.config.mjs": "",
    "src/pages/[year].astro": "",
    "src/pages/[...slug].astro": "",
    "src/posts/a.md": post(),
    "_templates/post.md": undated,
  });
  expect(Object.values(posts).map(({ oldPaths }) => oldPaths)).toEqual([["/a/"]]);
});

test.each([
  ["images/cup.jpg", "images/cup.jpg"],
  ["source/_posts/b/cup.jpg", undefined],
])("a cover that is only a name, with the file at %s", async (file, found) => {
  const files = { "_config.yml": "", [file]: "x" };
  const { cover } = await readPost("source/_posts/a.md", post("image:\n  feature: cup.jpg"), files);
  expect(cover?.path).toBe(found);
});

test("in Hexo a picture at the root may be in the post's own folder", async () => {
  const files = { "_config.yml": "", "source/_posts/a/2.png": "x" };
  const { body } = await readPost("source/_posts/a.md", post("", "![](/2.png)"), files);
  expect(body).toContain("file:source/_posts/a/2.png");
});

test("spaces around an address are no part of it", async () => {
  const { links, warnings } = await readPost(
    "_posts/2022-06-07-a.md",
    post("", "![](< https://a.example/a.png >)"),
  );
  expect([links[0].url, warnings]).toEqual(["https://a.example/a.png", []]);
});

test("the report says when Hugo's settings were not found", async () => {
  const files = { "content/_index.md": undated, "content/a.md": post() };
  expect((await read(files)).warnings.join()).toContain("No hugo.toml");
  expect((await read({ ...files, "hugo.toml": "" })).warnings.join()).not.toContain("No hugo.toml");
});

test("the report says when the menu is in a theme that was not sent", async () => {
  const site = { "_config.yml": "theme: tea", "source/_posts/a.md": post() };
  const warningsWith = async (packages, files = {}) => {
    const dependencies = Object.fromEntries(packages.map((name) => [name, "1"]));
    return (await read({ ...site, "package.json": JSON.stringify({ dependencies }), ...files })).warnings;
  };
  expect(await warningsWith(["hexo"])).toEqual([expect.stringMatching(/menu is in its theme/)]);
  expect(await warningsWith(["hexo", "hexo-theme-tea"])).toEqual([]);
  expect(await warningsWith(["hexo"], { "themes/tea/_config.yml": "" })).toEqual([]);
});

test("a title may be the settings' `name`", async () => {
  const site = { "astro.config.ts": "", "src/pages/a.md": post() };
  const named = await read({ ...site, "src/lib/config.ts": 'export default { name: "Tea" }' });
  expect([named.blog.title, named.warnings]).toEqual(["Tea", []]);
});

test("a link that still starts with Ghost's name for the site leads to its post", async () => {
  const site = { "hugo.toml": "", "content/posts/b.md": post() };
  const { warnings, links } = await readPost(
    "content/posts/a.md",
    post("", "[B](__GHOST_URL__/posts/b/)"),
    site,
  );
  expect([warnings, links]).toMatchObject([[], [{ to: "post" }]]);
});

test("a lone `_posts` with no date in any name is Hexo's, and its addresses are a guess", async () => {
  const { posts, warnings } = await read(
    Object.fromEntries([..."abcde"].map((name) => [`_posts/${name}.md`, post("", "One\ntwo")])),
  );
  expect(posts["_posts/a.md"].body).toMatch(/^One(?: {2}|\\)\ntwo$/);
  expect(warnings).toEqual([expect.stringMatching(/\/2022\/06\/07\/a\/ were assumed/)]);
});

test("the marks of raw text are no part of a block of code", async () => {
  const text = "{% codeblock %}\n{% raw %}\n{{ a }}\n{% endraw %}\n{% endcodeblock %}";
  const { body } = await readPost("_posts/a.md", post("", text), { "_config.yml": "" });
  expect(body).toBe("```\n{{ a }}\n```");
  const about = post("", "{{< highlight liquid >}}\n{% raw %}\n{{< /highlight >}}");
  expect((await readPost("content/a.md", about, { "hugo.toml": "" })).body).toContain("{% raw %}");
});

test("both spellings of a Hugo address with a run of spaces lead to the post", async () => {
  const { posts, addresses } = await read({ "hugo.toml": "", "content/posts/a  b.md": post() });
  const known = JSON.stringify([posts, addresses]);
  for (const path of ["/posts/a-b/", "/posts/a--b/"]) expect(known).toContain(`"${path}"`);
});

test("the site's title outranks one among its theme's settings", async () => {
  const { blog } = await read({
    "hugo.toml": "title = 'Tea'\n[params]\ntitle = 'Me'",
    "content/a.md": post(),
  });
  expect(blog.title).toBe("Tea");
});

test("where Hexo did not read a post's date from its name, its address is a guess", async () => {
  const warningsFor = async (names) =>
    (await read({ "_config.yml": `new_post_name: ${names}`, "source/_posts/2022-06-07-a.md": undated }))
      .warnings;
  expect(await warningsFor(":title.md")).toEqual([expect.stringMatching(/were assumed/)]);
  expect(await warningsFor(":year-:month-:day-:title.md")).toEqual([]);
});

test("a cover is found among the pictures of Jekyll's `source` folder", async () => {
  const site = { "_config.yml": "source: site", "site/img/a.png": "x" };
  const { cover } = await readPost("site/_posts/2022-06-07-a.md", post("feature: a.png"), site);
  expect(cover).toMatchObject({ path: "site/img/a.png" });
});

test("a generator's placeholders are not offered", async () => {
  const { blog } = await read({
    "_config.yml": "title: Hexo\ndescription: Write an awesome description for your new site\ntheme: fluid",
    "_config.fluid.yml": "navbar:\n  blog_title: Tea",
    "source/_posts/a.md": post(),
  });
  expect([blog.title, blog.description]).toEqual(["Tea", undefined]);
});

test("Hugo's folder of settings outranks the file at the top", async () => {
  const files = { "config.toml": "title = 'New'", "config/_default/config.toml": "title = 'Tea'" };
  const menu = { "config/_default/menus/menu.en.toml": "[[main]]\nname = 'Me'\nurl = '/me/'" };
  const { blog } = await read({ ...files, ...menu, "content/a.md": post() });
  expect([blog.title, blog.menu]).toEqual(["Tea", [{ label: "Me", url: "/me/" }]]);
});

test("a picture may be named as settings are, which stay out", async () => {
  const files = { "hugo.toml": "", "content/a/config.png": "x", "content/a/config.yml": "x" };
  const { body } = await readPost("content/a/index.md", post("", "![](config.png) [it](config.yml)"), files);
  expect(body).toContain("![](file:content/a/config.png) [it](config.yml)");
});
