import { decodeAddress } from "../blog/addresses.ts";
import { listOf, objectOf, parseJson, textOf } from "../blog/json.ts";
import { address, firstSeen, homeAddresses } from "../blog/listings.ts";
import type { SourceMenuItem, SourcePost, SourceRecord } from "../records.ts";
import type { GhostSite } from "./site.ts";

/** The settings that are read, under each name that a version of Ghost gave them. */
export const settingNames = new Map(
  Object.entries({
    is_private: "is_private isPrivate",
    timezone: "timezone active_timezone activeTimezone",
    locale: "locale lang default_locale defaultLang",
    permalinks: "permalinks",
    title: "title",
    description: "description",
    navigation: "navigation",
  }).flatMap(([name, spellings]) => spellings.split(" ").map((spelling) => [spelling, name])),
);

function menuOf({ settings }: GhostSite): SourceMenuItem[] {
  return listOf(parseJson(settings.get("navigation") ?? "")).flatMap((entry) => {
    const { label, url } = objectOf(entry);
    const written = textOf(url).replace(/^__GHOST_URL__\/?/, "/");
    // These open Ghost's own dialogs.
    if (/^\/?#/.test(written)) return [];
    return { label: textOf(label), url: written.startsWith("/") ? decodeAddress(written) : written };
  });
}

/** The addresses of a post's tags. With the first post come the blog's settings and its feed. */
export function describeBlog(site: GhostSite, post: SourcePost): SourceRecord[] {
  const { settings, source } = site;
  const tags = (post.status === "published" ? post.tags : []).flatMap((tag) => {
    const slug = site.tagSlugs.get(tag);
    return slug ? address(`/tag/${slug}/`, { to: "tag", tag }) : [];
  });
  const addresses = firstSeen(source, post.key, [...homeAddresses("/", ["rss/"]), ...tags]);
  if (addresses[0]?.path !== "/") return addresses;
  const blog: SourceRecord = {
    type: "blog",
    title: settings.get("title"),
    description: settings.get("description"),
    language: settings.get("locale")?.replace("_", "-"),
    timeZone: settings.get("timezone"),
    menu: menuOf(site),
  };
  return [blog, ...addresses];
}
