import * as fc from "fast-check";
import { expect, test } from "vitest";
import { encodeAs } from "../../../text/testing/encode.ts";
import { read, readPost } from "../testing/read.ts";

const expected = {
  title: "春日: a walk",
  publishedAt: "2024-02-29T16:30:00.000Z",
  slug: "007",
  tags: ["公园", "walks"],
  status: "published",
  body: "Text.\n",
  warnings: [],
};
const yaml = 'title: "春日: a walk"\ndate: 2024-03-01 00:30:00\nslug: 007\ntags: [公园, walks]';
const json =
  '"title": "春日: a walk",\n"date": "2024-03-01 00:30",\n"slug": "007",\n"tags": ["公园", "walks"]';
const toml =
  'title = "春日: a walk"\ndate = 2024-03-01T00:30:00\nslug = "007"\n[taxonomies]\ntags = ["公园", "walks"]';
const clean = `---\n${yaml}\n---\n\nText.\n`;

test.each([
  ["YAML", clean],
  ["TOML", `+++\n${toml}\n+++\nText.\n`],
  ["JSON", `{\n${json}\n}\n\nText.\n`],
  ["Hexo's JSON", `${json}\n;;;\nText.\n`],
  ["no opening line", `${yaml}\n---\nText.\n`],
  ["no lines at all", `${yaml}\n\nText.\n`],
  ["the opening line twice", `---\n${clean}`],
  ["dots at the end", `---\n${yaml}\n...\nText.\n`],
  ["blank lines and spaces", `\n\n--- \n${yaml}\n---\t\nText.\n`],
  ["CRLF and a mark", `\uFEFF${clean.replaceAll("\n", "\r\n")}`],
  ["UTF-16", encodeAs(clean, "utf-16le")],
  ["GB18030", encodeAs(clean, "gb18030")],
  ["capital keys", clean.replace(/^\w+:/gm, (key) => key.toUpperCase())],
  ["a colon without quotes", clean.replaceAll('"', "")],
  ["an unclosed quote", clean.replace('walk"', "walk")],
  ["an unclosed list", clean.replace("walks]", "walks")],
  ["no space after the colon", clean.replace(/^(\w+): /gm, "$1:")],
  ["Chinese colons", clean.replace(/^(\w+): /gm, "$1：")],
  ["tabs in a list", clean.replace(" [公园, walks]", "\n\t- 公园\n\t- walks")],
  ["a list that runs on at the margin", clean.replace("[公园, walks]", '[\n"公园",\n"walks",\n]')],
  ["an indented key", clean.replace("date:", "  date:")],
  ["hashtags", clean.replace("[公园, walks]", "#公园 #walks")],
  ["tags with a Chinese comma", clean.replace("[公园, walks]", "公园，walks")],
  ["a repeated key", clean.replace("slug:", "slug: old\nslug:")],
  ["TOML without quotes", `+++\n${toml.replace('"春日: a walk"', "春日: a walk")}\n+++\nText.\n`],
  ["JSON with a comma missing", `{\n${json.replace('"007",', '"007"')}\n}\nText.\n`],
])("front matter with %s", async (_name, text) => {
  expect(await readPost("a.md", text, {}, "Asia/Shanghai")).toMatchObject(expected);
});

test.each(["1.10", "2024", "true", "[Draft] notes", "@home", "*star*", "!important", "`code` first", "It's"])(
  "the title %s stays as written",
  async (title) => {
    expect((await readPost("a.md", `---\ntitle: ${title}\n---\nText.`)).title).toBe(title);
  },
);

test.each([
  "Note: mind the step\n---\n\nText.",
  "---\n\nA rule came first.",
  "{curly} words",
  "Date: tomorrow, maybe.",
])("%j has no front matter", async (text) => {
  const { title, body } = await readPost("a.md", text);
  expect(`${title}\n---\n\n${body}`).toContain(text);
});

