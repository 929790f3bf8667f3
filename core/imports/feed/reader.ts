import { limits } from "../../limits.ts";
import { truncate } from "../../slug.ts";
import { decodeAddress, usedFiles } from "../blog/addresses.ts";
import { isMarkdownPost, pathsIn } from "../blog/exports.ts";
import type { ExportFile, Indexing, Sighting } from "../blog/format.ts";
import { address } from "../blog/listings.ts";
import { blogReader } from "../blog/reader.ts";
import { xmlScanner } from "../blog/xml-scan.ts";
import { type Entry, type FeedHead, parseEntries, readFeedHead } from "./entry.ts";
import { messages } from "./messages.ts";
import { addressKey, addressOf, idOf, postKeys, translateEntry } from "./post.ts";

function begin({ head }: ExportFile<FeedHead>, indexing: Indexing): void {
  const { title, description, language } = head;
  indexing.report({ type: "blog", title, description, language });
  for (const [written, to] of [
    [head.site, "home"],
    [head.self, "feed"],
  ] as const) {
    const url = URL.parse(written);
    if (url) indexing.report(address(decodeAddress(url.pathname + url.search), { to }));
  }
}

function index(entry: Entry, { source, head }: ExportFile<FeedHead>, indexing: Indexing): Sighting {
  const url = addressOf(entry, head);
  const title = truncate(entry.line("title"), limits.nameCharacters);
  const id = truncate(
    idOf(entry) || url?.href || `${title} ${entry.field("pubdate")}`,
    limits.addressCharacters,
  );
  const key = `feed:${URL.parse(head.site)?.hostname ?? ""} ${id}`;
  if (url) postKeys(source).set(addressKey(url), key);
  indexing.count("entries");
  return { key, item: title || id, version: truncate(entry.field("updated"), limits.nameCharacters) };
}

const anyFeed = blogReader({
  extension: /\.(xml|rss|atom|rdf)$/i,
  readHead: readFeedHead,
  ...xmlScanner(["item", "entry"], ["rss", "feed", "rdf:RDF"]),
  parse: (text, _, isCut) => parseEntries(text, isCut),
  begin,
  index: (_, entry, file, indexing) => index(entry, file, indexing),
  translate: (entry, key, file) => [translateEntry(entry, key, file)],
  leftover: (path, source) => usedFiles(source).get(path) === true,
  summarize: ({ entries }) =>
    entries ? [{ type: "warning", item: "RSS / Atom", text: messages.mayBePart(entries) }] : [],
});

/** Reads RSS 0.9 to 2 and Atom. Beside Markdown posts, a feed is only what their generator made of them. */
export const feedReader: typeof anyFeed = {
  ...anyFeed,
  detect: async (source) =>
    pathsIn(source.files).some((path) => isMarkdownPost(path) || /(^|\/)_posts\//.test(path))
      ? null
      : anyFeed.detect(source),
};
