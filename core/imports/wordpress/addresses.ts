import { limits } from "../../limits.ts";
import { truncate } from "../../slug.ts";
import { decodeAddress } from "../blog/addresses.ts";
import { address, firstSeen, monthAddresses } from "../blog/listings.ts";
import type { Notebook } from "../blog/notes.ts";
import { htmlToText } from "../html/plain.ts";
import type { SourceAddress, SourceMenuItem, SourcePost } from "../records.ts";
import type { Item } from "./item.ts";
import { homeOf, type WordPressSite } from "./site.ts";

interface Term {
  id: string;
  /** The slug of the category that it is under. */
  parent: string;
}

const CATEGORY_DEPTH = 10;

const terms = (site: WordPressSite): Notebook<Term> => site.book("term");

/** The name and address of each category and tag, by its id. */
export const termPages = (site: WordPressSite): Notebook<SourceMenuItem> => site.book("term page");

const termPath = (taxonomy: string, slug: string): string =>
  `${taxonomy === "category" ? "category" : "tag"}/${slug}/`;

export function indexTerm(table: string, { field }: Item, site: WordPressSite): void {
  const first = (...names: string[]): string =>
    truncate(names.map(field).find(Boolean) ?? "", limits.addressCharacters);
  const taxonomy = first("term_taxonomy") || (table === "wp:tag" ? "post_tag" : "category");
  if (taxonomy !== "category" && taxonomy !== "post_tag") return;
  const slug = decodeAddress(first("category_nicename", "tag_slug", "term_slug"));
  const id = first("term_id");
  if (terms(site).get(termPath(taxonomy, slug))) return;
  terms(site).set(termPath(taxonomy, slug), {
    id,
    parent: decodeAddress(first("category_parent", "term_parent")),
  });
  const label = htmlToText(first("cat_name", "tag_name", "term_name"));
  termPages(site).set(id, { label, url: homeOf(site) + termPath(taxonomy, slug) });
}

/** A category's address has those of its parents in it. */
function withParents(slug: string, site: WordPressSite): string {
  const slugs = [slug];
  while (slugs.length < CATEGORY_DEPTH) {
    const parent = terms(site).get(termPath("category", slugs[0] ?? ""))?.parent;
    if (!parent) break;
    slugs.unshift(parent);
  }
  return slugs.join("/");
}

/** The lists that showed a public post. The export does not name them, so these are WordPress's defaults. */
export function oldAddressesOf(item: Item, post: SourcePost, site: WordPressSite): SourceAddress[] {
  if (post.status !== "published" || post.kind !== "post") return [];
  const home = homeOf(site);
  // With permalinks such as /archives/123, lists are under the same word.
  const path = post.oldPaths[0]?.slice(home.length).replace(/^index\.php\//, "") ?? "";
  const front = /^(archives?|blog|posts?|articles?|news)\//.exec(path)?.[0];
  const bases = front ? [home, home + front] : [home];

  const tags = item.terms.flatMap(({ taxonomy, name, slug: written }) => {
    const slug = decodeAddress(written);
    if (!slug || !name || !/^(category|post_tag|tag)$/.test(taxonomy)) return [];
    const isCategory = taxonomy === "category";
    const paths = [slug, ...(isCategory ? [withParents(slug, site)] : [])].map((each) =>
      termPath(taxonomy, each),
    );
    const id = terms(site).get(termPath(taxonomy, slug))?.id;
    const queries = isCategory ? (id ? [`?cat=${id}`] : []) : [`?tag=${slug}`];
    const all = [
      ...bases.flatMap((base) => paths.map((each) => base + each)),
      ...queries.map((query) => home + query),
    ];
    return [...new Set(all)].map((each) => address(each, { to: "tag", tag: name }));
  });
  const date = item.field("post_date");
  const months = [home, ...(front ? [home + front, `${home}${front}date/`] : [])].flatMap((base) =>
    monthAddresses(base, date),
  );
  const byQuery = monthAddresses("", date).map(({ path, target }) =>
    address(`${home}?m=${path.replaceAll("/", "")}`, target),
  );
  return firstSeen(site.source, post.key, [...tags, ...months, ...byQuery]);
}
