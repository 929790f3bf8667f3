import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { lookTraits } from "#core/blog/looks.ts";
import { type BlogSettings, defaultBlog, looks, type MenuItem } from "#core/blog/settings.ts";
import type { Upload } from "#core/templates/view.ts";
import { blogs } from "../../blog/table.ts";
import { media } from "../../media/table.ts";
import { given, oneRow, type Row } from "../../platform/select.ts";
import { profiles } from "../../profiles/table.ts";

export const imageFields = {
  id: media.id,
  filename: media.filename,
  resizable: sql<0 | 1>`${media.resizable}`,
  width: media.width,
  height: media.height,
};

export const imageWithId = (id: SQLWrapper) =>
  oneRow(imageFields, sql`from ${media} where ${media.id} = ${id}`);

const hasCustomCss = sql<0 | 1>`(octet_length(${blogs.customCss}) > 0)`;

const choiceFields = {
  title: blogs.title,
  description: blogs.description,
  icon: sql<Upload | null>`json(${imageWithId(blogs.iconMediaId).json})`,
  language: blogs.language,
  look: blogs.look,
  navigation: sql<MenuItem[]>`json(${blogs.navigation})`,
  footerHtml: blogs.footerHtml,
  frontPage: blogs.frontPage,
  countViews: sql<0 | 1>`${blogs.countViews}`,
  newsletter: sql<0 | 1>`${blogs.newsletter}`,
  hasCustomCss,
  /** When the blog's own stylesheet may last have changed, if it has one. */
  styledAt: sql<string | null>`iif(${blogs.accent} is not null or ${hasCustomCss}, ${blogs.updatedAt}, null)`,
};

/** The settings that pages are drawn by. */
export type BlogChoices = Row<typeof choiceFields>;

export const noChoices: BlogChoices = {
  ...defaultBlog,
  icon: null,
  footerHtml: "",
  countViews: 0,
  newsletter: 0,
  hasCustomCss: 0,
  styledAt: null,
};

/** Select it from `profiles`. */
export const choices = oneRow(choiceFields, sql`from ${blogs} where ${blogs.userId} = ${profiles.userId}`);

/** A setting that decides what is read: as a preview's `draft` has it, else as saved, else the default. */
export function setting<Name extends "look" | "frontPage" | "frontPageSlug">(
  name: Name,
  userId: SQLWrapper,
): SQL<BlogSettings[Name]> {
  return sql`coalesce(${given("draft")} ->> ${name},
    (select ${blogs[name]} from ${blogs} where ${blogs.userId} = ${userId}), ${defaultBlog[name]})`;
}

export function postsPerPage(userId: SQLWrapper): SQL<number> {
  const sizes = looks.map((look) => sql`when ${look} then ${lookTraits[look].postsPerPage}`);
  return sql`(case ${setting("look", userId)} ${sql.join(sizes, sql` `)} end)`;
}
