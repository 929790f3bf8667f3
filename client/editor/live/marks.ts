// How each piece of Markdown in view is decorated. It reads the state and never changes it.
import { syntaxTree } from "@codemirror/language";
import type { EditorState, Range } from "@codemirror/state";
import { Decoration, type DecorationSet, type WidgetType } from "@codemirror/view";
import type { SyntaxNode } from "@lezer/common";
import { playerFor } from "#core/markdown/embeds.ts";
import { safeAddress } from "#core/markdown/safe-address.ts";
import { fenceInfo } from "#core/markdown/signs.ts";
import { linesOf, type Span } from "../structure.ts";
import { blocks, labelKey } from "./blocks.ts";
import { LineStyles } from "./lines.ts";
import type { Coloured } from "./on-demand.ts";
import { isRevealed } from "./revealed.ts";
import { barPaddings } from "./table-columns.ts";
import { FormulaWidget, PictureWidget, TaskWidget } from "./widgets.ts";

export type Colour = (code: string, language: string) => Coloured[];

/** A block is coloured again at each key typed in it, which for a longer one would be felt. */
const colouredCharacters = 4_000;

const unescaped = (text: string): string => text.replace(/\\([!-/:-@[-`{-~])/g, "$1");

class Decorator {
  readonly marks: Range<Decoration>[] = [];
  readonly lines: LineStyles;
  readonly #state: EditorState;
  readonly #colour: Colour;

  constructor(state: EditorState, inView: Span, colour: Colour) {
    this.#state = state;
    this.#colour = colour;
    this.lines = new LineStyles(state, inView);
  }

  /** Says whether what is inside the node is to be decorated too. */
  decorate(node: SyntaxNode): boolean {
    const { name, parent } = node;
    if (name === "Image") return this.#image(node);
    if (name === "Link") this.#link(node);
    // The parser takes a footnote with no space in it, as most Chinese ones are, for a link's definition.
    else if (name === "LinkReference" && this.#text(node).startsWith("[^")) this.#style(node, "lp-not-link");
    else if (name === "Formula") this.#formula(node);
    else if (name === "FencedCode") this.#fence(node);
    else if (name === "CodeBlock") this.#codeLines(node);
    else if (name === "Blockquote") this.#quote(node);
    else if (name === "ListItem") this.lines.add(node, "lp-item", 1.7);
    else if (name === "ListMark") this.#listMark(node);
    else if (name === "HeaderMark" && parent) this.#headingMark(node, parent);
    else if (name === "InlineCode") this.#style(node, "lp-inline-code");
    else if (name === "URL" && !/^(Link|Image)/.test(parent?.name ?? ""))
      this.#linkTo(node, this.#text(node));
    else if (/^(Table|FormulaBlock|HTMLBlock)$/.test(name)) {
      this.lines.add(node, "lp-source");
      if (name === "Table" && this.#isRevealed(node)) this.#alignColumns(node);
      return false;
    } else if (name === "QuoteMark" && !this.#isOnActiveLine(node)) this.#style(node, "lp-unseen");
    else if (name === "HorizontalRule" && !this.#isOnActiveLine(node)) {
      this.lines.add(node, "lp-rule");
      this.#style(node, "lp-unseen");
    } else if (name === "Escape" && !this.#isRevealed(node))
      this.#hide({ from: node.from, to: node.from + 1 });
    else if (
      parent &&
      /^(Emphasis|StrongEmphasis|Strikethrough|Marked|InlineCode|Autolink)$/.test(parent.name)
    ) {
      if (/(Mark|Sign)$/.test(name) && !this.#isRevealed(parent)) this.#hide(node);
    }
    return true;
  }

  #text({ from, to }: Span): string {
    return this.#state.sliceDoc(from, to);
  }

  #isRevealed(span: Span): boolean {
    return isRevealed(this.#state, span);
  }

  #isOnActiveLine({ from }: Span): boolean {
    return this.#isRevealed(this.#state.doc.lineAt(from));
  }

  #style({ from, to }: Span, className: string, attributes?: Record<string, string>): void {
    if (from < to) this.marks.push(Decoration.mark({ class: className, attributes }).range(from, to));
  }

  /** A line break is never hidden: CodeMirror allows that only to decorations in the state. */
  #hide({ from, to }: Span, widget?: WidgetType): void {
    if (from < to && to <= this.#state.doc.lineAt(from).to) {
      this.marks.push(Decoration.replace({ widget }).range(from, to));
    }
  }

  #headingMark(mark: SyntaxNode, heading: SyntaxNode): void {
    const className = `lp-h${heading.name.at(-1)}`;
    if (heading.name.startsWith("Setext")) {
      // One dash under a paragraph is more likely the start of a list.
      if (mark.to - mark.from > 1) this.lines.add({ from: heading.from, to: heading.from }, className);
      return;
    }
    this.lines.add(heading, className);
    if (this.#isOnActiveLine(mark) || !/[^#\s]/.test(this.#text(heading))) return;
    this.#hide(mark.from === heading.from ? { from: mark.from, to: mark.to + 1 } : mark);
  }

  #quote(quote: SyntaxNode): void {
    this.lines.add(quote, "lp-quote", 1.2);
    const opening = this.#text({ from: quote.from, to: Math.min(quote.to, quote.from + 40) });
    if (/^> ?\[![a-z-]+\]/i.test(opening)) this.lines.add(quote, "lp-callout");
  }

  #listMark(mark: SyntaxNode): void {
    const line = this.#state.doc.lineAt(mark.from);
    const next = mark.nextSibling?.name === "Task" ? mark.nextSibling.firstChild : null;
    const task = next && next.to <= line.to ? next : null;
    const marker = { from: mark.from, to: task?.to ?? mark.to };
    this.lines.at(mark.from).markerEnd = marker.to;
    if (this.#isRevealed(marker)) return;
    if (task) this.#hide(marker, new TaskWidget(this.#text(task) !== "[ ]"));
    else if (mark.to - mark.from === 1) this.#style(mark, "lp-bullet");
  }

  /** The words between the brackets of a link or a picture, and its address if it has one. */
  #target(node: SyntaxNode): { words: Span; address: string | undefined } {
    const [open, close, parenthesis] = node.getChildren("LinkMark");
    const words = { from: open?.to ?? node.from, to: close?.from ?? node.to };
    const url = parenthesis?.nextSibling?.name === "URL" ? parenthesis.nextSibling : undefined;
    const label = node.getChild("LinkLabel");
    const key = labelKey((label && this.#text(label).slice(1, -1)) || this.#text(words));
    const written = url
      ? this.#text(url)
      : parenthesis
        ? undefined
        : this.#state.field(blocks).references.get(key);
    return { words, address: written && unescaped(written.replace(/^<(.*)>$/, "$1")) };
  }

  #linkTo(words: Span, written: string, className = "lp-link"): void {
    const address = safeAddress(written, "link");
    this.#style(words, className, address ? { "data-address": address } : undefined);
  }

  #showOnly(words: Span, node: Span): void {
    if (this.#isRevealed(node) || !this.#text(words).trim()) return;
    this.#hide({ from: node.from, to: words.from });
    this.#hide({ from: words.to, to: node.to });
  }

  #link(node: SyntaxNode): void {
    const { words, address } = this.#target(node);
    const sign = /^\[([\^!])[^\s[\]]+\]$/.exec(this.#text(node))?.[1];
    const isCallout = sign === "!" && this.lines.at(node.from).classes.has("lp-callout");
    if (sign === "^" || isCallout) {
      this.#style(node, isCallout ? "lp-callout-kind" : "lp-footnote");
      this.#showOnly({ from: words.from + 1, to: words.to }, node);
    } else if (address === undefined) this.#style(node, "lp-not-link");
    else {
      this.#linkTo(words, address);
      this.#showOnly(words, node);
    }
  }

  #image(node: SyntaxNode): boolean {
    const { words, address: written } = this.#target(node);
    const address = safeAddress(written ?? "", "image");
    if (!address) return true;
    if (playerFor(address)) {
      this.#linkTo(words, address, "lp-link lp-player");
      this.#showOnly(words, node);
      return false;
    }
    // The picture stays while its source is edited, so that the text below does not jump.
    const widget = new PictureWidget(address, unescaped(this.#text(words)));
    this.marks.push(Decoration.widget({ widget, side: 1 }).range(node.to));
    if (this.#isRevealed(node)) this.lines.at(node.to).classes.add("lp-picture-edited");
    else this.#hide(node);
    return false;
  }

  #formula(node: SyntaxNode): void {
    if (!this.#isRevealed(node)) this.#hide(node, new FormulaWidget(this.#text(node), "inline"));
  }

  #alignColumns(table: Span): void {
    for (const { at, padding } of barPaddings(linesOf(this.#state, table))) {
      this.#style({ from: at, to: at + 1 }, "lp-bar", { style: `--padding:${padding}` });
    }
  }

  #codeLines(node: SyntaxNode): void {
    this.lines.add(node, "lp-code");
    // The public page's stylesheet has the colours.
    this.lines.add(node, "prose");
    this.lines.add({ from: node.from, to: node.from }, "lp-code-first");
    this.lines.add({ from: node.to, to: node.to }, "lp-code-last");
  }

  #fence(node: SyntaxNode): void {
    this.#codeLines(node);
    const info = node.getChild("CodeInfo");
    const { language, title } = fenceInfo(info ? this.#text(info) : "");
    if (!this.#isRevealed({ from: this.#state.doc.lineAt(node.from).from, to: node.to })) {
      for (const mark of node.getChildren("CodeMark")) this.#hide(mark);
      if (info && title) {
        const from = info.from + this.#text(info).indexOf(title, this.#text(info).indexOf("title=") + 6);
        this.#showOnly({ from, to: from + title.length }, info);
      }
    }
    if (info) this.#style(info, "lp-code-info");

    const pieces = node.getChildren("CodeText");
    const code = { from: pieces[0]?.from ?? 0, to: pieces.at(-1)?.to ?? 0 };
    if (!language || code.to === code.from || code.to - code.from > colouredCharacters) return;
    for (const span of this.#colour(this.#text(code), language)) {
      this.#style({ from: code.from + span.from, to: code.from + span.to }, span.class);
    }
  }
}

export interface Decorations {
  marks: DecorationSet;
  /** Drawn around all else, so that the box of a line's lead is never cut in pieces. */
  lines: DecorationSet;
}

export function decorate(state: EditorState, inView: Span, colour: Colour): Decorations {
  const decorator = new Decorator(state, inView, colour);
  syntaxTree(state).iterate({
    from: inView.from,
    to: inView.to,
    enter: ({ node }) => decorator.decorate(node),
  });
  return {
    marks: Decoration.set(decorator.marks, true),
    lines: Decoration.set(decorator.lines.decorations(), true),
  };
}
