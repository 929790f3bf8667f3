import { type EditorView, WidgetType } from "@codemirror/view";
import type { SyntaxNode } from "@lezer/common";
import { safeAddress } from "#core/markdown/safe-address.ts";
import { parser } from "../syntax.ts";
import { cellsOf } from "../table-cells.ts";
import { showFormula } from "./on-demand.ts";
import { editOnPress, make, shownAddress } from "./widgets.ts";

const elementFor: Record<string, keyof HTMLElementTagNameMap> = {
  Emphasis: "em",
  StrongEmphasis: "strong",
  Strikethrough: "s",
  Marked: "mark",
  InlineCode: "code",
};

/** Appends the part of `parent` between two places as it will look. */
function draw(
  view: EditorView,
  into: HTMLElement,
  source: string,
  parent: SyntaxNode,
  from: number,
  to: number,
): void {
  let at = from;
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node.from < from || node.to > to) continue;
    into.append(source.slice(at, node.from));
    at = node.to;
    const text = source.slice(node.from, node.to);
    const [open, close] = node.getChildren("LinkMark");
    const url = node.getChild("URL");
    const name = elementFor[node.name];

    if (name) draw(view, into.appendChild(make(name)), source, node, node.from, node.to);
    else if (node.name === "Image" && url) {
      const src = shownAddress(safeAddress(source.slice(url.from, url.to), "image") ?? "");
      const onload = (): void => view.requestMeasure();
      into.append(Object.assign(make("img"), { src, alt: source.slice(open?.to, close?.from), onload }));
    } else if (open && close && (url || node.getChild("LinkLabel"))) {
      draw(view, into.appendChild(make("span", "lp-link")), source, node, open.to, close.from);
    } else if (node.name === "Formula") {
      showFormula(view, into.appendChild(make("span")), text.replace(/^\$+|\$+$/g, ""), false);
    } else if (node.name === "Escape") into.append(text.slice(1));
    else if (/^<br\s*\/?>$/i.test(text)) into.append(make("br"));
    else if (!/(Mark|Sign)$/.test(node.name)) into.append(text);
  }
  into.append(source.slice(at, to));
}

function alignmentOf(rule: string): string {
  if (!rule.endsWith(":")) return "start";
  return rule.startsWith(":") ? "center" : "end";
}

export class TableWidget extends WidgetType {
  readonly #source: string;

  constructor(source: string) {
    super();
    this.#source = source;
  }

  override eq(other: TableWidget): boolean {
    return other.#source === this.#source;
  }

  override get estimatedHeight(): number {
    return 38 * (this.#source.split("\n").length - 1);
  }

  toDOM(view: EditorView): HTMLElement {
    const source = this.#source;
    const dom = make("div", "prose lp-block");
    const table = dom.appendChild(make("div", "scroll")).appendChild(make("table"));
    const rule = source.split("\n")[1] ?? "";
    const alignments = cellsOf(rule).map(({ from, to }) => alignmentOf(rule.slice(from, to)));
    const ends = new Map<Element | null, number>();

    for (let row = parser.parse(source).topNode.firstChild?.firstChild; row; row = row.nextSibling) {
      if (row.name === "TableDelimiter") continue;
      const shown = table.insertRow();
      const cells = cellsOf(source.slice(row.from, row.to));
      const nodes = row.getChildren("TableCell");
      for (const [column, alignment] of alignments.entries()) {
        const cell = shown.appendChild(make(row.name === "TableHeader" ? "th" : "td"));
        cell.style.textAlign = alignment;
        const end = row.from + (cells[column]?.to ?? row.to - row.from);
        ends.set(cell, end);
        const node = cells[column] && nodes.find(({ to }) => to === end);
        if (node) draw(view, cell, source, node, node.from, node.to);
      }
    }
    editOnPress(view, dom, (target) => ends.get(target.closest("th, td")) ?? 0);
    return dom;
  }
}
