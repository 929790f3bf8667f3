import { mostHidden, type Status } from "../front-matter/visibility.ts";
import { mayBePost, nameOf, PAGE_NAME } from "./paths.ts";
import { isGenerator, isHugoLike, isRouted, isScripted, type Project } from "./project.ts";
import { TOOL_FOLDER } from "./survey.ts";

/** What a file's place in its site says about it. */

const PROJECT_FOLDER =
  /^(?:themes|layouts|archetypes|templates|scaffolds|public|resources|vendor|sass|i18n|config|_(?:layouts|includes|sass|data|plugins))\//;
const TEMPLATE_FOLDER = /^(?:.*?\/)??(?:archetypes|scaffolds|_?layouts|_includes)\//;
const JEKYLL_FOLDER = /^_(?:layouts|includes|sass|data|plugins)\//;
const CODE_FOLDER =
  /^(?:(?:src\/)?(?:components|layouts|styles|css|utils|lib|hooks|theme|plugins|_includes|_layouts|_data|_11ty)|public|static|dist|build|out|scripts|_?templates|patches|versioned_docs)\//;
const PROJECT_FILE =
  /^(?:404|readme|license|licence|changelog|contributing|code_of_conduct|security|agents|claude|todo)(?:[._-][\w-]+)?\.(?:mdx?|markdown)$/i;

/** The language whose own folder holds a file. */
export const languageFolder = (site: Project, path: string): [code: string, folder: string] | undefined =>
  site.languages?.folders.find(([, folder]) => path.startsWith(folder));

/** The path below the site's content folder, or undefined for a file outside it. */
export function inContent(site: Project, path: string): string | undefined {
  const folder = languageFolder(site, path)?.[1] ?? site.content;
  return path.startsWith(folder) ? path.slice(folder.length) : undefined;
}

export const inPostsFolder = (path: string): boolean => /(?:^|\/)_(?:posts|drafts)\//i.test(path);

