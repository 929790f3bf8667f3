import { decodeHTML } from "entities/decode";
import type { Text } from "../language.ts";
import { limits } from "../limits.ts";
import { truncate } from "../slug.ts";
import { messages } from "./messages.ts";
import { type Element, element, toHtml } from "./tree.ts";

interface Picture {
  svg: string;
  width: number;
  height: number;
}

export type Drawing = Picture | { problem: Text };

export type DrawDiagram = (source: string) => Drawing;

/** A diagram may shrink to about half to fit a phone. From these widths it shrinks less, and scrolls. */
const frames: [pixels: number, className: string][] = [
  [900, "scroll wide"],
  [660, "scroll"],
];

let started: DrawDiagram | undefined;

/** The renderer's `diagrams` option for these texts. The library is loaded only if one of them needs it. */
export async function diagramsFor(markdowns: string[]): Promise<DrawDiagram | undefined> {
  if (!markdowns.some((markdown) => /(```|~~~)[ \t{.]*mermaid/i.test(markdown))) return undefined;
  started ??= await (await import("./mermaid.ts")).startMermaid();
  return started;
}

/** The author's `accTitle` and `accDescr`, or else the labels. */
function describe(svg: string): string {
  const pieces = (pattern: RegExp): string[] =>
    [...svg.matchAll(pattern)].map(([, inside = ""]) => decodeHTML(inside.replace(/<[^>]*>/g, " ")).trim());
  const written = pieces(/<(?:title|desc) id=[^>]*>([^<]*)/g);
  const words = written.length > 0 ? written : pieces(/<text\b[^>]*>(.*?)<\/text>/gs);
  return truncate([...new Set(words)].filter(Boolean).join(", ").replace(/\s+/g, " "), 500);
}

/** Text, not base64, so that the page compresses well. */
const dataAddress = (svg: string): string =>
  `data:image/svg+xml,${svg.replace(/[%#"<>&\\\p{Cc}]|[^ -~]+/gu, encodeURIComponent)}`;

/**
 * The picture travels inside the HTML, so it shows in feeds and offline and is as private as its post.
 * As an image it can run no script, fetch nothing and restyle nothing.
 */
function figureOf({ svg, width, height }: Picture, title: string): Element {
  const alt = describe(svg);
  const image = element("img", { src: dataAddress(svg), alt, width: `${width}`, height: `${height}` });
  const className = frames.find(([pixels]) => width > pixels)?.[1];
  const frame = element("div", className ? { class: className, tabindex: "0" } : {}, [alt]);
  frame.html = toHtml([image]);
  return element(
    "figure",
    { class: "diagram" },
    title ? [frame, element("figcaption", {}, [title])] : [frame],
  );
}

/** Draws one text's diagrams, as far as the limits for one text go. */
export function diagramDrawer(draw: DrawDiagram): (source: string, title: string) => Element | Text {
  let count = 0;
  let characters = 0;
  return (source, title) => {
    if (++count > limits.diagramsPerText || characters > limits.diagramsSvgCharacters) {
      return messages.tooManyDiagrams;
    }
    const drawing = draw(source);
    // One that is refused as too large may have taken as long as the largest that is drawn.
    if ("svg" in drawing) characters += drawing.svg.length;
    else if (drawing.problem === messages.diagramTooLarge) characters += limits.diagramSvgCharacters;
    return "svg" in drawing ? figureOf(drawing, title) : drawing.problem;
  };
}
