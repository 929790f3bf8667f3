import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { zipSync } from "fflate";
import { DomUtils, parseDocument } from "htmlparser2";
import markdownIt from "markdown-it";
import footnotes from "markdown-it-footnote";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { renderMarkdown } from "#core/markdown/render.ts";
import type { Json } from "../harness/account.ts";
import { type Account, run, type Site, startSite, suiteFolder } from "../harness/suite.ts";
import { missingWords } from "./testing/missing-words.ts";

const scratch = suiteFolder();

const samples = [
  {
    name: "jekyll-chinese",
    made: { "post published": 375 },
    // One more image is named only in a code block.
    media: 65,
    skippedPosts: 0,
    moved: ["/2016/04/11/http-form-endoding.html", "/2015/09/11/css-selector.html"],
  },
  {
    name: "zola-rust-blog",
    made: { "post published": 750 },
    media: 46,
    // One image is there twice, and is stored once.
    copies: 1,
    skippedPosts: 4,
    moved: ["/2016/04/19/MIR.html", "/2016/04/19/MIR/", "/inside-rust/2019/11/19/infra-team-meeting"],
  },
  {
    name: "hugo-congo",
    made: { "post published": 72, "post draft": 10 },
    media: 20,
    skippedPosts: 24,
    moved: ["/docs/shortcodes/", "/zh-hans/docs/shortcodes/"],
  },
  {
    name: "hexo",
    made: { "post published": 15, "page published": 1 },
    media: 3,
    skippedPosts: 0,
    moved: ["/2013/12/24/hello-world/", "/page/"],
  },
  { name: "obsidian", made: { "post draft": 33 }, media: 14, skippedPosts: 0, moved: [] },
  {
    name: "docusaurus-chinese",
    made: { "post published": 54 },
    media: 0,
    skippedPosts: 0,
    moved: ["/blog/thinkphp-deploy"],
  },
  {
    name: "astro-cactus",
    made: { "post published": 7, "post draft": 1 },
    media: 1,
    skippedPosts: 1,
    moved: ["/posts/markdown-elements/admonitions/", "/notes/welcome/"],
  },
];

function filesOf(name) {
  const folder = join(process.env.SATCHEL_SAMPLES, name);
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path)]));
}

const plainMarkdown = markdownIt({ html: true }).use(footnotes);

