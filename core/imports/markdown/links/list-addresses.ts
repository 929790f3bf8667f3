import { slugify } from "../../../slug.ts";
import type { AddressTarget, SourceAddress } from "../../records.ts";
import { fill, type Parts } from "../generators/generator.ts";
import { languagePrefix } from "../generators/hugo.ts";
import { generators } from "../generators/open.ts";
import type { Document } from "../project/document.ts";
import { inContent } from "../project/place.ts";
import { isHugoLike, type Project } from "../project/project.ts";
import { termsOf } from "../project/tags.ts";
import { asPath, withBase } from "./old-paths.ts";

/** The old site's addresses that were not posts': its feeds, tags, categories and months. */

function addresses(
  site: Project,
  patterns: string[] = [],
  target: AddressTarget,
  parts: Parts = {},
): SourceAddress[] {
  return patterns
    .flatMap((pattern) => fill(pattern, parts) ?? [])
    .flatMap((path) => withBase(site, asPath(path)))
    .filter((path) => path !== "/")
    .map((path) => ({ type: "address", path, target }));
}

export function siteAddresses(site: Project): SourceAddress[] {
  const { home = [], feed, archive } = site.lists;
  return [
    ...addresses(site, ["/", ...home], { to: "home" }),
    ...addresses(site, feed, { to: "feed" }),
    ...addresses(site, archive, { to: "archive" }),
    ...addresses(site, site.config ? ["tags/", "categories/"] : [], { to: "tags" }),
  ];
}

/** The lists that a public post stood in. `day` is its date as YYYY-MM-DD. */
export function listAddresses(
  { fields, name, path }: Document,
  site: Project,
  day: string | undefined,
): SourceAddress[] {
  const prefix = isHugoLike(site) ? languagePrefix(site, name.language) : "";
  const inLanguage = (patterns: string[] = []): string[] => patterns.map((pattern) => `${prefix}/${pattern}`);
  const termSlug = site.kind === "zola" ? slugify : (generators[site.kind]?.termSlug ?? slugify);
  const slugOf = (term: string): string =>
    termSlug(site.termSlugs?.find(([each]) => each === term)?.[1] ?? term);
  const terms = (patterns: string[] | undefined, ...names: string[]): SourceAddress[] =>
    termsOf(fields, site, ...names).flatMap((tag, at, all) => {
      const nested = all
        .slice(Math.max(0, at - 8), at + 1)
        .map(slugOf)
        .join("/");
      // Themes that make their own tag pages often leave the name as it is.
      const spelled = isHugoLike(site) || site.kind === "hexo" ? [slugOf(tag)] : [slugOf(tag), tag];
      return [...new Set(spelled)]
        .filter(Boolean)
        .flatMap((slug) => addresses(site, inLanguage(patterns), { to: "tag", tag }, { name: slug, nested }));
    });
  const [year = "", month = ""] = day?.split("-") ?? [];
  const section = isHugoLike(site)
    ? /^[^/]+\/(?!index\.)/.exec(inContent(site, path) ?? "")?.[0].toLowerCase()
    : undefined;
  const feeds = site.lists.feed ?? [];
  return [
    ...terms(site.lists.tag, "tags", "tag"),
    ...terms(site.lists.category, "categories", "category"),
    ...(day ? addresses(site, site.lists.year, { to: "month", month: year }, { year }) : []),
    ...(day
      ? addresses(site, site.lists.month, { to: "month", month: `${year}-${month}` }, { year, month })
      : []),
    ...(prefix
      ? [
          ...addresses(site, inLanguage([""]), { to: "home" }),
          ...addresses(site, inLanguage(feeds), { to: "feed" }),
        ]
      : []),
    ...(section ? addresses(site, inLanguage([section]), { to: "archive" }) : []),
    ...(section ? addresses(site, inLanguage(feeds.map((feed) => section + feed)), { to: "feed" }) : []),
  ];
}
