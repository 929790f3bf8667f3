export type Attributes = Record<string, string>;

export interface Element {
  name: string;
  attributes: Attributes;
  children: Node[];
  /** Trusted HTML that is written in place of the children, which then only give the text. */
  html?: string;
  /** How it reads in a summary, where its own text is source code. */
  gist?: () => string;
}

export type Node = Element | string;

export const isElement = (node: Node): node is Element => typeof node !== "string";

export const names = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

export const voidElements = names("br col hr img input source track wbr");

export const headings = names("h1 h2 h3 h4 h5 h6");

/** Elements that cannot stand inside a paragraph. */
export const blockElements = names(`
  blockquote caption col colgroup dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr li nav ol p pre
  section summary table tbody td tfoot th thead tr ul`);

export function element(name: string, attributes: Attributes = {}, children: Node[] = []): Element {
  return { name, attributes, children };
}

const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Safe as text or inside double quotes, in HTML and XML alike. */
export const escaped = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => entities[character] ?? "");

export function toHtml(nodes: Node[]): string {
  let html = "";
  for (const node of nodes) {
    if (typeof node === "string") {
      html += escaped(node);
      continue;
    }
    html += `<${node.name}`;
    for (const [name, value] of Object.entries(node.attributes)) html += ` ${name}="${escaped(value)}"`;
    html += voidElements.has(node.name) ? ">" : `>${node.html ?? toHtml(node.children)}</${node.name}>`;
  }
  return html;
}

/** The words of a tree, with a line break around each block. `skip` leaves a node out, or gives other words for it. */
export function toText(nodes: Node[], skip?: (node: Node) => boolean | string): string {
  let text = "";
  for (const node of nodes) {
    const instead = skip?.(node);
    if (instead === true) continue;
    if (typeof instead === "string") text += instead;
    else if (typeof node === "string") text += node;
    else if (blockElements.has(node.name) || node.name === "br") text += `\n${toText(node.children, skip)}\n`;
    else text += toText(node.children, skip);
  }
  return text;
}

/** Every element below `parent`, in document order. */
export function descendants(parent: Element, found: Element[] = []): Element[] {
  for (const child of parent.children) {
    if (typeof child === "string") continue;
    found.push(child);
    descendants(child, found);
  }
  return found;
}
