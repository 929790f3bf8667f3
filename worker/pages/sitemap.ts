import { sql } from "drizzle-orm";
import { blogPath, blogPostPath } from "#core/blog/paths.ts";
import { limits } from "#core/limits.ts";
import { type Xml, xml, xmlFile } from "#core/xml.ts";
import { type AppContext, originOf } from "../platform/context.ts";
import { notFound } from "../platform/errors.ts";
import { given, readTogether, Select } from "../platform/select.ts";
import { posts } from "../posts/table.ts";
import { isListed } from "../posts/visibility.ts";
import type { Document } from "./cache.ts";
import { bylineFields, changedAt, postsWithAuthors } from "./reads/lists.ts";
import { now, siteFields } from "./reads/site.ts";
import { visitOf } from "./visit.ts";

const NAMESPACE = "http://www.sitemaps.org/schemas/sitemap/0.9";

/** A part of the sitemap is a range of post ids, so no part costs more than the first or shifts the others. */
const partsRead = new Select({
  changesAt: siteFields.changesAt,
  lastId: sql<number | null>`(select max(${posts.id}) from ${posts})`,
});

const partRead = new Select(
  {
    authorSlug: bylineFields.authorSlug,
    short: bylineFields.short,
    kind: posts.kind,
    slug: posts.slug,
    changedAt,
  },
  sql`from ${postsWithAuthors} where ${posts.id} > ${given("after")} and ${posts.id} <= ${given("last")}
    and ${isListed(now)} order by ${posts.id}`,
);

const toDocument = (root: Xml, changesAt?: string | null): Document => ({
  body: xmlFile(root),
  headers: { "Content-Type": "application/xml; charset=utf-8" },
  changesAt,
});

/** `/sitemap.xml` is the only part, or an index of them. `/sitemaps/N.xml` is part N. */
export async function sitemap(c: AppContext): Promise<Document> {
  const origin = originOf(c);
  const named = c.req.param("part");
  const part = Number.parseInt(named ?? "1", 10);
  const range = { after: (part - 1) * limits.sitemapPosts, last: part * limits.sitemapPosts };
  const [[site], listed] = await readTogether(c.var.db, [partsRead, partRead], {
    ...visitOf(c).values,
    ...range,
  });
  const parts = Math.max(1, Math.ceil((site?.lastId ?? 0) / limits.sitemapPosts));
  if (part < 1 || part > parts) throw notFound();

  if (!named && parts > 1) {
    const files = Array.from({ length: parts }, (_, place) => `${origin}/sitemaps/${place + 1}.xml`);
    const entries = files.map((file) => xml`<sitemap><loc>${file}</loc></sitemap>\n`);
    return toDocument(xml`<sitemapindex xmlns="${NAMESPACE}">\n${entries}</sitemapindex>`);
  }

  const frontPages = new Set(["/", ...listed.map(blogPath)]);
  const urls = [
    ...[...frontPages].map((path) => xml`<url><loc>${origin + path}</loc></url>\n`),
    ...listed.map(
      (post) =>
        xml`<url><loc>${origin + blogPostPath(post, post)}</loc><lastmod>${post.changedAt}</lastmod></url>\n`,
    ),
  ];
  return toDocument(xml`<urlset xmlns="${NAMESPACE}">\n${urls}</urlset>`, site?.changesAt);
}

export async function robots(c: AppContext): Promise<Document> {
  const closed = ["/api/", "/me$", "/me/", "/search$", "/search?", "/language?", "/*?reply=", "/*&reply="];
  const lines = [
    "User-agent: *",
    ...closed.map((path) => `Disallow: ${path}`),
    "",
    `Sitemap: ${originOf(c)}/sitemap.xml`,
  ];
  return { body: `${lines.join("\n")}\n`, headers: { "Content-Type": "text/plain; charset=utf-8" } };
}
