import { slugify } from "../../../slug.ts";
import { decodeAddress } from "../../blog/addresses.ts";
import {
  dateParts,
  fill,
  frontMatterParts,
  type Parts,
  type Served,
  stemOf,
} from "../generators/generator.ts";
import { generators } from "../generators/open.ts";
import type { Dating } from "../project/dating.ts";
import type { Document } from "../project/document.ts";
import { inContent } from "../project/place.ts";
import { hostOf, isGenerator, isRouted, type Project } from "../project/project.ts";
import { termsOf } from "../project/tags.ts";

function generatedPath(document: Document, site: Project, parts: Parts): Served {
  const below = inContent(site, document.path);
  if (below === undefined) return undefined;
  const placed = { ...document, site, below, parts };
  if (site.kind !== "folder") {
    const served = generators[site.kind]?.addressOf(placed);
    // With neither settings nor its `source` folder, even that it was Hexo is a guess.
    const isAlone = site.kind === "hexo" && !site.config && site.content === site.root;
    return isAlone && typeof served === "string" ? { guess: served } : served;
  }
  // With no settings, the way that files are named is all there is to go by.
  const isJekyllLike = document.name.date && document.hasFrontMatter;
  const like = /(?:^|\/)content\/$/.test(site.content)
    ? generators.hugo
    : isJekyllLike
      ? generators.jekyll
      : undefined;
  const guess = like?.addressOf(placed);
  return typeof guess === "string" ? { guess } : guess;
}

/** The address by the pattern that the author gave. */
function patternedPath(document: Document, site: Project, parts: Parts, pattern: string): string | undefined {
  const { fields, name, path } = document;
  return fill(pattern.replace(/^https?:\/\/[^/]+/i, ""), {
    ...frontMatterParts(document),
    ...parts,
    slug: fields.first(["slug"]) ?? name.words,
    title: slugify(fields.first(["title"]) ?? name.words),
    category: termsOf(fields, site, "categories", "category").map(slugify)[0],
    path: stemOf(inContent(site, path) ?? path),
  });
}

const ADDRESS_FIELDS = ["permalink", "url", "path"];

/** Those that a generator heeds. The others are left from an earlier one, and name an earlier address. */
const HEEDED: Partial<Record<Project["kind"], string[]>> = {
  jekyll: ["permalink"],
  hexo: ["permalink"],
  hugo: ["url"],
  zola: ["path"],
  eleventy: [],
  docusaurus: [],
};

/** Another site's address is where a link post points. */
const pathIn = ({ fields }: Document, site: Project, names: string[]): string | undefined =>
  fields.first(names, (value) => {
    const host = /^https?:\/\/(?:www\.)?([^/]+)/i.exec(value)?.[1];
    return host ? host === hostOf(site) || fields.has("permalink") : !/:|\{\{/.test(value);
  });

/** The address that the front matter gives outright. */
export const statedPath = (document: Document, site: Project): string | undefined =>
  pathIn(document, site, (site.config && HEEDED[site.kind]) || ADDRESS_FIELDS);

/** Obsidian's aliases are other names for a note, and a site generator's are addresses. */
export function aliasesOf({ fields }: Document): string[] {
  const found = fields.every("aliases", "alias", "redirectfrom", "redirects");
  return found
    .flatMap(({ values, isList }) => (isList ? values : (values[0]?.split(",") ?? [])))
    .map((alias) => alias.trim());
}

export const asPath = (written: string): string =>
  `/${decodeAddress(written.replace(/^https?:\/\/[^/]+|#.*/gi, ""))}`.replace(/\/+/g, "/");

/** A blog that lived under a path may get a host of its own, so its addresses count without that path too. */
export const withBase = ({ base }: Project, path: string): string[] =>
  base && !path.startsWith(`${base}/`) ? [base + path, path] : [path];

export interface OldAddresses {
  /** Where the old site served a post, its own address first. */
  paths: string[];
  /** Its own address is more than a guess. */
  isKnown: boolean;
}

/** `pattern` is the author's, and is for posts. */
export function oldAddressesOf(
  document: Document,
  site: Project,
  dates: Dating,
  pattern?: string,
): OldAddresses {
  const parts = dateParts(dates.day, dates.written);
  const stated = statedPath(document, site);
  const generated = stated ?? generatedPath(document, site, parts);
  const chosen = pattern && patternedPath(document, site, parts, pattern);
  // A `#` that comes from a file's name is part of the path.
  const made = stated ?? (typeof generated === "string" ? generated.replaceAll("#", "%23") : undefined);
  const [sure, guess] = typeof generated === "object" ? [undefined, generated.guess] : [made];
  const own = stated && !isRouted(site) ? [stated, chosen] : [chosen, sure, chosen ? undefined : guess];
  const aliases = aliasesOf(document).filter((alias) => isGenerator(site) || /^\/|\/$|\.html$/.test(alias));
  const paths = [...own, ...aliases].flatMap((written) => (written ? withBase(site, asPath(written)) : []));
  return {
    paths: [...new Set(paths)].filter((path) => path !== "/"),
    isKnown: Boolean(chosen) || sure !== undefined,
  };
}

/** Where else the old site may have served a post, or a site before it. */
export function otherAddressesOf(document: Document, site: Project, dates: Dating): string[] {
  const { kind } = site;
  // Hexo, and Jekyll with no zone set, date an address by the clock of the computer that builds the site.
  const days = kind === "hexo" || (kind === "jekyll" && !site.timeZone) ? dates.otherDays : [];
  const earlier = HEEDED[kind]?.length
    ? pathIn(
        document,
        site,
        ADDRESS_FIELDS.filter((name) => !HEEDED[kind]?.includes(name)),
      )
    : undefined;
  // Whether a site's own code heeds such a field is not known.
  const routed =
    isRouted(site) && statedPath(document, site)
      ? generatedPath(document, site, dateParts(dates.day))
      : undefined;
  const paths = [earlier, typeof routed === "object" ? routed.guess : routed];
  // Newer Hugo makes a dash of every space in a file's name, and older Hugo of every run of them.
  const dashed = { ...document, name: { ...document.name, whole: document.name.whole.replaceAll(" ", "-") } };
  return [
    ...(kind === "hugo" && / [ -]|- /.test(document.name.whole)
      ? oldAddressesOf(dashed, site, dates).paths
      : []),
    ...days.flatMap((day) => oldAddressesOf(document, site, { ...dates, day }).paths),
    ...paths.flatMap((path) => (path ? withBase(site, asPath(path)) : [])),
  ].filter((path) => path !== "/");
}

/** What the old feed called a post, which for most generators is its whole address. */
export function feedIdOf(
  { fields, name }: Document,
  site: Project,
  { paths, isKnown }: OldAddresses,
): string | undefined {
  const [path] = paths;
  const stated = fields.first(["guid"], (value) => value.includes(":"));
  if (stated || !site.origin || !path || !isKnown) return stated;
  const slug = fields.first(["slug"]) ?? name.words;
  const id = site.hasJekyllFeed ? `${path.replace(/\/[^/]+\/?$/, "")}/${slug}` : path;
  return site.origin + encodeURI(id.toWellFormed());
}
