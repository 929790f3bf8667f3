import { truncate } from "../../../slug.ts";
import { decodeAddress } from "../../blog/addresses.ts";
import { htmlToText } from "../../html/plain.ts";
import type { SourceFiles } from "../../reader.ts";
import type { SourceMenuItem } from "../../records.ts";
import { Fields, isTable } from "../front-matter/fields.ts";
import type { Document } from "./document.ts";
import { hostOf, type Project } from "./project.ts";
import { type Settings, spellings } from "./settings.ts";

const MENU_KEY =
  /^(?:main|menus?|nav|navbar|navigation|(?:header_?)?(?:nav|menu)(?:bar)?_?(?:links|items|config|menu)?)$/i;
const NOT_A_LABEL = /^(?:src|logo.*|icon.*|to|link|href|url|path|pageref)$/i;
const MENU_ITEMS = 20;

export type MenuEntry = SourceMenuItem & { weight: number };

function itemsOfTable(table: Record<string, unknown>): MenuEntry[] {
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

function itemsOf(value: unknown): MenuEntry[] {
  if (Array.isArray(value)) return value.flatMap(itemsOf);
  return isTable(value) ? itemsOfTable(value) : [];
}

/** The first few by their weight, each address once. */
export const distinct = (entries: MenuEntry[]): MenuEntry[] =>
  [...Map.groupBy(entries, ({ url }) => url).values()]
    .flatMap((alike) => alike.slice(0, 1))
    .sort((a, b) => a.weight - b.weight)
    .slice(0, MENU_ITEMS);

function addressOf(url: string, project: Project): string {
  const whole = URL.parse(url);
  if (whole && whole.hostname.replace(/^www\./, "") !== hostOf(project)) return url;
  const path = decodeAddress(
    `/${whole?.pathname ?? url.replace(/^\$BASE_URL|^\.(?=\/|$)/, "")}`.replace(/\/+/g, "/"),
  );
  return path === "/" || path.startsWith(`${project.base}/`) ? path : project.base + path;
}

export function menuOf(settings: Settings, project: Project): MenuEntry[] {
  for (const [key, value] of settings.branches()) {
    const items = MENU_KEY.test(key)
      ? itemsOf(isTable(value) ? (value.main ?? value) : value).filter(
          ({ url }) => !/^(?:#|javascript:)/i.test(url),
        )
      : [];
    if (items.length === 0) continue;
    return distinct(items).map(({ label, url, weight }) => ({
      label: htmlToText(label.slice(0, 2000)).slice(0, 200) || url.slice(0, 200),
      url: addressOf(url.slice(0, 2000), project),
      weight,
    }));
  }
  return [];
}

/** A page can put itself on the menu: Hugo's `menu.main`, Eleventy's navigation, or as a tab of Chirpy. */
export function ownEntry(
  { fields, name: { words }, path }: Document,
  title: string,
  url: string | undefined,
): MenuEntry[] {
  const isTab = path.includes("_tabs/");
  const isListed =
    isTab ||
    fields.all.some(({ name, values }) =>
      name === "menu" ? values.includes("main") : /^(?:menus?\.main\.|eleventynavigation\.key$)/.test(name),
    );
  if (!isListed || !url || fields.has("menu.main.parent", "eleventynavigation.parent")) return [];
  const label = fields.first([
    "menu.main.name",
    "eleventynavigation.title",
    "eleventynavigation.key",
    "linktitle",
  ]);
  const weight =
    Number(fields.first(["menu.main.weight", "eleventynavigation.order", "order", "weight"])) || 0;
  // Chirpy has its own words for its usual tabs.
  const isUsualTab = isTab && /^(?:about|archives|tags|categories)$/.test(words);
  const shown = isUsualTab ? words.charAt(0).toUpperCase() + words.slice(1) : (label ?? title);
  return [{ label: truncate(shown, 200), url: truncate(url, 2000), weight }];
}

export const inOrder = (entries: MenuEntry[]): SourceMenuItem[] =>
  distinct(entries).map(({ label, url }) => ({ label, url }));

/** The site's own template for the top of its pages, which holds the menu where the settings do not. */
export const ownHeader = ({ root }: Project, files: SourceFiles): string | undefined =>
  spellings("", "nav navbar navigation menu header", "html njk liquid astro vue svelte tsx jsx js")
    .flatMap((name) => files.named(name).map(({ path }) => path))
    .find((path) =>
      /^(?!themes\/)(?:.*\/)?_?(?:includes|layouts|components)\//.test(path.slice(root.length)),
    );
