import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { openArchive } from "#core/archive/testing/archive.ts";
import { looks } from "#core/blog/settings.ts";
import {
  axeViolations,
  desktop,
  phone,
  suiteBrowser,
  suiteFolder,
  suiteSite,
  until,
} from "./harness/suite.ts";
import { unpack } from "./testing/archives.ts";

const site = await suiteSite();
const browser = await suiteBrowser();
const folder = suiteFolder();
const fixture = (name) => readFileSync(join(import.meta.dirname, "fixtures", name));

const ann = await site.signUp("ann");
const lake = await ann.upload("lake.png", fixture("small-blog/assets/lake.png"));
await ann.post({ kind: "page", title: "About", slug: "about", bodyMarkdown: "All about me." });
await ann.post({ title: "春日", bodyMarkdown: "今天去*公园*散步。", tags: ["days"], pinned: true });
const post = await ann.post({
  title: "Every feature",
  tags: ["days"],
  coverMediaId: lake.id,
  bodyMarkdown: fixture("every-feature.md")
    .toString()
    .replaceAll("PICTURE", lake.url)
    .replace("FILLER", "More words make it long. ".repeat(80)),
});
await ann.api("POST", `/api/posts/${post.id}/comments`, { body: "A note." });

const styleOf = (locator, property) =>
  locator.evaluate((node, name) => getComputedStyle(node)[name], property);

test.each(looks)(
  "the look %s is accessible and fits, with an accent that could not be read as it is",
  async (look) => {
    const readers = [
      ["#ffff00", { viewport: desktop, colorScheme: "light" }],
      ["#000040", { viewport: phone, colorScheme: "dark", locale: "zh-CN" }],
    ];
    for (const [accent, options] of readers) {
      await ann.api("PATCH", "/api/me/blog", {
        look,
        accent,
        title: "Tea House",
        description: "Leaves and water",
        iconMediaId: lake.id,
        footerMarkdown: "© Ann, [ICP 1](https://example.com/)",
      });
      const page = await browser.page(site, options);
      for (const path of ["/@ann", post.url]) {
        await page.goto(path);
        expect(await axeViolations(page), path).toEqual([]);
        expect(await page.locator(".frame").evaluate((frame) => frame.scrollWidth), path).toBe(
          options.viewport.width,
        );
      }
    }
    expect(browser.blocked).toEqual([]);
  },
);

test("custom CSS cannot read, cover or restyle what is a signed-in visitor's, nor fetch from another host", async () => {
  const bob = await site.signUp("bob");
  await bob.api("PATCH", "/api/me/profile", { displayName: "Robert Visitor" });
  await bob.api("PUT", "/api/me/quick-note", { content: "A private thought" });
  await site.api("POST", `/api/posts/${(await bob.post()).id}/comments`, {
    authorName: "Gus",
    body: "Waiting",
  });
  const signal = await ann.upload("signal.png", fixture("small-blog/assets/lake.png"));
  // Port 9 on loopback is another host to the page, and one that browsers refuse to connect to.
  const elsewhere = "http://127.0.0.1:9";
  const readers = [
    "body:has(.pending) h1",
    "h1:is(body:has(.pending) *)",
    "h1:is(& :has(.cm-line) *)",
    ".writer-bar + * h1",
    "h1:nth-child(n of :root:has(.pending) *)",
    "h1 { body:has(.writer-bar) &",
  ];
  const customCss = `
    @import url(${elsewhere}/a.css);
    @font-face { font-family: "Noto Sans CJK SC"; src: url(${elsewhere}/a.woff2), local("DejaVu Serif") }
    @font-face { font-family: system-ui; src: local("DejaVu Serif") }
    @property --ink { syntax: "<color>"; inherits: false; initial-value: red }
    h1 { background: u\\72l(${elsewhere}/a.png); border-image: image-set("${elsewhere}/b.png" 1x) }
    h1 { --address: "${elsewhere}/c.png"; mask-image: image-set(var(--address) 1x); cursor: url(${elsewhere}/d.png), auto }
    ${readers.map((selector) => `${selector} { list-style: url(${signal.url}); background: url(${signal.url}) }${selector.includes("{") ? "}" : ""}`).join("\n")}
    :root, html, body, *, ::backdrop, dialog, .writer-bar, .writer-bar *, .app *, .frame {
      --surface: red !important; color: rgb(1, 2, 3) !important; font-size: 40px !important; letter-spacing: 3px !important;
    }
    body { position: relative; z-index: 2147483647; margin-top: -200px; min-width: 3000px }
    body::before, h1::after { content: ""; position: fixed; inset: 0; z-index: 2147483647; background: black }`;

  async function visit() {
    const page = await browser.page(bob, { viewport: desktop });
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(post.url);
    const everyStyle = (selector) =>
      page.locator(selector).evaluateAll((nodes) =>
        nodes.map((node) => {
          const { color, backgroundColor, font, letterSpacing, visibility } = getComputedStyle(node);
          return [
            color,
            backgroundColor,
            font,
            letterSpacing,
            visibility,
            JSON.stringify(node.getBoundingClientRect()),
          ].join();
        }),
      );
    const box = await page.locator(".writer-bar").boundingBox();
    // The row of pixels that the bar only partly covers is the blog's.
    const clip = { ...box, height: Math.floor(box.height) };
    const bar = [await everyStyle(".writer-bar, .writer-bar *"), await page.screenshot({ clip })];
    // Playwright clicks only what is not covered.
    await page.getByRole("button", { name: "Quick Note" }).click();
    await page.getByRole("dialog").getByText("A private thought").click();
    const note = await everyStyle("dialog[open], dialog[open] :is(h2, .cm-line)");
    return { page, requests, bar, note };
  }

  await ann.api("PATCH", "/api/me/blog", { look: "classic", accent: null });
  const plain = await visit();
  expect(await plain.page.locator("#blog").textContent()).toContain("Robert Visitor");
  await ann.api("PATCH", "/api/me/blog", { customCss });
  const styled = await visit();

  expect(await styleOf(styled.page.locator(".post-header h1"), "color")).toBe("rgb(1, 2, 3)");
  expect(styled.bar[0]).toEqual(plain.bar[0]);
  expect(styled.bar[1].equals(plain.bar[1])).toBe(true);
  expect(styled.note).toEqual(plain.note);
  expect(await styled.page.locator("#blog").innerHTML()).not.toMatch(/Robert|private thought/);
  expect(styled.requests.filter((url) => !url.startsWith(site.url) || url.includes("signal.png"))).toEqual(
    [],
  );

  // The same rules as they were typed do give the visitor away, so the test above can fail.
  const leak = plain.page.waitForRequest(/signal\.png/);
  await plain.page.evaluate((css) => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    document.adoptedStyleSheets = [sheet];
  }, `${readers[0]} { background: url(${signal.url}) }`);
  await leak;
  await ann.api("PATCH", "/api/me/blog", { customCss: "" });
});

