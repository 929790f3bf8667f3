import { slugify } from "../../../slug.ts";
import { DAY } from "../../../units.ts";
import { decodeAddress } from "../../blog/addresses.ts";
import type { Document } from "../project/document.ts";
import { folderOf, parentOf, withoutExtension } from "../project/paths.ts";
import { inContent, inPostsFolder } from "../project/place.ts";
import type { Project } from "../project/project.ts";
import { termsOf } from "../project/tags.ts";

type Parts = Record<string, string | undefined>;

const JEKYLL_STYLES = new Map([
  ["date", "/:categories/:year/:month/:day/:title.html"],
  ["pretty", "/:categories/:year/:month/:day/:title/"],
  ["ordinal", "/:categories/:year/:y_day/:title.html"],
  ["none", "/:categories/:title.html"],
]);

/** Undefined when the pattern names something that cannot be known here. */
function fill(pattern: string, parts: Parts): string | undefined {
  let isWhole = true;
  const path = pattern.replace(/:([a-z]+(?:_[a-z]+)*)/g, (_all, name: string) => {
    const value = Object.hasOwn(parts, name) ? parts[name] : undefined;
    isWhole &&= value !== undefined;
    return value ?? "";
  });
  return isWhole ? path : undefined;
}

function dayParts(date: string | undefined): Parts {
  if (!date) return {};
  const [year = "", month, day] = date.split("-");
  const ordinal = (Date.parse(date) - Date.parse(`${year}-01-01`)) / DAY + 1;
  const short = { i_month: String(Number(month)), i_day: String(Number(day)), short_year: year.slice(2) };
  return { year, month, day, y_day: String(ordinal).padStart(3, "0"), ...short };
}

const patternFor = (site: Project, section: string): string | undefined =>
  site.permalinks.findLast(([name]) => name === section)?.[1];

const dashed = (text: string): string => text.replace(/\s+/g, "-");

function jekyllPath(document: Document, site: Project, below: string, parts: Parts): string | undefined {
  const { fields, name } = document;
  const style = fields.first(["permalink"]) ?? patternFor(site, "posts") ?? "date";
  const pattern = JEKYLL_STYLES.get(style) ?? style;
  if (!inPostsFolder(document.path) && !name.date && !fields.has("permalink")) {
    const page = withoutExtension(below).replace(/^_(?:pages\/|tabs\/)?/, "");
    return name.isBundle ? folderOf(page) : page + (pattern.endsWith("/") ? "/" : ".html");
  }
  const folders = /^(.*)\/_posts\//.exec(below)?.[1]?.split("/") ?? [];
  const categories = [...folders, ...termsOf(fields, site, "categories", "category")].join("/").toLowerCase();
  const title = dashed(fields.first(["slug"]) ?? name.words);
  return fill(pattern, { ...parts, categories, title, slug: slugify(title), output_ext: ".html" });
}

function hexoPath(
  { fields, name }: Document,
  site: Project,
  below: string,
  parts: Parts,
): string | undefined {
  if (!inPostsFolder(below)) return name.isBundle ? folderOf(below) : `${withoutExtension(below)}.html`;
  const slug = fields.first(["slug"]);
  const own = Object.fromEntries(fields.all.map((field) => [field.key, field.values[0]]));
  const pattern = patternFor(site, "posts") ?? ":year/:month/:day/:title/";
  if (pattern.includes(":abbrlink")) fields.every("abbrlink");
  return fill(pattern, {
    ...own,
    ...parts,
    title: slug ?? folderOf(below).replace(/^_\w+\//, "") + name.words,
    name: slug ?? name.words,
    post_title: slugify(own.title ?? ""),
    category: dashed(termsOf(fields, site, "categories", "category").join("/")) || "uncategorized",
  });
}

function hugoPath(
  { fields, name }: Document,
  site: Project,
  below: string,
  parts: Parts,
): string | undefined {
  const sections = name.isBundle ? parentOf(folderOf(below)) : folderOf(below);
  const [section = ""] = sections.split("/");
  const slug = fields.first(["slug"]);
  const title = slugify(fields.first(["title"]) ?? name.words);
  const own = { filename: name.whole, contentbasename: name.whole };
  const either = { slugorfilename: slug ?? name.whole, slugorcontentbasename: slug ?? name.whole };
  const pattern = patternFor(site, section) ?? "/:sections/:slugorfilename/";
  const path = fill(pattern, { ...parts, ...own, ...either, section, sections, title, slug: slug ?? title });
  return path && dashed(`${name.language ?? ""}/${path}`).toLowerCase();
}

function generatedPath(document: Document, site: Project, day: string | undefined): string | undefined {
  const below = inContent(site, document.path);
  if (below === undefined) return undefined;
  const parts = dayParts(day);
  if (site.kind === "hexo") return hexoPath(document, site, below, parts);
  if (site.kind === "hugo" || /(?:^|\/)content\/$/.test(site.content))
    return hugoPath(document, site, below, parts);
  const isJekyll =
    site.kind === "jekyll" || (site.kind === "folder" && document.name.date && document.hasFrontMatter);
  return isJekyll ? jekyllPath(document, site, below, parts) : undefined;
}

/** The address that the front matter gives outright. Another site's is where a link post points. */
export const statedPath = ({ fields }: Document, site: Project): string | undefined =>
  fields.first(["permalink", "url", "path"], (value) => {
    const host = /^https?:\/\/(?:www\.)?([^/]+)/i.exec(value)?.[1];
    return host ? host === site.host || fields.has("permalink") : !value.includes(":");
  });

/** Obsidian's aliases are other names for a note, and a site generator's are addresses. */
export function aliasesOf({ fields }: Document): string[] {
  const found = fields.every("aliases", "alias", "redirectfrom");
  return found
    .flatMap(({ values, isList }) => (isList ? values : (values[0]?.split(",") ?? [])))
    .map((alias) => alias.trim());
}

/** Where the old site served a post, its own address first. */
export function oldPathsOf(document: Document, site: Project, day: string | undefined): string[] {
  const own = statedPath(document, site) ?? generatedPath(document, site, day);
  const isAddress = (alias: string): boolean =>
    (site.kind !== "vault" && site.kind !== "folder") || /^\/|\/$|\.html$/.test(alias);
  const paths = [own, ...aliasesOf(document).filter(isAddress)].flatMap((written) => {
    if (!written) return [];
    const path = `/${decodeAddress(written.replace(/^https?:\/\/[^/]+|#.*/gi, ""))}`.replace(/\/+/g, "/");
    return site.base && !path.startsWith(`${site.base}/`) ? [site.base + path, path] : [path];
  });
  return [...new Set(paths)].filter((path) => path !== "/");
}
