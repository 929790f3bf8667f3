import { slugify } from "../../../slug.ts";
import { nameOf, PAGE_NAME } from "../project/paths.ts";
import type { Project } from "../project/project.ts";
import { spellings } from "../project/settings.ts";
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
    (path) => PAGES.test(path) && !/\/api\/|^(?:src\/)?app\/(?!.*(?:page|route)\.\w+$)/.test(path),
  );
  return [...new Set(pages.map((path) => routeOf(path).replace(/\/\[+\.*(?:lang|locale)\]+/, "")))];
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

function addressOf({ fields, site, below, parts }: Placed): string | { guess: string } {
  const end = site.kind === "astro" ? "/" : "";
  if (isPageFile(below)) return routeOf(below) + end;
  const { collection, id } = entryOf(below);
  const slug = fields.first(["slug", "postslug"]) ?? (site.kind === "astro" ? idOf(id) : id);
  if (PAGE_NAME.test(id) && !isBlog(collection)) return { guess: id + end };
  const { route, isSure } = routeFor(site, collection);
  const pattern = route?.replace(PARAMETER, (all, name: string) =>
    /^(?:year|month|day)$/.test(name) ? `:${name}` : all.includes("...") ? ":path" : ":slug",
  );
  const path = pattern && fill(pattern, { ...parts, path: slug, slug: nameOf(slug) });
  if (path) return isSure ? path + end : { guess: path + end };
  return { guess: `${collection === "content" ? "" : collection.replace(/^_/, "")}/${slug}${end}` };
}

const ASTRO_FILES =
  "src/consts src/const src/config src/site.config src/constants src/config/index src/config/site site.config";
const NEXT_FILES =
  "data/siteMetadata data/headerNavLinks site.config siteConfig config/site src/config/site lib/constants";

export const routed: Generator = {
  async configure({ root, kind, routes }, settings) {
    await settings.read(spellings(root, kind === "astro" ? ASTRO_FILES : NEXT_FILES, "ts js mjs"));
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
