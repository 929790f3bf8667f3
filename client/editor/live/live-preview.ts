import "./live-preview.css";
import { syntaxTree } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { blocks, blockWidgets, redraw } from "./blocks.ts";
import { type Decorations, decorate } from "./marks.ts";
import { colours } from "./on-demand.ts";
import { replacingSelections } from "./replacing.ts";
import { isComposition, revealing } from "./revealed.ts";

class LiveMarks {
  decorations: Decorations;
  readonly #view: EditorView;
  #catchingUp: ReturnType<typeof setTimeout> | undefined;

  constructor(view: EditorView) {
    this.#view = view;
    this.decorations = this.#decorated();
  }

  update({ view, state, startState, changes, transactions, viewportChanged }: ViewUpdate): void {
    // Redrawing the text that an input method is composing breaks the composition off.
    if (view.composing || transactions.some(isComposition)) {
      this.decorations = {
        marks: this.decorations.marks.map(changes),
        lines: this.decorations.lines.map(changes),
      };
      this.#catchUp();
    } else if (
      viewportChanged ||
      syntaxTree(state) !== syntaxTree(startState) ||
      state.field(blocks) !== startState.field(blocks, false)
    ) {
      this.decorations = this.#decorated();
    }
  }

  destroy(): void {
    clearTimeout(this.#catchingUp);
  }

  #decorated(): Decorations {
    const { state, viewport } = this.#view;
    return decorate(state, viewport, (code, language) => colours(code, language, () => this.#catchUp()));
  }

  /** Decorates the text again, as soon as nothing is being composed. */
  #catchUp(): void {
    clearTimeout(this.#catchingUp);
    this.#catchingUp = setTimeout(() => {
      if (this.#view.composing) this.#catchUp();
      else this.#view.dispatch({ effects: redraw.of(null) });
    }, 50);
  }
}

const marks = ViewPlugin.fromClass(LiveMarks, {
  decorations: (plugin) => plugin.decorations.marks,
  provide: (plugin) =>
    EditorView.outerDecorations.of((view) => view.plugin(plugin)?.decorations.lines ?? Decoration.none),
});

/** A plain click edits a link, so opening it takes Ctrl or Cmd. */
const openLinks = EditorView.domEventHandlers({
  mousedown({ target, ctrlKey, metaKey, button }) {
    const address =
      target instanceof Element && target.closest<HTMLElement>("[data-address]")?.dataset.address;
    if (!address || button !== 0 || !(ctrlKey || metaKey)) return false;
    open(address, "_blank", "noopener");
    return true;
  },
});

/** Shows Markdown as it will look, with its marks where the cursor is. It only decorates. */
export const livePreview: Extension = [
  revealing,
  blockWidgets,
  marks,
  openLinks,
  replacingSelections,
  EditorView.editorAttributes.of({ class: "live" }),
];
