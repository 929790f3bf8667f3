import { decodeHTML } from "entities/decode";
import { decodeAddress } from "../blog/addresses.ts";
import { convertBody, isUnplaced } from "../blog/body.ts";
import { messages as blogMessages } from "../blog/messages.ts";
import { type Notebook, notebook } from "../blog/notes.ts";
import { newPost, PostParts } from "../blog/post.ts";
import type { TableRow } from "../blog/table.ts";
import { playerHtml } from "../html/build.ts";
import type { Source } from "../reader.ts";
import type { SourcePost } from "../records.ts";
import { type Met, tidyBody } from "./body.ts";
import { messages } from "./messages.ts";

/** The rows of posts.csv, by the number that starts a post's id. */
export const rows = (source: Source): Notebook<TableRow> => notebook(source.notes, "row");

/** The number of the post with each slug. */
export const numbers = (source: Source): Notebook<string> => notebook(source.notes, "number");

/** The publication's name in its address, and whether any post had buttons. */
export const facts = (source: Source): Notebook<string> => notebook(source.notes, "fact");

/** An id is a number, a dot and the slug. */
export function splitId(id: string): { number: string; slug: string } {
  const [number = "", ...slug] = id.split(".");
  return { number, slug: decodeAddress(slug.join(".")) };
}

/** The export does not name its site, and other publications have an "about" or a "coming-soon" too. */
function keyAt(url: URL, source: Source): string | undefined {
  const [, named, slug = ""] = /^(?:\/pub\/([^/]+))?\/p\/([^/]+)\/?$/.exec(decodeAddress(url.pathname)) ?? [];
  const theirs = named ?? /^([^.]+)\.substack\.com$/.exec(url.hostname)?.[1];
  const ours = facts(source).get("name");
  const isOwn = isUnplaced(url) || (theirs && ours ? theirs === ours : slug.split("-").length > 2);
  const number = isOwn && numbers(source).get(slug);
  return number ? `substack:${number}` : undefined;
}

/** Spreadsheets write these in their own language. */
const PUBLISHED = /^(true|1|yes|y|wahr|vrai|verdadero|是)$/i;
const UNPUBLISHED = /^(false|0|no|n|falsch|faux|falso|否|)$/i;

function statusOf(row: TableRow | undefined, hasPaywall: boolean, parts: PostParts): SourcePost["status"] {
  const published = row?.is_published ?? "";
  if (!row || !PUBLISHED.test(published)) {
    if (!row) parts.warn(messages.notListed);
    else if (!UNPUBLISHED.test(published)) parts.warn(blogMessages.unknownStatus(published));
    return "draft";
  }
  const isOpen = row.audience?.toLowerCase() === "everyone" && row.type?.toLowerCase() !== "adhoc_email";
  if (isOpen && !hasPaywall) return "published";
  parts.warn(messages.forSubscribers);
  return "private";
}

export function translatePost(html: string, id: string, source: Source): SourcePost {
  const { number, slug } = splitId(id);
  const row = rows(source).get(number);
  const parts = new PostParts();
  const met: Met = { paywall: false, buttons: false, empty: new Set(), omit: (node) => parts.omit(node) };
  const episode = row?.podcast_url ? playerHtml("audio", row.podcast_url) : "";
  const addressing = { base: "", postKey: (url: URL) => keyAt(url, source) };
  const bodyMarkdown = convertBody(episode + html, addressing, parts, (nodes) => tidyBody(nodes, met));
  if (met.buttons) facts(source).set("buttons", "yes");
  if (met.empty.size > 0) parts.warn(messages.embedsLeftOut([...met.empty]));
  const line = (value = ""): string => decodeHTML(value).replace(/\s+/g, " ").trim();
  const name = facts(source).get("name");
  return newPost(parts, {
    key: `substack:${number}`,
    kind: row?.type?.toLowerCase() === "page" ? "page" : "post",
    status: statusOf(row, met.paywall || html.includes('class="paywall-jump'), parts),
    title: line(row?.title),
    slug,
    excerpt: line(row?.subtitle),
    bodyMarkdown,
    publishedAt: parts.date([row?.post_date ?? "", "UTC"]),
    oldPaths: slug ? [`/p/${slug}`] : [],
    feedId: name && slug ? `https://${name}.substack.com/p/${slug}` : undefined,
  });
}
