import { blogBase, blogPostPath } from "#core/blog/paths.ts";
import { spellingsOf } from "#core/old-addresses.ts";
import { decodePart } from "#core/paths.ts";
import { followOldAddress } from "../old-addresses/follow.ts";
import { type AppContext, isWrite } from "../platform/context.ts";
import { found, notFound } from "../platform/errors.ts";
import { type Addressed, renamedAuthorRead } from "./reads/author.ts";
import { movedPostRead } from "./reads/post.ts";
import { firstAuthorRead } from "./reads/site.ts";
import { type Visit, visitOf } from "./visit.ts";

/** Keeps the query. A 308 has the browser send a comment again, where a 301 would drop it. */
export const redirectTo = ({ c, url }: Visit, path: string): Response =>
  c.redirect(path + url.search, isWrite(c) ? 308 : 301);

/** Whether an address at the site's root may lead to this blog. One under `/@slug` always does. */
export const leadsTo = (visit: Visit, blog: Addressed): boolean =>
  visit.author !== null || blog.everShort === 1;

/** Whether the visit came to the form of address, long or short, that the blog uses. */
export function isServedHere<Blog extends Addressed>(visit: Visit, blog: Blog | undefined): blog is Blog {
  return blog !== undefined && (visit.draft !== undefined || (visit.author === null) === Boolean(blog.short));
}

function samePageOn({ url, author }: Visit, blog: Addressed): string {
  const rest = author === null ? url.pathname : url.pathname.replace(/^\/[^/]*/, "");
  return blogBase(blog) + rest || "/";
}

/** For an address that names nothing on a blog. It may name an earlier slug of the author's, or be an imported one. */
export async function notOnBlog(visit: Visit): Promise<Response> {
  if (visit.draft) throw notFound();
  if (visit.author === null) return found(isWrite(visit.c) ? undefined : await fromOldSite(visit.c));
  return redirectTo(
    visit,
    samePageOn(visit, found(await renamedAuthorRead.first(visit.c.var.db, visit.values))),
  );
}

/** The answer when `isServedHere` says no. `path` is where the page is, if not under the same name. */
export async function detour(visit: Visit, blog: Addressed | undefined, path?: string): Promise<Response> {
  return blog && leadsTo(visit, blog) ? redirectTo(visit, path ?? samePageOn(visit, blog)) : notOnBlog(visit);
}

/** The post that had this slug, if the reader may open it. `ending` names one of its downloads. */
export async function movedPost(visit: Visit, slug: string, ending = ""): Promise<Response> {
  const post = await movedPostRead.first(visit.c.var.db, { ...visit.values, paths: JSON.stringify([slug]) });
  return detour(visit, post, post && blogPostPath(post, post) + ending);
}

/** The post, list, feed or upload that the first author's imported blog served at this address. */
export async function fromOldSite(c: AppContext): Promise<Response | undefined> {
  const blog = await firstAuthorRead.first(c.var.db, {});
  if (!blog) return undefined;
  const { pathname, search } = c.var.url;
  const address = decodePart(pathname) + search;
  const values = { ...visitOf(c, blog.authorSlug).values, paths: JSON.stringify(spellingsOf(address)) };
  const [post, other] = await Promise.all([
    movedPostRead.first(c.var.db, values),
    followOldAddress(c.var.db, blog, address),
  ]);
  const path = post ? blogPostPath(post, post) : other;
  return path && path !== pathname ? c.redirect(path, 301) : undefined;
}
