import type { Text } from "../../language.ts";
import { slugify, tidySlug } from "../../slug.ts";
import { decodeAddress } from "../blog/addresses.ts";
import type { SourcePost } from "../records.ts";
import { mostHidden, type Status, statedStatus } from "./front-matter/visibility.ts";
import { sectionOf } from "./generators/docusaurus.ts";
import { isPageFile, mayBeServed } from "./generators/routed.ts";
import type { Upload } from "./links/links.ts";
import { type OldAddresses, oldAddressesOf, statedPath } from "./links/old-paths.ts";
import { messages } from "./messages.ts";
import { type Dating, datesOf } from "./project/dating.ts";
import type { Document } from "./project/document.ts";
import { folderOf, nameOf, ownName, PAGE_NAME } from "./project/paths.ts";
import { hiddenByPlace, hiddenBySettings, inContent, inPostsFolder } from "./project/place.ts";
import { isGenerator, isHugoLike, isRouted, isScripted, type Project } from "./project/project.ts";
import { termsOf } from "./project/tags.ts";

/** What a document was on the old site: a post or a page, public or not, and at which address. */
export interface Role {
  kind: SourcePost["kind"];
  status: Status;
  isPublic: boolean;
  /** It is a draft only because nothing shows that it was published. */
  isUnpublishedNote: boolean;
  slug: string;
  dates: Dating;
  addresses: OldAddresses;
  warnings: Text[];
}

const POSTS_FOLDER = /(?:^|\/)_?(?:posts?|blogs?|articles?|writings?)\//i;
const BLOG_FIELDS =
  "date pubdate pubdatetime published publishdate publishedat slug permalink layout path".split(" ");

/** Whether, with nothing said either way, the public could read it where it came from. */
function wasPublished(
  { path, fields, name, hasFrontMatter, isOwn }: Document,
  { site, files }: Upload,
  isDated: boolean,
): boolean {
  // Jekyll passes over a file in `_posts` that has no date.
  if (inPostsFolder(path)) return site.kind !== "jekyll" || !site.config || isDated;
  if (isOwn) return true;
  if (site.kind === "vault") return false;
  const below = inContent(site, path);
  if (below === undefined && site.config) return false;
  if (below === undefined || site.kind === "folder") {
    return (
      fields.has(...BLOG_FIELDS) || (hasFrontMatter && name.date !== undefined && name.words !== name.whole)
    );
  }
  if (isHugoLike(site)) {
    // Other Markdown in a page bundle is material for that page, with no address of its own.
    return name.isBundle || !below.includes("/") || !files.find(`${folderOf(path)}index.md`);
  }
  if (site.kind === "docusaurus") return sectionOf(site, below) !== undefined;
  if (isRouted(site)) {
    if (isPageFile(below) || PAGE_NAME.test(name.words)) return true;
    return fields.has("title", ...BLOG_FIELDS) && mayBeServed(site, below);
  }
  return site.kind !== "jekyll" || hasFrontMatter;
}

