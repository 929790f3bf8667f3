import { sql } from "drizzle-orm";
import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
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