test("a writer tries a look, a menu and CSS on their own posts, saves, and has them offline too", async () => {
  const page = await browser.page(ann);
  await page.goto("/me/blog");
  const preview = page.frameLocator("iframe");
  const button = (name) => page.getByRole("button", { name, exact: true });
  await preview.getByRole("link", { name: "Every feature" }).waitFor();

  await page.getByRole("radio", { name: "Book" }).check();
  await page.getByLabel("Title", { exact: true }).fill("Paper Boats");
  await button("Arrange the menu").click();
  await page.getByLabel("Add to the menu").selectOption("/tags/days");
  await button("Add").click();
  await button("Move item 5 up").press("Enter");
  await page.keyboard.press("Enter");
  await button("Remove item 1").click();
  await page
    .getByLabel("Rules")
    .fill(`.blog-name { color: rgb(0, 70, 0); background: url(${lake.url}) 0 0 / 0 }\n@import "a.css";`);
  await page.getByText("Line 2: @import").waitFor();
  const menu = ["Tags", "days", "About", "Search"];
  await until(async () => (await styleOf(preview.getByText("Paper Boats"), "color")) === "rgb(0, 70, 0)");
  expect(await preview.locator(".look-book .menu a").allTextContents()).toEqual(menu);
  await preview.getByRole("link", { name: "About", exact: true }).click();
  await preview.getByText("All about me.").waitFor();
  await button("Dark").click();
  await until(async () => (await styleOf(preview.locator("#blog"), "backgroundColor")) === "rgb(28, 24, 20)");
  expect(await axeViolations(page)).toEqual([]);
  expect(await (await site.fetch("/@ann")).text()).not.toContain("Paper Boats");

  await page.getByLabel("Address of item 1").fill("javascript:alert(1)");
  await button("Save").click();
  await page.getByText("A menu link must start with").waitFor();
  await page.getByLabel("Address of item 1").fill("tags");
  await page.getByLabel("Short addresses").check();
  await button("Save").click();
  await page.getByText("Saved", { exact: true }).waitFor();

  const reader = await browser.page(site);
  const copy = unpack(await openArchive(await ann.archive()), join(folder, "ann"));
  for (const address of ["/", pathToFileURL(join(copy, "index.html")).href]) {
    await reader.goto(address);
    await reader.getByRole("link", { name: "About", exact: true }).first().click();
    expect(reader.url()).toMatch(/\d\/about$|\/site\/posts\/about\.html$/);
    expect(await reader.locator(".look-book .menu a").allTextContents()).toEqual(menu);
    expect(await styleOf(reader.getByText("Paper Boats"), "color")).toBe("rgb(0, 70, 0)");
    expect(await axeViolations(reader)).toEqual([]);
  }
});
