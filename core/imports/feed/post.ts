import { limits } from "../../limits.ts";
import { truncate } from "../../slug.ts";
import { decodeAddress, findUpload, usedFiles } from "../blog/addresses.ts";
import { type Addressing, convertBody } from "../blog/body.ts";
import type { ExportFile } from "../blog/format.ts";
import { type Notebook, notebook } from "../blog/notes.ts";
import { newPost, PostParts } from "../blog/post.ts";
import { attributeIn, textIn } from "../blog/xml.ts";
import { imageHtml, linkHtml, playerHtml } from "../html/build.ts";
import { markMath } from "../html/math.ts";
import { htmlToText } from "../html/plain.ts";
import type { Source } from "../reader.ts";
import type { SourcePost } from "../records.ts";
import type { Entry, FeedHead } from "./entry.ts";
import { messages } from "./messages.ts";

/** The key of the post at each address. */
export const postKeys = (source: Source): Notebook<string> => notebook(source.notes, "post at");

/** Without the query that feeds add to count their readers. */
function pathOf(url: URL): string {
  const query = [...url.searchParams].filter(([name]) => /^(p|page_id|id|post)$/.test(name));
  return decodeAddress(url.pathname + (query.length > 0 ? `?${new URLSearchParams(query)}` : ""));
}

export const addressKey = (url: URL): string =>
  truncate(
    url.hostname.replace(/^www\./, "") + pathOf(url).replace(/\/(index\.html?)?$/, ""),
    limits.addressCharacters,
  );

export const idOf = (entry: Entry): string => entry.field("guid") || entry.field("id");

export function addressOf(entry: Entry, head: FeedHead): URL | null {
  const permalink = entry.values("guid", "isPermaLink")[0] === "false" ? "" : idOf(entry);
  const written =
    entry.field("feedburner:origlink") || entry.link() || (/^https?:/.test(permalink) ? permalink : "");
  return written ? URL.parse(written, head.site || "http://site.invalid") : null;
}

const CUT_SHORT =
  /(\[\s*(…|\.\.\.)\s*\]|read more|continue reading|keep reading|阅读全文|阅读更多|继续阅读|查看全文)[\s»→>.…]*$/i;
const SUMMARY_CHARACTERS = 600;

/** A feed has no mark for it: a description may be all of a post, and content only its start. */
function isSummary(html: string, hasContent: boolean, entry: Entry): boolean {
  const words = htmlToText(html.slice(-2_000).replace(/<p>The post <a [\s\S]*$/, ""));
  if (CUT_SHORT.test(words) || /class=["']more-link/.test(html.slice(-1_000))) return true;
  if (hasContent || !entry.line("title") || entry.all("enclosure").length > 0) return false;
  const isPlain = !/<(p|div|br|img|pre|ul)[\s/>]/i.test(html);
  return /(…|\.\.\.)$/.test(words) || (isPlain && html.length < SUMMARY_CHARACTERS);
}

/** A podcast's episode, or a picture, that the body does not have. */
function enclosuresOf(entry: Entry, html: string): string {
  const linked = entry.all("link").filter(({ attributes }) => attributeIn(attributes, "rel") === "enclosure");
  const pieces = [...entry.all("enclosure"), ...linked].map(({ attributes }) => {
    const address = attributeIn(attributes, "url") ?? attributeIn(attributes, "href") ?? "";
    const [kind] = (attributeIn(attributes, "type") ?? "").split("/");
    if (!address || html.includes(address.slice(address.lastIndexOf("/") + 1).split("?")[0] ?? "")) return "";
    if (kind === "audio" || kind === "video") return playerHtml(kind, address);
    return `<p>${kind === "image" ? imageHtml(address, "") : linkHtml(address)}</p>`;
  });
  return pieces.join("");
}

function slugIn(url: URL | null): string {
  const last =
    decodeAddress(url?.pathname ?? "")
      .replace(/\/index\.\w+$/, "")
      .split("/")
      .findLast(Boolean) ?? "";
  return url && pathOf(url).includes("?") ? "" : last.replace(/\.(s?html?|php|aspx?)$/i, "");
}

export function translateEntry(
  entry: Entry,
  key: string,
  { source, head }: ExportFile<FeedHead>,
): SourcePost {
  const parts = new PostParts();
  const url = addressOf(entry, head);
  const content = entry.html("content:encoded") || entry.html("content");
  const summary = entry.html("description") || entry.html("summary");
  const html = content || summary;
  const isPart = isSummary(html, content !== "", entry);
  if (isPart) parts.warn(messages.onlySummary);

  const declared = entry.values("content", "xml:base")[0] ?? attributeIn(entry.attributes, "xml:base") ?? "";
  const addressing: Addressing = {
    base: URL.parse(declared, url?.href ?? (head.site || undefined))?.href ?? "",
    postKey: (target) => postKeys(source).get(addressKey(target)),
    upload(target) {
      const file =
        /\.\w+$/.test(target.pathname) && findUpload(source.files, decodeAddress(target.pathname), 2);
      if (file) usedFiles(source).set(file.path, true);
      return file ? file.path : undefined;
    },
  };
  const bodyMarkdown = convertBody(enclosuresOf(entry, html) + markMath(html), addressing, parts);
  const dateIn = (...names: string[]): string | null =>
    parts.date(...names.map((name): [string, string] => [entry.field(name), source.timeZone]));
  // Most summaries are only the first words of the post again.
  const excerpt = content ? htmlToText(summary) : "";
  const isOwnExcerpt =
    excerpt.length < SUMMARY_CHARACTERS &&
    !htmlToText(content.slice(0, 5_000)).includes(excerpt.slice(0, 20));
  const isDraft = entry.child("app:control").field("app:draft") === "yes";
  // On a link blog an entry's link is the page that it is about.
  const isOwn =
    url && (!head.site || addressKey(url).split("/")[0] === addressKey(new URL(head.site)).split("/")[0]);
  const tags = [...entry.all("category"), ...entry.all("dc:subject")].map(({ attributes, content: name }) =>
    htmlToText(attributeIn(attributes, "label") ?? attributeIn(attributes, "term") ?? textIn(name)),
  );
  return newPost(parts, {
    key,
    status: isPart || isDraft ? "draft" : "published",
    title: entry.line("title"),
    slug: isOwn ? slugIn(url) : "",
    excerpt: isOwnExcerpt ? excerpt : "",
    bodyMarkdown: url && !isOwn ? `${bodyMarkdown}\n\n<${url.href}>` : bodyMarkdown,
    tags: [...new Set(tags.filter(Boolean))],
    publishedAt: dateIn("pubdate", "published", "dc:date", "issued", "updated"),
    updatedAt: dateIn("updated", "atom:updated", "modified"),
    oldPaths: isOwn ? [pathOf(url)] : [],
    feedId: idOf(entry) || url?.href,
  });
}
