import { xml, xmlFile } from "#core/xml.ts";

export interface Feed {
  id: string;
  title: string;
  description?: string;
  language: string;
  /** The address that `/feed.xml` and `/feed.json` follow. */
  base: string;
  icon?: string;
  updatedAt: string;
  changesAt: string | null;
  entries: Entry[];
}

export interface Entry {
  title: string;
  summary: string;
  html: string;
  tags: string[];
  publishedAt: string;
  updatedAt: string;
  id: string;
  url: string;
  language: string;
  image?: string;
  author: { name: string; url: string };
}

function atom(feed: Feed): string {
  const entries = feed.entries.map(
    (entry) => xml`<entry xml:lang="${entry.language}">
      <id>${entry.id}</id>
      <title>${entry.title}</title>
      <link rel="alternate" type="text/html" href="${entry.url}"/>
      <published>${entry.publishedAt}</published>
      <updated>${entry.updatedAt}</updated>
      <author><name>${entry.author.name}</name><uri>${entry.author.url}</uri></author>
      ${entry.tags.map((tag) => xml`<category term="${tag}"/>`)}
      ${entry.summary && xml`<summary>${entry.summary}</summary>`}
      <content type="html">${entry.html}</content>
    </entry>`,
  );
  return xmlFile(xml`<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="${feed.language}">
    <id>${feed.id}</id>
    <title>${feed.title}</title>
    ${feed.description && xml`<subtitle>${feed.description}</subtitle>`}
    <link rel="self" type="application/atom+xml" href="${feed.base}/feed.xml"/>
    <link rel="alternate" type="text/html" href="${feed.base}"/>
    <updated>${feed.updatedAt}</updated>
    ${feed.icon && xml`<icon>${feed.icon}</icon>`}
    ${entries}
  </feed>`);
}

function jsonFeed(feed: Feed): string {
  return JSON.stringify({
    version: "https://jsonfeed.org/version/1.1",
    title: feed.title,
    description: feed.description,
    home_page_url: feed.base,
    feed_url: `${feed.base}/feed.json`,
    icon: feed.icon,
    language: feed.language,
    items: feed.entries.map((entry) => ({
      id: entry.id,
      url: entry.url,
      title: entry.title,
      summary: entry.summary || undefined,
      content_html: entry.html,
      image: entry.image,
      date_published: entry.publishedAt,
      date_modified: entry.updatedAt,
      authors: [entry.author],
      tags: entry.tags,
      language: entry.language,
    })),
  });
}

export const formats = {
  xml: { write: atom, contentType: "application/atom+xml; charset=utf-8" },
  json: { write: jsonFeed, contentType: "application/feed+json; charset=utf-8" },
};
