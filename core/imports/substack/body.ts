import { decodeHTML } from "entities/decode";
import type { Element, ElementContent } from "hast";
import { decodePart } from "../../paths.ts";
import { type Json, listOf, objectOf, parseJson, textOf } from "../blog/json.ts";
import { escapeHtml, figureHtml, imageHtml, linkHtml, verbatimHtml } from "../html/build.ts";
import { mathHtml } from "../html/math.ts";
import { parseHtml } from "../html/parse.ts";
import {
  attribute,
  descendants,
  element,
  hasClass,
  isBlank,
  isBlock,
  lineOf,
  rewrite,
  withClass,
} from "../html/tree.ts";

/** What was met while a body was tidied. */
export interface Met {
  paywall: boolean;
  buttons: boolean;
  /** The names of embeds that the export has nothing of. */
  empty: Set<string>;
  /** Is told of each component whose own wording is dropped. */
  omit(node: Element): void;
}

const nodesOf = (html: string): ElementContent[] => parseHtml(html).nodes;

/** Each embed keeps its values as JSON, in some exports escaped twice. */
function valuesOf(node: Element): Json {
  const written = attribute(node, "dataAttrs");
  return objectOf(parseJson(written) ?? parseJson(decodeHTML(written)));
}

/** The address of the upload, in place of that of a resized copy. */
const original = (address: string): string =>
  decodePart(
    /^https:\/\/[\w.]*substack[\w.]*\/image\/fetch\/.*\/(https?%3A[^/]*)$/i.exec(address)?.[1] ?? "",
  ) || address;

const isOwnButton = (address: string): boolean =>
  /%%\w+%%|\/(subscribe|comments|app|chat|leaderboard)\/?(\?|$)|[?&](action=share|gift=true)|substack\.com\/(refer|app)\b/.test(
    address,
  );

/** A picture is wrapped in a link to itself, with buttons on it. */
function picture(link: Element): ElementContent[] {
  const image = descendants(link).find((node) => node.tagName === "img");
  if (!image) return [];
  const src = original(attribute(image, "src"));
  const plain = element("img", [], { src, alt: attribute(image, "alt") });
  const href = attribute(link, "href");
  return [
    href && original(href) !== src && original(href) === href ? element("a", [plain], { href }) : plain,
  ];
}

/** Markdown's footnotes are one paragraph here, so each of Substack's becomes a line of it. */
function footnote(node: Element, tidy: (nodes: ElementContent[]) => ElementContent[]): ElementContent[] {
  const number = lineOf(
    withClass(node, "footnote-number") ?? descendants(node).find((each) => each.tagName === "a"),
  );
  const lines = (nodes: ElementContent[]): ElementContent[] =>
    nodes.flatMap((each) => {
      if (each.type !== "element" || !isBlock(each)) return [each];
      const inner = lines(each.children.filter((child) => !isBlank(child) || !each.children.some(isBlock)));
      return each.children.some(isBlock) ? inner : [...inner, element("br", [])];
    });
  const content = tidy(withClass(node, "footnote-content")?.children.filter((each) => !isBlank(each)) ?? []);
  return [element("p", [...nodesOf(`${verbatimHtml(`[^${number}]:`)} `), ...lines(content)])];
}

function quotation(values: Json): string {
  const first = (...names: string[]): string => names.map((name) => textOf(values[name])).find(Boolean) ?? "";
  const address = first("canonical_url", "url");
  const words = escapeHtml(first("full_text", "truncated_body_text", "caption", "description")).replaceAll(
    "\n",
    "<br>",
  );
  const label = escapeHtml(first("title", "name") || address);
  const link = address && `<p>${linkHtml(address, label)}</p>`;
  return link && words ? `<blockquote>${link}<p>${words}</p></blockquote>` : link;
}

/** The HTML that an embed stands for, from its values. */
function embedHtml(node: Element, values: Json): string | undefined {
  const { persistentExpression, gallery, src, title, name, id } = values;
  if (persistentExpression)
    return mathHtml(escapeHtml(textOf(persistentExpression)), node.tagName !== "span");
  if (gallery) {
    const { images, caption, alt } = objectOf(gallery);
    const pictures = listOf(images).map(
      (each) => `<p>${imageHtml(original(textOf(objectOf(each).src)), textOf(alt))}</p>`,
    );
    return figureHtml(pictures.join(""), escapeHtml(textOf(caption)));
  }
  if (hasClass(node, "image3"))
    return figureHtml(imageHtml(original(textOf(src)), ""), escapeHtml(textOf(title)));
  if (hasClass(node, "mention-wrap")) {
    const address = textOf(values.url) || `https://open.substack.com/users/${textOf(id)}`;
    return linkHtml(address, escapeHtml(textOf(name)));
  }
  const isCard = ["tweet", "twitter-embed", "digest-post-embed", "embedded-post-wrap"].some((each) =>
    hasClass(node, each),
  );
  const isEmpty = node.children.every(isBlank);
  return ((isCard || isEmpty) && quotation(values)) || undefined;
}

/** Replaces Substack's own components with plain HTML. */
export function tidyBody(nodes: ElementContent[], met: Met): ElementContent[] {
  return rewrite(nodes, (node) => {
    const values = valuesOf(node);
    const classes = attribute(node, "className");
    if (hasClass(node, "paywall-jump")) {
      met.paywall = true;
      return nodesOf("<!--more-->");
    }
    const isButton = /button-wrap/.test(classes) && isOwnButton(textOf(values.url));
    if (
      isButton ||
      /\b(subscription-widget-wrap|install-substack-app-embed|subscribe-widget)/.test(classes)
    ) {
      met.buttons = true;
      met.omit(node);
      return [];
    }
    if (hasClass(node, "image-link")) return picture(node);
    if (node.tagName === "img")
      return [{ ...node, properties: { ...node.properties, src: original(attribute(node, "src")) } }];
    if (hasClass(node, "footnote-anchor")) return nodesOf(verbatimHtml(`[^${lineOf(node)}]`));
    if (hasClass(node, "footnote")) return footnote(node, (inner) => tidyBody(inner, met));
    if (hasClass(node, "pullquote")) return [element("blockquote", tidyBody(node.children, met))];
    if (hasClass(node, "preformatted-block")) {
      met.omit(withClass(node, "hide-text") ?? element("label", []));
      // A poem, with a hint for its author that readers never saw.
      return descendants(node).filter((each) => each.tagName === "pre");
    }
    if (hasClass(node, "file-embed-wrapper")) {
      met.omit(node);
      const address = attribute(withClass(node, "file-embed-button") ?? node, "href");
      const label = lineOf(withClass(node, "file-embed-details-h1"));
      return address ? nodesOf(`<p>${linkHtml(address, escapeHtml(label || address))}</p>`) : undefined;
    }
    if (!("dataAttrs" in node.properties)) return undefined;
    const html = embedHtml(node, values);
    if (html) {
      met.omit(node);
      return nodesOf(html);
    }
    if (node.children.every(isBlank)) met.empty.add(classes.split(" ")[0] || node.tagName);
    return undefined;
  });
}
