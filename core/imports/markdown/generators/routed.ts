import { slugify } from "../../../slug.ts";
import type { Source, SourceFiles } from "../../reader.ts";
import { nameOf, PAGE_NAME } from "../project/paths.ts";
import type { Project } from "../project/project.ts";
import { readSetting, spellings } from "../project/settings.ts";
import { fill, type Generator, type Placed, stemOf } from "./generator.ts";

/** Astro and Next.js, whose code makes the addresses. The names of its route files show most of them. */

const PAGES = /^(?:src\/)?(?:pages|app|routes)\//;

/** `src/app/(main)/blog/[slug]/page.tsx` serves `/blog/[slug]`. */
const routeOf = (below: string): string =>
  `/${below.replace(PAGES, "").replace(/\.\w+$/, "")}`.replace(
    /\/\([^/]*\)|\/(?:index|page|route|\+page|\+server)(?:\.server)?$/g,
    "",
  );

export function routesOf(root: string, paths: string[]): string[] {
  const below = paths.filter((path) => path.startsWith(root)).map((path) => path.slice(root.length));
  const pages = below.filter(
    (path) =>
      PAGES.test(path) &&
      !/\/api\/|\/_[^/]+\/|\/_[^/]*$|^(?:src\/)?app\/(?!.*(?:page|route)\.\w+$)/.test(path),
  );
  return [...new Set(pages.map((path) => routeOf(path).replace(/\/\[+\.*(?:lang|locale)\]+/, "")))];
}

const ROUTES_READ = 3;

/** Astro's routes that do not take an entry's id for its address, as the `params` in their code show. */
export async function routeFieldsOf(
  source: Source,
  root: string,
  paths: string[],
): Promise<Project["routeFields"]> {
  const routeAt = (path: string): string => routesOf(root, [path])[0] ?? "";
  const single = paths.filter(
    (path) => path.endsWith(".astro") && /\[/.test(routeAt(path)) && !LISTING.test(routeAt(path)),
  );
  const found: [string, string][] = [];
  for (const path of single.slice(0, ROUTES_READ)) {
    const made = /\bparams: ?\{\s*\w+: ?([^,}\n]{1,200})/
      .exec((await readSetting(source, path)) ?? "")?.[1]
      ?.trim();
    if (!made || /^\w+\.(?:id|slug|data\.slug)\b/.test(made)) continue;
    found.push([
      routeAt(path),
      /^\w+\.data\.(\w+)$/.exec(made)?.[1]?.toLowerCase().replaceAll("_", "") ?? "",
    ]);
  }
  return found;
}

/** In `app` and `routes` only a file named `page` is one. The rest is material for a route beside it. */
export const isPageFile = (below: string): boolean =>
  /^(?:src\/)?(?:pages\/|(?:app|routes)\/(?:.*\/)?\+?page\.\w+$)/.test(below);

const PARAMETER = /\[+\.*(\w+)\]+/g;
const LISTING =
  /\[\.*(?:page|tag|category|author|series)\]|\[(?:year|month|day)\]$|\/(?:tags?|categor(?:y|ies)|pages?|og[\w-]*|authors?|series)\/|\.\w+$/i;

const singular = (word: string): string => word.toLowerCase().replace(/^_|s$/g, "");
const isBlog = (word: string): boolean => /^(?:blog|post|article|writing|content)$/.test(singular(word));

/** The route that served a collection, and whether its name leaves any doubt. */
function routeFor({ routes }: Project, collection: string): { route?: string; isSure: boolean } {
  const single = routes.filter((route) => route.includes("[") && !LISTING.test(route));
  const folders = (route: string): string[] => route.split("/").filter((part) => part && !part.includes("["));
  const named = single.filter((route) => folders(route).map(singular).includes(singular(collection)));
  const alike = single.filter((route) => isBlog(collection) && folders(route).some(isBlog));
  const atTop = single.filter((route) => folders(route).length === 0);
  const fitting = [named, alike, atTop].find((each) => each.length > 0) ?? [];
  return { route: fitting.toSorted((a, b) => a.length - b.length)[0], isSure: fitting.length === 1 };
}

/** As github-slugger, with which Astro makes an entry's id from its path. */
const idOf = (path: string): string =>
  path
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M} /_-]/gu, "")
    .replaceAll(" ", "-");

