import { expect, test } from "vitest";
import { defaultBlog } from "#core/blog/settings.ts";
import { limits } from "#core/limits.ts";
import { png } from "../pages/testing/picture.ts";
import { author, jobsDone, until, visitor } from "../testing/site.ts";

const change = async (who, fields) => (await who.api("PATCH", "/api/me/blog", fields)).blog;
const statusOf = async (who, json) => (await who.fetch("/api/me/blog", { method: "PATCH", json })).status;

test("a blog starts with nothing set, and a change leaves the other settings alone", async () => {
  const alice = await author();
  expect((await alice.api("GET", "/api/me/blog")).blog).toMatchObject({
    ...defaultBlog,
    url: `/@${alice.username}`,
    updatedAt: null,
  });
  await change(alice, { title: " Tea ", accent: "#A0F", language: "zh-CN", countViews: true });
  await change(alice, {});
  expect(await change(alice, { look: "book", description: null })).toMatchObject({
    ...defaultBlog,
    title: "Tea",
    accent: "#aa00ff",
    language: "zh",
    countViews: true,
    look: "book",
  });
});

test("bad settings are refused, and nothing changes", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const link = (url) => ({ navigation: [{ label: "x", url }] });
  for (const fields of [
    { look: "other" },
    { accent: "red;}" },
    { language: "fr" },
    { frontPage: "page" },
    { customCss: "x".repeat(limits.customCssCharacters + 1) },
    { iconMediaId: (await bob.upload("b.png", png)).id },
    { iconMediaId: (await alice.upload("a.txt", "text")).id },
    { navigation: [{ label: " ", url: "/" }] },
    ...["javascript:alert(1)", "//other.example", "/\\other.example", "/\t/other.example", "about"].map(link),
  ]) {
    expect(await statusOf(alice, { title: "Changed", ...fields }), JSON.stringify(fields).slice(0, 80)).toBe(
      400,
    );
  }
  expect((await alice.api("GET", "/api/me/blog")).blog.updatedAt).toBeNull();
});

test("custom CSS is kept as typed, with what will not be served named by its line", async () => {
  const customCss = 'p { top: 0 }\r\n@import "https://other.example/a.css";';
  expect(await change(await author(), { customCss })).toMatchObject({
    customCss,
    cssProblems: [{ line: 2, message: expect.stringContaining("@import") }],
  });
});

test("the uploads that the icon, footer, menu and CSS use are public while they do", async () => {
  const alice = await author();
  const uploads = [];
  for (const name of ["icon.png", "badge.png", "cv.pdf", "font.woff2"]) {
    uploads.push(await alice.upload(name, name.endsWith("png") ? png : name));
  }
  const [icon, badge, cv, font] = uploads;
  const statuses = () => Promise.all(uploads.map(async ({ url }) => (await visitor().fetch(url)).status));
  await change(alice, { iconMediaId: icon.id, footerMarkdown: `![](${badge.url})` });
  await change(alice, {
    navigation: [{ label: "CV", url: cv.url }],
    customCss: `@font-face { font-family: A; src: url(${font.url}) }`,
  });
  expect(await statuses()).toEqual([200, 200, 200, 200]);
  await change(alice, { iconMediaId: null, customCss: "" });
  expect(await statuses()).toEqual([404, 200, 200, 404]);
});

test("keeping line breaks redraws the posts that are already there, and leaves their version", async () => {
  const alice = await author();
  const post = await alice.post({ bodyMarkdown: "Roses\nViolets" });
  for (const keepLineBreaks of [true, false]) {
    await change(alice, { keepLineBreaks });
    await until(async () => /Roses<br/.test(await (await alice.fetch(post.url)).text()) === keepLineBreaks);
    await jobsDone(alice.id);
  }
  expect((await alice.api("GET", `/api/me/posts/${post.id}`)).post.version).toBe(post.version);
});
