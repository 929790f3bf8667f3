import { decodeAddress } from "../blog/addresses.ts";
import { messages as blogMessages } from "../blog/messages.ts";
import { checkHtmlSize, newPost, PostParts } from "../blog/post.ts";
import { htmlToText } from "../html/plain.ts";
import type { SourceLink, SourcePost, SourceRecord } from "../records.ts";
import { expandBlocks, hasBlocks, withFootnotes } from "./blocks.ts";
import { bodyToMarkdown } from "./body.ts";
import { partSwitchedOff } from "./builders.ts";
import { readComments } from "./comments.ts";
import type { Item } from "./item.ts";
import { messages } from "./messages.ts";
import { neededFile, relinker, resolve, type WordPressSite } from "./site.ts";

/** Taxonomies that are machinery rather than subjects. */
const notTags = /^(post_format|nav_menu|author|language|post_translations|_.*|wp_.*)$/;

export const typeOf = ({ field }: Item): string => field("post_type").toLowerCase() || "post";

export const nameOf = ({ field }: Item): string =>
  htmlToText(field("title")) || decodeAddress(field("post_name")) || `#${field("post_id")}`;

export function translatePost(item: Item, key: string, site: WordPressSite): SourceRecord[] {
  const { field, meta } = item;
  const { timeZone } = site.source;
  const parts = new PostParts();
  const name = nameOf(item);
  if (item.damage) parts.warn(item.damage === "cut" ? messages.commentsCut : blogMessages.repaired);

  const context = { site, postId: field("post_id"), parts };
  const relink = relinker(site, field("link"), parts);
  const built = partSwitchedOff(checkHtmlSize(field("encoded")));
  const { shown, hidden: hiddenBlocks } = expandBlocks(built.shown, context);
  const hidden = hiddenBlocks + built.hidden;
  const notes = meta.get("footnotes")?.[0] ?? "";
  const body = bodyToMarkdown(
    withFootnotes(shown, notes, hidden),
    hasBlocks(field("encoded")),
    context,
    relink,
  );
  parts.warn(...body.warnings);
  const draftTitle = `${name} ${/\p{sc=Han}/u.test(name) ? "（隐藏的区块）" : "(hidden blocks)"}`;
  if (hidden) parts.warn(messages.hiddenBlocks(draftTitle));
  // A post with no date gets a `pubDate` in the year -1 or 1970.
  const feedDate = /-0001|1970|1999 00:00:00/.test(field("pubdate")) ? "" : field("pubdate");
  const publishedAt = parts.date(
    [field("post_date_gmt"), "UTC"],
    [field("post_date"), timeZone],
    [feedDate, timeZone],
  );
  const { comments, skipped } = readComments(item.comments, name, timeZone, parts);

  const post: SourcePost = {
    type: "post",
    key,
    item: name,
    kind: typeOf(item) === "page" ? "page" : "post",
    status: statusOf(item, publishedAt, parts),
    title: htmlToText(field("title")),
    slug: decodeAddress(field("post_name")).replace(/(?:\.html?)?(?:__trashed(?:-\d+)?)?$/, ""),
    excerpt: htmlToText(field("excerpt")),
    bodyMarkdown: body.markdown,
    links: parts.links,
    cover: coverOf(item, site, parts),
    tags: [
      ...new Set(
        item.terms.filter((term) => term.name && !notTags.test(term.taxonomy)).map((term) => term.name),
      ),
    ],
    publishedAt,
    updatedAt: parts.date([field("post_modified_gmt"), "UTC"], [field("post_modified"), timeZone]),
    oldPaths: oldPathsOf(item, site),
    commentsOpen: field("comment_status") !== "closed",
    comments,
    warnings: parts.warnings,
    original: { format: "html", body: field("encoded"), omitted: [hidden] },
    pinned: field("is_sticky") === "1",
    feedId: field("guid") || undefined,
  };
  if (!hidden) return [post, ...skipped];
  const draft = hiddenDraft(post, draftTitle, withFootnotes(hidden, notes, shown), item, site);
  return [post, draft, ...skipped];
}

