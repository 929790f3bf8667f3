import { blogBase, blogPath, blogPostPath, blogTagPath } from "#core/blog/paths.ts";
import { languageOf, languageTags } from "#core/language.ts";
import { htmlText, standaloneHtml } from "#core/markdown/stored-html.ts";
import { encodePart } from "#core/paths.ts";
import { messages } from "#core/templates/messages.ts";
import type { Image } from "#core/templates/view.ts";
import { originOf } from "../platform/context.ts";
import { found } from "../platform/errors.ts";
import { type RowOf, readTogether } from "../platform/select.ts";
import { fixPermanentIds, permanentIdOf } from "../posts/permanent-ids.ts";
import type { Document } from "./cache.ts";
import { type Entry, type Feed, formats } from "./feed-formats.ts";
import { imageAddress } from "./links.ts";
import { movedTag } from "./moved-tag.ts";
import {
  authorEntriesRead,
  type FeedEntry,
  feedAuthorRead,
  siteEntriesRead,
  taggedEntriesRead,
} from "./reads/feeds.ts";
import { type SiteFacts, siteRead } from "./reads/site.ts";
import { detour, isServedHere } from "./redirects.ts";
import { blogName } from "./view.ts";
import type { Visit } from "./visit.ts";

export const feedFormats = ["xml", "json"] as const;
type Format = (typeof feedFormats)[number];

/** A feed's id, which outlasts a change of its author's slug or of the form of their addresses. */
const lastingId = (origin: string, name: string): string => `tag:${new URL(origin).hostname},2026:${name}`;

const imageUrl = (origin: string, image: Image | null): string | undefined =>
  image ? URL.parse(imageAddress(image), origin)?.href : undefined;

function toEntry(origin: string, post: FeedEntry): Entry {
  const url = origin + blogPostPath(post, post);
  return {
    ...post,
    id: post.feedId ?? permanentIdOf(post, origin),
    url,
    title: post.title || messages.untitled[post.language],
    language: languageTags[post.language],
    html: standaloneHtml(post.html, url),
    image: imageUrl(origin, post.cover),
    author: { name: post.authorName, url: origin + blogPath(post) },
  };
}

function contentsOf(origin: string, posts: FeedEntry[], since: string): Pick<Feed, "entries" | "updatedAt"> {
  const entries = posts.map((post) => toEntry(origin, post));
  return {
    entries,
    updatedAt:
      entries
        .map(({ updatedAt }) => updatedAt)
        .sort()
        .at(-1) ?? since,
  };
}

function authorFeed(origin: string, author: RowOf<typeof feedAuthorRead>, posts: FeedEntry[]): Feed {
  const { choices } = author;
  return {
    ...contentsOf(origin, posts, author.updatedAt),
    id: lastingId(origin, `author-${author.authorId}`),
    title: blogName(author),
    description: choices?.description || htmlText(author.bioHtml) || undefined,
    language:
      languageTags[choices?.language ?? languageOf(author.authorLocale) ?? posts[0]?.language ?? "en"],
    base: origin + blogBase(author),
    icon: imageUrl(origin, choices?.icon ?? author.avatar),
    changesAt: author.changesAt,
  };
}

function siteFeed(origin: string, site: SiteFacts, posts: FeedEntry[]): Feed {
  return {
    ...contentsOf(origin, posts, new Date(0).toISOString()),
    id: lastingId(origin, "site"),
    title: site.siteName,
    language: languageTags[posts[0]?.language ?? "en"],
    base: origin,
    changesAt: site.changesAt,
  };
}

function toDocument(feed: Feed, format: Format): Document {
  const { write, contentType } = formats[format];
  // Readers that run in a browser fetch feeds from their own origin.
  const headers = { "Content-Type": contentType, "Access-Control-Allow-Origin": "*" };
  return { body: write(feed), headers, changesAt: feed.changesAt };
}

/** The feed at the site's root: that of the blog with short addresses, or else of the whole site. */
async function rootFeed({ c, values }: Visit): Promise<Feed> {
  const [[author], own, [site], everyones] = await readTogether(
    c.var.db,
    [feedAuthorRead, authorEntriesRead, siteRead, siteEntriesRead],
    values,
  );
  const origin = originOf(c);
  await fixPermanentIds(c.var.db, [...own, ...everyones], origin);
  if (author?.short) return authorFeed(origin, author, own);
  const feed = siteFeed(origin, found(site), everyones);
  if (!author?.onlyAuthor || !author.choices) return feed;
  // With one author the site is their blog, and goes by what they have called it.
  const { title, description, icon } = author.choices;
  return {
    ...feed,
    title: title || feed.title,
    description: description || undefined,
    icon: imageUrl(origin, icon),
  };
}

export async function blogFeed(visit: Visit, format: Format): Promise<Document | Response> {
  const { c, values } = visit;
  if (visit.author === null) return toDocument(await rootFeed(visit), format);
  const [[author], posts] = await readTogether(c.var.db, [feedAuthorRead, authorEntriesRead], values);
  if (!isServedHere(visit, author)) return detour(visit, author);
  await fixPermanentIds(c.var.db, posts, originOf(c));
  return toDocument(authorFeed(originOf(c), author, posts), format);
}

export async function tagFeed(visit: Visit, tag: string, format: Format): Promise<Document | Response> {
  const { c, values } = visit;
  const [[author], posts] = await readTogether(c.var.db, [feedAuthorRead, taggedEntriesRead], {
    ...values,
    tag,
  });
  if (posts.length === 0) return movedTag(visit, tag, `/feed.${format}`);
  if (!isServedHere(visit, author)) return detour(visit, author);
  const origin = originOf(c);
  await fixPermanentIds(c.var.db, posts, origin);
  const feed = authorFeed(origin, author, posts);
  const id = `${feed.id}/${encodePart(tag.toLowerCase())}`;
  return toDocument(
    { ...feed, id, title: `${tag} · ${feed.title}`, base: origin + blogTagPath(author, tag) },
    format,
  );
}
