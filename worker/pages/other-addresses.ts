import { blogPostPath, placeAt } from "#core/blog/paths.ts";
import { admit } from "../accounts/viewer.ts";
import { type AppContext, isWrite } from "../platform/context.ts";
import { found, notFound } from "../platform/errors.ts";
import { cached, type Document } from "./cache.ts";
import { download } from "./downloads.ts";
import { openPost, showPost } from "./post-page.tsx";
import { addressRead } from "./reads/author.ts";
import { fromOldSite, movedPost, redirectTo } from "./redirects.ts";
import { type Visit, visitOf } from "./visit.ts";

/** `/about`: a page of the blog with short addresses, or one of its downloads. */
async function pageAtRoot(visit: Visit, name: string): Promise<Document | Response> {
  const file = download(visit, name);
  if (file) return file;
  const opened = await openPost(visit, name);
  return opened?.post.kind === "page" ? showPost(visit, opened) : movedPost(visit, name);
}

/** Answers a request outside `/api` that no route took. Short addresses come last, so they hide no route. */
export async function unknownAddress(c: AppContext): Promise<Response> {
  const { pathname, search } = c.var.url;
  if (!isWrite(c) && (/^\/(@|%40).*\/$/.test(pathname) || pathname.startsWith("/%40"))) {
    return c.redirect(pathname.replace(/^\/%40/, "/@").replace(/\/$/, "") + search, 301);
  }
  c.set("viewer", await admit(c, "anyone"));
  const visit = visitOf(c, null);
  const place = placeAt(pathname, "");
  const hasSlash = pathname.endsWith("/");
  const page = place?.is === "post" && place.kind === "page" && !hasSlash ? place : undefined;
  if (isWrite(c)) {
    // A comment goes to the route under `/posts/`.
    const blog = page && (await addressRead.first(c.var.db, visit.values));
    if (!page || !blog?.everShort) throw notFound();
    return redirectTo(visit, blogPostPath(blog, { ...page, kind: "post" }));
  }
  if (page) return cached(() => pageAtRoot(visit, page.slug))(c);
  const moved = await fromOldSite(c);
  if (moved || !place || !hasSlash) return found(moved);
  if (!(await addressRead.first(c.var.db, visit.values))?.everShort) throw notFound();
  return redirectTo(visit, pathname.slice(0, -1));
}
