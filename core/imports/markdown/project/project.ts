import type { Status } from "../front-matter/visibility.ts";

/** A `vault` is Obsidian's or Notion's. `vitepress` stands for VuePress too, and `next` for Gatsby, Nuxt and SvelteKit. */
export type ProjectKind =
  | "jekyll"
  | "hexo"
  | "hugo"
  | "zola"
  | "astro"
  | "next"
  | "docusaurus"
  | "vitepress"
  | "eleventy"
  | "vault"
  | "folder";

/** Where things stand in an upload. */
export interface Layout {
  kind: ProjectKind;
  /** The project's folder. */
  root: string;
  /** The folder whose layout the site's addresses follow. */
  content: string;
  /** Its settings file. With one, what stands outside `content` is known not to be a post. */
  config?: string;
}

/** How the old site's renderer read Markdown, where renderers differ. */
export interface Dialect {
  /** A line end inside a paragraph showed as one. */
  breaksLines?: boolean;
  /** Markdown saw formulas before MathJax did, so authors escaped their `_`, `*` and `\`. */
  escapesMath?: boolean;
  /** `\(…\)` and `\[…\]` are formulas, whatever they hold. */
  bracketsMath?: boolean;
  /** A code span that holds only a formula showed as one, as with blogdown. */
  codeMath?: boolean;
  /** `:smile:` showed as a picture. */
  emoji?: boolean;
  /** `~this~` was struck out, as on GitHub. */
  strikesWithOneTilde?: boolean;
  /** `x^2^` and `H~2~O` were a superscript and a subscript. */
  raisesAndLowers?: boolean;
  /** HTML comments did not reach the page's source. */
  dropsComments?: boolean;
  /** Files named `.md` are MDX too. */
  isMdx?: boolean;
  /** Markdown holds Vue's or Svelte's components. */
  hasComponents?: boolean;
}

/** The addresses of what was not a post, below `base`. Patterns take `:name`, `:year` and `:month`. */
export type ListAddresses = Partial<
  Record<"home" | "feed" | "archive" | "tag" | "category" | "year" | "month", string[]>
>;

/** What kind of folder an upload is, and the settings of it that matter. JSON-safe. */
export interface Project extends Layout, Dialect {
  /** Such as `https://blog.example`. */
  origin?: string;
  /** The path that every address started with, such as `/blog`, or empty. */
  base: string;
  /** The old site's own. */
  timeZone?: string;
  /** How its posts wrote a date such as 25-12-2024, where that can be read only one way. */
  dateOrder?: "dayFirst" | "monthFirst" | "both";
  /** Address patterns by section or folder; the one named `posts` is Jekyll's or Hexo's only one. */
  permalinks: [section: string, pattern: string][];
  /** The routes of a site whose code makes its addresses, such as `/blog/[slug]`. */
  routes: string[];
  /** Routes that make an address of a field of the front matter, or, with none named, of code. */
  routeFields?: [route: string, field: string][];
  lists: ListAddresses;
  /** Paths below `content` that the settings kept from the public. */
  hidden: [prefix: string, status: Status][];
  /** Patterns of paths below `content` that were not made into pages. */
  ignored?: string[];
  /** The plain settings that a template could name, as in `{{ site.cdn }}`, by their names in `Fields`. */
  variables?: [name: string, value: string][];
  /** The theme's own files, which were served beside the site's, and among which authors keep pictures. */
  themeFolder?: string;
  /** The settings name a theme whose own settings are not in the upload. */
  lacksTheme?: boolean;
  /** Tags whose posts asked for a password. */
  lockedTags?: string[];
  /** How the addresses or the paths start of the pages that asked for one. */
  lockedPaths?: string[];
  /** Jekyll's collections that were published. */
  collections?: string[];
  /** The folder that holds them, which is no part of an address. */
  collectionsFolder?: string;
  /** Hexo's pattern of a post's path, whose `:title` goes into its address. */
  fileNames?: string;
  /** Names of tags and categories as their addresses spelled them. */
  termSlugs?: [name: string, slug: string][];
  /** Hugo's: the language that has no prefix unless `prefixesMain`, and each language's own folder. */
  languages?: { main: string; prefixesMain: boolean; folders: [code: string, folder: string][] };
  /** It has a folder such as `content/posts`, so what stands beside that is a page. */
  hasPostsSection: boolean;
  /** It has a folder named `content`, so Markdown elsewhere is less likely to have been shown. */
  hasContentFolder?: boolean;
  /** Notion's names end in five digits of an id, not in all of it. */
  hasShortIds: boolean;
  /** Its feed named a post by its folder and slug, as jekyll-feed does, not by its address. */
  hasJekyllFeed?: boolean;
}

export const isGenerator = ({ kind }: Layout): boolean => kind !== "vault" && kind !== "folder";

/** Zola lays out a site as Hugo does. */
export const isHugoLike = ({ kind }: Layout): boolean => kind === "hugo" || kind === "zola";

/** Its own code decides what becomes a page, and at which address. */
export const isRouted = ({ kind }: Layout): boolean => kind === "astro" || kind === "next";

export const isScripted = (layout: Layout): boolean =>
  isRouted(layout) || ["docusaurus", "vitepress", "eleventy"].includes(layout.kind);

export const hostOf = ({ origin }: Project): string | undefined =>
  URL.parse(origin ?? "")?.hostname.replace(/^www\./, "");
