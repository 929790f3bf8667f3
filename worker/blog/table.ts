import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { frontPages, looks, type MenuItem } from "#core/blog/settings.ts";
import { ownerColumn } from "../accounts/table.ts";
import { media } from "../media/table.ts";
import { rendererColumn } from "../platform/table.ts";

const flag = () => integer({ mode: "boolean" }).notNull().default(false);

/** An author has a row from the first time they change a setting. Until then their blog is `defaultBlog`. */
export const blogs = sqliteTable(
  "blogs",
  {
    userId: ownerColumn().primaryKey(),
    title: text().notNull().default(""),
    description: text().notNull().default(""),
    iconMediaId: integer().references(() => media.id, { onDelete: "set null" }),
    language: text({ enum: ["en", "zh"] }),
    look: text({ enum: looks }).notNull().default("classic"),
    accent: text(),
    frontPage: text({ enum: frontPages }).notNull().default("profile"),
    frontPageSlug: text().notNull().default(""),
    shortAddresses: flag(),
    /** They were on at some time, so links to them may be about. */
    hadShortAddresses: flag(),
    keepLineBreaks: flag(),
    countViews: flag(),
    newsletter: flag(),
    renderer: rendererColumn(),
    updatedAt: text().notNull(),
    navigation: text({ mode: "json" }).$type<MenuItem[]>().notNull().default([]),
    footerHtml: text().notNull().default(""),
    footerMarkdown: text().notNull().default(""),
    customCss: text().notNull().default(""),
  },
  (table) => [index("blogs_by_icon").on(table.iconMediaId)],
);
