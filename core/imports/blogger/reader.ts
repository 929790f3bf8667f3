import { limits } from "../../limits.ts";
import { truncate } from "../../slug.ts";
import { decodeAddress, usedFiles } from "../blog/addresses.ts";
import { type Addressing, convertBody, isUnplaced } from "../blog/body.ts";
import { counted, type ExportFile, type Indexing, type Sighting, type Tally } from "../blog/format.ts";
import { address, firstSeen, homeAddresses, monthAddresses } from "../blog/listings.ts";
import { messages as blogMessages } from "../blog/messages.ts";
import { type Notebook, notebook } from "../blog/notes.ts";
import { newPost, PostParts } from "../blog/post.ts";
import { blogReader } from "../blog/reader.ts";
import { xmlScanner } from "../blog/xml-scan.ts";
import { type Entry, type FeedHead, parseEntries, readFeedHead } from "../feed/entry.ts";
import { markMath } from "../html/math.ts";
import type { Source } from "../reader.ts";
import type { SourcePost, SourceRecord } from "../records.ts";
import { albumFile, tidyBody } from "./body.ts";
import { commentsOn, noteComment, placedCount } from "./comments.ts";
import { kindOf, labelsOf, numberIn, pathOf, stateOf } from "./entry.ts";
import { messages } from "./messages.ts";
import { blogOf, isPrivate, noteSetting, readSettingsFiles, siteOf } from "./settings.ts";

const postKeys = (source: Source): Notebook<string> => notebook(source.notes, "post at");

function index(
  entry: Entry,
  { source, path }: ExportFile<FeedHead>,
  indexing: Indexing,
): Sighting | undefined {
  const kind = kindOf(entry);
  const id = entry.field("id");
  const short = (text: string): string => truncate(text, limits.nameCharacters);
  if (kind === "comment") noteComment(entry, source, indexing);
  if (kind === "settings")
    noteSetting(source, path, id.split(".").at(-1)?.toLowerCase() ?? "", entry.field("content"));
  if (kind !== "post" && kind !== "page") return undefined;
  const key = `blogger:${numberIn(id) || short(pathOf(entry))}`;
  if (pathOf(entry)) postKeys(source).set(short(decodeAddress(pathOf(entry))), key);
  const author = short(entry.child("author").line("name"));
  if (author) indexing.count(`author ${author}`);
  return { key, item: short(entry.line("title")) || key, version: short(entry.field("updated")) };
}

function statusOf(
  entry: Entry,
  file: ExportFile<FeedHead>,
  publishedAt: string | null,
  parts: PostParts,
): SourcePost["status"] {
  const state = stateOf(entry);
  if (state !== "live" && state !== "scheduled") {
    if (state !== "draft")
      parts.warn(state === "trashed" ? blogMessages.trashed : blogMessages.unknownStatus(state));
    return "draft";
  }
  if (!isPrivate(file.source, file.path))
    return state === "live" ? "published" : parts.scheduledStatus(publishedAt);
  parts.warn(messages.privateBlog);
  return "private";
}

function addressingOf({ source, path, head }: ExportFile<FeedHead>): Addressing {
  const sites = [head.site, siteOf(source, path)].filter(Boolean);
  // A blog also answered at blogspot.de and the like.
  const nameOf = (url: URL): string => url.hostname.replace(/^www\.|(?<=\.blogspot)\..*/g, "");
  const isOwn = (url: URL): boolean => {
    if (isUnplaced(url) || sites.some((site) => nameOf(new URL(site)) === nameOf(url))) return true;
    // The export may not name a domain of the author's own, but a dated path is telling enough.
    return /^\/\d{4}\//.test(url.pathname) && (sites.length === 0 || !url.hostname.includes(".blogspot."));
  };
  return {
    base: sites[0] ?? "",
    postKey: (url) => (isOwn(url) ? postKeys(source).get(decodeAddress(url.pathname)) : undefined),
    upload: (url) => albumFile(source, url),
  };
}

