import { found } from "../../platform/errors.ts";
import { readTogether } from "../../platform/select.ts";
import { type Visit, visitOf } from "../visit.ts";
import { type Author, authorRead } from "./author.ts";
import { type SiteFacts, siteRead } from "./site.ts";

/** Whether `/` is this author's front page. */
export const isAtRoot = (author: Author): boolean => Boolean(author.short || author.onlyAuthor);

/** The frame for a page that is nobody's own: the named author's, that of the blog at the root, or the site's. */
export async function surroundings(visit: Visit): Promise<SiteFacts | Author> {
  const { c, author, values } = visit;
  const [[site], [host]] = await readTogether(c.var.db, [siteRead, authorRead], values);
  if (!host && site?.onlyAuthor && author !== null) return surroundings(visitOf(c, null));
  return host && (author !== null || isAtRoot(host)) ? host : found(site);
}
