import type { Text } from "../../language.ts";
import { slugify, tidySlug } from "../../slug.ts";
import { decodeAddress } from "../blog/addresses.ts";
import type { SourceLink, SourcePost } from "../records.ts";
import { convertDialect, linkAddresses } from "./body/convert.ts";
import { hashtagsIn } from "./body/notes.ts";
import { image, link, paragraphs } from "./body/write.ts";
import { yesOrNo } from "./front-matter/fields.ts";
import { mostHidden, statedStatus } from "./front-matter/visibility.ts";
import { Links, postKey, type Upload } from "./links/links.ts";
import { oldPathsOf, statedPath } from "./links/old-paths.ts";
import { messages } from "./messages.ts";
import { datesOf } from "./project/dating.ts";
import type { Document } from "./project/document.ts";
import { folderOf, isImage, nameOf } from "./project/paths.ts";
import { hiddenByPlace, inContent, inPostsFolder } from "./project/place.ts";
import type { Project } from "./project/project.ts";
import { tagsOf } from "./project/tags.ts";
import { titleAndBody } from "./title.ts";

const COVER = `cover cover.image coverimage coverimg featuredimage featureimage image image.path image.src
  image.feature heroimage banner bannerimg headerimg header.image indeximg thumbnail images 封面`.split(
  /\s+/,
);
const EXCERPT = ["excerpt", "summary", "description", "subtitle", "abstract", "摘要"];

/** Whether, with nothing said either way, the public could read it where it came from. */
function wasPublished(
  { path, fields, name, hasFrontMatter, isOwn }: Document,
  { site, files }: Upload,
): boolean {
  if (isOwn || inPostsFolder(path)) return true;
  if (site.kind === "vault") return false;
  const isContent = inContent(site, path) !== undefined;
  if (site.kind === "hexo" && isContent) return true;
  if (site.kind === "hugo" && isContent) {
    // Other Markdown in a page bundle is material for that page, with no address of its own.
    return name.isBundle || folderOf(path) === site.content || !files.find(`${folderOf(path)}index.md`);
  }
  if (site.kind === "jekyll" && isContent) return hasFrontMatter;
  if (site.configured) return false;
  const isBlogLike = fields.has(
    "date",
    "pubdate",
    "published",
    "publishdate",
    "publishedat",
    "slug",
    "permalink",
    "layout",
    "path",
  );
  return isBlogLike || (hasFrontMatter && name.date !== undefined && name.words !== name.whole);
}

function kindOf({ path, fields, name }: Document, site: Project, isDated: boolean): SourcePost["kind"] {
  const stated = fields.first(["kind", "type", "layout"], (value) => /^(?:page|post)$/i.test(value));
  if (stated) return stated.toLowerCase() === "page" ? "page" : "post";
  const below = inContent(site, path);
  if (below === undefined || inPostsFolder(path)) return "post";
  const isTopLevel = below.split("/").length === (name.isBundle ? 2 : 1);
  const isPage =
    site.kind === "hexo" || (!isDated && (site.kind === "jekyll" || (site.kind === "hugo" && isTopLevel)));
  return isPage ? "page" : "post";
}