/** `src/content/blog/2024/tea.md` is `2024/tea` in the collection `blog`. */
export function entryOf(below: string): { collection: string; id: string } {
  const [first = "", ...rest] = stemOf(
    below.replace(/^(?:src\/)?(?:(?:contents?|data|public|app|routes)\/)?(?:\([^/]*\)\/)*/, ""),
  ).split("/");
  return rest.length > 0 ? { collection: first, id: rest.join("/") } : { collection: "content", id: first };
}

/** Beside a `content` folder, a file was shown only if its place, or a route, says so. */
export function mayBeServed(site: Project, below: string): boolean {
  if (!site.hasContentFolder || PAGES.test(below)) return true;
  const folders = below.split("/").slice(0, -1);
  const routed = site.routes.flatMap((route) => route.split("/").map(singular));
  return folders.some((folder) => folder === "data" || isBlog(folder) || routed.includes(singular(folder)));
}

function addressOf({ fields, site, below, parts }: Placed): string | { guess: string } {
  const end = site.kind === "astro" ? "/" : "";
  if (isPageFile(below)) return routeOf(below) + end;
  const { collection, id } = entryOf(below);
  if (PAGE_NAME.test(id) && !isBlog(collection)) return { guess: id + end };
  const { route, isSure: isOnlyRoute } = routeFor(site, collection);
  const field = site.routeFields?.find(([each]) => each === route)?.[1];
  const stated = fields.first(field ? [field] : ["slug", "postslug"]);
  const slug = stated ?? (site.kind === "astro" ? idOf(id) : id);
  const isSure = isOnlyRoute && (field === undefined || (field !== "" && stated !== undefined));
  const pattern = route?.replace(PARAMETER, (all, name: string) =>
    /^(?:year|month|day)$/.test(name) ? `:${name}` : all.includes("...") ? ":path" : ":slug",
  );
  const path = pattern && fill(pattern, { ...parts, path: slug, slug: nameOf(slug) });
  if (path) return isSure ? path + end : { guess: path + end };
  return { guess: `${collection === "content" ? "" : collection.replace(/^_/, "")}/${slug}${end}` };
}

const ASTRO_FILES =
  "src/consts src/const src/config src/site.config src/constants src/config/index src/config/site src/lib/config site.config";
const NEXT_FILES =
  "data/siteMetadata data/headerNavLinks site.config siteConfig config/site src/config/site lib/constants";

const SETTINGS_NAMES =
  "siteconfig site-config site.config sitemetadata site-metadata site-settings site blog.config astro-paper.config";
const OTHER_FILES_READ = 3;

/** Files that say by their name that they describe the site, wherever among its code they are. */
const otherSettings = (root: string, files: SourceFiles): string[] =>
  spellings("", SETTINGS_NAMES, "ts js mjs json")
    .flatMap((name) => files.named(name).map(({ path }) => path))
    .filter(
      (path) =>
        path.startsWith(root) &&
        /^(?:(?:src|app|lib|data|config|utils)\/){0,2}[^/]+$/.test(path.slice(root.length)),
    )
    .slice(0, OTHER_FILES_READ);

export const routed: Generator = {
  async configure({ root, kind, routes }, settings, files) {
    await settings.read(spellings(root, kind === "astro" ? ASTRO_FILES : NEXT_FILES, "ts js mjs"));
    await settings.read(otherSettings(root, files));
    await settings.read([{ path: `${root}package.json`, under: "package" }]);
    const listing = (word: RegExp): string[] =>
      routes
        .filter((route) => word.test(route) && !/\.\w+$/.test(route))
        .map((route) => route.replace(/\/\[+\.*(?!page\])\w+\]+.*/, "/:name"))
        .filter((route) => route.endsWith(":name"));
    return {
      isMdx: settings.mentions(/"(?:next-mdx-remote[\w-]*|mdx-bundler)"/),
      hasComponents: settings.mentions(/"(?:(?:unplugin|vite-plugin)-(?:vue-markdown|md)|mdsvex)"/),
      emoji: settings.mentions(/remark-?(?:g?emoji)/i),
      strikesWithOneTilde: kind === "astro" || settings.mentions(/"remark-gfm"/),
      breaksLines: settings.mentions(/remark-?breaks/i),
      lists: {
        feed: [
          "rss.xml",
          "feed.xml",
          ...routes.filter((route) => /^[^[]*\/(?:rss|feed|atom)(?:\.\w+)?$/.test(route)),
        ],
        archive: ["blog/", "posts/", "archive/", "archives/"],
        tag: ["tags/:name", ...listing(/\/tags?\//)],
        category: listing(/\/categor(?:y|ies)\//),
      },
    };
  },
  addressOf,
  termSlug: slugify,
};
