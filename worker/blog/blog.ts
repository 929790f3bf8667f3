import { eq } from "drizzle-orm";
import type { Blog, BlogChanges } from "#core/api/blog.ts";
import { type CssProblem, confineCss } from "#core/blog/css/confine.ts";
import { blogPath } from "#core/blog/paths.ts";
import { type BlogSettings, defaultBlog } from "#core/blog/settings.ts";
import { SatchelError } from "#core/errors.ts";
import type { Language } from "#core/language.ts";
import { RENDERER_VERSION } from "#core/markdown/version.ts";
import { mediaPath } from "#core/paths.ts";
import { noteRemovedKeys } from "../accounts/removals.ts";
import { mediaRefStatements, requireOwnImage } from "../media/refs.ts";
import { media } from "../media/table.ts";
import type { Database } from "../platform/database.ts";
import { found, invalid } from "../platform/errors.ts";
import { announce } from "../platform/events/announce.ts";
import type { Cause } from "../platform/events/event.ts";
import { atomically, type Statement } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { profiles } from "../profiles/table.ts";
import { firstAccountId } from "./choices.ts";
import { renderFooter } from "./footer.ts";
import { messages } from "./messages.ts";
import { blogs } from "./table.ts";

export const LINE_BREAKS_CHANGED = "blog.line-breaks-changed";

export interface OwnBlog {
  settings: BlogSettings;
  updatedAt: string | null;
  authorSlug: string;
  iconName: string | null;
  isFirstAccount: boolean;
}

function settingsIn(row: typeof blogs.$inferSelect): BlogSettings {
  const { userId, footerHtml, renderer, hadShortAddresses, updatedAt, ...settings } = row;
  return settings;
}

export async function readBlog(db: Database, userId: number): Promise<OwnBlog> {
  const { row, firstId, ...rest } = found(
    await db
      .select({
        row: blogs,
        authorSlug: profiles.publicSlug,
        iconName: media.filename,
        firstId: firstAccountId,
      })
      .from(profiles)
      .leftJoin(blogs, eq(blogs.userId, profiles.userId))
      .leftJoin(media, eq(media.id, blogs.iconMediaId))
      .where(eq(profiles.userId, userId))
      .get(),
  );
  const settings = row ? settingsIn(row) : defaultBlog;
  return { ...rest, settings, updatedAt: row?.updatedAt ?? null, isFirstAccount: firstId === userId };
}

export const problemsIn = (problems: CssProblem[], language: Language): Blog["cssProblems"] =>
  problems.map(({ line, text }) => ({ line, message: text[language] }));

export function toBlog(own: OwnBlog, origin: string, language: Language): Blog {
  const { settings, authorSlug, iconName, isFirstAccount, updatedAt } = own;
  // A restore keeps the choice for any account, so that it is not lost on the way to a site of its own.
  const short = settings.shortAddresses && isFirstAccount;
  return {
    ...settings,
    shortAddresses: short,
    iconUrl: settings.iconMediaId && iconName !== null ? mediaPath(settings.iconMediaId, iconName) : null,
    cssProblems: problemsIn(confineCss(settings.customCss, { origin }).problems, language),
    mayHaveShortAddresses: isFirstAccount,
    url: blogPath({ authorSlug, short }),
    updatedAt,
  };
}

/**
 * The one way a blog's settings are stored, for one batch: with the footer's HTML and the uses of uploads.
 * Only the settings in `changes` are written, so two writers do not undo each other.
 */
export async function blogStatements(
  db: Database,
  userId: number,
  changes: Partial<BlogSettings>,
  origin: string,
  cause: Cause,
): Promise<Statement[]> {
  const { settings } = await readBlog(db, userId);
  const next = { ...settings, ...changes };
  const footer = await renderFooter(db, userId, next.footerMarkdown);
  const set = {
    ...changes,
    ...(changes.shortAddresses && { hadShortAddresses: true }),
    ...(changes.footerMarkdown !== undefined && { footerHtml: footer.html, renderer: RENDERER_VERSION }),
    updatedAt: instant(),
  };
  const use = {
    ownerId: userId,
    addresses: [
      ...footer.addresses,
      ...confineCss(next.customCss, { origin }).uploads,
      ...next.navigation.map(({ url }) => url),
    ],
    mediaIds: next.iconMediaId ? [next.iconMediaId] : [],
  };
  return [
    db
      .insert(blogs)
      .values({ userId, renderer: RENDERER_VERSION, ...set })
      .onConflictDoUpdate({ target: blogs.userId, set }),
    ...mediaRefStatements(userId, "blog", [use], origin),
    ...(next.keepLineBreaks === settings.keepLineBreaks
      ? []
      : announce({ userId, type: LINE_BREAKS_CHANGED, subjectId: userId, cause })),
  ];
}

/** The settings that go back to their default, which a later merge of an older archive must not undo. */
function clearedSettings(before: BlogSettings, after: BlogSettings): string[] {
  const isDefault = (settings: BlogSettings, name: string): boolean =>
    JSON.stringify(Reflect.get(settings, name)) === JSON.stringify(Reflect.get(defaultBlog, name));
  return Object.keys(defaultBlog).filter((name) => isDefault(after, name) && !isDefault(before, name));
}

export async function changeBlog(
  db: Database,
  userId: number,
  changes: BlogChanges,
  origin: string,
): Promise<void> {
  const { settings, isFirstAccount } = await readBlog(db, userId);
  const next = { ...settings, ...changes };
  if (changes.shortAddresses && !isFirstAccount)
    throw new SatchelError(403, "NOT_FIRST_ACCOUNT", messages.notFirstAccount);
  if (next.frontPage === "page" && !next.frontPageSlug) throw invalid(messages.noFrontPage);
  if (changes.iconMediaId) await requireOwnImage(db, userId, changes.iconMediaId);
  await atomically(db, [
    ...(await blogStatements(db, userId, changes, origin, "author")),
    ...noteRemovedKeys("blog", userId, clearedSettings(settings, next)),
  ]);
}
