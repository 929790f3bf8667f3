import { attributeIn } from "../blog/xml.ts";
import type { Entry } from "../feed/entry.ts";

/**
 * Blogger has two exports. Google Takeout's feed.atom says what an entry is in `blogger:` elements. The
 * older blog-DATE.xml says it in a category, and in links.
 */

/** `post`, `page`, `comment`, `settings` or `template`. */
export function kindOf(entry: Entry): string {
  const term = entry.values("category", "term").find((each) => each.includes("/kind#"));
  const otherwise = entry.all("thr:in-reply-to").length > 0 ? "comment" : "post";
  return (entry.field("blogger:type") || term?.split("#")[1] || otherwise).toLowerCase();
}

/** The number that ends an id, or an address of Blogger's own. */
export const numberIn = (id: string): string => /(?<!\d)\d{1,30}$/.exec(id)?.[0] ?? id.slice(-100);

/** Where it was on the old blog, or "" for a draft that never was. */
export const pathOf = (entry: Entry): string =>
  entry.field("blogger:filename") || (URL.parse(entry.link())?.pathname ?? "");

/** `live`, `draft`, `scheduled`, `trashed`, or another of Blogger's words in lower case. */
export function stateOf(entry: Entry): string {
  const status = entry.field("blogger:status").toLowerCase();
  if (entry.field("blogger:trashed") || status.includes("trash")) return "trashed";
  if (entry.child("app:control").field("app:draft").toLowerCase() === "yes") return "draft";
  return status || "live";
}

export const labelsOf = (entry: Entry): string[] =>
  entry.values("category", "term").filter((term) => !term.includes("/kind#"));

/** The post that a comment is on, and the comment that it answers. */
export function parentsOf(comment: Entry): { post: string; comment: string } {
  return {
    post: numberIn(comment.field("blogger:parent") || (comment.values("thr:in-reply-to", "ref")[0] ?? "")),
    comment: numberIn(comment.field("blogger:inreplyto") || comment.link("related")),
  };
}

/** The older export keeps a comment that was removed, with words of its own in place of the text. */
export const wasRemoved = (comment: Entry): boolean =>
  comment
    .all("gd:extendedproperty")
    .some(({ attributes }) => attributeIn(attributes, "name") === "blogger.contentRemoved");
