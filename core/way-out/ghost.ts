import { createHash } from "node:crypto";
import type { PostRecord } from "../archive/records.ts";
import { type Element, headings, isElement, type Node, names, toHtml } from "../markdown/tree.ts";
import { encodePart } from "../paths.ts";
import { truncate } from "../slug.ts";
import type { Audience } from "./audience.ts";

// Ghost's importer refuses a whole file for one value past these.
const longest = { title: 255, slug: 185, excerpt: 300, tag: 185 };

const folders: [string, ReadonlySet<string>][] = [
  ["images", names("jpg jpeg gif png svg svgz ico webp")],
  ["media", names("mp4 webm ogv mp3 wav ogg m4a")],
];

/**
 * Where an upload lies in the ZIP, and then on the site. Ghost shows every file to whoever has its address, so
 * the name holds the file's digest and cannot be guessed.
 */
export function ghostFilePath({
  id,
  filename,
  sha256,
}: {
  id: number;
  filename: string;
  sha256: string;
}): string {
  const [, stem = filename, written = ""] = /^(.*)\.([a-z\d]{1,16})$/is.exec(filename) ?? [];
  const ending = written.toLowerCase();
  const [folder = "files"] = folders.find(([, endings]) => endings.has(ending)) ?? [];
  // Ghost would rename anything else, and take a JSON or Markdown file for a second blog.
  const words = stem
    .toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join("-")
    .slice(0, 40);
  const safeEnding = /^(json|md|markdown|)$/.test(ending) ? `${ending}.txt`.replace(/^\./, "") : ending;
  return `content/${folder}/satchel/${[id, sha256.slice(0, 20), words].filter(Boolean).join("-")}.${safeEnding}`;
}

const inlines = names("a br code em s strong sub sup");

const isPlain = ({ attributes: { href, ...others } }: Element): boolean => Object.keys(others).length === 0;
const blocksIn = ({ children }: Element): Node[] => children.filter((node) => isElement(node) || node.trim());

const isText = (node: Node): boolean =>
  !isElement(node) || (inlines.has(node.name) && isPlain(node) && node.children.every(isText));

const isList = (node: Node): boolean =>
  isElement(node) &&
  (node.name === "ul" || node.name === "ol") &&
  isPlain(node) &&
  blocksIn(node).every(
    (item) => isElement(item) && isPlain(item) && item.children.every((part) => isText(part) || isList(part)),
  );

/** Whether Ghost's editor has a block for it. What it has none for, it would drop. */
function isEditable(node: Node): boolean {
  if (!isElement(node)) return false;
  const [only, second] = blocksIn(node);
  const soleChild = only !== undefined && second === undefined && isElement(only) ? only : undefined;
  if (isList(node)) return true;
  if (!isPlain(node)) return false;
  if (node.name === "hr" || (node.name === "pre" && soleChild?.name === "code")) return true;
  if (node.name === "blockquote") return soleChild?.name === "p" && soleChild.children.every(isText);
  if (node.name === "p" && soleChild?.name === "img") return !soleChild.attributes.src?.startsWith("data:");
  return (node.name === "p" || headings.has(node.name)) && node.children.every(isText);
}

/** Ordinary blocks stay editable there. The rest go into HTML cards, which Ghost keeps as they are. */
export const ghostHtml = (body: Node[]): string =>
  body
    .filter((node) => !isElement(node) || node.attributes.class !== "more")
    .map((node) =>
      isEditable(node)
        ? toHtml([node])
        : `<!--kg-card-begin: html-->${toHtml([node])}<!--kg-card-end: html-->`,
    )
    .join("\n");

/** Ghost's ids are 24 hex digits. The importer uses ours only to join the rows, and gives out new ones. */
const idOf = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 24);

/** A public post's id there. Whoever knows a draft's can read it, so Ghost makes those up itself. */
const uuidOf = (origin: string, slug: string): string =>
  createHash("sha256")
    .update(`${origin} ${slug}`)
    .digest("hex")
    .replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-4$3-8$4-$5");

/** Ghost spells other slugs its own way, as `lu-cha` for 绿茶, and `/p/UUID/` then redirects to the post. */
export function ghostPostPath(origin: string, slug: string, isPublic: boolean): string {
  const staysAsItIs = /^[a-z\d_-]+$/.test(slug) && slug.length <= longest.slug;
  return staysAsItIs || !isPublic ? `/${encodePart(slug)}/` : `/p/${uuidOf(origin, slug)}/`;
}

const statuses: Record<Audience, string> = {
  public: "published",
  scheduled: "scheduled",
  private: "draft",
  draft: "draft",
};

export function ghostPost(
  origin: string,
  post: PostRecord,
  audience: Audience,
  html: string,
  cover: string | null,
): object {
  return {
    id: idOf(`post ${post.id}`),
    type: post.kind,
    title: truncate(post.title.trim(), longest.title) || "(Untitled)",
    slug: truncate(post.slug, longest.slug),
    uuid: audience === "public" ? uuidOf(origin, post.slug) : undefined,
    html,
    custom_excerpt: truncate(post.excerpt, longest.excerpt) || null,
    feature_image: cover,
    featured: post.pinned,
    status: statuses[audience],
    visibility: "public",
    created_at: post.createdAt ?? post.updatedAt,
    updated_at: post.updatedAt,
    published_at: post.publishedAt,
  };
}

/** A tag that starts with `#` is for staff only there. It marks the drafts that were private or unlisted. */
export function ghostTags({ tags, status }: PostRecord): { id: string; name: string }[] {
  const own = tags.map((tag) => truncate(tag, longest.tag).replace(/^#/, "＃").replace(/^,/, "，"));
  const marks = status === "private" || status === "unlisted" ? [`#${status}`] : [];
  return [...own, ...marks].map((name) => ({ id: idOf(`tag ${name.toLowerCase()}`), name }));
}

export const ghostTagLinks = (post: PostRecord): object[] =>
  ghostTags(post).map(({ id }, place) => ({
    post_id: idOf(`post ${post.id}`),
    tag_id: id,
    sort_order: place,
  }));
