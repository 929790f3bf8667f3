import type { Element, ElementContent, Properties } from "hast";
import { names } from "../../markdown/tree.ts";
import { cleanAttributes, type Relink, tagsForStyle } from "./attributes.ts";
import { intoParagraphs, isSpacing, liftEdges, sinkIntoBlocks } from "./inline.ts";
import { formulaIn } from "./math.ts";
import { attribute, blockTags, contains, element, hasClass, isBlock, isTag, text, textOf } from "./tree.ts";

export interface Cleaning {
  relink: Relink;
  /** The ids that links within the page point at. */
  anchors: ReadonlySet<string>;
  /** Filled with the names of the tags that were left out, and `#comment` for comments. */
  leftOut: Set<string>;
}

const synonyms = new Map(
  Object.entries({
    b: "strong",
    i: "em",
    s: "del",
    strike: "del",
    tt: "code",
    acronym: "abbr",
    dir: "ul",
    menu: "ul",
    xmp: "pre",
    listing: "pre",
    textarea: "pre",
  }),
);

const keptInline = names(
  "a abbr bdi cite code del dfn em ins kbd mark q rp rt ruby samp small strong sub sup u var",
);
const cannotRun = names("script style template select canvas applet");
const mayBeEmpty = names("audio br hr iframe img li source td th track video");

