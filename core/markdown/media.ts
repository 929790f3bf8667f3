import { embedLink, isOnThisSite } from "./embeds.ts";
import { playerAddress } from "./players.ts";
import { type Attributes, descendants, type Element, isElement, toText } from "./tree.ts";

export interface ImageFacts {
  width: number;
  height: number;
  /** Whether the media route can serve it at other widths. */
  resizable: boolean;
}

export type ImageLookup = (url: string) => ImageFacts | undefined;

export const servedWidths = [480, 960, 1440];

/** The reading column in CSS pixels. */
const columnWidth = 640;

/** The attributes that let a browser keep the image's place free and fetch no more pixels than it shows. */
export function responsiveImage(src: string, facts: ImageFacts, shownWidth = facts.width): Attributes {
  const size = { width: `${shownWidth}`, height: `${Math.round((shownWidth * facts.height) / facts.width)}` };
  const smaller = servedWidths.filter((width) => width < facts.width);
  if (!facts.resizable || smaller.length === 0 || /[?#\s]/.test(src)) return size;
  const candidates = smaller.map((width) => `${src}?w=${width} ${width}w`);
  // A photo straight from a camera is never worth its bytes in a column.
  if (smaller.length < servedWidths.length) candidates.push(`${src} ${facts.width}w`);
  const widest = Math.min(shownWidth, columnWidth);
  return { ...size, srcset: candidates.join(", "), sizes: `(max-width: ${widest}px) 100vw, ${widest}px` };
}

function finishImage({ attributes }: Element, isFirst: boolean, images?: ImageLookup): void {
  attributes.alt ??= "";
  const { src, srcset, width, height } = attributes;
  const facts = src && !srcset && !width?.endsWith("%") ? images?.(src) : undefined;
  if (src && facts && facts.width > 0 && facts.height > 0) {
    const fromHeight = Math.round((Number(height) * facts.width) / facts.height);
    Object.assign(
      attributes,
      responsiveImage(src, facts, Number.parseInt(width ?? "", 10) || fromHeight || undefined),
    );
  }
  if (!isFirst) attributes.loading = "lazy";
}

function finishPlayer(player: Element): void {
  const source = [player, ...descendants(player)].find(
    ({ name, attributes }) => name !== "track" && attributes.src,
  );
  const src = source?.attributes.src;
  if (src && isOnThisSite(src)) {
    Object.assign(player.attributes, { controls: "", preload: "metadata" });
    return;
  }
  const link = embedLink(src, player.attributes.title);
  // With no usable address, what the author wrote for browsers without a player is shown.
  Object.assign(player, { name: "span", attributes: {}, children: link ? [link] : player.children });
}

export function finishImages(elements: Element[], images?: ImageLookup): void {
  for (const [index, image] of elements.filter(({ name }) => name === "img").entries()) {
    finishImage(image, index === 0, images);
  }
}

/** A video's address that is a paragraph by itself, as people paste one, plays in place too. */
export function finishPastedVideos({ children }: Element): void {
  for (const paragraph of children.filter(isElement)) {
    const [link, ...rest] = paragraph.children;
    if (paragraph.name !== "p" || rest.length > 0 || !link || !isElement(link)) continue;
    const url = URL.parse(link.attributes.href ?? "");
    if (url && playerAddress(url) && URL.parse(toText(link.children))?.href === url.href) {
      link.attributes.class = "embed";
    }
  }
}

export function finishPlayers(elements: Element[]): void {
  for (const player of elements.filter(({ name }) => name === "video" || name === "audio"))
    finishPlayer(player);
}
