import type { Element, ElementContent } from "hast";
import type { PostParts } from "../blog/post.ts";
import {
  attribute,
  descendants,
  element,
  hasClass,
  isBlank,
  isTag,
  lineOf,
  rewrite,
  text,
  textOf,
} from "../html/tree.ts";

/** Line ends in the file are layout: each one of the code is a `<br>`. */
function codeIn(pre: Element): string {
  const lines = descendants(pre).some((node) => node.tagName === "br") || hasClass(pre, "graf--pre");
  const code = textOf(pre);
  return lines ? code.replace(/^\s*\n[ \t]*/, "").trimEnd() : code;
}

/** The old editor made a block of its own after each empty line of code, and of each paragraph of a quotation. */
function joinRuns(nodes: ElementContent[]): ElementContent[] {
  const joined: ElementContent[] = [];
  for (const node of nodes) {
    if (node.type !== "element") {
      joined.push(node);
      continue;
    }
    const last = joined.findLast((each) => !isBlank(each));
    const continues =
      hasClass(node, `graf-after--${node.tagName}`) && isTag(last, node.tagName) ? last : undefined;
    if (node.tagName === "pre") {
      const lang = attribute(node, "dataCodeBlockLang");
      if (continues && !hasClass(node, "graf--preV2")) continues.children.push(text(`\n\n${codeIn(node)}`));
      else joined.push(element("pre", [text(codeIn(node))], { lang }));
    } else if (node.tagName === "blockquote") {
      const paragraph = element("div", node.children);
      if (continues) continues.children.push(paragraph);
      else joined.push(element("blockquote", [paragraph]));
    } else joined.push({ ...node, children: joinRuns(node.children) });
  }
  return joined;
}

const link = (href: string, label = href): Element => element("a", [text(label)], { href });

/** A link's card: its title, and a line of the page. */
function card(node: Element): ElementContent[] | undefined {
  const inside = descendants(node);
  const href = attribute(inside.find((each) => each.tagName === "a") ?? node, "href");
  const [title, line] = ["strong", "em"].map((tag) => lineOf(inside.find((each) => each.tagName === tag)));
  if (!href || !title) return undefined;
  return [element("blockquote", [element("p", [link(href, title)]), element("p", [text(line ?? "")])])];
}

/** The story without the title and subtitle that Medium repeats in it, and with its embeds as links. */
export function tidyBody(nodes: ElementContent[], title: string, parts: PostParts): ElementContent[] {
  const opening = descendants(element("div", nodes)).find((node) => /^(h[1-4]|p)$/.test(node.tagName));
  let sections = 0;
  const tidy = (node: Element): ElementContent[] | undefined => {
    const isTitle = hasClass(node, "graf--title") || (node === opening && node.tagName !== "p");
    if (isTitle && lineOf(node) === title) return [];
    if (hasClass(node, "graf--subtitle")) return [element("div", [element("em", node.children)])];
    if (hasClass(node, "section--body")) sections++;
    if (hasClass(node, "section-divider")) return sections > 1 ? [element("hr", [])] : [];
    if (hasClass(node, "graf--mixtapeEmbed")) {
      parts.omit(node);
      return card(node);
    }
    // Medium has two sizes of heading, and writes them as the third and fourth.
    if (node.tagName === "h3" || node.tagName === "h4")
      return [{ ...node, tagName: node.tagName === "h3" ? "h2" : "h3" }];
    const source = attribute(node, "src");
    if (node.tagName === "script" && source.startsWith("https://gist.github.com/"))
      return [element("p", [link(source.replace(/\.js(\?.*)?$/, ""))])];
    if (node.tagName === "script" && source.includes("platform.twitter.com/")) return [];
    // An embedded tweet is a link with no text.
    if (hasClass(node, "twitter-tweet") && !lineOf(node))
      return descendants(node).flatMap((each) =>
        each.tagName === "a" ? element("p", [link(attribute(each, "href"))]) : [],
      );
    return undefined;
  };
  return joinRuns(rewrite(nodes, tidy));
}
