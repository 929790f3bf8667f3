import type { Element } from "hast";
import { toHtml } from "hast-util-to-html";
import { decodeAddress } from "../blog/addresses.ts";
import { convertBody } from "../blog/body.ts";
import { type Notebook, notebook } from "../blog/notes.ts";
import { checkHtmlSize, newPost, PostParts, unreadable } from "../blog/post.ts";
import { parseHtml } from "../html/parse.ts";
import { attribute, contains, descendants, element, hasClass, lineOf, withClass } from "../html/tree.ts";
import type { Source } from "../reader.ts";
import type { SourcePost } from "../records.ts";
import { tidyBody } from "./body.ts";
import { messages } from "./messages.ts";

/** The key of each story, by the id that ends its file's name and each of its addresses. */
export const storyKeys = (source: Source): Notebook<string> => notebook(source.notes, "story");

export const idIn = (name: string): string | undefined =>
  /(?:^|[-/])([\da-f]{10,14})(?:\.html?|\/)?$/i.exec(name)?.[1];

const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

export const keyOf = (path: string): string => `medium:${idIn(path) ?? nameOf(path)}`;

const addressOf = (node: Element | undefined): URL | null =>
  node ? URL.parse(attribute(node, "href")) : null;

/** The export does not mark a response, but one has no title of its own: Medium names it by its first words. */
function isResponse(body: Element, title: string): boolean {
  const words = title.replace(/\s*(…|\.\.\.)$/, "");
  return words !== "" && !contains(body, "h1", "h2", "h3", "h4", "figure") && lineOf(body).startsWith(words);
}

export function translateStory(html: string, path: string, source: Source): SourcePost {
  const page = element("div", parseHtml(checkHtmlSize(html)).nodes);
  const body = withClass(page, "e-content");
  if (!body) throw unreadable(messages.notAStory);
  const inBody = new Set(descendants(body));
  const around = descendants(page).filter((node) => !inBody.has(node));
  const part = (name: string): Element | undefined => around.find((node) => hasClass(node, name));

  const parts = new PostParts();
  const title = lineOf(part("p-name") ?? around.find((node) => node.tagName === "title"));
  const canonical = addressOf(part("p-canonical"));
  const time = part("dt-published");
  const dayInName = /^\d{4}-\d\d-\d\d(?=_)/.exec(nameOf(path))?.[0] ?? "";
  const publishedAt = parts.date(
    [time ? attribute(time, "dateTime") : "", "UTC"],
    [dayInName, source.timeZone],
  );
  const isDraft = /^draft_/i.test(nameOf(path)) || !(canonical || time || dayInName);
  const asResponse = !isDraft && isResponse(body, title);
  if (asResponse) parts.warn(messages.response);

  const addressing = {
    base: "https://medium.com/",
    postKey: (url: URL) => storyKeys(source).get(idIn(url.pathname) ?? ""),
  };
  const bodyMarkdown = convertBody(toHtml(body.children), addressing, parts, (nodes) =>
    tidyBody(nodes, title, parts),
  );
  const lastPart = decodeAddress(nameOf(canonical?.pathname ?? ""));
  const permalink = around.map(addressOf).find((url) => url?.pathname.startsWith("/p/"));
  return newPost(parts, {
    key: keyOf(path),
    item: title || path,
    status: isDraft || asResponse ? "draft" : "published",
    title,
    slug: lastPart.replace(/(^|-)[\da-f]{10,14}$/, ""),
    excerpt: lineOf(part("p-summary")),
    bodyMarkdown,
    tags: around.filter((node) => hasClass(node, "p-tag")).map(lineOf),
    publishedAt,
    // Where it was on a domain of the author's own.
    oldPaths: lastPart ? [`/${lastPart}`] : [],
    feedId: isDraft ? undefined : permalink?.href,
  });
}