function kindOf({ path, fields, name }: Document, site: Project, isDated: boolean): SourcePost["kind"] {
  const stated = fields.first(["kind", "type", "layout"], (value) => /^(?:page|post)$/i.test(value));
  // An About page often borrows the posts' layout.
  const isUndatedPage = !isDated && PAGE_NAME.test(name.words) && !inPostsFolder(path);
  if (isUndatedPage && !fields.has("kind")) return "page";
  if (stated) return stated.toLowerCase() === "page" ? "page" : "post";
  // VuePress's blog themes mark what is not a post.
  if (site.kind === "vitepress" && fields.first(["article"], (value) => value === "false")) return "page";
  const below = inContent(site, path);
  if (below === undefined || inPostsFolder(path) || !isGenerator(site)) return "post";
  if (site.kind === "docusaurus") return sectionOf(site, below)?.plugin === "blog" ? "post" : "page";
  const isTopLevel = below.split("/").length === (name.isBundle ? 2 : 1);
  const isNamedAsPage = PAGE_NAME.test(name.words);
  if (isHugoLike(site) && /^pages?\//.test(below)) return "page";
  if (isHugoLike(site)) {
    // The settings can make the posts' own folder the top.
    const isBesidePosts =
      site.hasPostsSection && !POSTS_FOLDER.test(path.slice(site.root.length, -below.length));
    return isTopLevel && (!isDated || isBesidePosts || isNamedAsPage) ? "page" : "post";
  }
  if (isScripted(site)) {
    if (POSTS_FOLDER.test(name.isBundle ? folderOf(below).replace(/[^/]*\/$/, "") : below)) return "post";
    return !isDated || isNamedAsPage ? "page" : "post";
  }
  return site.kind === "hexo" || !isDated || isNamedAsPage ? "page" : "post";
}

function slugOf(document: Document, site: Project): string {
  const { fields, name } = document;
  const address = statedPath(document, site)?.replace(/(?:\/index)?\.html?$|\/$/, "");
  const chosen = fields.first(["slug", "postslug"])?.replace(/^\/|\/$/g, "") || (address && nameOf(address));
  // Exporters from WordPress name a file by its slug, percent-encoded as it was.
  const named = decodeAddress(ownName(name));
  const own = /[\s?#%]/.test(named) ? slugify(named) : named;
  const slug = tidySlug(chosen ? decodeAddress(chosen) : own);
  // Translations share a slug, and the plain one should go to the site's first language.
  const language = name.language?.toLowerCase();
  return language && language !== site.languages?.main ? `${slug}-${language}` : slug;
}

export function roleOf(document: Document, upload: Upload): Role {
  const { site, catalogue, timeZone, addressPattern } = upload;
  const { path, fields, unclear } = document;
  const dates = datesOf(document, site, timeZone);
  // That switch is for Obsidian's Digital Garden. A blog that is written in the same vault never reads it.
  const stated = statedStatus(
    fields,
    site.config && inPostsFolder(path) && site.kind !== "eleventy" ? ["dgpublish"] : [],
  );
  const isLocked = termsOf(fields, site, "tags").some((tag) => site.lockedTags?.includes(tag));
  const addressesAs = (pattern?: string): OldAddresses => oldAddressesOf(document, site, dates, pattern);
  const kind = kindOf(document, site, dates.publishedAt !== null);
  const places = site.lockedPaths?.length ? [`/${inContent(site, path)}`, ...addressesAs().paths] : [];
  const hadPassword = site.lockedPaths?.some((start) => places.some((place) => place.startsWith(start)));
  const wasShown = wasPublished(document, upload, dates.publishedAt !== null);
  // A generator's template writes `draft: false`, which did not publish a file that it never read.
  const isIdle =
    site.config &&
    !wasShown &&
    stated.status === "published" &&
    fields.has("draft") &&
    !fields.has("published");
  const said = mostHidden([
    isIdle ? undefined : stated.status,
    hiddenByPlace(site, path),
    catalogue.hiddenBySection(path),
    unclear !== undefined || dates.isUnknown ? "draft" : undefined,
    isLocked || hadPassword ? "private" : undefined,
  ]);
  const status = said ?? (wasShown ? "published" : "draft");
  const isPublic = status === "published" || status === "unlisted";

  const warnings: Text[] = [...dates.problems, ...stated.warnings];
  if (!isPublic && hiddenBySettings(site, path)) warnings.push(messages.hiddenBySettings);
  if (!isPublic && catalogue.hiddenBySection(path)) warnings.push(messages.hiddenBySection);
  if (isLocked) warnings.push(messages.lockedByTag);
  if (hadPassword) warnings.push(messages.lockedBySettings);
  if (unclear !== undefined) warnings.push(messages.brokenFrontMatter(unclear));
  if (dates.isUnknown) warnings.push(messages.draftUntilDated);
  if (isPublic && kind === "post" && !dates.publishedAt && !dates.updatedAt) warnings.push(messages.noDate);
  return {
    kind,
    status,
    isPublic,
    isUnpublishedNote: said === undefined && status === "draft",
    slug: slugOf(document, site),
    dates,
    addresses: addressesAs(kind === "post" ? addressPattern : undefined),
    warnings,
  };
}
