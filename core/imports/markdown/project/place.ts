import { mostHidden, type Status } from "../front-matter/visibility.ts";
import { mayBePost } from "./paths.ts";
import type { Project } from "./project.ts";
import { TOOL_FOLDER } from "./survey.ts";

/** What a file's place in its site says about it. */

const PROJECT_FOLDER =
  /^(?:themes|layouts|archetypes|templates|scaffolds|public|resources|vendor|sass|i18n|config|_(?:layouts|includes|sass|data|plugins))\//;
const PROJECT_FILE =
  /^(?:404|readme|license|licence|changelog|contributing|code_of_conduct|security)(?:[._-][\w-]+)?\.md$/i;

export const isGenerator = (site: Project): boolean => site.kind !== "vault" && site.kind !== "folder";

/** The path below the site's content folder, or undefined for a file outside it. */
export const inContent = (site: Project, path: string): string | undefined =>
  path.startsWith(site.content) ? path.slice(site.content.length) : undefined;

export const inPostsFolder = (path: string): boolean => /(?:^|\/)_(?:posts|drafts)\//i.test(path);

/** The folder of themes, settings or output that holds a file, if any does. */
export function supportFolder(site: Project, path: string): string | undefined {
  const tools = TOOL_FOLDER.exec(path)?.[0];
  if (tools || !isGenerator(site) || !path.startsWith(site.root)) return tools;
  if (site.content !== site.root ? path.startsWith(site.content) : !site.configured) return undefined;
  const folder = PROJECT_FOLDER.exec(path.slice(site.root.length))?.[0];
  // In Jekyll any folder can hold pages, but for its own.
  const isOwn = folder && (site.kind !== "jekyll" || /^_|^vendor/.test(folder));
  return isOwn ? site.root + folder : undefined;
}

/** A README and the like beside a site's content. */
export function isProjectFile(site: Project, path: string): boolean {
  if (!isGenerator(site) || !path.startsWith(site.root)) return false;
  return (
    PROJECT_FILE.test(path.slice(site.root.length)) && (site.kind !== "hugo" || site.content !== site.root)
  );
}

export const isPostFile = (site: Project, path: string): boolean =>
  mayBePost(path) && !supportFolder(site, path);

/** How far its folder or the site's settings kept a file from the public. */
export function hiddenByPlace(site: Project, path: string): Status | undefined {
  const below = inContent(site, path) ?? path;
  const folders = below.split("/").slice(0, -1);
  const published = ["_posts", "_pages", "_tabs", ...site.collections];
  const skipsUnderscores = site.kind === "jekyll" || site.kind === "hexo";
  const unbuilt = below
    .split("/")
    .some(
      (part) =>
        part.startsWith(".") ||
        (skipsUnderscores && part.startsWith("_") && !published.includes(part.toLowerCase())),
    );
  return mostHidden([
    unbuilt || /(?:^|\/)_?(?:drafts?|草稿箱?)\/|\.draft\.\w+$/i.test(path) ? "draft" : undefined,
    folders.some((folder) => /^_?(?:private|私密)$/i.test(folder)) ? "private" : undefined,
    ...site.hidden.filter(([prefix]) => below.startsWith(prefix)).map(([, status]) => status),
  ]);
}
