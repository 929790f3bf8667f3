import type { VNode } from "preact";
import { renderToString } from "preact-render-to-string";
import { blogPath } from "#core/blog/paths.ts";
import { authorPath } from "#core/paths.ts";
import { type Frame, pageAround } from "#core/templates/frame.tsx";
import { Metadata, type PageFacts } from "#core/templates/metadata.tsx";
import { SubscribeForm } from "#core/templates/subscribe.tsx";
import type { Image, Upload } from "#core/templates/view.ts";
import { WriterBar } from "#core/templates/writer-bar.tsx";
import { originOf } from "../platform/context.ts";
import { type ReaderAssets, readerAssets } from "./assets.ts";
import type { Document } from "./cache.ts";
import { iconAddress } from "./icon.ts";
import { imageAddress, narrowedAddress } from "./links.ts";
import type { LiveView } from "./view.ts";

export interface Head extends Pick<PageFacts, "title" | "description" | "unlisted" | "article"> {
  kind: Frame["kind"];
  /** The canonical address. A page without one asks not to be indexed. */
  path?: string;
  cover?: Image | null;
  /** A feed of this page's own posts, besides the blog's. */
  feedPath?: string;
  /** The post that it shows, for the count of its views. */
  postId?: number;
  needsScript?: boolean;
}

const PREVIEW_WIDTH = 1440;

function factsOf({ visit, author, blog }: LiveView, head: Head): PageFacts {
  const origin = originOf(visit.c);
  const whole = (image: Image | null | undefined): string | undefined =>
    image ? URL.parse(narrowedAddress(image, PREVIEW_WIDTH), origin)?.href : undefined;
  return {
    ...head,
    description: head.description || blog.description || undefined,
    url: head.path && origin + head.path,
    cover: whole(head.cover),
    emblem: whole(blog.icon ?? author?.avatar),
    author: author && { name: author.authorName, url: origin + blogPath(author) },
    isFront: head.kind === "front",
  };
}

function Icons({ icon }: { icon: Upload | null }): VNode {
  return (
    <>
      <link rel="icon" href={iconAddress(icon)} />
      {/* The upload itself: a narrower copy is WebP, which a home screen may not take. */}
      {icon && <link rel="apple-touch-icon" href={imageAddress(icon)} />}
    </>
  );
}

function HeadTags({ view, head, assets }: { view: LiveView; head: Head; assets: ReaderAssets }): VNode {
  const { author, blog, choices, links, site } = view;
  const ownStyles =
    author &&
    choices.styledAt &&
    `${authorPath(author.authorSlug)}/style.css?v=${Date.parse(choices.styledAt)}`;
  return (
    <>
      <link rel="stylesheet" href={assets.stylesheet} />
      {assets.optionalStylesheets.map((href) => (
        <link rel="stylesheet" href={href} />
      ))}
      {!head.article && <link rel="stylesheet" href={assets.listsStylesheet} />}
      {site.viewer && <link rel="stylesheet" href={assets.barStylesheet} />}
      {ownStyles && <link rel="stylesheet" href={ownStyles} />}
      {head.needsScript && !view.visit.draft && <script type="module" src={assets.script} />}
      {site.viewer && !view.visit.draft && <script type="module" src={assets.barScript} />}
      <Icons icon={blog.icon} />
      {head.feedPath && (
        <link rel="alternate" type="application/atom+xml" title={head.title} href={head.feedPath} />
      )}
      <link rel="alternate" type="application/atom+xml" title={blog.name} href={links.list("feed.xml")} />
      <link rel="alternate" type="application/feed+json" title={blog.name} href={links.list("feed.json")} />
      <Metadata view={view} facts={factsOf(view, head)} />
    </>
  );
}

/** Puts a page's content into the blog's frame. */
export async function htmlPage(view: LiveView, head: Head, main: VNode): Promise<Document> {
  const { visit, site, author, choices } = view;
  const content = renderToString(main);
  const assets = await readerAssets(visit.c.env, view.blog.look, content + view.blog.footerHtml);
  const frame = {
    kind: head.kind,
    title: head.title,
    head: <HeadTags view={view} head={head} assets={assets} />,
    beforeFooter: (head.kind === "front" || head.kind === "post") && <SubscribeForm view={view} />,
    visitorBar: site.viewer && (
      <WriterBar language={view.readerLanguage} pendingComments={site.viewer.pendingComments} />
    ),
  };
  const isCounted = author && choices.countViews && head.path;
  return {
    body: pageAround(view, frame, (slot) => slot).join(content),
    headers: { "Content-Type": "text/html; charset=utf-8" },
    changesAt: site.changesAt,
    counted: isCounted ? { userId: author.authorId, postId: head.postId } : undefined,
  };
}