function slugOf(document: Document, site: Project): string {
  const { fields, name } = document;
  const address = statedPath(document, site)?.replace(/(?:\/index)?\.html?$|\/$/, "");
  const chosen = fields.first(["slug"]) ?? (address && nameOf(address));
  const own = /[\s?#%]/.test(name.words) ? slugify(name.words) : name.words;
  const slug = tidySlug(chosen ? decodeAddress(chosen) : own);
  // Translations share a slug, and the plain one should go to the site's first language.
  return name.language ? `${slug}-${name.language.toLowerCase()}` : slug;
}

const BUNDLE_FILES_SEEN = 200;

function coverOf({ fields, name, path }: Document, { files, site }: Upload, links: Links): SourceLink | null {
  const stated = fields.first(COVER, (value) => /[./]/.test(value));
  const embedded = stated && /^!?\[\[([^\]|]+)/.exec(stated)?.[1]?.trim();
  if (embedded) return links.fileNamed(embedded, "") ?? links.reportMissing(embedded, "image") ?? null;
  if (stated) return links.resolve(stated, stated, "image") ?? null;
  if (!name.isBundle || site.kind !== "hugo") return null;
  // Hugo and its themes take a bundle's picture by its name.
  const folder = folderOf(path);
  const beside = files
    .list(folder, BUNDLE_FILES_SEEN)
    .filter((file) => folderOf(file.path) === folder && isImage(file.path));
  const found = [/^feature/i, /^cover/i, /^thumb/i].flatMap((pattern) =>
    beside.filter((file) => pattern.test(nameOf(file.path))),
  )[0];
  return found ? links.toFile(found.path, "") : null;
}

/** What a theme showed above the text, out of the front matter: a link post's target, and Hexo's gallery. */
function opening({ fields }: Document): string {
  const target = fields.first(["externalurl", "link", "redirectto"], (value) =>
    /^https?:\/\/\S+$/.test(value),
  );
  const photos = fields.every("photos").flatMap((field) => field.values);
  return paragraphs(target && link(target, target), ...photos.map((photo) => image("", photo)));
}

export interface Translated {
  post: SourcePost;
  /** It is a draft only because nothing shows that it was published. */
  isUnpublishedNote: boolean;
}

export function translate(document: Document, upload: Upload, timeZone: string): Translated {
  const { site, catalogue } = upload;
  const { path, fields, unclear } = document;
  const dates = datesOf(document, site, timeZone);
  const stated = statedStatus(fields);
  const isDoubtful = unclear !== undefined || dates.isUnknown;
  const said = mostHidden([
    stated.status,
    hiddenByPlace(site, path),
    catalogue.hiddenBySection(path),
    isDoubtful ? "draft" : undefined,
  ]);
  const status = said ?? (wasPublished(document, upload) ? "published" : "draft");
  const isPublic = status === "published" || status === "unlisted";
  const kind = kindOf(document, site, dates.publishedAt !== null);

  const oldPaths = oldPathsOf(document, site, dates.day);
  const links = new Links(upload, document, oldPaths[0]);
  const { title, body } = titleAndBody(document);
  const written = paragraphs(opening(document), body);
  const inDialect = document.isOwn ? written : convertDialect(written, fields, { site, links, isPublic });
  const bodyMarkdown = linkAddresses(inDialect, links);
  const cover = coverOf(document, upload, links);
  // Satchel writes these for site generators.
  if (document.isOwn) fields.every("disablenunjucks", "renderwithliquid");

  const warnings: Text[] = [...document.warnings, ...dates.problems, ...stated.warnings];
  if (unclear !== undefined) warnings.push(messages.brokenFrontMatter(unclear));
  if (dates.isUnknown) warnings.push(messages.draftUntilDated);
  if (isPublic && kind === "post" && !dates.publishedAt && !dates.updatedAt) warnings.push(messages.noDate);
  const comments = fields.first(
    ["comments", "comment", "commentsopen"],
    (value) => yesOrNo(value) !== undefined,
  );
  const post: SourcePost = {
    type: "post",
    key: postKey(site, path),
    item: path,
    kind,
    status,
    title,
    slug: slugOf(document, site),
    excerpt: fields.first(EXCERPT) ?? "",
    bodyMarkdown,
    links: links.all,
    cover,
    tags: tagsOf(
      fields,
      site,
      site.kind === "vault" ? hashtagsIn(bodyMarkdown.replace(/<!--.*?(?:-->|$)/gs, "")) : [],
    ),
    publishedAt: dates.publishedAt ?? (isPublic ? dates.updatedAt : null),
    updatedAt: dates.updatedAt,
    oldPaths,
    commentsOpen: yesOrNo(comments ?? "") ?? true,
    comments: [],
    warnings: [...warnings, ...links.warnings],
  };
  return { post, isUnpublishedNote: said === undefined && status === "draft" };
}
