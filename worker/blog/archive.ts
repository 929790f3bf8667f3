import { type SQL, sql } from "drizzle-orm";
import { blogChangesSchema } from "#core/api/blog.ts";
import { lookNames } from "#core/blog/looks.ts";
import type { BlogRecord } from "#core/blog/record.ts";
import { type BlogSettings, defaultBlog } from "#core/blog/settings.ts";
import { languageNames } from "#core/language.ts";
import { users } from "../accounts/table.ts";
import { linkedAs } from "../media/refs.ts";
import { recordSet } from "../platform/record-set.ts";
import { restoreObject } from "../platform/restore.ts";
import { blogStatements, readBlog } from "./blog.ts";
import { frontPageNames, messages } from "./messages.ts";
import { blogs } from "./table.ts";

const uploadAddress = /(?:https?:\/\/[\w.:-]{1,260})?\/static\/media\/\d+\/[^\s"'()?#]+/g;

const restore = restoreObject<BlogRecord, BlogSettings>({
  fields: {
    title: { name: messages.title, isPublic: true },
    description: { name: messages.description, isPublic: true },
    iconMediaId: { name: messages.icon, isPublic: true },
    footerMarkdown: { name: messages.footer, isPublic: true, isProse: true },
    language: { name: messages.language, isPublic: true, choices: languageNames },
    look: { name: messages.look, isPublic: true, choices: lookNames },
    accent: { name: messages.accent, isPublic: true },
    customCss: { name: messages.customCss, isPublic: true, isProse: true },
    navigation: { name: messages.menu, isPublic: true },
    frontPage: { name: messages.frontPage, isPublic: true, choices: frontPageNames },
    frontPageSlug: { name: messages.frontPageSlug, isPublic: true },
    shortAddresses: { name: messages.shortAddresses, isPublic: true },
    keepLineBreaks: { name: messages.keepLineBreaks, isPublic: true },
    countViews: { name: messages.countViews, isPublic: true },
    newsletter: { name: messages.newsletter, isPublic: true },
  },
  schema: blogChangesSchema,
  blank: () => defaultBlog,
  async read({ db, userId }) {
    const { settings, updatedAt } = await readBlog(db, userId);
    const savedAt = sql`(select ${blogs.updatedAt} from ${blogs} where ${blogs.userId} = ${userId})`;
    return { values: settings, isStill: sql`${savedAt} is ${updatedAt}` };
  },
  // The schema checks each value before it is taken.
  toValues: (record, { relink, relinkAddress, imageId }) => ({
    ...(record as BlogSettings),
    iconMediaId: imageId(record.iconMediaId),
    footerMarkdown: relink(record.footerMarkdown),
    customCss: record.customCss.replace(uploadAddress, (address) => relinkAddress(address)),
    navigation: record.navigation.map(({ label, url }) => ({ label, url: relinkAddress(url) })),
  }),
  write: ({ db, userId, origin }, changes) => blogStatements(db, userId, changes, origin, "restore"),
});

const without = (text: SQL, character: string): SQL => sql`replace(${text}, ${character}, '')`;

/** The CSS as one paragraph of Markdown, in which each `url(…)` is a link. */
const cssLinks = sql`'css ' || replace(${['"', "'", "\n", "\r"].reduce(without, sql`${blogs.customCss}`)}, 'url(', '[](')`;

/** An author who has chosen nothing has the default settings. */
export const blogSet = recordSet({
  name: "blog",
  tables: [blogs],
  fields: {
    title: blogs.title,
    description: blogs.description,
    iconMediaId: blogs.iconMediaId,
    footerMarkdown: blogs.footerMarkdown,
    language: blogs.language,
    look: blogs.look,
    accent: blogs.accent,
    customCss: blogs.customCss,
    navigation: blogs.navigation,
    frontPage: blogs.frontPage,
    frontPageSlug: blogs.frontPageSlug,
    shortAddresses: blogs.shortAddresses,
    keepLineBreaks: blogs.keepLineBreaks,
    countViews: blogs.countViews,
    newsletter: blogs.newsletter,
    updatedAt: sql<string | null>`${blogs.updatedAt}`,
  },
  from: (userId) =>
    sql`${users} left join ${blogs} on ${blogs.userId} = ${users.id} where ${users.id} = ${userId}`,
  orderBy: [users.id],
  records: (rows) => rows.map((row) => (row.updatedAt === null ? { ...defaultBlog, updatedAt: null } : row)),
  personal: {},
  uploads: [
    {
      ownerType: "blog",
      table: blogs,
      id: blogs.userId,
      userId: blogs.userId,
      markdown: sql`(select coalesce(group_concat(${linkedAs(sql`item.value ->> 'url'`)}, ''), '')
        from json_each(${blogs.navigation}) item) || ${cssLinks} || char(10, 10) || ${blogs.footerMarkdown}`,
      isPublic: () => sql`true`,
      place: () => ({ label: messages.yourBlog, url: "/me/blog" }),
    },
  ],
  restore,
});
