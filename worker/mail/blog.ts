import { and, desc, eq, isNull, sql } from "drizzle-orm";
import type { BlogAddress } from "#core/blog/paths.ts";
import { type Language, languageOf } from "#core/language.ts";
import { hasShortAddresses } from "../blog/choices.ts";
import { blogs } from "../blog/table.ts";
import { authorFields } from "../pages/reads/author.ts";
import { blogName } from "../pages/view.ts";
import type { Database } from "../platform/database.ts";
import { posts } from "../posts/table.ts";
import { profiles } from "../profiles/table.ts";
import { maySend } from "../subscribers/permission.ts";

/** What mail needs to know of a blog and its author. */
export interface MailingBlog {
  userId: number;
  address: BlogAddress;
  /** As its pages show it. */
  name: string;
  /** The author's, for mail to them. */
  language: Language;
  maySend: boolean;
}

export async function blogOf(db: Database, userId: number): Promise<MailingBlog | undefined> {
  // Most authors never choose a language, because the app follows their browser.
  const lastWrittenIn = db
    .select({ language: posts.language })
    .from(posts)
    .where(and(eq(posts.userId, userId), isNull(posts.deletedAt)))
    .orderBy(desc(posts.createdAt))
    .limit(1);
  const row = await db
    .select({
      address: { authorSlug: profiles.publicSlug, short: hasShortAddresses(profiles.userId) },
      names: {
        authorName: authorFields.authorName,
        onlyAuthor: authorFields.onlyAuthor,
        siteName: authorFields.siteName,
      },
      title: blogs.title,
      locale: sql<string | null>`coalesce(${profiles.locale}, ${blogs.language}, ${lastWrittenIn})`,
      maySend: maySend(userId),
    })
    .from(profiles)
    .leftJoin(blogs, eq(blogs.userId, profiles.userId))
    .where(eq(profiles.userId, userId))
    .get();
  if (!row) return undefined;
  const name = blogName(row.names, { title: row.title ?? "" });
  return {
    userId,
    address: row.address,
    name,
    language: languageOf(row.locale) ?? "en",
    maySend: row.maySend,
  };
}
