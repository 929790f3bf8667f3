import { history, historyKeymap, isolateHistory, standardKeymap } from "@codemirror/commands";
import { deleteMarkupBackward, pasteURLAsLink } from "@codemirror/lang-markdown";
import { Compartment, type Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { effect, type Signal } from "@preact/signals";
import { StyleModule } from "style-mod";
import type { Text } from "#core/language.ts";
import { t } from "../shell/language.ts";
import { enter, tabBack, tabForward } from "./block-commands.ts";
import { closeInCode } from "./code-commands.ts";
import type { Doc } from "./doc.ts";
import { livePreview } from "./live/live-preview.ts";
import { hold } from "./live/revealed.ts";
import { messages } from "./messages.ts";
import { sourceMode } from "./source-mode.ts";
import type { Span } from "./structure.ts";
import { markdownSyntax } from "./syntax.ts";
import { shortcuts } from "./tools.ts";

// CodeMirror would put its rules in a <style> element, which the Content-Security-Policy refuses.
// It uses a constructed sheet only inside a shadow root, where Safari loses track of the selection.
const sheet = new CSSStyleSheet();
document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
StyleModule.mount = (_root, modules): void => {
  sheet.replaceSync(
    [modules]
      .flat()
      .map((module) => module.getRules())
      .join("\n"),
  );
};

export interface Caret {
  doc: Doc;
  selection: Span;
}

interface ViewOptions {
  parent: HTMLElement;
  doc: Signal<Doc>;
  /** Kept up to date, for what is drawn around the text. */
  caret: Signal<Caret>;
  label: Text;
  extensions: Extension;
}

/** A CodeMirror view that writes to `doc` and follows it. Returns the view and the way to end it. */
export function createView({ parent, doc, caret, label, extensions }: ViewOptions): [EditorView, () => void] {
  const attributes = new Compartment();
  const mode = new Compartment();
  const view = new EditorView({
    parent,
    doc: doc.peek(),
    extensions: [
      extensions,
      markdownSyntax,
      history(),
      pasteURLAsLink,
      keymap.of([
        ...shortcuts,
        { key: "Enter", run: enter },
        { key: "Tab", run: tabForward, shift: tabBack },
        { key: "Backspace", run: deleteMarkupBackward },
        ...standardKeymap,
        ...historyKeymap,
      ]),
      EditorView.inputHandler.of((view, _from, _to, typed) => !view.composing && closeInCode(typed)(view)),
      attributes.of([]),
      mode.of([]),
      EditorView.lineWrapping,
      // Shows what is drawn below the line being typed, such as its formula.
      EditorView.scrollMargins.of(({ scrollDOM }) => ({ bottom: Math.min(72, scrollDOM.clientHeight / 8) })),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) doc.value = update.state.doc;
        if (update.docChanged || update.selectionSet)
          caret.value = { doc: update.state.doc, selection: update.state.selection.main };
      }),
    ],
  });

  const stopLabel = effect(() => {
    const named = { "aria-label": t(label), tabindex: "0", spellcheck: "true", autocapitalize: "sentences" };
    const whenEmpty = { ...named, "aria-placeholder": t(messages.placeholder) };
    const chosen = EditorView.contentAttributes.of(({ state }) => (state.doc.length > 0 ? named : whenEmpty));
    view.dispatch({ effects: attributes.reconfigure(chosen) });
  });
  const stopMode = effect(() => {
    const effects = [mode.reconfigure(sourceMode.value ? [] : livePreview), view.scrollSnapshot()];
    view.dispatch({ effects: view.hasFocus ? [...effects, hold.of(false)] : effects });
  });
  // Text put in from outside, such as a restored revision, is one step that Undo takes back.
  const stopDoc = effect(() => {
    const shown = view.state.doc;
    if (doc.value.eq(shown)) return;
    const changes = { from: 0, to: shown.length, insert: doc.value };
    view.dispatch({ changes, annotations: isolateHistory.of("full") });
  });

  function destroy(): void {
    stopLabel();
    stopMode();
    stopDoc();
    view.destroy();
  }
  return [view, destroy];
}
