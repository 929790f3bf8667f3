import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

function replaceSelection(view: EditorView, text: string): boolean {
  if (view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(text), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

/**
 * A browser that types over a selection rebuilds the lines at its ends from what it can see, and CodeMirror
 * then reads them back without their hidden marks. So the selection is replaced here, before it can.
 */
export const replacingSelections: Extension = EditorView.domEventHandlers({
  beforeinput({ inputType, data, cancelable }, view) {
    return inputType === "insertText" && cancelable && data !== null && replaceSelection(view, data);
  },
  compositionstart(_event, view) {
    const { from, to } = view.state.selection.main;
    // Within a line it is left alone, since an input method may be converting the selected word again.
    if (to > view.state.doc.lineAt(from).to) replaceSelection(view, "");
  },
});
