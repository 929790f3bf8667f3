import { sql } from "drizzle-orm";
import { ownStylesheet } from "#core/blog/stylesheet.ts";
import { DAY, SECOND } from "#core/units.ts";
import { blogs } from "../blog/table.ts";
import { originOf } from "../platform/context.ts";
import { Select } from "../platform/select.ts";
import type { Document } from "./cache.ts";
import { authorId } from "./reads/author.ts";
import { notOnBlog } from "./redirects.ts";
import type { Visit } from "./visit.ts";

const stylesRead = new Select(
  { accent: blogs.accent, customCss: blogs.customCss, updatedAt: blogs.updatedAt },
  sql`from ${blogs} where ${blogs.userId} = ${authorId}`,
);

/** `/@slug/style.css`. It is confined as it is served, so a fix to the rules reaches every blog. */
export async function stylesheet(visit: Visit): Promise<Document | Response> {
  const { c, url, values } = visit;
  const blog = await stylesRead.first(c.var.db, values);
  if (!blog) return notOnBlog(visit);
  const isNamedVersion = url.searchParams.get("v") === String(Date.parse(blog.updatedAt));
  return {
    body: ownStylesheet(blog, { origin: originOf(c) }).css,
    headers: {
      "Content-Type": "text/css; charset=utf-8",
      ...(isNamedVersion && { "Cache-Control": `public, max-age=${DAY / SECOND}` }),
    },
  };
}
