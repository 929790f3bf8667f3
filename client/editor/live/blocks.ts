// Widgets that stand for whole lines. They change the text's height, so CodeMirror wants them in the state.
import { syntaxTree } from "@codemirror/language";
import {
  EditorSelection,
  type EditorState,
  type Extension,
  Prec,
  type Range,
  StateEffect,
  StateField,
} from "@codemirror/state";
import {
  type Command,
  Decoration,
  type DecorationSet,
  EditorView,
  keymap,
  type WidgetType,
} from "@codemirror/view";
import type { SyntaxNodeRef } from "@lezer/common";
import { fenceInfo } from "#core/markdown/signs.ts";
import { enclosing } from "../structure.ts";
import { isComposition, isRevealed, revealed } from "./revealed.ts";
import { TableWidget } from "./table-widget.ts";
import { FormulaWidget, type Place, RenderedWidget } from "./widgets.ts";

interface Blocks {
  decorations: DecorationSet;
  /** The addresses of `[label]: address` lines, by `labelKey`. */
  references: ReadonlyMap<string, string>;
}

export const labelKey = (label: string): string => label.trim().replace(/\s+/g, " ").toLowerCase();

const mayHaveWidget = new Set(["Table", "FormulaBlock", "FencedCode", "HTMLBlock"]);

function widgetFor(
  state: EditorState,
  { name, from, to, node }: SyntaxNodeRef,
  place: Place,
): WidgetType | undefined {
  const source = (): string => state.sliceDoc(from, to).trimEnd();
  if (name === "Table") return place === "instead" ? new TableWidget(source()) : undefined;
  if (name === "FormulaBlock")
    return /^\$\$.*\S.*\$\$$/s.test(source()) ? new FormulaWidget(source(), place) : undefined;
  if (name === "HTMLBlock") {
    return /<(img|table|iframe|video|audio)\b/i.test(source())
      ? new RenderedWidget(source(), place)
      : undefined;
  }
  const [info, text] = [node.getChild("CodeInfo"), node.getChild("CodeText")];
  if (!info || !text || node.getChildren("CodeMark").length < 2) return undefined;
  const { language } = fenceInfo(state.sliceDoc(info.from, info.to));
  if (language === "math") return new FormulaWidget(`$$${state.sliceDoc(text.from, text.to)}$$`, place);
  return language === "mermaid" ? new RenderedWidget(source(), place) : undefined;
}

function findBlocks(state: EditorState): Blocks {
  const found: Range<Decoration>[] = [];
  const references = new Map<string, string>();
  const block = syntaxTree(state).cursor();
  for (let more = block.firstChild(); more; more = block.nextSibling()) {
    if (block.name === "LinkReference") {
      const [label, url] = [block.node.getChild("LinkLabel"), block.node.getChild("URL")];
      const key = label && labelKey(state.sliceDoc(label.from + 1, label.to - 1));
      if (key && url && !references.has(key)) references.set(key, state.sliceDoc(url.from, url.to));
    }
    if (!mayHaveWidget.has(block.name)) continue;
    const lines = { from: state.doc.lineAt(block.from).from, to: state.doc.lineAt(block.to).to };
    const place = isRevealed(state, lines) ? "below" : "instead";
    const widget = widgetFor(state, block, place);
    if (!widget) continue;
    found.push(
      place === "below"
        ? Decoration.widget({ widget, block: true, side: 1 }).range(lines.to)
        : Decoration.replace({ widget, block: true }).range(lines.from, lines.to),
    );
  }
  return { decorations: Decoration.set(found), references };
}

export const redraw = StateEffect.define<null>();

export const blocks = StateField.define<Blocks>({
  create: findBlocks,
  update(before, transaction) {
    const { startState, state, changes } = transaction;
    if (isComposition(transaction)) return { ...before, decorations: before.decorations.map(changes) };
    const isSame =
      syntaxTree(state) === syntaxTree(startState) &&
      state.field(revealed) === startState.field(revealed, false);
    return isSame && !transaction.effects.some((effect) => effect.is(redraw)) ? before : findBlocks(state);
  },
  provide: (field) => EditorView.decorations.from(field, ({ decorations }) => decorations),
});

/** Left alone, the arrow keys jump over a widget, and the keyboard could never reach its source. */
function enterBlock(down: boolean, extend: boolean): Command {
  return (view) => {
    const { main } = view.state.selection;
    if (!main.empty && !extend) return false;
    const { head } = view.moveVertically(
      EditorSelection.cursor(main.head, main.assoc, undefined, main.goalColumn),
      down,
    );
    const edges: number[] = [];
    view.state
      .field(blocks)
      .decorations.between(Math.min(head, main.head), Math.max(head, main.head), (from, to) => {
        if (from < to) edges.push(down ? from : to);
      });
    // The picture below the source that is being edited is not a line to stop on.
    const isOnPicture =
      head === view.state.doc.lineAt(main.head).to && enclosing(view.state, head, /^Image$/)?.to === head;
    if (down && isOnPicture && head < view.state.doc.length) edges.push(head + 1);
    const edge = edges.at(down ? 0 : -1);
    if (edge === undefined) return false;
    const selection = { anchor: extend ? main.anchor : edge, head: edge };
    view.dispatch({ selection, scrollIntoView: true, userEvent: "select" });
    return true;
  };
}

export const blockWidgets: Extension = [
  blocks,
  Prec.high(
    keymap.of([
      { key: "ArrowDown", run: enterBlock(true, false), shift: enterBlock(true, true) },
      { key: "ArrowUp", run: enterBlock(false, false), shift: enterBlock(false, true) },
    ]),
  ),
];
