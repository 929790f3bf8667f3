import { type Place, placeAt } from "../blog/paths.ts";
import type { MenuItem } from "../blog/settings.ts";
import type { Link, Links } from "./view.ts";

export function linkToPlace(links: Links, place: Place): string | undefined {
  if (place.is === "home") return links.home;
  if (place.is === "tag") return links.tag(place.tag);
  return place.is === "list" ? links.list(place.name) : links.post(place);
}

/** The author's own menu. Its paths hold with long or short addresses, and in an offline copy. */
export function chosenMenu(links: Links, items: MenuItem[], authorSlug: string): Link[] {
  return items.map(({ label, url }) => {
    const [, path = "", fragment = ""] = /^([^?#]*)(#.*)?$/s.exec(url) ?? [];
    const place = placeAt(path, authorSlug);
    const href = place && linkToPlace(links, place);
    return { label, href: href ? href + fragment : links.typed(url) };
  });
}
