/** Paths inside an upload. A folder is written with its final `/`, and the top one is empty. */

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

export const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

export const parentOf = (folder: string): string => folderOf(folder.slice(0, -1));

export const withoutExtension = (path: string): string => path.replace(/\.[a-z\d]{1,8}$/i, "");

export const isMarkdown = (path: string): boolean => /\.(?:md|markdown|mdown|mkdn?|mdx)$/i.test(path);

/** Jekyll takes HTML among its posts as well. */
export const mayBePost = (path: string): boolean =>
  isMarkdown(path) || /(?:^|\/)_(?:posts|drafts)\/(?:.*\/)?\d{4}-\d\d-[^/]*\.html$/i.test(path);

/** Languages that other generators take posts in, and that are not read. */
export const isOtherMarkup = (path: string): boolean =>
  /\.(?:adoc|asciidoc|org|rst|textile|dj|rmd|rmarkdown|qmd|typ|mdoc|svx)$|(?:posts?|blog|_notebooks)\/[^/]+\.ipynb$/i.test(
    path,
  );

export const isImage = (path: string): boolean =>
  /\.(?:a?png|jpe?g|gif|webp|avif|svg|bmp|ico|heic|tiff?)$/i.test(path);

/** The folders that hold a path, from the nearest to the top. */
export function foldersAbove(path: string): string[] {
  const folders = [folderOf(path)];
  for (let folder = folderOf(path); folder; ) {
    folder = parentOf(folder);
    folders.push(folder);
  }
  return folders;
}

/** As a browser would: `..` never climbs above the top. */
export function joinPath(folder: string, relative: string): string {
  const parts: string[] = [];
  for (const part of `${folder}/${relative}`.split("/")) {
    if (part === "..") parts.pop();
    else if (part && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

/** Of several paths, the one fewest steps from `from`; one in or below its folder before any other. */
export function nearest(paths: readonly string[], from: string): string | undefined {
  const folders = foldersAbove(from);
  const steps = (path: string): number =>
    folders.findIndex((folder) => path.startsWith(folder)) * 1000 + path.split("/").length;
  return paths.map((path) => ({ path, steps: steps(path) })).sort((a, b) => a.steps - b.steps)[0]?.path;
}

const LANGUAGE =
  /\.((?:ar|bg|bn|ca|cn|cs|da|de|el|en|es|fa|fi|fr|he|hi|hr|hu|id|it|ja|ko|nb|nl|no|pl|pt|ro|ru|sk|sv|th|tr|uk|vi|zh)(?:[-_][a-z]{2,4})?)$/i;
const NOTION_ID = / [\da-f]{32}$/;
const DATE_PREFIX =
  /^(\d{4}[-_.]\d\d?[-_.]\d\d?|(?:19|20)\d\d[01]\d[0-3]\d|\d{4}年\d\d?月\d\d?日)(?!\d)[-_. ]*/;

export const isNotionFile = (path: string): boolean => NOTION_ID.test(withoutExtension(path));

/** What a post's path says about it. */
export interface FileName {
  /** The file's name, or its folder's for a bundle, with no extension, language or Notion id. */
  whole: string;
  /** `whole` without the date in front, unless it is only a date. */
  words: string;
  date: string | undefined;
  language: string | undefined;
  /** `index.md` in a folder that also holds the post's files. */
  isBundle: boolean;
  isSectionIndex: boolean;
}

export interface Naming {
  /** `post.de.md` is German; elsewhere only `index.de.md` is. */
  isTranslated: boolean;
  /** Names end in five digits of Notion's id. */
  hasShortIds: boolean;
  /** Names beside `index` that stand for their folder. */
  otherIndex?: string;
}

export function parseFileName(path: string, { isTranslated, hasShortIds, otherIndex }: Naming): FileName {
  const stem = withoutExtension(nameOf(path));
  const language = isTranslated || /^_?index\./i.test(stem) ? LANGUAGE.exec(stem)?.[1] : undefined;
  const own = language ? stem.slice(0, -language.length - 1) : stem;
  const undated = own.replace(DATE_PREFIX, "").toLowerCase();
  const isSectionIndex = undated === "_index";
  const isBundle = (isSectionIndex || undated === "index" || undated === otherIndex) && path.includes("/");
  const id = hasShortIds ? / +[\da-f]{5}$/ : NOTION_ID;
  const whole = (isBundle ? nameOf(folderOf(path).slice(0, -1)) : own).replace(id, "");
  const words = whole.replace(DATE_PREFIX, "") || whole;
  const date = (DATE_PREFIX.exec(own) ?? DATE_PREFIX.exec(whole))?.[1];
  return { whole, words, date, language, isBundle, isSectionIndex };
}

/** Without its date, unless what is left is only a counter, as in `2024-03-01-2`. */
export const ownName = ({ whole, words }: FileName): string =>
  /^\d{1,3}(?:-\d+)*$/.test(words) ? whole : words;

/** What blogs call their pages, which often have a date too. */
export const PAGE_NAME =
  /^(?:about(?:-?me)?|now|uses|contact|links?|friends|privacy(?:-policy)?|colophon|resume|cv)$/i;
