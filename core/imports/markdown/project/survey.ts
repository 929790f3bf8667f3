import type { SourceFile } from "../../reader.ts";
import { folderOf, isNotionFile, isOtherMarkup, mayBePost, nameOf, parentOf } from "./paths.ts";

/** Folders of tools, themes, built pages and deleted notes, wherever they stand. */
export const TOOL_FOLDER =
  /^(?:.*?\/)??(?:\.(?:obsidian|trash|github|vscode|idea|deploy_git|jekyll-cache|astro|next|docusaurus|contentlayer|changeset|claude|cursor|vitepress|vuepress)|_site)\//;

/** Paths that give a kind of site away. The first group is the folder that they mark. */
const patterns = {
  underscoreConfig: /^(.*\/|)_config\.ya?ml$/i,
  posts: /^(.*?\/|)_(?:posts|drafts)\//i,
  datedPost: /^(.*?\/|)_posts\/(?:.*\/)?\d{2,4}-\d\d?-\d\d?-[^/]*\.(?:md|markdown|html)$/i,
  ruby: /^(.*\/|)(?:Gemfile|config\.ru)$/,
  hexoPosts: /^(.*?\/|)source\/_posts\//,
  content: /^((?:.*?\/)??content\/).*\.(?:md|markdown|mdx)$/i,
  postsSection: /^((?:.*?\/)??content\/)(?:[\w-]{2,8}\/)?(?:posts?|blog|articles?)\//i,
  sectionIndex: /^(.*\/|)_index(?:\.[\w-]+)?\.md$/i,
  hugoFolder: /^(.*?\/|)(?:archetypes|layouts\/(?:_default|partials|shortcodes))\//,
  vault: /^(.*?\/|)\.obsidian\//,
  astro: /^(.*\/|)astro\.config\.[cm]?[jt]s$/,
  docusaurus: /^(.*\/|)docusaurus\.config\.[cm]?[jt]s$/,
  vitepress: /^(.*\/|)(?:\.v(?:ite|ue)press\/config(?:\/index)?|vuepress\.config)\.[cm]?[jt]s$/,
  eleventy: /^(.*\/|)(?:\.eleventy|eleventy\.config)\.[cm]?[jt]s$/,
  next: /^(.*\/|)(?:next\.config|contentlayer\.config|gatsby-config|nuxt\.config)\.[cm]?[jt]s$/,
  bundler: /^(.*\/|)(?:vite|svelte|gridsome|remix)\.config\.[cm]?[jt]s$/,
};

const CONTENT_CONFIG = /^(|.*?\/)(?:config\/_default\/)?(?:hugo|zola|config)\.(?:toml|ya?ml|json)$/i;

/** These lie inside a tool's folder. */
const HIDDEN_SIGNS = ["vault", "vitepress"];

/** What the names in an upload tell, before anything is read. */
export interface Survey {
  /** For each sign, the one nearest the top. */
  signs: Partial<Record<keyof typeof patterns, { path: string; folder: string }>>;
  /** Hugo's or Zola's settings by their folder. Only those beside the content count. */
  contentConfigs: Map<string, string>;
  markdownFiles: number;
  readmes: number;
  /** Web pages, and files in a markup that is not read. */
  otherTexts: number;
  notion: boolean;
  /** Markdown files whose names end as Notion's did when it cut its ids short. */
  shortIds: number;
  /** Files that make pages or feeds in a site with routes. */
  routeFiles: string[];
  /** The deepest folder that holds every file. */
  top?: string;
}

export const emptySurvey = (): Survey => ({
  signs: {},
  contentConfigs: new Map(),
  markdownFiles: 0,
  readmes: 0,
  otherTexts: 0,
  notion: false,
  shortIds: 0,
  routeFiles: [],
});

const ROUTE_FILE =
  /(?:^|\/)(?:pages|app|routes)\/.*(?:\[.*\]|rss|feed|atom).*\.(?:astro|vue|svelte|[jt]sx?)$/;
const ROUTES_KEPT = 60;

export const depthOf = (folder: string): number => folder.split("/").length;

export function surveyFile(survey: Survey, { path }: SourceFile): void {
  let top = survey.top ?? folderOf(path);
  while (!path.startsWith(top)) top = parentOf(top);
  survey.top = top;
  const isTool = TOOL_FOLDER.test(path);
  if (mayBePost(path) && !isTool) {
    survey.markdownFiles++;
    if (/^(?:readme|license)\./i.test(nameOf(path))) survey.readmes++;
    survey.notion ||= isNotionFile(path);
    if (/ (?=\d*[a-f])(?=[a-f]*\d)[\da-f]{5}\.md$/.test(path)) survey.shortIds++;
  }
  if (path.endsWith(".html") || isOtherMarkup(path)) survey.otherTexts++;
  if (!isTool && survey.routeFiles.length < ROUTES_KEPT && ROUTE_FILE.test(path))
    survey.routeFiles.push(path);
  const configured = isTool ? undefined : CONTENT_CONFIG.exec(path)?.[1];
  if (configured !== undefined && !survey.contentConfigs.has(configured))
    survey.contentConfigs.set(configured, path);
  for (const sign of Object.keys(patterns) as (keyof typeof patterns)[]) {
    const folder = isTool && !HIDDEN_SIGNS.includes(sign) ? undefined : patterns[sign].exec(path)?.[1];
    if (folder === undefined) continue;
    const known = survey.signs[sign];
    if (!known || depthOf(folder) < depthOf(known.folder)) survey.signs[sign] = { path, folder };
  }
}

/** A README beside a site that was built, or written in another markup, is not that site's posts. */
export const hasPosts = ({ markdownFiles, readmes, otherTexts }: Survey): boolean =>
  markdownFiles > (otherTexts > readmes ? readmes : 0);

/** One id in ten has no letter or no digit, and so is not counted. */
export const hasShortIds = ({ shortIds, markdownFiles }: Survey): boolean => shortIds > markdownFiles * 0.6;
