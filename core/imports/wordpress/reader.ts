import { limits } from "../../limits.ts";
import { truncate } from "../../slug.ts";
import { decodeAddress, usedFiles } from "../blog/addresses.ts";
import { counted, type ExportFile, type Indexing, type Sighting, type Tally } from "../blog/format.ts";
import { homeAddresses } from "../blog/listings.ts";
import { messages as blogMessages } from "../blog/messages.ts";
import { type Notebook, notebook } from "../blog/notes.ts";
import { blogReader } from "../blog/reader.ts";
import { htmlToText } from "../html/plain.ts";
import type { Source } from "../reader.ts";
import type { SourceNotice, SourceRecord } from "../records.ts";
import { indexTerm, oldAddressesOf } from "./addresses.ts";
import { type Head, type Item, parseItems, readHead, scanner } from "./item.ts";
import { indexMenuItem, indexNavigation, menuOf } from "./menu.ts";
import { messages } from "./messages.ts";
import { nameOf, oldPathsOf, translatePost, typeOf } from "./post.ts";
import {
  fileLink,
  homeOf,
  pathKey,
  relatedPaths,
  resolve,
  siteName,
  siteOf,
  type WordPressSite,
} from "./site.ts";
import { noteClock, timeZoneOf } from "./time-zone.ts";

/** Fields that are read, or that WordPress.com and common plugins keep for themselves. */
const NOT_THE_AUTHORS =
  /^(?:_|(?:footnotes|enclosure|views|post_views_count|jabber_published|timeline_notification|tagazine-media)$|email_notification|publicize_|duoshuo_|dsq_|geo_public)/;

/** Reads WXR, the XML that WordPress exports: one file or several, alone or with the uploads folder. */
export const wordpressReader = blogReader({
  extension: /\.(xml|wxr)$/i,
  readHead,
  ...scanner,
  parse: parseItems,
  begin,
  index(table, item, file, indexing) {
    if (table === "item") return indexItem(item, file, indexing);
    indexTerm(table, item, siteOf(file));
    return undefined;
  },
  translate(item, key, file) {
    const site = siteOf(file);
    const records = translatePost(item, key, site);
    const [post] = records;
    return post?.type === "post" ? [...records, ...oldAddressesOf(item, post, site)] : records;
  },
  leftover: (path, source) => isAccountedFor(path, source),
  summarize,
});

function begin(file: ExportFile<Head>, indexing: Indexing): void {
  const { title, description, language } = file.head;
  indexing.report({ type: "blog", title, description, language });
  const feeds = ["feed/", "?feed=rss2", "?feed=rss", "?feed=atom", "?feed=rdf", "wp-rss2.php", "wp-atom.php"];
  for (const record of homeAddresses(homeOf(siteOf(file)), feeds)) indexing.report(record);
  firstHead(file.source).set("", firstHead(file.source).get("") ?? file.head);
}

/** Of several blogs in one upload, the first gives the settings. */
const firstHead = (source: Source): Notebook<Head> => notebook(source.notes, "first head");

/** Types that WordPress uses for its own settings. Each is reported as a count. */
const settingTypes = /^(revision|auto-draft|custom_css|customize_changeset|oembed_cache|wp_\w+|acf-[\w-]+)$/;

const shortName = (name: string): string => truncate(name, limits.nameCharacters);

function indexItem(item: Item, file: ExportFile<Head>, indexing: Indexing): Sighting | undefined {
  const { field } = item;
  const site = siteOf(file);
  const type = field("status") === "auto-draft" ? "auto-draft" : typeOf(item);
  if (file.head.declaresEntities) indexing.count("entities");
  if (type === "post" || type === "page") return indexPost(item, site, indexing);

  if (type === "wp_block" && field("status") === "publish" && !field("post_password")) {
    site.patterns.set(field("post_id"), truncate(field("encoded"), limits.postCharacters));
  }
  if (type === "wp_navigation") indexNavigation(item, site);
  else if (type === "nav_menu_item") indexMenuItem(item, site);
  else if (type === "attachment") indexAttachment(item, site, indexing);
  else if (settingTypes.test(type)) indexing.count(`type ${shortName(type)}`);
  else indexing.report({ type: "skipped", item: nameOf(item), text: messages.customType(shortName(type)) });
  return undefined;
}

