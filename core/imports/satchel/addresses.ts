import { isSingle, ownerTypeOf, type SetName, setNames } from "../../archive/record-sets.ts";
import { placeAt } from "../../blog/paths.ts";
import { findAddresses } from "../../markdown/addresses.ts";
import { decodePart, isSameSite } from "../../paths.ts";
import { entryPath } from "../../text/entry-path.ts";
import { type LinkedText, linkToken, linkTokens, type SourceLink } from "../records.ts";
import type { Archive } from "./archive.ts";

type FileLink = Extract<SourceLink, { to: "file" }>;

/** An archive's name for an entry, as the upload's index spells it. Undefined for what the index leaves out. */
export function indexedPath(name: string): string | undefined {
  const entry = entryPath(name);
  return entry.kind === "file" ? entry.path : undefined;
}

export function uploadLink(archive: Archive, id: number | null | undefined): FileLink | null {
  const upload = typeof id === "number" ? archive.uploads.get(id) : undefined;
  return upload ? { to: "file", path: upload.path, fallback: upload.url } : null;
}

/** Names the record that a text belongs to, for looking up which uploads `mediaRefs` says it uses. */
export const ownerOf = (set: SetName, id: number | null): string => (isSingle(set) ? set : `${set} ${id}`);

export function ownerInRef(ownerType: string, ownerId: number | null): string {
  const set = setNames.find((name) => ownerTypeOf(name) === ownerType);
  return set ? ownerOf(set, ownerId) : ownerType;
}

/** One text that is being linked. */
interface Linking {
  archive: Archive;
  markdown: string;
  owner: string;
}

interface Span {
  start: number;
  /** Its `fallback` is the text that it covers. */
  link: SourceLink;
}

const SITE = /^https?:\/\/[^/?#]+/i;
const BLOG_PATH = /^\/(?:@|%40)([^/?#]+)(\/posts\/([^/?#]+?)(?=(?:\.md|\.zip)?(?:[/?#]|$)))?/;

const decoded = (part: string): string => decodePart(part).normalize("NFC");

/** A link for the start of a path under one of the blog's own addresses. */
function blogLink(archive: Archive, site: string, path: string, bare: boolean): SourceLink | null {
  const [written, name = "", postPart = "", slug] = BLOG_PATH.exec(path) ?? [];
  const author = decoded(name).toLowerCase();
  if (!written || !archive.facts.addresses?.some((address) => address.toLowerCase() === author)) return null;
  const postId = slug && archive.postIds.get(decoded(slug));
  const blog = { author, postPart, slug: decoded(slug ?? ""), isAbsolute: site !== "", bare };
  return { to: "post", key: `${postId ?? ""}`, fragment: "", fallback: site + written, blog };
}

/** The same for a short address, which has the empty name for its author. */
function shortLink(archive: Archive, site: string, address: string): SourceLink | null {
  const [, path = ""] = /^([^?#]*?)(?:\.md|\.zip)?\/?(?:[?#]|$)/.exec(address) ?? [];
  const place = archive.facts.hasShortAddresses ? placeAt(path, "") : undefined;
  if (!place || place.is === "home" || (place.is === "list" && place.name === "search")) return null;
  const slug = place.is === "post" ? place.slug : "";
  const postId = archive.postIds.get(slug);
  if (slug && postId === undefined) return null;
  const postPart = place.is === "post" && place.kind === "page" ? `/posts${path}` : path;
  const blog = { author: "", postPart, slug, isAbsolute: site !== "", bare: false };
  return { to: "post", key: slug && `${postId}`, fragment: "", fallback: site + path, blog };
}

/** A site can have several host names. An address on another is its own only if the archive lists that use. */
function fileLink({ archive, owner }: Linking, url: string, isOwnSite: boolean): FileLink | null {
  const [path = ""] = url.replace(SITE, "").split(/[?#]/, 1);
  const id = archive.uploadIds.get(decodePart(path));
  return id !== undefined && (isOwnSite || archive.uses.get(`${id} ${owner}`))
    ? uploadLink(archive, id)
    : null;
}

function* markedSpans(text: Linking): Generator<Span> {
  const { archive, markdown } = text;
  for (const { url, start, end } of findAddresses(markdown)) {
    const written = markdown.slice(start, end);
    const [site = ""] = SITE.exec(url) ?? [];
    const isOwnSite = site === "" || isSameSite(site, archive.facts.origin);
    const file = fileLink(text, url, isOwnSite);
    // A query or a fragment, such as a PDF's page, stays as it was written.
    const fallback = /[?#]/.test(url) ? (written.split(/[?#]/, 1)[0] ?? "") : written;
    const path = isOwnSite && written.startsWith(site) ? written.slice(site.length) : "";
    const link = file
      ? { ...file, fallback }
      : (blogLink(archive, site, path, false) ?? shortLink(archive, site, path));
    if (link) yield { start, link };
  }
}

/** Whole addresses that were pasted in with no Markdown around them. */
function* bareSpans(text: Linking): Generator<Span> {
  const { archive, markdown } = text;
  const addresses = /(https?:\/\/[\w.:-]{1,260})(\/(?:static\/media\/|@)[\w%./~-]*[\w%~-])/g;
  for (const { 0: fallback, 1: site = "", 2: path = "", index: start } of markdown.matchAll(addresses)) {
    if (!isSameSite(site, archive.facts.origin)) continue;
    const file = fileLink(text, path, true);
    const link = file ? { ...file, fallback, bare: true as const } : blogLink(archive, site, path, true);
    if (link) yield { start, link };
  }
}

/**
 * The text with a token for each address of one of the archive's uploads, and of its blog unless
 * `uploadsOnly` is set. Every other byte comes back as it was.
 */
export function linkText(archive: Archive, markdown: string, owner: string, uploadsOnly = false): LinkedText {
  const links: SourceLink[] = [];
  const token = (link: SourceLink): string => linkToken(links.push(link) - 1);
  // Text that happens to look like a token becomes a link that leads nowhere and falls back on that text.
  const literal = (text: string): string =>
    text.replace(linkTokens, (fallback) => token({ to: "post", key: "", fragment: "", fallback }));
  let bodyMarkdown = "";
  let copied = 0;
  const mayLink = archive.facts.hasShortAddresses ? /\// : /\/(?:static\/media\/|@|%40)/;
  const finders = mayLink.test(markdown) ? [markedSpans, bareSpans] : [];
  const spans = finders
    .flatMap((find) => [...find({ archive, markdown, owner })])
    .sort((a, b) => a.start - b.start);
  for (const { start, link } of spans) {
    if (start < copied || (uploadsOnly && link.to !== "file")) continue;
    bodyMarkdown += literal(markdown.slice(copied, start)) + token(link);
    copied = start + link.fallback.length;
  }
  return { bodyMarkdown: bodyMarkdown + literal(markdown.slice(copied)), links };
}
