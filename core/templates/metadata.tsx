import type { VNode } from "preact";
import { type Language, languageTags } from "../language.ts";
import type { View } from "./view.ts";

/** What a page tells crawlers, feed readers and link previews. Its addresses are whole. */
export interface PageFacts {
  title?: string;
  description?: string;
  /** The canonical address. A page without one asks not to be indexed, as an unlisted one does. */
  url?: string;
  unlisted?: boolean;
  /** The page's own picture, shown large in a link preview. */
  cover?: string;
  /** The blog's icon or its author's avatar. */
  emblem?: string;
  author?: { name: string; url: string };
  article?: {
    kind: "post" | "page";
    publishedAt: string | null;
    updatedAt: string;
    tags: string[];
    language: Language;
  };
  isFront?: boolean;
}

function structuredData({ blog }: View, facts: PageFacts): object | undefined {
  const { article, url, description } = facts;
  const author = facts.author && { "@type": "Person", ...facts.author };
  if (facts.isFront) return { "@type": "WebSite", name: blog.name, url, description, author };
  return (
    article && {
      "@type": article.kind === "post" ? "BlogPosting" : "WebPage",
      headline: facts.title,
      url,
      description,
      image: facts.cover,
      datePublished: article.publishedAt ?? undefined,
      dateModified: article.updatedAt,
      inLanguage: languageTags[article.language],
      author,
    }
  );
}

function JsonLd({ data }: { data: object }): VNode {
  // With no `<` in it, no title can end the element.
  const json = JSON.stringify({ "@context": "https://schema.org", ...data }).replaceAll("<", "\\u003c");
  return <script type="application/ld+json" dangerouslySetInnerHTML={{ __html: json }} />;
}

export function Metadata({ view, facts }: { view: View; facts: PageFacts }): VNode {
  const { article, url, description } = facts;
  const openGraph = [
    ["og:type", article ? "article" : "website"],
    ["og:site_name", view.blog.name],
    ["og:title", facts.title ?? view.blog.name],
    ["og:description", description],
    ["og:url", url],
    ["og:image", facts.cover ?? facts.emblem],
    ["article:published_time", article?.publishedAt],
    ["article:modified_time", article?.updatedAt],
    ...(article?.tags.map((tag) => ["article:tag", tag]) ?? []),
  ];
  const data = url && structuredData(view, facts);
  return (
    <>
      {description && <meta name="description" content={description} />}
      {url && <link rel="canonical" href={url} />}
      {(!url || facts.unlisted) && <meta name="robots" content="noindex" />}
      {openGraph.map(
        ([property, content]) => property && content && <meta property={property} content={content} />,
      )}
      {facts.cover && <meta name="twitter:card" content="summary_large_image" />}
      {data && <JsonLd data={data} />}
    </>
  );
}
