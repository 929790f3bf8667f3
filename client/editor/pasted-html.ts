// Fetched at the first paste that has formatting. The importers' converter does the work, once the habits
// of word processors have been undone.
import type { Element, ElementContent } from "hast";
import { htmlToMarkdown } from "#core/imports/html/convert.ts";
import { attribute, descendants, element, isBlank, isTag, text, textOf } from "#core/imports/html/tree.ts";

export interface Pasted {
  markdown: string;
  /** Pictures that came as data, each with its place in the Markdown. They are to be uploaded. */
  pictures: { at: number; dataUrl: string }[];
  /** Pictures that are files on the writer's computer, which a page may not read. */
  leftOut: number;
}

const styleOf = (node: ElementContent): string => (node.type === "element" ? attribute(node, "style") : "");

/** Word writes a list as paragraphs, with the level in a style and the bullet as text. */
function wordItem(node: ElementContent): { list: string; level: number; ordered: boolean } | undefined {
  const [, list = "", level] = /mso-list:\s*(l\d+) level(\d)/.exec(styleOf(node)) ?? [];
  if (!level || !isTag(node, "p")) return undefined;
  const bullet = descendants(node).find((child) => /mso-list:\s*Ignore/.test(styleOf(child)));
  return {
    list,
    level: Number(level),
    ordered: /^[(（]?[\p{L}\p{N}]+[.)）、]/u.test(bullet ? textOf(bullet) : ""),
  };
}

function gatherWordLists(nodes: ElementContent[]): ElementContent[] {
  const gathered: ElementContent[] = [];
  const open: Element[] = [];
  let current = "";
  for (const node of nodes) {
    const item = wordItem(node);
    if (!item || node.type !== "element") {
      if (!isBlank(node)) open.length = 0;
      if (open.length === 0) gathered.push(node);
      continue;
    }
    open.splice(item.level === 1 && item.list !== current ? 0 : item.level);
    if (item.level === 1) current = item.list;
    if (open.length < item.level) {
      const list = element(item.ordered ? "ol" : "ul", []);
      const parent = open.at(-1)?.children.at(-1);
      (isTag(parent, "li") ? parent.children : gathered).push(list);
      open.push(list);
    }
    open.at(-1)?.children.push(element("li", node.children));
  }
  return gathered;
}

/** Google Docs puts a sublist beside its item, not inside it. */
function nestSublists(list: Element): void {
  list.children = list.children.reduce<ElementContent[]>((items, child) => {
    const last = items.at(-1);
    if (isTag(child, "ul", "ol") && isTag(last, "li")) last.children.push(child);
    else if (!isBlank(child)) items.push(child);
    return items;
  }, []);
}

/** Word processors mark no header row and fill cells with paragraphs. A Markdown table has the one, and not the other. */
function plainTable(table: Element): void {
  const rows = descendants(table).filter((node) => node.tagName === "tr");
  for (const [index, row] of rows.entries()) {
    for (const cell of row.children.filter((child) => isTag(child, "td", "th"))) {
      cell.tagName = index === 0 ? "th" : "td";
      const lines = cell.children.filter((child) => !isBlank(child));
      if (!lines.every((line) => isTag(line, "p", "div"))) continue;
      cell.children = lines.flatMap((line, place) => [
        ...(place > 0 ? [element("br", [])] : []),
        ...line.children,
      ]);
    }
  }
}

/** Headings are bold and links underlined by themselves, but their copied styles say so again. */
function dropStyle(node: Element, pattern: RegExp): void {
  for (const inside of [node, ...descendants(node)])
    inside.properties.style = styleOf(inside).replace(pattern, "");
}

/** Google Docs draws a checklist's box as a picture, and says on the item whether it is ticked. */
function asTask(item: Element): void {
  const box = element("input", [], { type: "checkbox", checked: attribute(item, "ariaChecked") === "true" });
  item.children = item.children.filter((child) => !isTag(child, "img"));
  (item.children.find((child) => isTag(child, "p")) ?? item).children.unshift(box);
}

/** What word processors say with a style. Without its tag, 10² would be pasted as 102. */
const styleTags: [RegExp, string][] = [
  [/vertical-align:\s*super/, "sup"],
  [/vertical-align:\s*sub/, "sub"],
  [/mso-highlight:/, "mark"],
];

function tidy(nodes: ElementContent[]): ElementContent[] {
  return gatherWordLists(nodes).flatMap((node): ElementContent[] => {
    if (node.type === "text") return [text(node.value.replaceAll("\u00a0", " "))];
    if (node.type !== "element" || /^(title|xml|button|svg)$/.test(node.tagName)) return [];
    if (/mso-list:\s*Ignore/.test(styleOf(node))) return [];
    // The link that a site puts beside a heading, to the heading itself.
    if (
      node.tagName === "a" &&
      attribute(node, "href").includes("#") &&
      /^[\s#¶\u200b]*$/.test(textOf(node))
    ) {
      return descendants(node).filter((inside) => inside.tagName === "img");
    }
    node.children = tidy(node.children);
    // A spreadsheet offers even a single cell as a table.
    const [cell, second] = isTag(node, "table")
      ? descendants(node).filter((part) => isTag(part, "td", "th"))
      : [];
    if (cell && !second) return cell.children;
    const styled = isTag(node, "span") && styleTags.find(([style]) => style.test(styleOf(node)));
    if (styled) return [element(styled[1], [node])];
    if (isTag(node, "li") && attribute(node, "role") === "checkbox") asTask(node);
    if (isTag(node, "ul", "ol")) nestSublists(node);
    if (isTag(node, "table")) plainTable(node);
    for (const inside of isTag(node, "table") ? descendants(node) : [node]) {
      if (/^(h\d|th)$/.test(inside.tagName)) dropStyle(inside, /font-weight:[^;]*/g);
    }
    if (isTag(node, "a")) dropStyle(node, /text-decoration[^;]*/g);
    return [node];
  });
}

export function fromHtml(html: string): Pasted {
  const dataUrls: string[] = [];
  let leftOut = 0;
  // A character that no text holds stands in for each picture, and tells where it went.
  const standIn = "\ufdd0";
  function takePictures(nodes: ElementContent[]): ElementContent[] {
    return nodes.flatMap((node): ElementContent[] => {
      if (node.type !== "element") return [node];
      const src = node.tagName === "img" ? attribute(node, "src") : "";
      if (/^data:image\/[\w+]+;base64,/.test(src) && !attribute(node, "dataSrc")) {
        dataUrls.push(src);
        return [text(standIn)];
      }
      if (!/^(file|blob|cid|webkit-fake-url):/i.test(src))
        return [{ ...node, children: takePictures(node.children) }];
      leftOut++;
      return [];
    });
  }
  const converted = htmlToMarkdown(html.replaceAll(standIn, ""), {
    prepare: (nodes) => takePictures(tidy(nodes)),
  });
  const pieces = converted.markdown.split(standIn);
  let at = 0;
  const pictures = pieces.slice(0, -1).map((piece, index) => {
    at += piece.length;
    return { at, dataUrl: dataUrls[index] ?? "" };
  });
  return { markdown: pieces.join(""), pictures, leftOut };
}
