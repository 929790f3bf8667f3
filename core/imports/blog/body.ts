import type { ElementContent } from "hast";
import type { Relink } from "../html/attributes.ts";
import { htmlToMarkdown } from "../html/convert.ts";
import type { SourceLink } from "../records.ts";
import { escapeAddress } from "./addresses.ts";
import { checkHtmlSize, type PostParts } from "./post.ts";

/** What a hosted blog's reader knows of the addresses in a post. */
export interface Addressing {
  /** What relative addresses are read against, or "" when the export does not say. */
  base: string;
  /** The key of the imported post at an address. */
  postKey(url: URL): string | undefined;
  /** The path of the uploaded file that is a copy of the one at an address. */
  upload?(url: URL): string | undefined;
}

const NO_SITE = "http://site.invalid";

/** Whether the address was relative, in an export that does not name its site. */
export const isUnplaced = (url: URL): boolean => url.origin === NO_SITE;

function fileLinkAt(url: URL, addressing: Addressing, parts: PostParts): SourceLink | undefined {
  const fallback = escapeAddress(url.href.replace(NO_SITE, ""));
  const path = addressing.upload?.(url);
  if (path) return { to: "file", path, fallback };
  if (!isUnplaced(url)) return { to: "remote", url: url.href, fallback };
  parts.miss(fallback);
  return undefined;
}

function relinker(addressing: Addressing, parts: PostParts): Relink {
  return (address, role) => {
    const absolute = address.replace(/^\/\//, "https://");
    const url = address.startsWith("#") ? null : URL.parse(absolute, addressing.base || NO_SITE);
    if (!url || !/^https?:$/.test(url.protocol)) return address;
    const written = isUnplaced(url) || URL.canParse(address) ? address : url.href;
    const key = role === "link" && addressing.postKey(url);
    if (key)
      return parts.token({
        to: "post",
        key,
        fragment: escapeAddress(url.hash),
        fallback: escapeAddress(written),
      });
    const link = role === "file" || addressing.upload?.(url) ? fileLinkAt(url, addressing, parts) : undefined;
    return link ? parts.token(link) : written;
  };
}

/** A post's HTML as Markdown. Its links and warnings go to `parts`. */
export function convertBody(
  html: string,
  addressing: Addressing,
  parts: PostParts,
  prepare?: (nodes: ElementContent[]) => ElementContent[],
): string {
  const { markdown, warnings } = htmlToMarkdown(checkHtmlSize(html), {
    relink: relinker(addressing, parts),
    prepare,
  });
  parts.warn(...warnings);
  parts.original.body = html;
  return markdown;
}
