import { decodeHTML, decodeHTMLAttribute } from "entities/decode";
import type { ElementContent, Root } from "hast";
import { fromParse5 } from "hast-util-from-parse5";
import { defaultTreeAdapter, html as htmlNames, parseFragment } from "parse5";
import { limits } from "../../limits.ts";
import { blockTags, element, text } from "./tree.ts";

export interface ParsedHtml {
  nodes: ElementContent[];
  /** It passed a limit, and only its paragraphs, links and images are left. */
  flattened: boolean;
}

/** Parses as a browser does, but gives up on nesting that would take quadratic time or overflow the stack. */
export function parseHtml(html: string): ParsedHtml {
  const nodes = parseWithinLimits(html);
  return nodes ? { nodes, flattened: false } : { nodes: flatten(html), flattened: true };
}

class PastLimit extends Error {}

function parseWithinLimits(html: string): ElementContent[] | undefined {
  let depth = 0;
  let elements = 0;
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    onItemPush(): void {
      if (++depth > limits.blogNestingDepth || ++elements > limits.blogHtmlElements) throw new PastLimit();
    },
    onItemPop(): void {
      depth--;
    },
  };
  try {
    const body = defaultTreeAdapter.createElement("body", htmlNames.NS.HTML, []);
    const root = fromParse5(parseFragment(body, html, { treeAdapter, scriptingEnabled: false })) as Root;
    return root.children.filter((node) => node.type !== "doctype") as ElementContent[];
  } catch (error) {
    if (error instanceof PastLimit) return undefined;
    throw error;
  }
}

const unseen = /<!--[\s\S]*?(?:-->|$)|<(script|style)\b[\s\S]*?(?:<\/\1\s*>|$)/gi;
const tagOrText = /<(\/?)([a-z][a-z\d:-]*)(\s[^<>]*|\/)?>|[^<]+|</gi;

/** Reads tags one after another without building a tree, so that depth costs nothing. */
function flatten(html: string): ElementContent[] {
  let line: ElementContent[] = [];
  const paragraphs = [element("p", line)];
  let href = "";
  for (const [token, closing, tagName, attributes = ""] of html.replace(unseen, "").matchAll(tagOrText)) {
    const tag = tagName?.toLowerCase();
    const add = (node: ElementContent): number => line.push(href ? element("a", [node], { href }) : node);
    const given = (name: string): string => {
      const match = new RegExp(`\\s${name}=(?:"([^"]*)"|'([^']*)'|(\\S*))`, "i").exec(attributes);
      return decodeHTMLAttribute(match?.[1] ?? match?.[2] ?? match?.[3] ?? "");
    };
    if (tag === undefined) add(text(decodeHTML(token)));
    else if (tag === "a") href = closing ? "" : given("href");
    else if (tag === "br") line.push(element("br", []));
    else if (tag === "img") add(element("img", [], { src: given("src"), alt: given("alt") }));
    else if (blockTags.has(tag) && line.length > 0) {
      line = [];
      paragraphs.push(element("p", line));
    }
  }
  return paragraphs;
}
