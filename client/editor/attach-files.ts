import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Media } from "#core/api/media.ts";
import { markdownFor, type Uploads } from "../media/uploads.ts";

export interface Attacher {
  /** Takes pasted and dropped files. */
  extension: Extension;
  attach(view: EditorView, files: Iterable<File>, position?: number): void;
}

/**
 * Uploads files and writes each into the text when it has arrived. Until then the text holds no
 * placeholder, so a failure or a save in between leaves nothing behind.
 */
export function createAttacher(uploads: Uploads): Attacher {
  let places: { position: number }[] = [];

  function attach(view: EditorView, files: Iterable<File>, position = view.state.selection.main.to): void {
    if (uploads.list.value.length === 0) places = [];
    const place = { position, filled: false };
    places.push(place);

    async function insert(media: Media): Promise<void> {
      // A change beside the text an input method is composing would break the composition off.
      while (view.compositionStarted && view.dom.isConnected) await new Promise(requestAnimationFrame);
      const from = place.position;
      const text = (place.filled ? "\n\n" : "") + markdownFor(media);
      const changes = view.state.changes({ from, insert: text });
      view.dispatch({ changes, selection: view.state.selection.map(changes, 1), userEvent: "input.upload" });
      Object.assign(place, { position: from + text.length, filled: true });
    }

    for (const file of files) uploads.add(file, insert);
  }

  const extension = [
    EditorView.updateListener.of(({ changes }) => {
      for (const place of places) place.position = changes.mapPos(place.position);
    }),
    EditorView.domEventHandlers({
      paste({ clipboardData: data }, view) {
        // Word and Excel offer a picture of the copied text beside the text itself.
        const isText = data?.types.includes("text/html") && data.getData("text/plain").trim();
        if (!data?.files.length || isText) return false;
        attach(view, data.files);
        return true;
      },
      drop(event, view) {
        if (!event.dataTransfer?.files.length) return false;
        attach(view, event.dataTransfer.files, view.posAtCoords(event) ?? undefined);
        return true;
      },
    }),
  ];
  return { extension, attach };
}
