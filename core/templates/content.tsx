import type { ComponentChildren, VNode } from "preact";
import { isWebAddress } from "../api/common.ts";
import type { Image, View } from "./view.ts";

/** HTML that the renderer in core/markdown has sanitised. Nothing else may come here. */
export function Prose({ view, html, lang }: { view: View; html: string; lang?: string }): VNode {
  return <div class="prose" lang={lang} dangerouslySetInnerHTML={{ __html: view.links.inProse(html) }} />;
}

interface PictureProps {
  view: View;
  image: Image;
  kind: string;
  shownWidth?: number;
  /** How wide it is drawn, where that is not the reading column's width. */
  sizes?: string;
  lazy?: boolean;
}

/** A cover, an icon or an avatar. It stands beside the words that name it, so it has no text of its own. */
export function Picture({ view, image, kind, shownWidth, sizes, lazy }: PictureProps): VNode | null {
  const attributes = view.links.image(image, shownWidth);
  if (!attributes) return null;
  const drawn = sizes && attributes.srcset ? { ...attributes, sizes } : attributes;
  return <img class={kind} alt="" {...drawn} loading={lazy ? "lazy" : undefined} />;
}

interface TypedLinkProps {
  url: string | null;
  rel?: string;
  children: ComponentChildren;
}

/** A link that someone typed, or only its text if it is not safe to follow: anyone can edit an archive. */
export function TypedLink({ url, rel, children }: TypedLinkProps): VNode {
  const isSafe = url !== null && (isWebAddress(url) || url.startsWith("mailto:"));
  return isSafe ? (
    <a href={url} rel={rel}>
      {children}
    </a>
  ) : (
    <span>{children}</span>
  );
}

/** Marks, in an offline copy, what a stranger could not find on the live site. */
export function Label({ children }: { children: ComponentChildren }): VNode {
  return <span class="label">{children}</span>;
}
