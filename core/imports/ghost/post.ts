import { dayIn, isTimeZone } from "../../text/time-zone.ts";
import { decodeAddress } from "../blog/addresses.ts";
import { isSet, type Json, listOf, objectOf, textOf } from "../blog/json.ts";
import type { Row } from "../blog/json-row.ts";
import { messages as blogMessages } from "../blog/messages.ts";
import { PostParts } from "../blog/post.ts";
import type { SourcePost } from "../records.ts";
import { bodyToMarkdown, originalOf, piecesOf } from "./body.ts";
import { messages } from "./messages.ts";
import { fileLink, type GhostSite, relinker } from "./site.ts";

export const nameOf = (post: Json): string =>
  textOf(post.title).trim() || textOf(post.slug) || `#${textOf(post.id)}`;

const wordIn = (value: unknown): string => textOf(value).trim().toLowerCase();

export function translatePost({ fields: post, wasRepaired }: Row, key: string, site: GhostSite): SourcePost {
  const parts = new PostParts();
  if (wasRepaired) parts.warn(blogMessages.repaired);
  // Ghost keeps every date in UTC, though before version 5 it did not write the Z.
  const dateIn = (value: unknown): string | null => parts.date([textOf(value), "UTC"]);
  const isDraft = wordIn(post.status) === "draft";
  const publishedAt = dateIn(post.published_at) ?? (isDraft ? null : dateIn(post.created_at));

  const pieces = piecesOf(post, parts);
  const hasPaywall = pieces.some((piece) => "paywall" in piece);
  const status = statusOf(post, site, hasPaywall, publishedAt, parts);
  const coverCaption = site.coverCaptions.get(textOf(post.id)) ?? textOf(post.feature_image_caption);
  // It stood between the cover and the body, and is often a credit that the picture's licence requires.
  if (coverCaption) pieces.unshift({ html: `<div><em>${coverCaption}</em></div>` });
  const bodyMarkdown = bodyToMarkdown(pieces, status === "private", relinker(site, parts), parts);
  if (post.codeinjection_head || post.codeinjection_foot) parts.warn(messages.codeInjection);

  const kind = wordIn(post.type) === "page" || isSet(post.page) ? "page" : "post";
  const slug = decodeAddress(textOf(post.slug).trim());
  const cover = textOf(post.feature_image) || textOf(post.image);
  return {
    type: "post",
    key,
    item: nameOf(post),
    kind,
    status,
    title: textOf(post.title)
      .replace(/[\t\r\n ]+/g, " ")
      .trim(),
    slug,
    excerpt: textOf(post.custom_excerpt).trim(),
    bodyMarkdown,
    links: parts.links,
    cover: (cover && fileLink(site, cover, parts)) || null,
    tags: tagsOf(post, site, parts),
    publishedAt,
    updatedAt: dateIn(post.updated_at),
    oldPaths: slug ? oldPathsOf(slug, kind === "post" ? publishedAt : null, site) : [],
    commentsOpen: kind === "post",
    comments: [],
    warnings: parts.warnings,
    original: originalOf(post, pieces),
    pinned: kind === "post" && isSet(post.featured),
    // Ghost 0.x numbered its posts, and named them in the feed by their uuid.
    feedId: (/^[\da-f]{24}$/.test(textOf(post.id)) ? textOf(post.id) : textOf(post.uuid)) || undefined,
  };
}

function statusOf(
  post: Json,
  site: GhostSite,
  hasPaywall: boolean,
  publishedAt: string | null,
  parts: PostParts,
): SourcePost["status"] {
  const status = wordIn(post.status);
  const visibility = wordIn(post.visibility) || "public";
  const isEmail = status === "sent" || isSet(post.email_only) || site.emailOnly.get(textOf(post.id));
  const restriction =
    (isEmail && messages.emailOnly) ||
    ((visibility !== "public" || hasPaywall) && blogMessages.forMembers) ||
    (isSet(site.settings.get("is_private")) && messages.privateSite);
  if (status === "draft") return "draft";
  if (!["published", "scheduled", "sent"].includes(status)) {
    parts.warn(blogMessages.unknownStatus(status));
    return "draft";
  }
  if (restriction) {
    parts.warn(restriction);
    return "private";
  }
  return status === "scheduled" ? parts.scheduledStatus(publishedAt) : "published";
}

function tagsOf(post: Json, site: GhostSite, parts: PostParts): string[] {
  const linked = (site.tagIds.get(textOf(post.id)) ?? [])
    .toSorted((a, b) => a[1] - b[1])
    .map(([id]) => site.tagNames.get(id) ?? "");
  const embedded = listOf(post.tags).map((tag) => textOf(objectOf(tag).name) || textOf(tag));
  const names = [...new Set([...linked, ...embedded].map((name) => name.trim()).filter(Boolean))];
  // Ghost itself tags every post that it imports.
  const internal = names.filter((name) => name.startsWith("#") && !/^#Import \d{4}-/.test(name));
  if (internal.length > 0) parts.warn(messages.internalTags(internal));
  return names.filter((name) => !name.startsWith("#"));
}

/** Before version 2 a setting could put the date in a post's address. */
function oldPathsOf(slug: string, publishedAt: string | null, { settings }: GhostSite): string[] {
  const paths = [`/${slug}/`];
  if (!publishedAt || !settings.get("permalinks")?.includes(":year/:month/:day")) return paths;
  const zone = settings.get("timezone") ?? "UTC";
  const day = dayIn(publishedAt, isTimeZone(zone) ? zone : "UTC");
  return [`/${day.replaceAll("-", "/")}/${slug}/`, ...paths];
}
