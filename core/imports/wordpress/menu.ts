import { limits } from "../../limits.ts";
import { truncate } from "../../slug.ts";
import { decodeAddress } from "../blog/addresses.ts";
import { objectOf, parseJson, textOf } from "../blog/json.ts";
import type { Notebook } from "../blog/notes.ts";
import { htmlToText } from "../html/plain.ts";
import type { SourceMenuItem } from "../records.ts";
import { termPages } from "./addresses.ts";
import type { Item } from "./item.ts";
import { homeOf, isOnSite, resolve, type WordPressSite } from "./site.ts";

/** An item of a menu. One that leads to a post or a term has only its id, and perhaps no label of its own. */
interface Entry extends SourceMenuItem {
  menu: string;
  order: number;
  isTop: boolean;
  postId?: string;
  termId?: string;
}

const MOST_ENTRIES = 1_000;

const entries = (site: WordPressSite): Notebook<Entry> => site.book("menu entry");
const entryCount = (site: WordPressSite): Notebook<number> => site.book("menu entries");

function note(site: WordPressSite, entry: Entry): void {
  const count = entryCount(site).get("") ?? 0;
  const label = truncate(htmlToText(entry.label), limits.nameCharacters);
  if (count < MOST_ENTRIES)
    entries(site).set(count, { ...entry, label, url: truncate(entry.url, limits.addressCharacters) });
  entryCount(site).set("", count + 1);
}

export function indexMenuItem({ field, meta, terms }: Item, site: WordPressSite): void {
  const value = (name: string): string => meta.get(`_menu_item_${name}`)?.[0] ?? "";
  const id = truncate(value("object_id"), limits.nameCharacters);
  note(site, {
    menu: truncate(terms[0]?.name ?? "", limits.nameCharacters),
    order: Number(field("menu_order")) || 0,
    isTop: field("status") === "publish" && !(Number(value("menu_item_parent")) > 0),
    label: field("title"),
    url: value("url"),
    postId: value("type") === "post_type" ? id : undefined,
    termId: value("type") === "taxonomy" ? id : undefined,
  });
}

/** Block themes keep a menu as blocks. */
export function indexNavigation({ field }: Item, site: WordPressSite): void {
  if (field("status") !== "publish") return;
  const marks = /<!-- (\/?)wp:(navigation-link|navigation-submenu|home-link) ([^<>]*?)(\/?)-->/g;
  const menu = truncate(`navigation ${field("post_id")}`, limits.nameCharacters);
  let depth = 0;
  for (const { 1: closes, 2: name, 3: json = "", 4: isWhole, index: order } of field("encoded").matchAll(
    marks,
  )) {
    const { label, url } = objectOf(parseJson(json));
    const address = name === "home-link" ? homeOf(site) : textOf(url);
    if (!closes) note(site, { menu, order, isTop: depth === 0, label: textOf(label), url: address });
    if (!isWhole) depth += closes ? -1 : 1;
  }
}

function itemOf({ label, url, postId, termId }: Entry, site: WordPressSite): SourceMenuItem | undefined {
  if (postId || termId) {
    const page = postId ? site.pages.get(postId) : termPages(site).get(termId ?? "");
    return page && { label: label || page.label, url: page.url };
  }
  const target = url && !url.startsWith("#") ? resolve(site, url) : null;
  if (!target || !label) return undefined;
  return {
    label,
    url: isOnSite(site, target) ? decodeAddress(target.pathname + target.search) : target.href,
  };
}

/** The export does not say which menu the theme showed at the top, so its name and size decide. */
export function menuOf(site: WordPressSite): { menu: SourceMenuItem[]; leftOut: number } {
  const count = entryCount(site).get("") ?? 0;
  const all = Array.from(
    { length: Math.min(count, MOST_ENTRIES) },
    (_, place) => entries(site).get(place) ?? [],
  ).flat();
  const [best] = [...Map.groupBy(all, (entry) => entry.menu)]
    .map(([name, items]) => {
      const menu = items
        .filter((entry) => entry.isTop)
        .sort((a, b) => a.order - b.order)
        .flatMap((entry) => itemOf(entry, site) ?? []);
      const isMain = /primary|main|header|top|navigation|主|顶|导航/i.test(name);
      const isAside = /social|footer|bottom|社交|底|页脚/i.test(name) || menu.length > limits.menuItems;
      return { menu, rank: menu.length && (isAside ? 1 : isMain ? 3 : 2) };
    })
    .sort((a, b) => b.rank - a.rank || b.menu.length - a.menu.length);
  const menu = best?.menu.slice(0, limits.menuItems) ?? [];
  return { menu, leftOut: count - menu.length };
}
