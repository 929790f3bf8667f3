import { decodeAddress, escapeAddress, findUpload, usedFiles } from "../blog/addresses.ts";
import { type Notebook, notebook } from "../blog/notes.ts";
import type { PostParts } from "../blog/post.ts";
import type { Relink } from "../html/attributes.ts";
import type { Source } from "../reader.ts";
import type { SourceLink } from "../records.ts";

/** What the first pass notes about one export, for the second. */
export interface GhostSite {
  source: Source;
  settings: Notebook<string>;
  tagNames: Notebook<string>;
  /** For each tag's name. */
  tagSlugs: Notebook<string>;
  /** For each post's id. */
  tagIds: Notebook<[id: string, order: number][]>;
  emailOnly: Notebook<true>;
  coverCaptions: Notebook<string>;
  /** For each post's slug and its uuid. */
  postKeys: Notebook<string>;
}

export function siteOf(source: Source, path: string): GhostSite {
  const book = <Value>(name: string): Notebook<Value> => notebook(source.notes, `${name} ${path}`);
  return {
    source,
    settings: book("setting"),
    tagNames: book("tag"),
    tagSlugs: book("tag slug"),
    tagIds: book("tags of"),
    emailOnly: book("email only"),
    coverCaptions: book("cover caption"),
    postKeys: book("post"),
  };
}

/** An export never names its own site. */
const OWN_SITE = "http://site.invalid";

const resolve = (address: string): URL | null =>
  URL.parse(address.replace(/^__GHOST_URL__\/?/, "/"), OWN_SITE);

const written = (url: URL): string => escapeAddress(url.href.replace(OWN_SITE, ""));

const isContent = (url: URL): boolean => /\/content\/(images|media|files)\//.test(url.pathname);

/** The uploaded file at an address, else the address if it is on another host. */
export function fileLink(site: GhostSite, address: string, parts: PostParts): SourceLink | undefined {
  const url = resolve(address);
  if (!url || !/^https?:$/.test(url.protocol)) return undefined;
  const isOwn = url.origin === OWN_SITE;
  const fallback = written(url);
  // Ghost resizes on request, and keeps the untouched upload under `_o`.
  const path = decodeAddress(url.pathname).replace(/\/size\/\w+(?:\/format\/\w+)?\//, "/");
  for (const each of isOwn || isContent(url) ? [path, path.replace(/\.\w+$/, "_o$&")] : []) {
    const file = findUpload(site.source.files, each, isOwn ? 1 : 3);
    if (!file) continue;
    usedFiles(site.source).set(file.path, true);
    return { to: "file", path: file.path, fallback };
  }
  if (isOwn || isContent(url)) parts.miss(decodeAddress(fallback));
  return isOwn ? undefined : { to: "remote", url: url.href, fallback };
}

/** Points a post's addresses at the imported posts and files. */
export function relinker(site: GhostSite, parts: PostParts): Relink {
  return (address, role) => {
    const url = address.startsWith("#") ? null : resolve(address);
    if (!url) return address;
    const isOwn = url.origin === OWN_SITE;
    const link =
      role === "file" || (isOwn && isContent(url)) ? fileLink(site, address, parts) : postLink(site, url);
    if (link) return parts.token(link);
    return address.startsWith("__GHOST_URL__") ? written(url) : address;
  };
}

function postLink(site: GhostSite, url: URL): SourceLink | undefined {
  const path = decodeAddress(url.pathname).split("/").filter(Boolean);
  const isPostPath = url.origin === OWN_SITE && !/^(tag|author|page)$/.test(path.at(-2) ?? "");
  const key = isPostPath ? site.postKeys.get(path.at(-1) ?? "/") : undefined;
  return key ? { to: "post", key, fragment: escapeAddress(url.hash), fallback: written(url) } : undefined;
}