/** Reduces HTML to its meaning: no classes, styles, scripts or wrappers, and every address relinked. */
export function clean(nodes: ElementContent[], cleaning: Cleaning): ElementContent[] {
  return nodes.flatMap((node, index) => {
    if (node.type === "text") return [node];
    if (repeatsImage(nodes, index)) return [];
    if (node.type === "element") return withAnchor(node, cleanElement(node, cleaning), cleaning);
    if (node.type !== "comment") return [];
    if (/^\s*more\b/.test(node.value)) return [element("p", [verbatim("<!--more-->")])];
    if (/^\s*nextpage\s*$/.test(node.value)) return [element("hr", [])];
    if (!/^\s*($|\/?wp:|kg-|\[|noteaser|(Start|End)Fragment)/.test(node.value))
      cleaning.leftOut.add("#comment");
    return [];
  });
}

const verbatim = (markdown: string): Element => element("span", [text(markdown)], { dataVerbatim: "" });

function cleanElement(node: Element, cleaning: Cleaning): ElementContent[] {
  const tag = synonyms.get(node.tagName) ?? node.tagName;
  if (tag === "span" && "dataVerbatim" in node.properties) return [verbatim(textOf(node))];
  const formula = formulaIn(node);
  if (formula)
    return [formula.isDisplay ? element("p", [verbatim(formula.markdown)]) : verbatim(formula.markdown)];
  if (tag === "math") return [node];
  if (tag === "picture")
    return clean(
      node.children.filter((child) => !isTag(child, "source")),
      cleaning,
    );
  if (tag === "svg") return isIcon(node) ? [] : [node];
  if (tag === "input") return cleanInput(node, cleaning);
  if (tag === "embed" || tag === "object") return linkToPlugin(node, cleaning);
  if (cannotRun.has(tag)) {
    cleaning.leftOut.add(tag);
    return [];
  }
  if (tag === "pre" && !contains(node, "a", "img")) return cleanCode(node);
  // An emoji that WordPress had turned into a picture.
  if (tag === "img" && (hasClass(node, "emoji") || hasClass(node, "wp-smiley")) && attribute(node, "alt")) {
    return [text(attribute(node, "alt"))];
  }

  if (tag === "a" && /^\s*javascript:(?!\s*(?:void|;|$))/i.test(attribute(node, "href")))
    cleaning.leftOut.add("script");
  const properties = cleanAttributes(tag, node, cleaning.relink);
  const children = [
    ...backgroundOf(node, cleaning.relink),
    ...clean(tag === "iframe" ? [] : node.children, cleaning),
  ];
  if (blockTags.has(tag)) return [cleanBlock(tag, intoParagraphs(children), properties)];
  if (mayBeEmpty.has(tag)) return cleanMedia(node, element(tag, children, properties));

  // Google Docs wraps all that is copied from it in a `<b>` that is not bold.
  const isVoided =
    tag === "a"
      ? !properties.href
      : tag === "strong" && /font-weight:\s*normal/.test(attribute(node, "style"));
  return (keptInline.has(tag) && !isVoided ? [tag] : tagsForStyle(node)).reduce(
    (content, name) => sinkIntoBlocks(content, (run) => liftEdges(element(name, run, properties))),
    children,
  );
}

/** A small drawing with no words, as on a button or beside a callout's title. */
function isIcon(svg: Element): boolean {
  const isSmall =
    /^[\d -]{0,12} \d\d? \d\d?$/.test(attribute(svg, "viewBox")) && !/^\d{3}/.test(attribute(svg, "width"));
  return attribute(svg, "ariaHidden") === "true" || (isSmall && !contains(svg, "text"));
}

function cleanMedia(source: Element, cleaned: Element): ElementContent[] {
  if (/^(img|iframe)$/.test(cleaned.tagName) && !cleaned.properties.src) return [];
  const media = { ...cleaned, children: cleaned.children.filter((child) => isTag(child, "source", "track")) };
  // A picture that text flowed around, or that was centred, would otherwise sit in the line like a word.
  const standsApart = /\balign(left|right|center)\b/.test(attribute(source, "className"));
  return [standsApart ? element("p", [media]) : media];
}

/** Lazy loaders repeat an image, right beside it, for browsers with no script. */
function repeatsImage(nodes: ElementContent[], index: number): boolean {
  const node = nodes[index];
  if (!isTag(node, "noscript")) return false;
  const isNearImage = nodes.slice(Math.max(0, index - 2), index + 3).some((other) => isTag(other, "img"));
  return isNearImage && contains(node, "img");
}

const isGalleryItem = (node: ElementContent): boolean =>
  isTag(node, "li") && node.children.length === 1 && isTag(node.children[0], "figure");

function cleanBlock(tag: string, children: ElementContent[], properties: Properties): Element {
  if (children.every(isSpacing) && !mayBeEmpty.has(tag)) return element("div", []);
  const content = children.slice(0, children.findLastIndex((child) => !isSpacing(child)) + 1);
  if (tag === "ul" && content.every(isGalleryItem))
    return element(
      "div",
      content.flatMap((item) => ("children" in item ? item.children : [])),
    );
  return element(tag === "p" && content.some(isBlock) ? "div" : tag, content, properties);
}

/** Each highlighter names the language in its own way. */
function cleanCode(pre: Element): ElementContent[] {
  const marked = [pre, ...pre.children.filter((child) => isTag(child, "code"))];
  const language = marked
    .map(
      (node) =>
        /(?:language-|lang-|lang:|brush:\s*)([\w+#-]+)/.exec(attribute(node, "className"))?.[1] ??
        (attribute(node, "lang") || attribute(node, "dataLang") || attribute(node, "dataEnlighterLanguage")),
    )
    .find((name) => /^[\w+#.-]+$/.test(name));
  const code = textOf(pre).trimEnd();
  const className = language ? [`language-${language}`] : undefined;
  return code ? [element("pre", [element("code", [text(code)], { className })])] : [];
}

function cleanInput(input: Element, cleaning: Cleaning): ElementContent[] {
  const { type, checked } = input.properties;
  if (type === "checkbox") return [element("input", [], { type, checked, disabled: true })];
  cleaning.leftOut.add("input");
  return [];
}

/** Flash players and embedded documents. */
function linkToPlugin(node: Element, cleaning: Cleaning): ElementContent[] {
  const address = attribute(node, "src") || attribute(node, "data");
  const fallback = clean(node.children, cleaning);
  if (!address || fallback.some((child) => isTag(child, "a"))) return fallback;
  return [element("a", [text(address)], { href: cleaning.relink(address, "link") }), text(" "), ...fallback];
}

/** Cover blocks show their image as a background. */
function backgroundOf(node: Element, relink: Relink): ElementContent[] {
  const address = /background-image:\s*url\(["']?([^"'()]+)/i.exec(attribute(node, "style"))?.[1];
  if (!address || contains(node, "img")) return [];
  return [element("p", [element("img", [], { src: relink(address.trim(), "file"), alt: "" })])];
}

/** Keeps the target of a link within the page. */
function withAnchor(source: Element, cleaned: ElementContent[], { anchors }: Cleaning): ElementContent[] {
  const id = attribute(source, "id") || (source.tagName === "a" ? attribute(source, "name") : "");
  if (!anchors.has(id)) return cleaned;
  const anchor = element("a", [], { id });
  const [first] = cleaned;
  if (!isTag(first, "p", "li", "td", "th", "dt", "dd") && !/^h\d$/.test(source.tagName))
    return [anchor, ...cleaned];
  return cleaned.map((node) =>
    node === first && node.type === "element" ? { ...node, children: [anchor, ...node.children] } : node,
  );
}
