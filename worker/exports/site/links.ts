import { linkTo } from "#core/archive/names.ts";
import { blogPath, placeAt } from "#core/blog/paths.ts";
import { linkToPlace } from "#core/templates/menu.ts";
import type { Links } from "#core/templates/view.ts";
import { sections } from "../../pages/sections.ts";
import type { OfflineCopy } from "./copy.ts";
import { FRONT_PAGE, listPagePath, postPagePath, stemOf, tagAnchor } from "./names.ts";
import { relink } from "./relink.ts";

const ownPages = new Set(["archive", "tags", "quick-note", ...sections.map(({ name }) => name)]);

/** The front page stands in for these lists of the live site. */
const onFrontPage = new Set(["posts", "pages", "profile"]);

/** Links from a page whose way back to the archive's root is `root`. What the archive lacks is on the live site. */
export function offlineLinks(copy: OfflineCopy, root: string): Links {
  const { origin, profile, workspace } = copy;
  const onLiveSite = (address: string): string => URL.parse(address, origin)?.href ?? "";

  /** The archive's copy of the page or upload that an address on the live site names. */
  function inArchive(address: string): string | undefined {
    const upload = copy.uploadLinkFor(address);
    if (upload) return root + upload;
    const onSite = address.startsWith(`${origin}/`) ? address.slice(origin.length) : address;
    const [, path = "", fragment = ""] = /^([^?#]*)(#.*)?$/s.exec(onSite) ?? [];
    const place = [profile.publicSlug, ...(profile.oldSlugs ?? [])]
      .map((slug) => placeAt(path, slug))
      .find(Boolean);
    const link = place && linkToPlace(links, place);
    return link && (link.includes("#") ? link : link + fragment);
  }

  const links: Links = {
    home: root + FRONT_PAGE,
    list(name) {
      if (ownPages.has(name)) return root + listPagePath(name);
      return onFrontPage.has(name) ? links.home : undefined;
    },
    post({ slug }) {
      const stem = stemOf(workspace, slug);
      return stem && root + linkTo(postPagePath(stem));
    },
    tag: (tag) => `${root}${listPagePath("tags")}#${tagAnchor(tag)}`,
    blog: (other) => onLiveSite(blogPath(other)),
    typed: (address) => inArchive(address) ?? onLiveSite(address),
    image(image) {
      const link = typeof image === "string" ? undefined : copy.uploadLink(image.id);
      return link ? { src: root + link } : undefined;
    },
    inProse: (html) => relink(copy, html, inArchive),
  };
  return links;
}
