import type { ComponentChildren, VNode } from "preact";
import { lookTraits } from "../blog/looks.ts";
import type { PostAddress } from "../blog/paths.ts";
import { type Language, languageTags } from "../language.ts";
import { mediaIdIn } from "../paths.ts";
import { Picture, Prose } from "./content.tsx";
import { Day } from "./dates.tsx";
import { messages } from "./messages.ts";
import { readingMinutes } from "./reading-time.ts";
import type { Image, View } from "./view.ts";

export interface ShownArticle {
  kind: "post" | "page";
  title: string;
  language: Language;
  publishedAt: string | null;
  html: string;
  cover: Image | null;
}

/** The address of the first picture in rendered Markdown. */
export const firstPictureIn = (html: string): string | undefined =>
  /<img [^>]*?src="([^"]*)"/.exec(html)?.[1]?.replaceAll("&amp;", "&");

/** Imported posts often have their cover as the first picture of the body too. */
function bodyShowsCover(html: string, cover: Image): boolean {
  const first = firstPictureIn(html) ?? "";
  return typeof cover === "string" ? first === cover : mediaIdIn(first) === cover.id;
}

interface ArticleProps {
  view: View;
  post: ShownArticle;
  /** Above the title. */
  notice?: string;
  /** After the date and the reading time. */
  facts?: ComponentChildren;
  footer?: ComponentChildren;
}

export function Article({ view, post, notice, facts, footer }: ArticleProps): VNode {
  const { t } = view;
  const { kind, title, publishedAt, html, cover } = post;
  const lang = languageTags[post.language];
  const sizes = lookTraits[view.blog.look].leadsWithPictures ? "(max-width: 70rem) 100vw, 70rem" : undefined;
  return (
    <article class="post">
      <header class="post-header">
        {notice && <p class="notice">{notice}</p>}
        <h1 lang={lang}>{title.trim() || t(messages.untitled)}</h1>
        <p class="facts">
          {kind === "post" && publishedAt && <Day view={view} at={publishedAt} />}
          {kind === "post" && <span class="reading-time">{t(messages.minutes(readingMinutes(html)))}</span>}
          {facts}
        </p>
        {cover && !bodyShowsCover(html, cover) && (
          <Picture view={view} image={cover} kind="cover" sizes={sizes} />
        )}
      </header>
      <Prose view={view} html={html} lang={lang} />
      {footer && <footer class="post-footer">{footer}</footer>}
    </article>
  );
}

/** `linked` is false where the tags have no page to lead to. */
export function Tags({ view, tags, linked }: { view: View; tags: string[]; linked: boolean }): VNode {
  return (
    <p class="chips">
      {tags.map((tag) => (
        <a class="chip" href={linked ? view.links.tag(tag) : undefined}>
          {tag}
        </a>
      ))}
    </p>
  );
}

/** `path` is the post's own, and `filename` has no ending. */
export function Downloads({
  view: { t },
  path,
  filename,
}: {
  view: View;
  path: string;
  filename: string;
}): VNode {
  return (
    <p class="chips downloads">
      <a
        class="action"
        href={`${path}.md`}
        download={`${filename}.md`}
        data-saved={t(messages.exported)}
        data-failed={t(messages.exportFailed)}
      >
        {t(messages.exportMarkdown)}
      </a>
      <a class="action" href={`${path}.zip`} rel="nofollow">
        {t(messages.withImages)}
      </a>
    </p>
  );
}

type Neighbour = (PostAddress & { title: string }) | null;

export function Neighbours({
  view,
  older,
  newer,
}: {
  view: View;
  older: Neighbour;
  newer: Neighbour;
}): VNode | null {
  if (!older && !newer) return null;
  const { t, links } = view;
  const sides = [
    { rel: "prev", label: messages.previousPost, other: older },
    { rel: "next", label: messages.nextPost, other: newer },
  ];
  return (
    <nav class="neighbours" aria-label={t(messages.morePosts)}>
      {sides.map(
        ({ rel, label, other }) =>
          other && (
            <a rel={rel} href={links.post(other)}>
              <small>{t(label)}</small> {other.title || t(messages.untitled)}
            </a>
          ),
      )}
    </nav>
  );
}