function indexPost(item: Item, site: WordPressSite, indexing: Indexing): Sighting | undefined {
  const { field } = item;
  const id = field("post_id") || field("guid") || field("link") || field("title");
  if (!id && !field("encoded")) {
    indexing.count("type empty");
    return undefined;
  }
  const key = `wordpress:${siteName(site.address)}${truncate(id, limits.addressCharacters)}`;
  site.postKeys.set(shortName(id), key);
  for (const [place, path] of oldPathsOf(item, site).entries()) {
    const url = path.includes("?") ? null : resolve(site, path);
    // A slug that a post once had may be another's now.
    if (url && (place === 0 || !site.ids.get(pathKey(url)))) site.ids.set(pathKey(url), shortName(id));
  }
  if (field("status") === "publish" && !field("post_password")) {
    const [path = "/"] = oldPathsOf(item, site);
    site.pages.set(shortName(id), { label: shortName(nameOf(item)), url: path });
    noteClock(item, site);
  }
  if (field("creator")) indexing.count(`author ${shortName(field("creator"))}`);
  if ([...item.meta.keys()].some((name) => !NOT_THE_AUTHORS.test(name))) indexing.count("fields");
  return { key, item: shortName(nameOf(item)), version: shortName(field("post_modified_gmt")) };
}

function indexAttachment(item: Item, site: WordPressSite, indexing: Indexing): void {
  const { field, meta } = item;
  const id = shortName(field("post_id"));
  const address = field("attachment_url") || field("guid");
  const url =
    address.length > 0 && address.length <= limits.addressCharacters ? resolve(site, address) : null;
  if (!url) {
    indexing.report({ type: "skipped", item: nameOf(item), text: messages.attachmentWithoutFile });
    return;
  }
  site.attachments.set(id, {
    url: url.href,
    alt: truncate(htmlToText(meta.get("_wp_attachment_image_alt")?.[0] ?? ""), limits.excerptCharacters),
    captionHtml: truncate(field("excerpt"), limits.excerptCharacters),
    order: Number(field("menu_order")) || 0,
  });
  site.originals.set(decodeAddress(url.pathname), url.href);
  const page = resolve(site, field("link"));
  if (page && field("link") && !page.search) site.ids.set(pathKey(page), id);

  const parent = shortName(field("post_parent"));
  if (Number(parent) > 0 && /\.(jpe?g|png|gif|webp|avif|bmp|svg)$/i.test(url.pathname)) {
    const siblings = site.attached.get(parent) ?? [];
    if (siblings.length < limits.blogGalleryImages && !siblings.includes(id))
      site.attached.set(parent, [...siblings, id]);
  }

  const { link } = fileLink(site, url);
  if (link) {
    indexing.report({ type: "upload", link });
    indexing.report({ type: "address", path: decodeAddress(url.pathname), target: { to: "upload", link } });
  }
  if (link?.to !== "file") indexing.count("absent");
  if (item.comments.length > 0) {
    indexing.report({
      type: "skipped",
      item: nameOf(item),
      text: messages.attachmentComments(item.comments.length),
    });
  }
}

/** In use, or one of the smaller copies that WordPress made of a file in use. */
function isAccountedFor(path: string, source: Source): boolean {
  return relatedPaths(path).some((related) => usedFiles(source).get(related));
}

function settingsOf(source: Source): SourceRecord[] {
  const head = firstHead(source).get("");
  if (!head) return [];
  const site = siteOf({ source, head, path: "" });
  const { menu, leftOut } = menuOf(site);
  const blog: SourceRecord = { type: "blog", menu, timeZone: timeZoneOf(site) };
  return leftOut > 0
    ? [blog, { type: "skipped", item: "nav_menu_item", text: messages.menuItemsLeftOut(leftOut) }]
    : [blog];
}

function summarize(tally: Tally, source: Source): SourceRecord[] {
  const notices = counted(tally, "type ").map(
    ([type, count]): SourceNotice => ({ type: "skipped", item: type, text: messages.settings(type, count) }),
  );
  const authors = counted(tally, "author ").map(([name]) => name);
  const warnings = [
    authors.length > 1 && blogMessages.severalAuthors(authors),
    tally.absent && messages.attachmentsAbsent(tally.absent),
    tally.fields && messages.customFields(tally.fields),
    tally.entities && messages.entitiesNotExpanded,
  ];
  for (const text of warnings) if (text) notices.push({ type: "warning", item: "WordPress", text });
  return [...notices, ...settingsOf(source)];
}
