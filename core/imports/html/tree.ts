import type { Element, ElementContent, Nodes, Properties, Text } from "hast";
import { names } from "../../markdown/tree.ts";

export const blockTags = names(`address article aside blockquote caption center dd details dir div dl dt
  fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p pre
  section summary table tbody td tfoot th thead tr ul`);

export function element(tagName: string, children: ElementContent[], properties: Properties = {}): Element {
  return { type: "element", tagName, properties, children };
}

export const text = (value: string): Text => ({ type: "text", value });

export function isTag(node: Nodes | undefined, ...tagNames: string[]): node is Element {
  return node?.type === "element" && tagNames.includes(node.tagName);
}

/** They stand alone in Markdown, where a tag that starts a line can make the rest of its paragraph HTML. */
export const isPlayer = (node: Nodes): boolean => isTag(node, "audio", "video", "iframe");

export const isBlock = (node: Nodes): boolean =>
  node.type === "element" && (blockTags.has(node.tagName) || isPlayer(node));

export const isBlank = (node: Nodes): boolean => node.type === "text" && node.value.trim() === "";

/** An attribute as it was written, or "" when it is absent. */
export function attribute(node: Element, name: string): string {
  const value = node.properties[name];
  return Array.isArray(value) ? value.join(" ") : String(value ?? "");
}

export const hasClass = (node: Element, name: string): boolean =>
  attribute(node, "className").split(" ").includes(name);

/** The elements below `node`, in document order. */
export function descendants(node: Nodes, found: Element[] = []): Element[] {
  for (const child of "children" in node ? node.children : []) {
    if (child.type !== "element") continue;
    found.push(child);
    descendants(child, found);
  }
  return found;
}

export const contains = (node: Nodes, ...tagNames: string[]): boolean =>
  descendants(node).some((child) => tagNames.includes(child.tagName));

/** The text of a node, with a line end for each `<br>` and block. */
export function textOf(node: Nodes): string {
  if (node.type === "text") return node.value;
  if (isTag(node, "br")) return "\n";
  const inner = "children" in node ? node.children.map(textOf).join("") : "";
  return isBlock(node) && !inner.endsWith("\n") ? `${inner}\n` : inner;
}

/** Replaces each run of nodes that stands between blocks. */
export function mapRuns(
  nodes: ElementContent[],
  onRun: (run: ElementContent[]) => ElementContent[],
  onBlock: (block: Element) => Element = (block) => block,
): ElementContent[] {
  const parts: ElementContent[][] = [];
  let run: ElementContent[] = [];
  for (const node of nodes) {
    if (node.type === "element" && isBlock(node)) {
      parts.push(onRun(run), [onBlock(node)]);
      run = [];
    } else {
      run.push(node);
    }
  }
  return [...parts, onRun(run)].flat();
}

/** The tree with each element that `replace` has an answer for replaced. What it answers is not searched. */
export function rewrite(
  nodes: ElementContent[],
  replace: (node: Element) => ElementContent[] | undefined,
): ElementContent[] {
  return nodes.flatMap((node) =>
    node.type === "element"
      ? (replace(node) ?? { ...node, children: rewrite(node.children, replace) })
      : node,
  );
}

export const withClass = (node: Nodes, name: string): Element | undefined =>
  descendants(node).find((child) => hasClass(child, name));

/** A node's text as one line. */
export const lineOf = (node: Nodes | undefined): string =>
  node ? textOf(node).replace(/\s+/g, " ").trim() : "";
