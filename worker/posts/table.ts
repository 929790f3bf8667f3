import { sql } from "drizzle-orm";
import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import type { PendingSettings } from "#core/api/working-copies.ts";
import { caselessText, ownerColumn } from "../accounts/table.ts";
import { media } from "../media/table.ts";
import { rendererColumn } from "../platform/table.ts";

export const posts = sqliteTable(
  "posts",
  {
    id: integer().primaryKey(),
    userId: ownerColumn(),
    kind: text({ enum: ["post", "page"] }).notNull(),
    status: text({ enum: ["draft", "published", "unlisted", "private"] }).notNull(),
    publishedAt: text(),
    deletedAt: text(),
    slug: text().notNull(),
    /** Nobody has typed the slug, and readers have never had the post. */
    slugFollowsTitle: integer({ mode: "boolean" }).notNull().default(false),
    title: text().notNull(),
    excerpt: text().notNull(),
    tags: text({ mode: "json" }).$type<string[]>().notNull(),
    coverMediaId: integer().references(() => media.id, { onDelete: "set null" }),
    commentsOpen: integer({ mode: "boolean" }).notNull(),
    version: integer().notNull(),
    /** The revision that holds the body. */
    revisionId: integer().notNull(),
    createdAt: text().notNull(),
    updatedAt: text().notNull(),
    /** From the body, for lists to show when there is no excerpt. */
    summary: text().notNull(),
    language: text({ enum: ["en", "zh"] }).notNull(),
    /** The same on every site that the post is moved to. Null for one from 0.1.0 until a feed shows it. */
    permanentId: text(),
    /** It leads the author's list of posts. */
    pinned: integer({ mode: "boolean" }).notNull().default(false),
    /** What the feed of the blog it was imported from called it. */
    feedId: text(),
    /** The address of a cover on another site, shown while there is no `coverMediaId`. */
    remoteCover: text(),
  },
  (table) => [
    uniqueIndex("posts_by_slug").on(table.userId, table.slug).where(sql`deleted_at is null`),
    index("posts_by_author").on(table.userId, table.kind, table.status, table.deletedAt, table.publishedAt),
    index("posts_pinned_first").on(
      table.userId,
      table.kind,
      table.status,
      table.deletedAt,
      table.pinned,
      table.publishedAt,
    ),
    index("posts_by_date").on(table.kind, table.status, table.deletedAt, table.publishedAt),
    index("posts_by_desk_order").on(table.userId, table.deletedAt, table.createdAt),
    index("posts_in_trash").on(table.deletedAt).where(sql`deleted_at is not null`),
    index("posts_by_cover").on(table.coverMediaId).where(sql`cover_media_id is not null`),
  ],
);

export type PostRow = typeof posts.$inferSelect;

/** The column that makes a row part of a post. It goes when the post is purged. */
export const postColumn = () =>
  integer()
    .notNull()
    .references(() => posts.id, { onDelete: "cascade" });

/** Never changed. They outlive a purged post while an export may be reading them, so there is no cascade. */
export const revisions = sqliteTable(
  "revisions",
  {
    id: integer().primaryKey(),
    userId: ownerColumn(),
    postId: integer().notNull(),
    version: integer().notNull(),
    createdAt: text().notNull(),
    title: text().notNull(),
    excerpt: text().notNull(),
    bodyMarkdown: text().notNull(),
  },
  (table) => [index("revisions_by_post").on(table.postId), index("revisions_by_user").on(table.userId)],
);

/** The current body, rendered when it was saved. */
export const postHtml = sqliteTable("post_html", {
  postId: postColumn().primaryKey(),
  html: text().notNull(),
  renderer: rendererColumn(),
});

/** The key that a post was made with, so that a repeated request cannot make a second. */
export const postRequests = sqliteTable(
  "post_requests",
  { postId: postColumn().primaryKey(), userId: integer().notNull(), key: text().notNull() },
  (table) => [uniqueIndex("post_requests_by_key").on(table.userId, table.key)],
);

/** The tags of published posts, scheduled ones included, in the order a tag's page shows them. */
export const postTags = sqliteTable(
  "post_tags",
  {
    postId: postColumn(),
    tag: caselessText().notNull(),
    userId: integer().notNull(),
    publishedAt: text().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.postId, table.tag] }),
    index("post_tags_by_tag").on(table.userId, table.tag, table.publishedAt, table.postId),
  ],
);

/** How many published posts, scheduled ones included, have each tag. The empty tag counts them all. */
export const postTallies = sqliteTable(
  "post_tallies",
  { userId: ownerColumn(), tag: caselessText().notNull(), posts: integer().notNull() },
  (table) => [primaryKey({ columns: [table.userId, table.tag] })],
);

/** Where a post used to be: a bare slug it had here, or a decoded path, from `/`, on the site it came from. */
export const redirects = sqliteTable(
  "redirects",
  {
    id: integer().primaryKey({ autoIncrement: true }),
    userId: ownerColumn(),
    postId: postColumn(),
    path: text().notNull(),
  },
  (table) => [
    uniqueIndex("redirects_by_path").on(table.userId, table.path),
    index("redirects_by_post").on(table.postId),
  ],
);

/** A tag that was renamed, merged or deleted. It is looked at only when the tag has no posts. */
export const tagRedirects = sqliteTable(
  "tag_redirects",
  {
    id: integer().primaryKey(),
    userId: ownerColumn(),
    tag: caselessText().notNull(),
    /** Null for one that was deleted. */
    target: caselessText(),
  },
  (table) => [uniqueIndex("tag_redirects_by_tag").on(table.userId, table.tag)],
);

/** What has been autosaved for a post and not yet saved into it. Only its author ever sees it. */
export const workingCopies = sqliteTable(
  "working_copies",
  {
    postId: postColumn().primaryKey(),
    userId: ownerColumn(),
    version: integer().notNull(),
    /** The version of the post that it was begun on. */
    postVersion: integer().notNull(),
    updatedAt: text().notNull(),
    settings: text({ mode: "json" }).$type<PendingSettings>().notNull(),
    title: text().notNull(),
    excerpt: text().notNull(),
    bodyMarkdown: text().notNull(),
  },
  (table) => [index("working_copies_by_user").on(table.userId)],
);

export type WorkingCopyRow = typeof workingCopies.$inferSelect;

/** The secret link to a draft. The token is kept as it is, so that its author can copy the link again. */
export const draftLinks = sqliteTable("draft_links", {
  postId: postColumn().primaryKey(),
  token: text().notNull().unique("draft_links_by_token"),
  /** The post has since been something other than a draft, so the link never shows it as one again. */
  spent: integer({ mode: "boolean" }).notNull(),
  createdAt: text().notNull(),
});
