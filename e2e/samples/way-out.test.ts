import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { openArchive } from "#core/archive/testing/archive.ts";
import { renderMarkdown } from "#core/markdown/render.ts";
import { run, satchel, suiteFolder, suiteSite } from "../harness/suite.ts";
import { unpack } from "../testing/archives.ts";
import { missingWords } from "./testing/missing-words.ts";

const require = createRequire(import.meta.url);
const site = await suiteSite();
const folder = suiteFolder();
const alice = await site.signUp("alice");
const env = { SATCHEL_TOKEN: await alice.token("write") };
await satchel(["import", join(process.env.SATCHEL_SAMPLES, "jekyll-chinese"), "--site", site.url], { env });
const archive = await openArchive(await alice.archive("raw"));
const zip = await alice.archive("raw", "wordpress");
unpack({ files: new Map(Object.entries(unzipSync(zip))) }, folder);
const wxrFiles = readdirSync(folder)
  .filter((name) => name.endsWith(".xml"))
  .map((name) => join(folder, name));

/** The readers run words together that markup had kept apart, so a text is compared letter by letter. */
const spelt = (text) => [...text].join(" ");

/** Every post is there, by its slug as WordPress spells it, and has all that its page here shows. */
function expectWhole(read: Map<string, string>) {
  const posts = archive.data("posts");
  expect([posts.length, read.size]).toEqual([375, 375]);
  const lost = posts.map(({ slug, bodyMarkdown }) => [
    slug,
    missingWords(spelt(renderMarkdown(bodyMarkdown).text), spelt(read.get(slug.toLowerCase()) ?? "")).join(
      "",
    ),
  ]);
  expect(lost.filter(([, letters]) => letters)).toEqual([]);
}

const filesIn = (directory) =>
  new Map(
    readdirSync(directory).map((name) => [
      name.replace(/\.md$/, ""),
      readFileSync(join(directory, name), "utf8"),
    ]),
  );

test("wordpress-export-to-markdown reads a real blog's export whole", async () => {
  const output = join(folder, "markdown");
  const flags =
    "wizard post-folders prefix-date year-folders month-folders save-attached-images save-scraped-images".split(
      " ",
    );
  // It waits between the files that it writes.
  const hurry = `require(${JSON.stringify(require.resolve("wordpress-export-to-markdown/src/settings.js"))}).markdown_file_write_delay = 0;`;
  writeFileSync(join(folder, "hurry.cjs"), hurry);
  for (const input of wxrFiles) {
    const program = [
      process.execPath,
      "--require",
      join(folder, "hurry.cjs"),
      require.resolve("wordpress-export-to-markdown/index.js"),
    ];
    const { stdout, stderr } = await run([
      ...program,
      ...flags.map((flag) => `--${flag}=false`),
      `--input=${input}`,
      `--output=${output}`,
    ]);
    expect(stdout + stderr).toContain("All done");
  }
  expectWhole(filesIn(output));
});

test("hexo-migrator-wordpress reads it whole", async () => {
  const blog = join(folder, "hexo");
  mkdirSync(blog);
  const hexo = new (require("hexo"))(blog, { silent: true });
  await hexo.init();
  // The migrator escapes a title's quotes, and Hexo 8 fails on that because it escapes them too.
  const create = hexo.post.create.bind(hexo.post);
  hexo.post.create = (post) => create({ ...post, title: post.title.replaceAll('\\"', '"') });
  for (const input of wxrFiles)
    await require("hexo-migrator-wordpress/lib/migrator").call(hexo, { _: [input] });
  expectWhole(filesIn(join(blog, "source/_posts")));
});

test("our own importer reads it whole, with its dates, tags and pictures", async () => {
  const bob = await site.signUp("bob");
  const { report } = await bob.import("wordpress.zip", zip);
  // One more is named only by a link definition that nothing uses, so it stays out of the public library.
  const privateFiles = Object.keys(unzipSync(zip)).filter((name) => name.startsWith("private-uploads/"));
  expect(privateFiles).toEqual([expect.stringContaining("cookie.png")]);
  expect(report.created).toMatchObject({ posts: 375, media: archive.manifest.stats.files - 1 });
  const posts = (await openArchive(await bob.archive("raw"))).data("posts");
  expectWhole(new Map(posts.map(({ slug, bodyMarkdown }) => [slug, renderMarkdown(bodyMarkdown).text])));
  const facts = (all) =>
    all
      .map(({ slug, title, status, publishedAt, tags }) =>
        JSON.stringify([slug.toLowerCase(), title, status, publishedAt, tags]),
      )
      .sort();
  expect(facts(posts)).toEqual(facts(archive.data("posts")));
});
