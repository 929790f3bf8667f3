import { authorPath, decodePart, encodePart } from "../paths.ts";
import { sectionNames } from "./sections.ts";

/** What decides a blog's addresses. */
export interface BlogAddress {
  authorSlug: string;
  /** Its pages lie at the site's root, without `/@slug`. */
  short?: boolean | 0 | 1;
}

export interface PostAddress {
  slug: string;
  kind: "post" | "page";
}

/** The lists and feeds that lie directly under a blog's root. */
const lists = new Set([..."posts pages tags archive profile feed.xml feed.json".split(" "), ...sectionNames]);

/** First parts of a path that the site itself answers, or is kept free to. */
const sitePaths = new Set(
  `api me login register reset assets static search language sitemaps sitemap.xml robots.txt style.css
  favicon.svg favicon.ico manifest.webmanifest preview subscribe mail feed rss rss2 atom index cdn-cgi .well-known`.split(
    /\s+/,
  ),
);

/** An address with such an ending was an imported blog's, and the site redirects it as it is. */
const oldEnding = /\.(html?|php|xml)$/;

/** A page with such a slug stays under `/posts/`, even with short addresses. */
export const isReservedName = (name: string): boolean =>
  lists.has(name) || sitePaths.has(name) || name.startsWith("@") || oldEnding.test(name);

/** What the blog's paths start with: `/@slug`, or nothing. */
export const blogBase = ({ authorSlug, short }: BlogAddress): string => (short ? "" : authorPath(authorSlug));

export const blogPath = (blog: BlogAddress): string => blogBase(blog) || "/";

export function blogPostPath(blog: BlogAddress, { slug, kind }: PostAddress): string {
  const atRoot = blog.short && kind === "page" && !isReservedName(slug);
  return `${blogBase(blog)}${atRoot ? "" : "/posts"}/${encodePart(slug)}`;
}

export const blogTagPath = (blog: BlogAddress, tag: string): string =>
  `${blogBase(blog)}/tags/${encodePart(tag)}`;

/** One of a blog's pages, whichever form its address takes. */
export type Place =
  { is: "home" } | { is: "list"; name: string } | { is: "tag"; tag: string } | ({ is: "post" } & PostAddress);

/** The page of this author's blog that a path names, in its long or its short form. The path has no query. */
export function placeAt(path: string, authorSlug: string): Place | undefined {
  if (!/^\/(?!\/)/.test(path)) return undefined;
  const parts = path
    .replace(/\/$/, "")
    .split("/")
    .slice(1)
    .map((part) => decodePart(part).normalize("NFC"));
  const isLong = parts[0]?.toLowerCase() === `@${authorSlug.toLowerCase()}`;
  const [first, second, ...rest] = isLong ? parts.slice(1) : parts;
  if (first === undefined) return { is: "home" };
  if (rest.length > 0) return undefined;
  if (second !== undefined) {
    if (first === "tags") return { is: "tag", tag: second };
    return first === "posts" ? { is: "post", kind: "post", slug: second } : undefined;
  }
  if (lists.has(first) || (first === "search" && !isLong)) return { is: "list", name: first };
  return !isLong && !isReservedName(first) ? { is: "post", kind: "page", slug: first } : undefined;
}
