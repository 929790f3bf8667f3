import type { CommentRecord, PostRecord } from "../archive/records.ts";
import { escaped, type Node, toHtml } from "../markdown/tree.ts";
import { encodePart } from "../paths.ts";
import { zoneOffset } from "../text/time-zone.ts";
import { writable, type Xml, xml } from "../xml.ts";
import type { Audience } from "./audience.ts";

// WordPress eXtended RSS 1.2, as WordPress's importer reads it.

export interface WxrBlog {
  title: string;
  description: string;
  origin: string;
  language: string;
  timeZone: string;
  author: { login: string; name: string };
}

const statuses: Record<Audience, string> = {
  public: "publish",
  scheduled: "future",
  private: "private",
  draft: "draft",
};

// The longest slug that WordPress's tables hold, percent-encoded.
const SLUG_CHARACTERS = 200;

export function wordpressSlug(slug: string): string {
  let encoded = "";
  for (const character of slug.toLowerCase().replace(/\s+/g, "-")) {
    const next = encodePart(character).toLowerCase();
    if (encoded.length + next.length > SLUG_CHARACTERS) break;
    encoded += next;
  }
  return encoded;
}

/** WordPress would run `[gallery]` in a post's words as a shortcode, and Hexo's migrator drops bars and tabs. */
export const wordpressHtml = (body: Node[]): string =>
  body
    .map((node) => toHtml([node]))
    .join("\n\n")
    .replace(/[[|\t]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace('<span class="more"></span>', "<!--more-->");

const clock = (time: number): string => new Date(time).toISOString().slice(0, 19).replace("T", " ");

function dates(name: string, instant: string, timeZone: string): Xml {
  const time = Date.parse(instant);
  return xml`<wp:${name}>${clock(time + zoneOffset(time, timeZone))}</wp:${name}>
    <wp:${name}_gmt>${clock(time)}</wp:${name}_gmt>`;
}

/** The importer's fallback parser, for hosts without an XML library, undoes CDATA and no entity. */
const cdata = (text: string): Xml => ({
  xml: `<![CDATA[${writable(text).replaceAll("]]>", "]]]]><![CDATA[>")}]]>`,
});

/** Titles, names and excerpts are HTML there. */
const asHtml = (text: string): Xml => cdata(escaped(text).replaceAll("&quot;", '"'));

const meta = (key: string, value: string): Xml =>
  xml`<wp:postmeta><wp:meta_key>${key}</wp:meta_key><wp:meta_value>${cdata(value)}</wp:meta_value></wp:postmeta>
  `;

export function wxrStart({ title, description, origin, language, author }: WxrBlog): string {
  return xml`<?xml version="1.0" encoding="UTF-8"?>
    <rss version="2.0" xmlns:excerpt="http://wordpress.org/export/1.2/excerpt/" xmlns:content="http://purl.org/rss/1.0/modules/content/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:wp="http://wordpress.org/export/1.2/">
    <channel>
    <title>${title}</title>
    <link>${origin}</link>
    <description>${description}</description>
    <language>${language}</language>
    <wp:wxr_version>1.2</wp:wxr_version>
    <wp:base_site_url>${origin}</wp:base_site_url>
    <wp:base_blog_url>${origin}</wp:base_blog_url>
    <wp:author><wp:author_id>1</wp:author_id><wp:author_login>${cdata(author.login)}</wp:author_login><wp:author_email></wp:author_email><wp:author_display_name>${asHtml(author.name)}</wp:author_display_name></wp:author>
    `.xml;
}

export const WXR_END = "</channel>\n</rss>\n";
export const ITEM_END = "</item>\n";

interface Item {
  id: number;
  type: string;
  title: string;
  slug: string;
  status: string;
  date: string;
  guid: string;
  html?: string;
  excerpt?: string;
  commentsOpen?: boolean;
  pinned?: boolean;
}

function itemStart(blog: WxrBlog, item: Item): Xml {
  return xml`<item>
    <title>${asHtml(item.title)}</title>
    <link>${blog.origin}/${item.slug}/</link>
    <pubDate>${new Date(item.date).toUTCString().replace("GMT", "+0000")}</pubDate>
    <dc:creator>${cdata(blog.author.login)}</dc:creator>
    <guid isPermaLink="false">${item.guid}</guid>
    <description></description>
    <content:encoded>${cdata(item.html ?? "")}</content:encoded>
    <excerpt:encoded>${asHtml(item.excerpt ?? "")}</excerpt:encoded>
    <wp:post_id>${String(item.id)}</wp:post_id>
    ${dates("post_date", item.date, blog.timeZone)}
    <wp:comment_status>${item.commentsOpen ? "open" : "closed"}</wp:comment_status>
    <wp:ping_status>closed</wp:ping_status>
    <wp:post_name>${item.slug}</wp:post_name>
    <wp:status>${item.status}</wp:status>
    <wp:post_parent>0</wp:post_parent>
    <wp:menu_order>0</wp:menu_order>
    <wp:post_type>${item.type}</wp:post_type>
    <wp:post_password></wp:post_password>
    <wp:is_sticky>${item.pinned ? "1" : "0"}</wp:is_sticky>
    `;
}

// Posts and attachments share one series of ids there.
const postNumber = (id: number): number => 2 * id;
const attachmentNumber = (mediaId: number): number => 2 * mediaId + 1;

export interface WxrPost {
  post: PostRecord;
  audience: Audience;
  date: string;
  html: string;
  coverMediaId: number | null;
}

/** Its comments follow, and then `ITEM_END`. */
export function postItemStart(blog: WxrBlog, { post, audience, date, html, coverMediaId }: WxrPost): string {
  const status = statuses[audience];
  const item = {
    ...post,
    id: postNumber(post.id),
    type: post.kind,
    slug: wordpressSlug(post.slug),
    status,
    date,
    html,
    guid: blog.origin + post.url,
  };
  const tags = post.tags.map(
    (tag) => xml`<category domain="post_tag" nicename="${wordpressSlug(tag)}">${asHtml(tag)}</category>
    `,
  );
  const oldSlugs = post.oldSlugs.map((slug) => meta("_wp_old_slug", wordpressSlug(slug)));
  const cover = coverMediaId !== null && meta("_thumbnail_id", String(attachmentNumber(coverMediaId)));
  return xml`${itemStart(blog, item)}${dates("post_modified", post.updatedAt, blog.timeZone)}
    ${tags}${oldSlugs}${cover}`.xml;
}

export interface WxrAttachment {
  mediaId: number;
  /** The importer takes two items with one title and date for the same, so this has to be unique. */
  title: string;
  url: string;
  date: string;
}

export function attachmentItem(blog: WxrBlog, { mediaId, title, url, date }: WxrAttachment): string {
  const item = {
    id: attachmentNumber(mediaId),
    type: "attachment",
    title,
    slug: `upload-${mediaId}`,
    status: "inherit",
    date,
    guid: url,
  };
  return (
    xml`${itemStart(blog, item)}<wp:attachment_url>${cdata(url)}</wp:attachment_url>
    `.xml + ITEM_END
  );
}

/** All of a comment but its ids, which `commentElement` adds. */
export function commentFields(comment: CommentRecord, html: string, timeZone: string): string {
  return xml`<wp:comment_author>${asHtml(comment.authorName)}</wp:comment_author>
    <wp:comment_author_email>${cdata(comment.authorEmail ?? "")}</wp:comment_author_email>
    <wp:comment_author_url>${comment.authorUrl}</wp:comment_author_url>
    <wp:comment_author_IP>${cdata(comment.authorIp ?? "")}</wp:comment_author_IP>
    ${dates("comment_date", comment.createdAt, timeZone)}
    <wp:comment_content>${cdata(html)}</wp:comment_content>
    <wp:comment_approved>${comment.status === "approved" ? "1" : "0"}</wp:comment_approved>
    <wp:comment_type>comment</wp:comment_type>
    <wp:comment_user_id>${comment.writer === "owner" ? "1" : "0"}</wp:comment_user_id>`.xml;
}

/** The importer goes through comments by id, so a reply's has to be higher than its parent's. */
export const commentElement = (id: number, parentId: number, fields: string): string =>
  `<wp:comment>\n<wp:comment_id>${id}</wp:comment_id>\n<wp:comment_parent>${parentId}</wp:comment_parent>\n${fields}\n</wp:comment>\n`;