test.each([
  "---\ntitle: A\ndraft true\n---\nText.",
  "---\ntitle: A\n\nText.",
  "<!-- mine -->\n---\ndraft: true\n---\nText.",
  "+++\ntitle = 'A'\n???\n+++\nText.",
  `---\ntitle: A\nlong: ${"x".repeat(70_000)}\n---\nText.`,
])("front matter that cannot be understood is kept, in a draft (%#)", async (text) => {
  const post = await readPost("_posts/2024-01-01-a.md", text);
  expect(post).toMatchObject({ status: "draft", body: text });
  expect(post.warnings.join()).toMatch(/could not be understood/);
});

test("aliases that multiply or hold themselves do no harm", async () => {
  const levels = Array.from({ length: 30 }, (_, n) => `k${n + 1}: &k${n + 1} [${`*k${n}, `.repeat(9)}]`);
  const post = await readPost("a.md", `---\ntitle: A\nk0: &k0 [*k0]\n${levels.join("\n")}\n---\nText.`);
  expect(post).toMatchObject({ title: "A", body: "Text." });
});

const noise = fc.constantFrom(
  ...["title", "date", "tags", "slug", "__proto__", "cascade", "aliases", "permalink", "cover", "2024-03-01"],
  ...[
    ": ",
    " = ",
    "\n",
    "\n  ",
    "\n- ",
    "\t",
    ", ",
    "&a ",
    "*a",
    "!!binary ",
    "? ",
    "|",
    ">",
    "春",
    "\uD83C",
  ],
  ...`" ' [ ] { } # % : \\ . /`.split(" "),
);
const garbage = fc.array(noise, { maxLength: 25 }).map((parts) => parts.join(""));

test("whatever the front matter, the text arrives", async () => {
  await fc.assert(
    fc.asyncProperty(fc.constantFrom("---", "+++", ";;;"), garbage, async (fence, text) => {
      const post = await readPost("_posts/a.md", `${fence}\n${text}\n${fence}\n\nThe text.\n`);
      expect(post.body).toContain("The text.");
    }),
    { seed: 6, numRuns: 600 },
  );
});

test("no damage around a draft line publishes the post", async () => {
  const syntax = fc.constantFrom(["---", "draft: true"], ["+++", "draft = true"], ["---", "Published: no"]);
  await fc.assert(
    fc.asyncProperty(syntax, garbage, garbage, async ([fence, line], before, after) => {
      const { posts } = await read({
        "_posts/a.md": `${fence}\n${before}\n${line}\n${after}\n${fence}\nText.`,
      });
      expect(posts["_posts/a.md"].status).toBe("draft");
    }),
    { seed: 6, numRuns: 600 },
  );
});

test.each([
  ["Issue #12 fixed", "Issue #12 fixed"],
  ["#1 tip", "#1 tip"],
  ["Plain # a comment", "Plain"],
  ['"Quoted" #comment', "Quoted"],
  ["Plain\n#draft: true", "Plain"],
])("the title %j is read as %j", async (written, title) => {
  expect(await readPost("a.md", `---\ntitle: ${written}\ndate: 2024-03-01\n---\nText.\n`)).toMatchObject({
    title,
  });
});

test.each([
  [
    '---js\nconst title = "Tea";\nconst draft = true;\n---\nText.',
    { title: "Tea", status: "draft", body: "Text." },
  ],
  ['---js\n{ title: "Tea", tags: ["a"] }\n---\nText.', { title: "Tea", status: "published", tags: ["a"] }],
  [
    "---js\nconst draft = isLate();\n---\nText.",
    { status: "draft", warnings: [expect.stringContaining("“draft”")] },
  ],
  ['---coffee\ntitle = "Tea"\n---\nText.', { status: "draft" }],
  ['{:title "Tea"}\n\nText.', { status: "draft" }],
])("front matter in code is read, or keeps the post a draft: %j", async (text, post) => {
  expect(await readPost("_posts/2024-01-01-a.md", text)).toMatchObject(post);
});
