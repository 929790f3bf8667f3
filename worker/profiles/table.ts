import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { ProfileLink } from "#core/api/profiles.ts";
import { caselessText, ownerColumn } from "../accounts/table.ts";
import { media } from "../media/table.ts";
import { rendererColumn } from "../platform/table.ts";

export const profiles = sqliteTable(
  "profiles",
  {
    userId: ownerColumn().primaryKey(),
    publicSlug: caselessText().notNull().unique(),
    displayName: text().notNull(),
    bio: text().notNull().default(""),
    bioHtml: text().notNull().default(""),
    renderer: rendererColumn(),
    phone: text(),
    links: text({ mode: "json" }).$type<ProfileLink[]>().notNull().default([]),
    avatarMediaId: integer().references(() => media.id, { onDelete: "set null" }),
    timeZone: text().notNull().default("UTC"),
    /** Null follows the browser. */
    locale: text(),
    updatedAt: text().notNull(),
  },
  (table) => [index("profiles_by_avatar").on(table.avatarMediaId)],
);

/** Slugs an author used before. They redirect, and nobody else can take them. */
export const oldAuthorSlugs = sqliteTable(
  "old_author_slugs",
  { slug: caselessText().primaryKey(), userId: ownerColumn() },
  (table) => [index("old_author_slugs_by_user").on(table.userId)],
);