/** Anyone can download a public post's Markdown, so not even a comment in it could hold these. */
function hiddenDraft(
  post: SourcePost,
  title: string,
  html: string,
  { field }: Item,
  site: WordPressSite,
): SourcePost {
  const parts = new PostParts();
  const context = { site, postId: field("post_id"), parts };
  const body = bodyToMarkdown(
    html,
    hasBlocks(field("encoded")),
    context,
    relinker(site, field("link"), parts),
  );
  parts.warn(...body.warnings);
  return newPost(parts, {
    key: `${post.key} hidden`,
    title,
    status: "draft",
    slug: post.slug && `${post.slug}-hidden`,
    bodyMarkdown: body.markdown,
    updatedAt: post.updatedAt ?? post.publishedAt,
  });
}

/** Plugins hid what these enclose from strangers. Here it would be plain to see. */
const restricting =
  /\[\/(?:hide|hidden|private|protected|passster|password|secret|reply|reply2view|login|logged_?in|members?|membership|members_(?:only|access|logged_in)|restrict|restricted|paywall|vip|wppay|erphpdown|hidecontent|mepr-(?:active|show)|wcm_restrict|pms-restrict|swpm_protected|s2if)\]|<!-- wp:(?:jetpack\/paywall|premium-content\/)/i;

function isForMembers({ field, meta }: Item): boolean {
  const audience = meta.get("_jetpack_newsletter_access")?.[0] ?? "";
  return audience.includes("subscribers") || restricting.test(field("encoded"));
}

function statusOf(item: Item, publishedAt: string | null, parts: PostParts): SourcePost["status"] {
  const { field } = item;
  const status = field("status").toLowerCase();
  if (status === "draft" || status === "private") return status;
  if (status !== "publish" && status !== "future") {
    parts.warn(status === "trash" ? blogMessages.trashed : blogMessages.unknownStatus(status));
    return "draft";
  }
  if (field("post_password") || isForMembers(item)) {
    parts.warn(field("post_password") ? messages.hadPassword : blogMessages.forMembers);
    return "private";
  }
  return status === "future" ? parts.scheduledStatus(publishedAt) : "published";
}

function coverOf({ meta }: Item, site: WordPressSite, parts: PostParts): SourceLink | null {
  const [id = ""] = meta.get("_thumbnail_id") ?? [];
  if (!(Number(id) > 0)) return null;
  const attachment = site.attachments.get(id);
  const url = attachment && resolve(site, attachment.url);
  if (!url) parts.warn(messages.coverMissing);
  return (url && neededFile(site, url, parts)) ?? null;
}

/** Its permalink, those it had under earlier slugs, and the `?p=` address that every post answers to. */
export function oldPathsOf(item: Item, site: WordPressSite): string[] {
  const home = resolve(site, "./")?.pathname ?? "/";
  const link = resolve(site, item.field("link"));
  const slug = decodeAddress(item.field("post_name"));
  const paths: string[] = [];
  if (link && !link.search && link.pathname.replace(/\/?$/, "/") !== home) {
    const path = decodeAddress(link.pathname);
    const at = slug ? path.lastIndexOf(slug) : -1;
    const earlier = at < 0 ? [] : (item.meta.get("_wp_old_slug") ?? []).filter(Boolean);
    paths.push(
      path,
      ...earlier.map((old) => path.slice(0, at) + decodeAddress(old) + path.slice(at + slug.length)),
    );
  }
  const id = item.field("post_id");
  if (/^\d+$/.test(id)) {
    const names = typeOf(item) === "page" ? ["page_id", "p"] : ["p"];
    paths.push(...names.map((name) => `${decodeAddress(home)}?${name}=${id}`));
  }
  return [...new Set(paths)];
}
