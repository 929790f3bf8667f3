import { type Language, languageOf, languageTags, type Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { barMessages } from "#core/messages/top-bar.ts";
import { authorPath } from "#core/paths.ts";
import { chosenMenu } from "#core/templates/menu.ts";
import { messages } from "#core/templates/messages.ts";
import type { Link, Links, View } from "#core/templates/view.ts";
import { DEFAULT_SITE_NAME } from "../accounts/site-settings.ts";
import { statedLanguage } from "../platform/context.ts";
import { hasMail } from "../platform/has-mail.ts";
import { liveLinks } from "./links.ts";
import type { Author } from "./reads/author.ts";
import { type BlogChoices, noChoices } from "./reads/blog.ts";
import type { SiteFacts } from "./reads/site.ts";
import { sections } from "./sections.ts";
import type { Visit } from "./visit.ts";

/** A view on the live site, with what the response needs besides the templates. */
export interface LiveView extends View {
  visit: Visit;
  site: SiteFacts;
  /** Whose page it is, if it is one author's. */
  author?: Author;
  choices: BlogChoices;
  /** The language that the reader would have had, if the blog had not fixed one. */
  readerLanguage: Language;
}

/** The blog's title. Without one, the site's name if the author is alone on it and has given it one. */
export function blogName(
  author: Pick<Author, "onlyAuthor" | "siteName" | "authorName"> & Partial<Author>,
  { title }: Pick<BlogChoices, "title"> = author.choices ?? noChoices,
): string {
  return (
    title ||
    (author.onlyAuthor && author.siteName !== DEFAULT_SITE_NAME ? author.siteName : author.authorName)
  );
}

type Basics = Omit<LiveView, "blog">;

const listLink = ({ links, t }: Basics, name: string, label: Text): Link => ({
  href: links.list(name) ?? links.home,
  label: t(label),
});

function automaticMenu(view: Basics, { inSections, pages }: Author): Link[] {
  const pageLinks = pages.slice(0, limits.navigationPages).map(({ slug, title }) => ({
    href: view.links.post({ kind: "page", slug }) ?? view.links.home,
    label: title || slug,
  }));
  return [
    listLink(view, "posts", barMessages.posts),
    listLink(view, "tags", messages.tags),
    ...sections.filter((_, place) => inSections[place]).map(({ name, title }) => listLink(view, name, title)),
    ...pageLinks,
    ...(pages.length > limits.navigationPages ? [listLink(view, "pages", messages.more)] : []),
  ];
}

function menuOf(view: Basics): Link[] {
  const { author, choices, links } = view;
  if (author && choices.navigation.length > 0)
    return chosenMenu(links, choices.navigation, author.authorSlug);
  return [...(author ? automaticMenu(view, author) : []), listLink(view, "search", messages.search)];
}

function languageSwitch({ language, visit: { url } }: Basics): Link {
  const other = language === "en" ? "zh" : "en";
  // A cached page is shared by addresses that differ in their other parameters.
  const kept = new URLSearchParams(
    [...url.searchParams].filter(([name]) => /^(page|comments|q|author)$/.test(name)),
  );
  const here = encodeURIComponent(url.pathname + (kept.size > 0 ? `?${kept}` : ""));
  return {
    href: `/language?to=${other}&next=${here}`,
    label: barMessages.languageName[other],
    rel: "nofollow",
    lang: languageTags[other],
  };
}

function footerLinks(view: Basics, menu: Link[]): Link[] {
  const { author, site, choices, links, t } = view;
  const always = [
    ...(author ? [listLink(view, "archive", messages.archive)] : []),
    listLink(view, "search", messages.search),
  ];
  return [
    ...(links.home === "/" ? [] : [{ href: "/", label: site.siteName }]),
    ...always.filter(({ href }) => !menu.some((item) => item.href === href)),
    listLink(view, "feed.xml", messages.feed),
    ...(site.viewer ? [] : [{ href: "/login", label: t(messages.signIn) }]),
    ...(choices.language ? [] : [languageSwitch(view)]),
  ];
}

/** Pages speak the reader's language. For one who states none, such as a crawler, they speak the author's. */
export function viewOf(visit: Visit, site: SiteFacts | Author, contentLanguage?: Language): LiveView {
  const author = "authorId" in site ? site : undefined;
  const choices = visit.draft ?? author?.choices ?? noChoices;
  const readerLanguage =
    statedLanguage(visit.c) ?? languageOf(author?.authorLocale) ?? contentLanguage ?? "en";
  const language = choices.language ?? readerLanguage;
  const links: Links = author ? liveLinks(author, site.onlyAuthor !== null) : liveLinks();
  const t = (text: Text): string => text[language];
  const basics = {
    visit,
    site,
    author,
    choices,
    readerLanguage,
    language,
    t,
    links,
    here: visit.url.pathname,
  };
  const menu = menuOf(basics);
  const blog = {
    name: author ? blogName(author, choices) : site.siteName,
    description: choices.description,
    icon: choices.icon,
    look: choices.look,
    timeZone: author?.timeZone ?? "UTC",
    menu,
    footerHtml: choices.footerHtml,
    footerLinks: footerLinks(basics, menu),
  };
  const mailsReplies = hasMail(visit.c.env);
  const takesSubscribers = mailsReplies && author?.maySend && choices.newsletter;
  const subscribePath = takesSubscribers ? `${authorPath(author.authorSlug)}/subscribe` : undefined;
  return { ...basics, blog, mailsReplies, subscribePath };
}
