import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeHTML } from "entities/decode";
import { strFromU8, unzipSync, zipSync } from "fflate";
import { DomUtils, parseDocument } from "htmlparser2";
import { describe, expect, test } from "vitest";
import { renderComment, renderMarkdown } from "#core/markdown/render.ts";
import { type Account, run, suiteFolder, suiteSite } from "../harness/suite.ts";
import { missingWords } from "./testing/missing-words.ts";

const samples = process.env.SATCHEL_SAMPLES ?? "";
const site = await suiteSite();
const folder = suiteFolder();

/** What a reader sees of some HTML. */
const visibleText = (html: string) =>
  decodeHTML(
    html
      .replace(/<!--.*?-->|<(script|style|svg)\b.*?<\/\1>/gs, " ")
      .replace(/<\/?(b|em|i|span|strong)\b[^<>]*>/g, "")
      .replace(/<\/?[a-z][^<>]*>/g, " "),
  );

/** Read with a strict XML parser that shares nothing with the importer. */
function wordpressPosts(file: string) {
  const document = parseDocument(readFileSync(file, "utf8"), { xmlMode: true });
  const all = (name: string, within) => DomUtils.getElementsByTagName(name, within);
  const field = (name: string, within) => DomUtils.textContent(all(name, within)[0] ?? []).trim();
  return all("item", document)
    .filter((item) => /^(post|page)$/.test(field("wp:post_type", item)))
    .map((item) => ({
      slug: decodeURIComponent(field("wp:post_name", item)),
      title: decodeHTML(field("title", item)),
      html: field("content:encoded", item).replace(/\[\/?(caption|gallery|audio|wpvideo)\b[^\]]*\]/g, " "),
      isPublic: field("wp:status", item) === "publish" && !field("wp:post_password", item),
      comments: all("wp:comment", item)
        .filter((comment) => !/back$/.test(field("wp:comment_type", comment)))
        .map((comment) => field("wp:comment_content", comment).replace(/<\/?su[bp]>/g, "")),
    }));
}

/** The importer reads the editor's document, so the HTML that Ghost made of it is a second opinion. */
function ghostPosts(file: string) {
  return JSON.parse(readFileSync(file, "utf8")).db[0].data.posts.map((post) => ({
    ...post,
    isPublic: post.status === "published" && post.visibility === "public",
    comments: [],
  }));
}

function uploadOf(path: string): Uint8Array {
  if (statSync(path).isFile()) return readFileSync(path);
  const names = readdirSync(path, { recursive: true, encoding: "utf8" }).filter((name) =>
    /\.(xml|jpg|html|csv)$/.test(name),
  );
  return zipSync(Object.fromEntries(names.map((name) => [name, readFileSync(join(path, name))])), {
    level: 1,
  });
}

async function postsOf(user: Account) {
  const { items } = await user.api("GET", "/api/me/posts?pageSize=100");
  return Promise.all(items.map(async ({ id }) => (await user.api("GET", `/api/me/posts/${id}`)).post));
}

describe.each([
  {
    file: "wordpress-theme-test/theme-unit-test-data.xml",
    posts: 58,
    pages: 21,
    comments: 29,
    pending: 3,
    pings: 4,
  },
  {
    file: "wordpress-wptest/wptest.xml",
    upload: "wordpress-wptest",
    posts: 37,
    pages: 15,
    comments: 26,
    pings: 4,
    media: 14,
  },
  { file: "ghost-6/export.json", posts: 6, pages: 1 },
  { file: "ghost-old/0.11.x.json", posts: 1 },
  { file: "ghost-old/1.x.json", posts: 8 },
  { file: "ghost-old/2.x.json", posts: 7 },
  { file: "ghost-old/3.x.json", posts: 7 },
  { file: "ghost-old/4.x.json", posts: 7 },
])("$file", ({ file, upload = file, posts, pages = 0, comments = 0, pending = 0, pings = 0, media = 0 }) => {
  test("comes in whole, keeps private what was private, and exports", async () => {
    const user = await site.signUp(file.replace(/\W/g, "").slice(0, 20));
    const bytes = uploadOf(join(samples, upload));
    const filename = upload === file ? file.split("/")[1] : "blog.zip";
    const { status, report } = await user.import(filename, bytes);
    expect(status).toBe("succeeded");
    expect(report.created).toEqual({ posts: posts + pages, comments, media, timeline: 0 });
    expect(report.groups.filter(({ cause }) => /lostWords|rawSyntax|other/.test(cause))).toEqual([]);
    expect(report.skipped.filter(({ reason }) => /pingback|trackback/.test(reason))).toHaveLength(pings);

    const imported = await postsOf(user);
    expect(imported.filter(({ kind }) => kind === "page")).toHaveLength(pages);
    const sources = (file.endsWith(".xml") ? wordpressPosts : ghostPosts)(join(samples, file));
    expect(sources).toHaveLength(imported.length);
    for (const source of sources) {
      const post = imported.find(({ slug, title }) =>
        source.slug ? slug === source.slug : title === source.title,
      );
      const shown = `${post.title} ${visibleText(renderMarkdown(post.bodyMarkdown).html)}`;
      expect
        .soft(
          missingWords(`${source.title.replace(/<.*?>/g, "")} ${visibleText(source.html)}`, shown),
          post.slug,
        )
        .toEqual([]);
      expect
        .soft(post.bodyMarkdown, post.slug)
        .not.toMatch(/\[\/?caption|\[gallery|satchel-link|__GHOST_URL__|<!-- \/wp:/);
      expect.soft((await site.fetch(post.url)).status, post.slug).toBe(source.isPublic ? 200 : 404);
    }

    expect((await user.import(filename, bytes)).report.created).toEqual({
      posts: 0,
      comments: 0,
      media: 0,
      timeline: 0,
    });

    const archive = await user.archive();
    const stored = JSON.parse(strFromU8(unzipSync(archive)["data/comments.json"]));
    expect(stored.filter((comment) => comment.status === "pending")).toHaveLength(pending);
    const said = stored.map(({ body }) => visibleText(renderComment(body))).join(" ");
    expect(missingWords(visibleText(sources.flatMap((source) => source.comments).join(" ")), said)).toEqual(
      [],
    );

    const path = join(folder, `${user.username}.zip`);
    writeFileSync(path, archive);
    expect(await run([process.env.SATCHEL_ARCHIVE_CHECKER ?? "", path])).toMatchObject({ code: 0 });
  });
});

test.each([
  { folder: "medium", published: 7, drafts: 2, pages: 0 },
  { folder: "substack", published: 4, drafts: 1, pages: 1 },
])("$folder comes in with its counts, once", async ({ folder, published, drafts, pages }) => {
  const user = await site.signUp(`from${folder}`);
  const bytes = uploadOf(join(samples, folder));
  const { kind, report } = await user.import("export.zip", bytes);
  expect([kind, report.groups.filter(({ seriousness }) => seriousness === "lost")]).toEqual([folder, []]);
  const imported = await postsOf(user);
  const count = (field, value) => imported.filter((post) => post[field] === value).length;
  expect([count("status", "published"), count("status", "draft"), count("kind", "page")]).toEqual([
    published,
    drafts,
    pages,
  ]);
  expect((await user.import("export.zip", bytes)).report).toMatchObject({
    created: { posts: 0 },
    unchanged: published + drafts,
  });
});
