import { decodeAddress, escapeAddress, findUpload, isFilePath, usedFiles } from "../blog/addresses.ts";
import type { ExportFile } from "../blog/format.ts";
import { type Notebook, notebook } from "../blog/notes.ts";
import type { PostParts } from "../blog/post.ts";
import type { Relink } from "../html/attributes.ts";
import type { Source } from "../reader.ts";
import type { SourceLink, SourceMenuItem } from "../records.ts";
import type { Head } from "./item.ts";

export interface Attachment {
  url: string;
  alt: string;
  captionHtml: string;
  /** Its place in its post's gallery. */
  order: number;
}

/** What the first pass notes about the old site, for the second. */
export interface WordPressSite {
  source: Source;
  /** Its address with a final slash, or "". */
  address: string;
  attachments: Notebook<Attachment>;
  /** The ids of the images attached to each post. */
  attached: Notebook<string[]>;
  /** The address of the original, for the path of each attachment. */
  originals: Notebook<string>;
  /** The id of the post or attachment at each path. */
  ids: Notebook<string>;
  postKeys: Notebook<string>;
  /** The HTML of each reusable block. */
  patterns: Notebook<string>;
  /** The title and path of each public post and page, by its id. */
  pages: Notebook<SourceMenuItem>;
  /** Notes of a kind that only one file needs. */
  book<Value>(name: string): Notebook<Value>;
}

const hostOf = (url: URL): string => url.hostname.replace(/^www\./, "");

/** Tells one blog from another, whether or not it has moved to https. */
export function siteName(address: string): string {
  const url = URL.parse(address);
  return url ? hostOf(url) + url.pathname : "";
}

export function siteOf({ source, head }: ExportFile<Head>): WordPressSite {
  const book = <Value>(name: string): Notebook<Value> =>
    notebook(source.notes, `${name} ${siteName(head.site)}`);
  return {
    source,
    address: head.site,
    attachments: book("attachment"),
    attached: book("attached"),
    originals: book("original"),
    ids: book("id"),
    postKeys: book("post"),
    patterns: book("pattern"),
    pages: book("page"),
    book,
  };
}

/** Stands in for the site when the export does not name it, so that relative addresses can be read. */
const NO_SITE = "http://site.invalid/";

export const resolve = (site: WordPressSite, address: string, base = ""): URL | null =>
  URL.parse(address, URL.canParse(base) ? base : site.address || NO_SITE);

/** The path that the blog lived under, with a final slash. */
export const homeOf = (site: WordPressSite): string => decodeAddress(resolve(site, "./")?.pathname ?? "/");

export const pathKey = (url: URL): string => decodeAddress(url.pathname).toLowerCase().replace(/\/$/, "");

export const isOnSite = (site: WordPressSite, url: URL): boolean =>
  hostOf(url) === hostOf(new URL(site.address || NO_SITE));

/** A path, then those of the files WordPress may have made it from or made from it. */
export function relatedPaths(path: string): string[] {
  const full = path.replace(/(?:-\d+x\d+|\.thumbnail)(\.\w+)$/, "$1");
  const original = full.replace(/-(?:scaled|rotated|e\d{13})(\.\w+)$/, "$1");
  return [...new Set([path, full, original, original.replace(/\.\w+$/, "-scaled$&")])];
}

/** The uploaded file at an address, else the address. `isOwn` when the old site itself kept the file. */
export function fileLink(site: WordPressSite, url: URL): { link: SourceLink | undefined; isOwn: boolean } {
  const paths = relatedPaths(decodeAddress(url.pathname));
  const original = paths.map((path) => site.originals.get(path)).find(Boolean);
  const isOwn = original !== undefined || isOnSite(site, url);
  const fallback = escapeAddress(url.href.replace(NO_SITE, "/"));
  for (const path of paths) {
    // On another host, such as a CDN or an earlier domain, its year and month have to agree too.
    const file = findUpload(site.source.files, path, isOwn ? 1 : 3);
    if (!file) continue;
    usedFiles(site.source).set(file.path, true);
    return { link: { to: "file", path: file.path, fallback }, isOwn };
  }
  const link: SourceLink | undefined = url.href.startsWith(NO_SITE)
    ? undefined
    : { to: "remote", url: original ?? url.href, fallback };
  return { link, isOwn };
}

/** Like `fileLink`, for a file that a post needs. */
export function neededFile(site: WordPressSite, url: URL, parts: PostParts): SourceLink | undefined {
  const { link, isOwn } = fileLink(site, url);
  if (isOwn && link?.to !== "file") parts.miss(decodeAddress(url.href.replace(NO_SITE, "/")));
  return link;
}

/** Points a post's addresses at the imported posts and files. `base` is the post's old address. */
export function relinker(site: WordPressSite, base: string, parts: PostParts): Relink {
  return (address, role) => {
    const url = address.startsWith("#") ? null : resolve(site, address, base);
    if (!url || !/^https?:$/.test(url.protocol)) return address;
    const link = role === "file" ? neededFile(site, url, parts) : linkTarget(site, url, parts);
    if (link) return parts.token(link);
    return URL.canParse(address) || url.href.startsWith(NO_SITE) ? address : url.href;
  };
}

function linkTarget(site: WordPressSite, url: URL, parts: PostParts): SourceLink | undefined {
  const query = url.searchParams;
  const named = query.get("p") ?? query.get("page_id") ?? query.get("attachment_id");
  const id = isOnSite(site, url) ? (named ?? site.ids.get(pathKey(url))) : undefined;
  const key = id && site.postKeys.get(id);
  if (key) {
    const fragment = url.hash.startsWith("#more-") ? "" : escapeAddress(url.hash);
    return { to: "post", key, fragment, fallback: escapeAddress(url.href.replace(NO_SITE, "/")) };
  }
  const attachment = id && site.attachments.get(id);
  const file = attachment ? resolve(site, attachment.url) : url;
  if (!file || !isFilePath(file.pathname)) return undefined;
  const { link, isOwn } = fileLink(site, file);
  return isOwn || link?.to === "file" ? neededFile(site, file, parts) : undefined;
}
