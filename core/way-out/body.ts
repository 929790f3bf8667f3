import { renderMarkdown } from "../markdown/render.ts";
import {
  descendants,
  type Element,
  element,
  escaped,
  isElement,
  type Node,
  toText,
} from "../markdown/tree.ts";

export interface BodyOptions {
  breaks: boolean;
  /** Where an address in the post leads on the other system. */
  relink(address: string): string;
}

const isFurniture = (node: Node): boolean =>
  isElement(node) && ["toc", "anchor"].includes(node.attributes.class ?? "");

/** MathML shows with no plugin, and the TeX inside it keeps the formula editable. */
function keepTex(math: Element): void {
  const tex = escaped(toText(math.children).trim());
  math.html = `<semantics><mrow>${math.html}</mrow><annotation encoding="application/x-tex">${tex}</annotation></semantics>`;
}

function tidy(parent: Element, inCode: boolean): void {
  parent.children = parent.children.flatMap((node): Node[] => {
    if (!isElement(node)) return [inCode ? node : node.replaceAll("\n", " ")];
    if (isFurniture(node)) return [];
    if (node.name === "math" && node.html !== undefined) keepTex(node);
    // Our highlighting means nothing without our stylesheet.
    else if (node.name === "code") node.html = undefined;
    tidy(node, inCode || node.name === "pre");
    return node.attributes.class === "scroll" ? node.children : [node];
  });
}

/** A post as plain HTML elements that need none of Satchel's styles. A diagram stays as its source. */
export function portableBody(markdown: string, { breaks, relink }: BodyOptions): Node[] {
  let body = element("");
  renderMarkdown(markdown, {
    breaks,
    adapt(root) {
      body = { ...root };
      root.children = [];
    },
  });
  tidy(body, false);
  const elements = descendants(body);
  const targets = new Set(elements.map(({ attributes }) => attributes.href));
  for (const { attributes } of elements) {
    for (const name of ["tabindex", "aria-level", "loading", "srcset", "sizes"]) delete attributes[name];
    if (!targets.has(`#${attributes.id}`)) delete attributes.id;
    for (const name of ["href", "src", "poster"]) {
      const address = attributes[name];
      if (address && !/^(#|data:)/i.test(address)) attributes[name] = relink(address);
    }
  }
  return body.children.filter((node) => isElement(node) || node.trim());
}
