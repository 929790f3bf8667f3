import { expect, test } from "vitest";
import { read, readPost } from "./testing/read.ts";

const post = (fields = "") => `---\ntitle: A\ndate: 2024-01-01\n${fields}\n---\nText.`;
const statuses = async (files) =>
  Object.fromEntries(Object.entries((await read(files)).posts).map(([path, { status }]) => [path, status]));

test.each([
  ...["draft: true", "Draft: TRUE", 'draft: "yes"', "draft: 1", "draft:true", "draft：是", "draft = true"],
  ...["is_draft: on", "draft: ture", "draft: true\ndraft: false", "params:\n  draft: true", "layout: draft"],
  ...[
    "published: false",
    "PUBLISHED: No",
    "publish: off",
    "dg-publish: false",
    "public: false",
    "headless: true",
  ],
  ...["status: Draft", "status: pending", "status: needs work", "_build:\n  render: never"],
])("%j is a draft", async (fields) => {
  expect((await readPost("_posts/a.md", post(fields))).status).toBe("draft");
});

test.each([
  ...["private: true", "Private: Yes", "hidden: true", "hide: true", "visible: false", "status: PRIVATE"],
  ...["visibility: members", "password: 1234", "Password: #abc", "extra:\n  password: x", "encrypt: true"],
  ...["password_secret: KEY_A", "passwordEnv: A", "encrypt_key: a", "members_only: true", "premium: true"],
  ...[`keys: ["${"e1".repeat(16)}"]`, "expiryDate: 2020-01-01", "published: true\nprivate: true"],
])("%j is private", async (fields) => {
  expect((await readPost("_posts/a.md", post(fields))).status).toBe("private");
});

test.each([
  "",
  "draft: false",
  "draft:",
  'password: ""',
  "passwordHint: Ask me",
  "cover:\n  hidden: true",
  "share: false",
  "status: publish",
])("%j leaves a post public", async (fields) => {
  expect((await readPost("_posts/a.md", post(fields))).status).toBe("published");
});

test("a password appears nowhere in what is read", async () => {
  expect(JSON.stringify(await read({ "a.md": post("password: hunter2") }))).not.toContain("hunter2");
});

test("an unlisted post stays unlisted", async () => {
  expect((await readPost("a.md", post("unlisted: true"))).status).toBe("unlisted");
});

test("Jekyll's folders and settings hide posts", async () => {
  const config = `exclude: [notes]
collections: {talks: {output: true}}
defaults: [{scope: {path: _posts/old}, values: {published: false}}]`;
  const hidden = ["_drafts/a.md", "_posts/old/a.md", "notes/a.md", "_ideas/a.md", "_posts/_a.md"];
  const shown = ["_posts/a.md", "_talks/a.md", "about.md"];
  const files = Object.fromEntries([...hidden, ...shown].map((path) => [path, post()]));
  expect(await statuses({ "_config.yml": config, ...files })).toEqual(
    Object.fromEntries([
      ...hidden.map((path) => [path, "draft"]),
      ...shown.map((path) => [path, "published"]),
    ]),
  );
});

test("Hugo's and Zola's sections hide what is under them", async () => {
  expect(
    await statuses({
      "hugo.toml": "",
      "content/a/Post.md": post(),
      "content/a/_index.md": "---\ncascade:\n  draft: true\n---",
      "content/b/_index.md": "+++\ndraft = true\n+++",
      "content/b/deep/post.md": post(),
      "content/c/index.md": post(),
      "content/c/material.md": post(),
      "ideas.md": post(),
    }),
  ).toEqual({
    "content/a/Post.md": "draft",
    "content/b/deep/post.md": "draft",
    "content/c/index.md": "published",
    "content/c/material.md": "draft",
    "ideas.md": "draft",
  });
});

test.each([{ ".obsidian/app.json": "{}" }, { "Hub.md": "See [[Dated]]." }])(
  "a vault's notes are drafts until they say otherwise (%#)",
  async (sign) => {
    const files = {
      ...sign,
      "Dated.md": post(),
      "Clipped.md": post("published: 2023-05-01"),
      "Task.md": post("status: scheduled"),
      "Out.md": post("publish: true"),
    };
    expect(await statuses(files)).toMatchObject({
      "Dated.md": "draft",
      "Clipped.md": "draft",
      "Task.md": "draft",
      "Out.md": "published",
    });
    expect((await read(files)).warnings[0]).toMatch(/no sign of having been published/);
  },
);

