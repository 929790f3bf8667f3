import { type Language, languageOf, type Text } from "#core/language.ts";
import { DEFAULT_SITE_NAME } from "../accounts/site-settings.ts";
import { type AppContext, originOf, statedLanguage } from "../platform/context.ts";
import type { Author } from "./reads/author.ts";
import type { Site } from "./reads/site.ts";

/** What every part of a page may need to know. */
export interface View {
  language: Language;
  t(text: Text): string;
  origin: string;
  url: URL;
  site: Site;
  /** Whose page it is, if it is one author's. */
  author?: Author;
}

/** Pages speak the reader's language. For one who states none, such as a crawler, they speak the author's. */
export function viewOf(c: AppContext, site: Site | Author, contentLanguage?: Language): View {
  const author = "authorId" in site ? site : undefined;
  const language = statedLanguage(c) ?? languageOf(author?.authorLocale) ?? contentLanguage ?? "en";
  return {
    language,
    t: (text) => text[language],
    origin: originOf(c),
    url: c.var.url,
    site,
    author,
  };
}

/** The name over an author's pages: the site's, if they are alone on it and have given it one. */
export function blogName(author: Author): string {
  return author.onlyAuthor && author.siteName !== DEFAULT_SITE_NAME ? author.siteName : author.authorName;
}
