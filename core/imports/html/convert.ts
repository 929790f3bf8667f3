import type { ElementContent } from "hast";
import type { Text } from "../../language.ts";
import { limits } from "../../limits.ts";
import { decodeAddress } from "../blog/addresses.ts";
import { messages as blogMessages } from "../blog/messages.ts";
import { unreadable } from "../blog/post.ts";
import type { Relink } from "./attributes.ts";
import { type Cleaning, clean } from "./clean.ts";
import { intoParagraphs } from "./inline.ts";
import { messages } from "./messages.ts";
import { parseHtml } from "./parse.ts";
import { simplify } from "./simplify.ts";
import { translate } from "./translate.ts";
import { attribute, contains, descendants, element, textOf } from "./tree.ts";
import { writeMarkdown } from "./write.ts";

export interface Converted {
  markdown: string;
  warnings: Text[];
}

export interface ConvertOptions {
  relink?: Relink;
  /** Changes the parsed HTML before it is converted. */
  prepare?: (nodes: ElementContent[]) => ElementContent[];
  /** A comment shows HTML as text, so none is written. */
  forComment?: boolean;
}

/** HTML as clean Markdown, with HTML kept where Markdown cannot say it. Throws past the limit on elements. */
export function htmlToMarkdown(
  html: string,
  { relink, prepare, forComment = false }: ConvertOptions = {},
): Converted {
  const { nodes, flattened } = parseHtml(html);
  const fragments = descendants(element("div", nodes))
    .map((node) => attribute(node, "href"))
    .filter((address) => /^#./.test(address));
  const cleaning: Cleaning = {
    relink: relink ?? ((address) => address),
    anchors: new Set(fragments.map((address) => decodeAddress(address.slice(1)))),
    leftOut: new Set(),
  };
  const dollars = html.split(/\$|&dollar|&#0*36|&#x0*24/i, 3).length - 1;
  const prepared = prepare?.(nodes) ?? nodes;
  if (descendants(element("div", prepared)).length > limits.blogHtmlElements)
    throw unreadable(blogMessages.tooComplex);
  const cleaned = intoParagraphs(clean(prepared, cleaning));
  const markdown = writeMarkdown(translate(forComment ? simplify(cleaned) : cleaned), {
    escapeDollars: dollars > 1 && !forComment,
    escapeEquals: textOf(element("div", cleaned)).split("==", 3).length > 2 && !forComment,
    allowHtml: !forComment,
  });

  const warnings: Text[] = flattened ? [messages.flattened] : [];
  if (cleaning.leftOut.delete("#comment")) warnings.push(messages.hiddenNotes);
  if (cleaning.leftOut.size > 0) warnings.push(messages.leftOut([...cleaning.leftOut]));
  if (contains(element("div", cleaned), "svg")) warnings.push(messages.drawingHidden);
  return { markdown, warnings };
}