const FEEDS = ["feeds/posts/default", "feeds/posts/full", "feeds/posts/summary", "atom.xml", "rss.xml"];

/** The lists that showed a post. With the first post come the blog's settings. */
function listsOf(post: SourcePost, { source, path, head }: ExportFile<FeedHead>): SourceRecord[] {
  const isListed = post.status === "published";
  const labels = (isListed ? post.tags : []).map((tag) =>
    address(`/search/label/${tag}`, { to: "tag", tag }),
  );
  const months = isListed ? monthAddresses("/", post.oldPaths[0]?.slice(1) ?? "") : [];
  const addresses = firstSeen(source, post.key, [...homeAddresses("/", FEEDS), ...labels, ...months]);
  if (addresses[0]?.path !== "/") return addresses;
  return [
    blogOf(source, path),
    { type: "blog", title: head.title, description: head.description },
    ...addresses,
  ];
}

function translate(entry: Entry, key: string, file: ExportFile<FeedHead>): SourceRecord[] {
  const { source } = file;
  const parts = new PostParts();
  const path = decodeAddress(pathOf(entry));
  const publishedAt = parts.date(
    [entry.field("published"), source.timeZone],
    [entry.field("blogger:created"), source.timeZone],
  );
  const post = newPost(parts, {
    key,
    kind: kindOf(entry) === "page" ? "page" : "post",
    status: statusOf(entry, file, publishedAt, parts),
    title: entry.line("title"),
    slug: path.slice(path.lastIndexOf("/") + 1).replace(/\.html$/, ""),
    excerpt: entry.line("blogger:metadescription"),
    bodyMarkdown: convertBody(markMath(entry.html("content")), addressingOf(file), parts, (nodes) =>
      tidyBody(nodes, parts),
    ),
    tags: labelsOf(entry),
    publishedAt,
    updatedAt: parts.date([entry.field("updated"), source.timeZone]),
    oldPaths: path ? [path] : [],
    comments: commentsOn(numberIn(entry.field("id")), source, parts),
    feedId: entry.field("id") || undefined,
  });
  return [post, ...listsOf(post, file)];
}

function summarize(tally: Tally, source: Source): SourceRecord[] {
  const authors = counted(tally, "author ").map(([name]) => name);
  const strays = (tally.comments ?? 0) - (placedCount(source).get("") ?? 0);
  const item = "Blogger";
  const records: SourceRecord[] = [];
  if (tally.spam) records.push({ type: "skipped", item, text: blogMessages.spam(tally.spam) });
  if (strays > 0) records.push({ type: "skipped", item, text: messages.strayComments(strays) });
  if (authors.length > 1) records.push({ type: "warning", item, text: blogMessages.severalAuthors(authors) });
  return records;
}

/** A blog's public feed has the same ids as its export, but no kinds, and is read as any feed is. */
const isExport = (text: string): boolean =>
  /<blogger:type>|xmlns:blogger=["']http:\/\/schemas\.google\.com\/blogger\/2018|schemas\.google\.com\/blogger\/2008\/kind#/.test(
    text,
  );

const backups = blogReader({
  extension: /\.(xml|atom)$/i,
  readHead: (text) => (isExport(text) ? readFeedHead(text) : undefined),
  ...xmlScanner(["entry"], ["feed"]),
  parse: (text, _, isCut) => parseEntries(text, isCut),
  index: (_, entry, file, indexing) => index(entry, file, indexing),
  translate,
  leftover: (path, source) =>
    usedFiles(source).get(path.replace(/\.json$/, "")) === true || /(^|\/)settings\.csv$/.test(path),
  summarize,
});

/** Reads Blogger's backup, alone or in the ZIP from Google Takeout. */
export const bloggerReader: typeof backups = {
  ...backups,
  async detect(source) {
    const cursor = await backups.detect(source);
    if (cursor) await readSettingsFiles(source);
    return cursor;
  },
};