test("in a plain folder, only what looks like a blog post is public", async () => {
  const files = {
    "a.md": `${post()} Use [[nodiscard]].`,
    "2024-01-01-diary.md": "Dear diary",
    "Private/b.md": post(),
  };
  expect(await statuses(files)).toEqual({
    "a.md": "published",
    "2024-01-01-diary.md": "draft",
    "Private/b.md": "private",
  });
});

test("hidden comments never reach a public post", async () => {
  const text = "Shown %%aside%% and\n\n%%\nlong\n\naside\n%%\n\n`%%code%%`";
  const shown = await readPost("a.md", `---\npublish: true\n---\n${text}`);
  expect(shown.body).toBe("Shown  and\n\n\n\n`%%code%%`");
  expect(shown.warnings.join()).toMatch(/hidden comments were left out/);
  expect((await readPost("a.md", text)).body).toContain("Shown <!-- aside --> and");
  expect((await readPost("_posts/a.md", "A{% comment %}aside{% endcomment %}.")).body).toBe("A.");
});

test.each([
  [
    `export default hopeTheme({ encrypt: { config: { "/diary/": process.env.A, "/b.html": ["x"] } } })`,
    "diary/a b",
  ],
  [
    `export default { encrypt: { rules: { "diary/": secret(), "/pages/7/": "x", "b.md": "x" } } }`,
    "diary/a b c",
  ],
  [`export default { encrypt: { rules: { "^/dia?ry/": "x" } } }`, "diary/a"],
  [`export default { encrypt: { global: true, admin: "x" } }`, "diary/a b bb c"],
  [`export default { themeConfig: { keyPage: { keys: ["x"] } } }`, "diary/a b bb c"],
  [`export default { encrypt: { global: false, config: {} } }`, ""],
])("a VuePress theme's passwords keep pages private: %s", async (theme, locked) => {
  const { posts } = await read({
    ".vuepress/config.ts": "",
    ".vuepress/theme.ts": theme,
    ...{ "diary/a.md": post(), "b.md": post(), "bb.md": post(), "c.md": post("permalink: /pages/7/") },
  });
  const hidden = Object.values(posts).filter(({ status }) => status === "private");
  expect(hidden.map(({ item }) => item.slice(0, -3)).sort()).toEqual((locked.match(/\S+/g) ?? []).sort());
  for (const { warnings } of hidden) expect(warnings.join()).toContain("gave it a password");
});

test("beside Astro's content, Markdown that no route serves is a draft", async () => {
  const files = ["src/content/tea/a.md", "src/posts/b.md", "src/notes/c.md", "src/unused/d.md"];
  const code = { "astro.config.ts": "", "src/pages/notes/[slug].astro": "" };
  const found = await statuses({ ...code, ...Object.fromEntries(files.map((path) => [path, post()])) });
  expect(files.map((path) => found[path])).toEqual(["published", "published", "published", "draft"]);
});

test("once each of Hugo's languages has a folder, what is beside them was not shown", async () => {
  const files = { "content/posts/a.md": post(), "content/old/b.md": post("draft: false") };
  const config = "languages.en.contentDir = 'content/posts'";
  const { posts } = await read({ ...files, "hugo.toml": config });
  expect(posts["content/posts/a.md"]).toMatchObject({ kind: "post", status: "published" });
  expect(posts["content/old/b.md"].status).toBe("draft");
  const shared = await statuses({ ...files, "hugo.toml": `${config}\nlanguages.fr.weight = 2` });
  expect(shared["content/old/b.md"]).toBe("published");
});

test("VuePress makes no page of what its patterns leave out", async () => {
  const config = `export default { pagePatterns: ["**/*.md", "!notes/**"] }`;
  expect(await statuses({ ".vuepress/config.ts": config, "notes/a.md": post(), "b.md": post() })).toEqual({
    "notes/a.md": "draft",
    "b.md": "published",
  });
});

test.each([
  ["{ enabled: true, siteLogin: true }", "private"],
  ["{ enabled: true }", "published"],
  ["{ enabled: false, siteLogin: true }", "published"],
])("Teek's lock %s", async (lock, open) => {
  const config = `const teek = defineTeekConfig({ private: ${lock} });\nexport default defineConfig({ extends: teek });`;
  const files = { ".vitepress/config.ts": config, "a.md": post("private: true"), "b.md": post() };
  expect(await statuses(files)).toEqual({ "a.md": "private", "b.md": open });
});
