import { attributesOf, scanHtml } from "#core/markdown/scan-html.ts";
import { type Attributes, element, toHtml } from "#core/markdown/tree.ts";
import type { OfflineCopy } from "./copy.ts";
import { messages } from "./messages.ts";

// The renderer escapes every < and > that is not part of a tag, so a pattern is enough to find these.
const TAGS_WITH_ADDRESSES = /<(?:a|img|source|video|audio|track) [^>]*>|<\/a>/g;

/** Such a link, as most are, can stay as it is without being parsed. */
function leadsToOtherSite(copy: OfflineCopy, tag: string): boolean {
  return tag.startsWith('<a href="https://') && !tag.startsWith(copy.origin, '<a href="'.length);
}

const openingTag = (name: string, attributes: Attributes): string =>
  toHtml([element(name, attributes)]).replace(/<\/\w+>$/, "");

/** Stands for an image that the archive does not hold, so that reading never touches the network. */
function imageNote(copy: OfflineCopy, url: string, alt: string, insideLink: boolean): string {
  const isRemote = !url.startsWith(`${copy.origin}/`);
  const label = [
    `${(isRemote ? messages.remoteImage : messages.absentImage)[copy.language]}: ${alt.trim() || url}`,
  ];
  const note = insideLink ? element("span", {}, label) : element("a", { href: url }, label);
  note.attributes.class = "absent";
  return toHtml([note]);
}

/** Points rendered Markdown's addresses into the archive where it can, and at the live site where not. */
export function relink(
  copy: OfflineCopy,
  html: string,
  inArchive: (address: string) => string | undefined,
): string {
  let insideLink = false;
  return html.replace(TAGS_WITH_ADDRESSES, (source) => {
    if (source === "</a>" || source.startsWith("<a ")) insideLink = source !== "</a>";
    if (source === "</a>" || leadsToOtherSite(copy, source)) return source;
    const [tag] = scanHtml(source);
    if (tag?.type !== "open") return source;
    const { srcset, sizes, ...attributes } = attributesOf(tag);
    for (const name of ["href", "src", "poster"]) {
      const address = attributes[name];
      if (address === undefined) continue;
      const isOnPage = /^(#|data:)/i.test(address);
      // Only a link may lead to a page. A picture or a player needs an upload.
      const mayBeHere = name === "href" || copy.uploadLinkFor(address);
      const here = isOnPage ? address : mayBeHere && inArchive(address);
      const url = here || (URL.parse(address, copy.origin)?.href ?? "");
      if (here || name === "href") attributes[name] = url;
      else if (tag.name === "img") return imageNote(copy, url, attributes.alt ?? "", insideLink);
      else delete attributes[name];
    }
    return openingTag(tag.name, attributes);
  });
}