/** The folder of themes, settings or output that holds a file, if any does. */
export function supportFolder(site: Project, path: string): string | undefined {
  const tools = TOOL_FOLDER.exec(path)?.[0];
  if (tools || !isGenerator(site)) return tools;
  // A theme's repository holds its templates beside the site that shows it off.
  if (!path.startsWith(site.root)) return site.config ? TEMPLATE_FOLDER.exec(path)?.[0] : undefined;
  const below = path.slice(site.root.length);
  const dotted = site.config && site.kind !== "jekyll" && /^\.[^/]+\//.exec(below)?.[0];
  if (dotted) return site.root + dotted;
  if (isScripted(site)) {
    // Some Next.js blogs keep each post in `public`, beside its pictures.
    if (site.kind === "next" && /^public\/.*\/index\.mdx?$/.test(below)) return undefined;
    // In VitePress any folder can hold pages, and notes on CSS are in `css`.
    const folder = (site.kind === "vitepress" ? /^public\// : CODE_FOLDER).exec(below)?.[0];
    return folder && site.root + folder;
  }
  const ownFolder = site.kind === "jekyll" && JEKYLL_FOLDER.exec(inContent(site, path) ?? "")?.[0];
  if (ownFolder && site.config) return site.content + ownFolder;
  if (site.content !== site.root ? inContent(site, path) !== undefined : !site.config) return undefined;
  const folder = PROJECT_FOLDER.exec(below)?.[0];
  // In Jekyll any folder can hold pages, but for its own.
  const isOwn = folder && (site.kind !== "jekyll" || /^_|^vendor/.test(folder));
  return isOwn ? site.root + folder : undefined;
}

/** Whether a path is, or lies below, what a pattern names. `*` stays inside a folder, and `**` does not. */
function fitsGlob(glob: string, path: string): boolean {
  const parts = glob.replace(/^\.?\/|\/$/g, "").match(/\*\*\/?|\*|[^*]+/g) ?? [];
  // Every place in the path that the parts so far can reach, which needs no backtracking.
  let reached = new Set([0]);
  for (const part of parts) {
    const next = new Set<number>();
    for (const from of reached) {
      if (!part.startsWith("*")) {
        if (path.startsWith(part, from)) next.add(from + part.length);
        continue;
      }
      for (let at = from; at <= path.length && !next.has(at); at++) {
        next.add(at);
        if (part === "*" && path[at] === "/") break;
      }
    }
    reached = next;
  }
  return [...reached].some((end) => end === path.length || path[end] === "/");
}

/** A README and the like beside a site's content, or a file that the settings say to make no page of. */
export function isProjectFile(site: Project, path: string): boolean {
  if (!isGenerator(site)) return false;
  const below = inContent(site, path);
  if (below === undefined && isHugoLike(site) && path.startsWith(`${site.root}static/`)) return true;
  if (below === undefined || (isRouted(site) && /^readme/i.test(nameOf(path))))
    return PROJECT_FILE.test(nameOf(path));
  if (/^404(?:\/index)?\.\w+$/.test(below) || /(?:^|\/)pages\/(?:\w+\/)?404\.\w+$/.test(below)) return true;
  if (site.ignored?.some((glob) => fitsGlob(glob, below))) return true;
  return PROJECT_FILE.test(below) && (isScripted(site) || (site.content === site.root && !isHugoLike(site)));
}

/** With no front matter, a tool's dot-file, or a `docs/CONTRIBUTING.md` or `BUGS.md`, was never a page. */
export function isUnbuiltNote(site: Project, path: string): boolean {
  const name = nameOf(path);
  if (name.startsWith(".")) return true;
  if (site.kind === "jekyll" || site.kind === "hexo") return PROJECT_FILE.test(name);
  const isAmongPosts = /(?:^|\/)(?:content|posts|blog|pages)\//.test(path.slice(site.root.length));
  return (
    (isRouted(site) ? !isAmongPosts : inContent(site, path) === undefined) &&
    /^[A-Z][A-Z\d_-]+\.md$/.test(name)
  );
}

/** A page of its own in the site, named as blogs name theirs: `about.html`, `about/index.njk`, `about/page.tsx`. */
export const isNamedPage = (path: string): boolean =>
  PAGE_NAME.test(nameOf(path.replace(/(?:\/(?:index|\+?page))?\.\w+$/, "")));

/** HTML that a generator made a page of, if it has front matter. */
function isHtmlContent(site: Project, path: string): boolean {
  if (!site.config || isRouted(site) || !path.endsWith(".html") || inContent(site, path) === undefined)
    return false;
  return site.kind === "hugo" || inPostsFolder(path) || isNamedPage(path);
}

export const isPostFile = (site: Project, path: string): boolean =>
  (mayBePost(path) || isHtmlContent(site, path)) && !supportFolder(site, path);

/** How far its folder or the site's settings kept a file from the public. */
export function hiddenByPlace(site: Project, path: string): Status | undefined {
  const below = inContent(site, path) ?? path;
  const folders = below.split("/").slice(0, -1);
  const published = ["_posts", "_pages", "_tabs", ...(site.collections ?? [])];
  const skipsUnderscores = ["jekyll", "hexo", "docusaurus", "astro"].includes(site.kind);
  // Astro's collections are often told to pass over such files, but not over such folders.
  const parts = site.kind === "astro" && !below.includes("pages/") ? [nameOf(below)] : below.split("/");
  const unbuilt =
    below.split("/").some((part) => part.startsWith(".")) ||
    (skipsUnderscores &&
      parts.some((part) => part.startsWith("_") && !published.includes(part.toLowerCase())));
  return mostHidden([
    unbuilt || /(?:^|\/)_?(?:drafts?|草稿箱?)\/|\.(?:draft|template)\.\w+$/i.test(path) ? "draft" : undefined,
    folders.some((folder) => /^_?(?:private|私密)$/i.test(folder)) ? "private" : undefined,
    hiddenBySettings(site, path),
  ]);
}

export function hiddenBySettings(site: Project, path: string): Status | undefined {
  const below = inContent(site, path) ?? path;
  const rules = site.hidden.filter(([prefix]) =>
    prefix.includes("*") ? fitsGlob(prefix, below) : below.startsWith(prefix),
  );
  return mostHidden(rules.map(([, status]) => status));
}