/** What a reader of the old site saw of a file, worked out with none of the importer's code. */
function proseOf(source) {
  const body = source
    .trimStart()
    .replace(/^(?:(\+\+\+|---)\n.*?\n\1|(?:title|date):.*?\n---)/s, "")
    .replace(
      /^ *(?::::\w*|::github.*|import Tabs.*|<\/?Tab.*)|\{\/\* \w+ \*\/\}|\/\/ highlight-.*|:joy:/gm,
      "",
    )
    // A link that was written around HTML becomes a link, whose address is no longer text.
    .replace(/(?<=<\/a>[^[\]\n]{0,80}\])\(https:[^\s()]+\)/g, "")
    .replace(/^%%$.*?^%%$/gms, "")
    .replace(/\{\{[<%](?!\/\*).*?[>%]\}\}|\{% ?(?:end)?\w+.*?%\}/gs, "-")
    .replace(/!\[\[.*?\]\]|\[![\w|-]+\]|(?<=[*-] )\[[xX]\] | \^\w+$| \{#[^}]+\}$/gm, "")
    .replace(/\[\[[^\]|]*\|/g, "[[");
  const page = parseDocument(
    plainMarkdown.render(body).replace(/<\/(?:td|th|dt|dd|div|p)>|<br>|<pre>/g, " $&"),
  );
  const isUnseen = ({ name, attribs }) =>
    name === "style" ||
    name === "svg" ||
    attribs.class?.startsWith("footnote-ref") ||
    (name === "script" && !attribs.type?.startsWith("math/"));
  for (const element of DomUtils.findAll(isUnseen, page)) DomUtils.removeElement(element);
  return DomUtils.textContent(page);
}

describe.each(samples)("$name", ({ name, made, media, copies = 0, skippedPosts, moved }) => {
  const files = filesOf(name);
  const zip = zipSync(files, { level: 0 });
  const posts = [];
  let site: Site;
  let alice: Account;
  let report: Json;

  beforeAll(async () => {
    site = await startSite();
    alice = await site.signUp("alice");
    const task = await alice.import(`${name}.zip`, zip);
    expect(task).toMatchObject({ status: "succeeded" });
    report = task.report;
    for (let page = 1; posts.length === (page - 1) * 100; page++) {
      const { items } = await alice.api("GET", `/api/me/posts?pageSize=100&page=${page}`);
      const answers = await Promise.all(items.map(({ id }) => alice.api("GET", `/api/me/posts/${id}`)));
      posts.push(...answers.map((answer) => answer.post));
    }
  });
  afterAll(() => site?.stop());

  test("gives its counts, and reports every other file", () => {
    const groups = Map.groupBy(posts, (post) => `${post.kind} ${post.status}`);
    expect(Object.fromEntries([...groups].map(([group, { length }]) => [group, length]))).toEqual(made);
    expect(report.created).toMatchObject({ posts: posts.length, media });
    expect(report.skipped.filter(({ item }) => item.endsWith(".md"))).toHaveLength(skippedPosts);
    const settings = Object.keys(files).filter((path) => /\.config\.m?js$/.test(path)).length;
    expect(posts.length + media + copies + settings + report.skipped.length).toBe(Object.keys(files).length);
  });

  test("is not said to have lost words", () => {
    expect(report.warnings.filter(({ message }) => message.includes("are not on the page"))).toEqual([]);
  });

  test("loses no text", () => {
    const shown = posts.map(({ title, bodyMarkdown }) => ({
      title,
      text: `${title} ${renderMarkdown(bodyMarkdown, { plain: true }).text}`,
    }));
    const skipped = new Set(report.skipped.map(({ item }) => basename(item)));
    const sources = Object.entries(files).filter(
      ([path]) => path.endsWith(".md") && !skipped.has(basename(path)),
    );
    expect(sources).toHaveLength(posts.length);
    const losses = sources.flatMap(([path, bytes]) => {
      const source = bytes.toString().replaceAll("\r\n", "\n");
      const head = `${basename(path)} ${source.slice(0, 600).replace(/\\(?=["\\])/g, "")}`;
      const prose = proseOf(source);
      const [fewest = ["no post has its title"]] = shown
        .filter(({ title }) => head.includes(title))
        .map(({ text }) => missingWords(prose, text))
        .sort((a, b) => a.length - b.length);
      return fewest.length > 0 ? [`${path}: ${fewest.slice(0, 20).join(" ")}`] : [];
    });
    expect(losses).toEqual([]);
  });

  test("serves its images, and its posts at their old addresses", async () => {
    const addresses = new Set(
      posts.flatMap((post) => post.bodyMarkdown.match(/\/static\/media\/[^\s")>]+/g) ?? []),
    );
    expect(addresses.size > 0).toBe(media > 0);
    for (const address of addresses)
      expect((await alice.fetch(address, { method: "HEAD" })).status).toBe(200);
    for (const path of moved) {
      const location = (await site.fetch(path)).headers.get("Location");
      expect(
        posts.map((post) => post.url),
        path,
      ).toContain(location);
    }
  });

  test.runIf(process.env.SATCHEL_ARCHIVE_CHECKER)(
    "exports an archive that the outside checker accepts",
    async () => {
      const file = join(scratch, `${name}.zip`);
      writeFileSync(file, await alice.archive("raw"));
      expect(await run([process.env.SATCHEL_ARCHIVE_CHECKER, file])).toMatchObject({ code: 0 });
    },
  );
});
