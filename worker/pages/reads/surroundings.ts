import { found } from "../../platform/errors.ts";
import { readTogether } from "../../platform/select.ts";
import type { Visit } from "../visit.ts";
import { type Author, authorRead } from "./author.ts";
import { type SiteFacts, siteRead } from "./site.ts";

/** Whether `/` is this author's front page. */
export const isAtRoot = (author: Author): boolean => Boolean(author.short || author.onlyAuthor);

/** The frame for a page that is nobody's own: the named author's, that of the blog at the root, or the site's. */
export async function surroundings({ c, author, values }: Visit): Promise<SiteFacts | Author> {
  const [[site], [host]] = await readTogether(c.var.db, [siteRead, authorRead], values);
  return host && (author !== null || isAtRoot(host)) ? host : found(site);
}
