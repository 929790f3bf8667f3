import type { SourceAddress, SourceLink, SourcePost } from "../records.ts";
import type { BodyContext } from "./body/context.ts";
import { convertDialect, linkAddresses } from "./body/convert.ts";
import { hashtagsIn } from "./body/notes.ts";
import { image, link, paragraphs } from "./body/write.ts";
import { type Field, yesOrNo } from "./front-matter/fields.ts";
import { fileAt } from "./links/find-file.ts";
import { Links, postKey, type Upload } from "./links/links.ts";
import { feedIdOf, otherAddressesOf } from "./links/old-paths.ts";
import type { Document } from "./project/document.ts";
import { folderOf, isImage, nameOf } from "./project/paths.ts";
import { isGenerator, isHugoLike } from "./project/project.ts";
import { tagsOf } from "./project/tags.ts";
import type { Role } from "./role.ts";
import { titleAndBody, withoutHtml, withoutMarks } from "./title.ts";

/** Pictures that a theme showed with the post, and then those that it gave only to social cards. */
const COVER =
  `cover coverimage coverimg coverphoto postimage featuredimage featureimage featuredimg image heroimage hero illustration banner bannerimg bannerimage
  headerimg headerimage masthead mastimage indeximg topimg thumbnail thumbnailimage thumb images img 封面 header ogimage socialimage metaimage excerptimage`
    .split(/\s+/)
    .flatMap((name) =>
      [
        "",
        "url",
        "src",
        "path",
        ".image",
        ".src",
        ".path",
        ".url",
        ".feature",
        ".overlayimage",
        ".teaser",
      ].map((inner) => name + inner),
    );
const EXCERPT = ["excerpt", "summary", "description", "subtitle", "abstract", "spoiler", "摘要"];

const BUNDLE_FILES_SEEN = 200;

/** A theme can call it what it likes. */
const mayBeCover = ({ name, isList, values: [value = ""] }: Field): boolean =>
  /image|img|pic|photo|cover|banner|hero|thumb|^featured?$/.test(name) &&
  !/author|avatar|logo|icon|profile|qr|photos|gallery|^meta\./.test(name) &&
  !isList &&
  isImage(value.replace(/\?.*/, ""));

function coverOf({ fields, name, path }: Document, { files, site }: Upload, links: Links): SourceLink | null {
  const usual = COVER.flatMap((name) => fields.all.filter((field) => field.name === name)).filter(
    ({ values: [value = ""] }) => /[./]/.test(value) && !/gradient\(|^rgba?\(/.test(value),
  );
  const stated = usual.length > 0 || !site.config ? usual : fields.all.filter(mayBeCover);
  const isThere = ({ values: [value = ""] }: Field): boolean =>
    /\/\/|\[\[/.test(value) ||
    files.named(nameOf(value)).length === 1 ||
    fileAt(files, site, path, value) !== undefined;
  const chosen = stated.find(isThere) ?? stated[0];
  if (chosen) return links.cover(fields.first([chosen.name]) ?? "") ?? null;
  if (!name.isBundle || !isHugoLike(site)) return null;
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

/** Themes pin with `true`, or with a rank above zero. */
const isPinned = ({ fields }: Document): boolean =>
  fields
    .every("pinned", "pin", "sticky", "top", "istop", "topmost", "pintotop", "置顶")
    .some(({ values: [value = ""] }) => yesOrNo(value) || Number(value) > 0);

/** The post, and the old addresses of the files that it showed. */
export function translate(
  document: Document,
  role: Role,
  upload: Upload,
): { post: SourcePost; files: SourceAddress[] } {
  const { site, catalogue } = upload;
  const { path, fields, isOwn, isMdx } = document;
  const { kind, status, isPublic, dates, addresses } = role;
  const links = new Links(upload, document, addresses.paths[0]);
  const { title, body } = titleAndBody(document, site);
  const written = paragraphs(opening(document), body);
  const context: BodyContext = {
    site,
    links,
    isPublic,
    fields,
    isMdx,
    omitted: [],
    literal: isOwn ? [written] : [],
  };
  const bodyMarkdown = linkAddresses(isOwn ? written : convertDialect(written, context), links);
  const cover = coverOf(document, upload, links);
  // Satchel writes these for site generators.
  if (isOwn) fields.every("disablenunjucks", "renderwithliquid");
  const comments = fields.first(
    ["comments", "comment", "commentsopen"],
    (value) => yesOrNo(value) !== undefined,
  );
  const hashtags = site.kind === "vault" ? hashtagsIn(bodyMarkdown.replace(/<!--.*?(?:-->|$)/gs, "")) : [];
  const wasThemed = !isOwn && isGenerator(site);
  const asShown = (text: string): string => (wasThemed ? withoutHtml(text) : text);
  const excerpt = asShown(fields.first(EXCERPT, (value) => !/^(?:true|false)$/.test(value)) ?? "");
  const post: SourcePost = {
    type: "post",
    key: postKey(site, path),
    item: path,
    kind,
    status,
    title: asShown(title),
    slug: !isPublic && catalogue.isPublicSlug(role.slug) ? `${role.slug}-${status}` : role.slug,
    excerpt: wasThemed ? withoutMarks(excerpt) : excerpt,
    bodyMarkdown,
    links: links.all,
    cover,
    tags: tagsOf(fields, site, hashtags),
    publishedAt: dates.publishedAt ?? (isPublic ? dates.updatedAt : null),
    updatedAt: dates.updatedAt,
    oldPaths: [
      ...addresses.paths.filter((each) => isPublic || catalogue.postAt(each) === path),
      ...(isPublic ? otherAddressesOf(document, site, dates) : []).filter((each) => !catalogue.postAt(each)),
    ],
    commentsOpen: yesOrNo(comments ?? "") ?? true,
    comments: [],
    warnings: [...document.warnings, ...role.warnings, ...links.warnings],
    pinned: isPinned(document),
    feedId: kind === "post" && isPublic ? feedIdOf(document, site, addresses) : undefined,
    original: { format: "markdown", body, omitted: context.omitted, literal: context.literal },
  };
  const served = isPublic ? [...links.served] : [];
  return {
    post,
    files: served.map(([address, link]) => ({
      type: "address",
      path: address,
      target: { to: "upload", link },
    })),
  };
}
