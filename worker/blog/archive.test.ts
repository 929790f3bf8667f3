import { afterAll, expect, test } from "vitest";
import { contentOf } from "#core/imports/testing/account.ts";
import { downloadPath, exported } from "../exports/testing/exports.ts";
import { runImport } from "../imports/testing/imports.ts";
import { png, read } from "../pages/testing/reading.ts";
import { author, emptySite } from "../testing/site.ts";

afterAll(emptySite);

const blogOf = async (who) => (await who.api("GET", "/api/me/blog")).blog;

async function furnishedBlog() {
  await emptySite();
  const ann = await author("ann", { exact: true });
  const [icon, paper] = [await ann.upload("icon.png", png), await ann.upload("纸 (1).txt", "paper")];
  await ann.post({
    kind: "page",
    slug: "about",
    title: "About",
    bodyMarkdown: "All\nabout [tea](/posts/tea)",
  });
  await ann.post({ slug: "tea", title: "Tea", tags: ["Leaf"], pinned: true, coverMediaId: icon.id });
  await ann.api("PATCH", "/api/me/blog", {
    title: "Tea House",
    description: "Leaves",
    iconMediaId: icon.id,
    footerMarkdown: `ICP 1 ![](${icon.url})`,
    language: "zh",
    look: "gallery",
    accent: "#1c6657",
    customCss: `body { background: url("${paper.url}") }`,
    navigation: [
      { label: "Me", url: "/about" },
      { label: "Leaf", url: "/@ann/tags/leaf" },
      { label: "Out", url: "https://other.example/" },
    ],
    frontPage: "page",
    frontPageSlug: "about",
    shortAddresses: true,
    keepLineBreaks: true,
    countViews: true,
  });
  const archive = await exported(ann, "raw");
  return { icon, paper, archive, zip: await (await ann.fetch(downloadPath(archive.task.id))).bytes() };
}

test("the offline copy has the blog's name, look, menu, footer, front page and own stylesheet", async () => {
  const { archive, icon, paper } = await furnishedBlog();
  const front = archive.text("index.html");
  expect(front).toMatch(
    /<html lang="zh-CN">.*<title>Tea House<.*look-gallery.*Leaves.*<h1[^>]*>About<.*>置顶<.*>Tea<.*ICP 1/s,
  );
  expect(front).toContain(
    '<a href="site/posts/about.html">Me</a><a href="site/tags.html#tag-leaf">Leaf</a><a href="https://other.example/">Out</a>',
  );
  expect(front).toContain('<a href="site/posts/tea.html">tea</a>');
  expect(front).toContain(`<link rel="icon" href="files/${icon.id}-icon.png"/>`);
  expect(front).not.toContain("/static/media/");
  expect(archive.text("site/posts/tea.html")).toContain('href="../../site/custom.css"');
  expect(archive.text("site/custom.css")).toContain(
    `#blog{background:url("../files/${paper.id}-%E7%BA%B8%20%281%29.txt");}`,
  );
  expect(archive.text("site/style.css")).toContain("--wide:");
});

test("a move to a second site brings all of it, with its uploads at their new addresses", async () => {
  const { archive, zip } = await furnishedBlog();
  await emptySite();
  const ann = await author("ann", { exact: true });
  expect(await runImport(ann, zip, { filename: "a.zip" })).toMatchObject({ status: "succeeded" });
  expect(contentOf(await exported(ann, "raw"))).toEqual(contentOf(archive));
  const { iconUrl, customCss } = await blogOf(ann);
  expect(customCss).not.toBe(archive.data("blog").customCss);
  for (const url of [iconUrl, /"(.*)"/.exec(customCss)[1], "/about", "/posts/tea"])
    expect((await read(url)).status, url).toBe(200);
  expect((await read("/")).text).toMatch(/Tea House.*All<br/s);
});

test("on a shared site it takes no short addresses, and a merge leaves what its owner has changed since", async () => {
  const { zip } = await furnishedBlog();
  await emptySite();
  await author("first");
  const pen = await author("pen");
  await runImport(pen, zip, { filename: "a.zip" });
  const { url, shortAddresses } = await blogOf(pen);
  expect([shortAddresses, (await read("/about")).status]).toEqual([false, 404]);
  expect((await read(url)).text).toContain(
    `<a href="${url}/posts/about">Me</a><a href="${url}/tags/leaf">Leaf</a>`,
  );

  await pen.api("PATCH", "/api/me/blog", { title: "Mine", look: "classic", countViews: false });
  await runImport(pen, zip, { filename: "a.zip" });
  expect(await blogOf(pen)).toMatchObject({ title: "Mine", look: "classic", countViews: false });
});
