import {
  type EditorState,
  type Extension,
  type SelectionRange,
  StateEffect,
  StateField,
  type Transaction,
} from "@codemirror/state";
import { EditorView } from "@codemirror/view";

interface Revealed {
  ranges: readonly SelectionRange[];
  /** The mouse is selecting, and the text must not move under it. */
  held: boolean;
}

/** Has marks follow the selection from now on (false), or stay as they are (true). */
export const hold = StateEffect.define<boolean>();

export const isComposition = (transaction: Transaction): boolean =>
  transaction.isUserEvent("input.type.compose");

/** Where marks show: at the selection, once the writer has entered the text. */
export const revealed = StateField.define<Revealed>({
  create: () => ({ ranges: [], held: false }),
  update(before, transaction) {
    const asked = transaction.effects.findLast((effect) => effect.is(hold));
    const held = asked ? Boolean(asked.value) : before.held && !transaction.docChanged;
    if (held) return { ranges: before.ranges, held };
    const follows = asked || transaction.selection || (transaction.docChanged && before.ranges.length > 0);
    return follows ? { ranges: transaction.newSelection.ranges, held } : before;
  },
});

/** Touching counts, so the cursor never stands in or beside text that is hidden. */
export const isRevealed = (state: EditorState, { from, to }: { from: number; to: number }): boolean =>
  state.field(revealed).ranges.some((range) => range.from <= to && range.to >= from);

export const revealing: Extension = [
  revealed,
  EditorView.domEventObservers({
    mousedown(event, view) {
      if (event.button !== 0) return;
      view.dispatch({ effects: hold.of(true) });
      const listening = new AbortController();
      function release(): void {
        listening.abort();
        // After CodeMirror has read the same event.
        setTimeout(() => view.dispatch({ effects: hold.of(false) }));
      }
      for (const type of ["mouseup", "dragend", "keydown"]) {
        addEventListener(type, release, { capture: true, signal: listening.signal });
      }
    },
    focus(_event, view) {
      // CodeMirror may be in the middle of an update, which is when it may not be given another.
      queueMicrotask(
        () => view.state.field(revealed, false)?.held || view.dispatch({ effects: hold.of(false) }),
      );
    },
  }),
];
