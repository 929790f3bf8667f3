import { decodeAddress } from "../../blog/addresses.ts";
import { htmlToText } from "../../html/plain.ts";
import type { SourceFiles } from "../../reader.ts";
import type { SourceBlog, SourceMenuItem } from "../../records.ts";
import { Fields, isTable } from "../front-matter/fields.ts";
import { hostOf, type Project } from "./project.ts";
import { type Settings, spellings } from "./settings.ts";

/** What a site's settings say of the blog as a whole. */

const MENU_KEY =
  /^(?:main|menus?|nav|navbar|navigation|(?:header_?)?(?:nav|menu)(?:bar)?_?(?:links|items|config|menu)?)$/i;
const NOT_A_LABEL = /^(?:src|logo.*|icon.*|to|link|href|url|path|pageref)$/i;
const MENU_ITEMS = 20;

type Item = SourceMenuItem & { weight: number };

function itemsOfTable(table: Record<string, unknown>): Item[] {
  const fields = new Fields(Object.entries(table));
  const label = fields.first(["label", "text", "name", "title", "page", "key"]);
  const url = fields.first(["to", "link", "href", "url", "path", "pageref", "directory"]);
  if (label && url) return [{ label, url, weight: Number(fields.first(["weight"])) || 0 }];
  if (label) return Object.values(table).flatMap(itemsOf);
  // Hexo's themes write `About: /about/ || icon`, and nest their submenus.
  return Object.entries(table).flatMap(([key, value]) => {
    // NexT calls a section's own page `default`, and shows what is below it only there.
    if (isTable(value) && typeof value.default === "string") return itemsOfTable({ [key]: value.default });
    // Matery names an entry by its key, with the address below it.
    if (
      isTable(value) &&
      Object.keys(value).every((name) => /^(?:url|icon)$/.test(name)) &&
      !NOT_A_LABEL.test(key)
    )
      return itemsOfTable({ [key]: value.url ?? "" });
    if (typeof value !== "string") return /^footer|^social/i.test(key) ? [] : itemsOf(value);
    const [name = "", address = ""] = [key, value].map((text) => text.split("||")[0]?.trim());
    const isItem = /^(?:\/|https?:)/.test(address) && !NOT_A_LABEL.test(name);
    return isItem ? [{ label: name.charAt(0).toUpperCase() + name.slice(1), url: address, weight: 0 }] : [];
  });
}

function itemsOf(value: unknown): Item[] {
  if (Array.isArray(value)) return value.flatMap(itemsOf);
  return isTable(value) ? itemsOfTable(value) : [];
}

function addressOf(url: string, project: Project): string {
  const whole = URL.parse(url);
  if (whole && whole.hostname.replace(/^www\./, "") !== hostOf(project)) return url;
  const path = decodeAddress(
    `/${whole?.pathname ?? url.replace(/^\$BASE_URL|^\.(?=\/|$)/, "")}`.replace(/\/+/g, "/"),
  );
  return path === "/" || path.startsWith(`${project.base}/`) ? path : project.base + path;
}

function menuOf(settings: Settings, project: Project): SourceMenuItem[] | undefined {
  for (const [key, value] of settings.branches()) {
    const items = MENU_KEY.test(key)
      ? itemsOf(isTable(value) ? (value.main ?? value) : value).filter(
          ({ url }) => !/^(?:#|javascript:)/i.test(url),
        )
      : [];
    if (items.length === 0) continue;
    const distinct = [...Map.groupBy(items, ({ url }) => url).values()].flatMap((alike) => alike.slice(0, 1));
    const ordered = distinct.sort((a, b) => a.weight - b.weight).slice(0, MENU_ITEMS);
    return ordered.map(({ label, url }) => ({
      label: htmlToText(label.slice(0, 2000)).slice(0, 200) || url.slice(0, 200),
      url: addressOf(url.slice(0, 2000), project),
    }));
  }
  return undefined;
}

/** The site's own template for the top of its pages, which holds the menu where the settings do not. */
export const ownHeader = ({ root }: Project, files: SourceFiles): string | undefined =>
  spellings("", "nav navbar navigation menu header", "html njk liquid astro vue svelte tsx jsx js")
    .flatMap((name) => files.named(name).map(({ path }) => path))
    .find((path) =>
      /^(?!themes\/)(?:.*\/)?_?(?:includes|layouts|components)\//.test(path.slice(root.length)),
    );

const LANGUAGE =
  `defaultcontentlanguage languagecode defaultlanguage language lang locale sitelang i18n.defaultlocale
  locales./.lang locales.root.lang`.split(/\s+/);

export function aboutBlog(settings: Settings, project: Project): SourceBlog | undefined {
  const main = `languages.${project.languages?.main.replace(/[-_]/g, "")}`;
  const text = (...names: string[]): string | undefined =>
    htmlToText(settings.text(...names)?.slice(0, 2000) ?? "").toWellFormed() || undefined;
  const about = {
    title: text(
      `${main}.title`,
      "title",
      "sitetitle",
      "sitename",
      "locales./.title",
      "locales.root.title",
      ...(project.kind === "jekyll" || project.kind === "eleventy" ? ["name"] : []),
    ),
    description: text(
      `${main}.params.description`,
      "description",
      "sitedescription",
      "desc",
      "tagline",
      "subtitle",
      "locales./.description",
    ),
    language: settings.fields
      .first(LANGUAGE, (tag) => /^[a-z]{2,3}(?:[-_]\w{2,8}){0,2}$/i.test(tag))
      ?.replaceAll("_", "-")
      // No standard has this code, but many blogs do.
      .replace(/^cn$/i, "zh"),
    timeZone: project.timeZone,
    menu: menuOf(settings, project),
  };
  return Object.values(about).some(Boolean) ? { type: "blog", ...about } : undefined;
}
