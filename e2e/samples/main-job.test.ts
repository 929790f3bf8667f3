import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { suiteBrowser, suiteFolder, suiteSite } from "../harness/suite.ts";
import { buildWithHexo, checkFromOutside, unpack } from "../testing/archives.ts";
import { carryOut, imageWidths, moveIn } from "../testing/main-job.ts";

const sample = join(process.env.SATCHEL_SAMPLES, "jekyll-chinese");
const site = await suiteSite({ args: [] });
const browser = await suiteBrowser();
const folder = suiteFolder();

test("a real blog of 375 posts is brought in, read by a stranger, and carried out whole", async () => {
  const alice = await moveIn(site, browser, sample);
  const archive = await carryOut(alice, join(folder, "archive.zip"));
  await checkFromOutside(join(folder, "archive.zip"));
  const posts = archive.data("posts");
  const daysInNames = readdirSync(sample, { recursive: true }).flatMap(
    (path) => /^[\d-]{10}(?=.*\.md$)/.exec(basename(path)) ?? [],
  );
  expect(posts).toHaveLength(375);
  // One name says 29 February 2014, which Jekyll reads as 1 March.
  const days = daysInNames.map((day) => day.replace("2014-02-29", "2014-03-01"));
  expect(posts.map((post) => post.publishedAt.slice(0, 10)).sort()).toEqual(days.sort());

  for (const { url, tags, publishedAt } of posts) {
    const html = await (await site.fetch(url)).text();
    expect(html.includes(`datetime="${publishedAt}"`), url).toBe(true);
    expect(html.match(/href="\/@alice\/tags\//g)?.length ?? 0, url).toBe(tags.length);
  }
  const shown = new Set(archive.data("mediaRefs").map((ref) => ref.mediaId));
  expect(shown.size).toBeGreaterThan(60);
  for (const { url, bytes } of archive.data("mediaAssets").filter(({ id }) => shown.has(id)))
    expect((await (await site.fetch(url)).bytes()).length).toBe(bytes);

  const uploadsIn = (post) => post.bodyMarkdown.split("/static/media/").length - 1;
  const [illustrated] = posts.toSorted((one, other) => uploadsIn(other) - uploadsIn(one));
  const reader = await browser.page(site);
  await reader.goto(illustrated.url);
  expect((await imageWidths(reader)).filter(Boolean).length).toBeGreaterThanOrEqual(uploadsIn(illustrated));

  const built = await buildWithHexo(unpack(archive, join(folder, "unpacked")));
  expect(built.size).toBe(375);
}, 600_000);
