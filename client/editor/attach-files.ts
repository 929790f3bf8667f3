import type { EditorState, Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Media } from "#core/api/media.ts";
import { markdownFor, type Uploads } from "../media/uploads.ts";
import { t } from "../shell/language.ts";
import { toast } from "../ui/prompts.ts";
import { pictureSizes } from "./live/widgets.ts";
import { messages } from "./messages.ts";
import { enclosing, paragraphBreaks } from "./structure.ts";

export interface Attacher {
  /** Takes pasted and dropped files. */
  extension: Extension;
  attach(view: EditorView, files: Iterable<File>, position?: number): void;
}

/** A picture with the line breaks that make it a paragraph: of its list item or quote, if it is in one. */
export function asParagraph(state: EditorState, at: number, markdown: string): string {
  if (enclosing(state, at, /^Table$/)) return markdown;
  const line = state.doc.lineAt(at);
  const lead = /^(?:\s*(?:>|[-*+] |\d+[.)] ))+\s*/.exec(state.sliceDoc(line.from, at))?.[0];
  if (!lead) {
    const [before, after] = paragraphBreaks(state, at);
    // At the end of the text, the cursor goes on to a new paragraph.
    return before + markdown + (at === state.doc.length ? "\n\n" : after);
  }
  const indent = lead.replace(/[^>\s]/g, " ");
  const gap = `\n${indent.trimEnd()}\n${indent}`;
  return (at > line.from + lead.length ? gap : "") + markdown + (at < line.to ? gap : "");
}

/** Writes an upload into the text, and gives the place after it. */
export function insertMedia(view: EditorView, media: Media, from: number, followsAnother = false): number {
  const markdown = markdownFor(media);
  const { url, width, height } = media;
  if (width && height) pictureSizes.set(url, { width, height });
  const standsAlone = markdown.startsWith("!") || followsAnother;
  const insert = standsAlone ? asParagraph(view.state, from, markdown) : markdown;
  const changes = view.state.changes({ from, insert });
  const scrollIntoView = view.state.selection.main.head === from;
  view.dispatch({
    changes,
    selection: view.state.selection.map(changes, 1),
    scrollIntoView,
    userEvent: "input.upload",
  });
  return from + insert.length;
}

/** Few browsers show HEIC. The site's own WebP copy is stored beside it, so that an archive shows it too. */
async function viewableCopy({ url, filename }: Media): Promise<File | undefined> {
  const response = await fetch(`${url}?w=1440`);
  const type = response.headers.get("Content-Type");
  if (type === "image/webp")
    return new File([await response.blob()], filename.replace(/(\.\w+)?$/, ".webp"), { type });
  await response.body?.cancel();
  return undefined;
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
      if (/^image\/hei[cf]$/.test(media.contentType)) {
        const copy = await viewableCopy(media).catch(() => undefined);
        if (copy) return uploads.add(copy, insert);
        toast(t(messages.heicLinked(media.filename)), "error");
      }
      // A change beside the text an input method is composing would break the composition off.
      while (view.compositionStarted && view.dom.isConnected) await new Promise(requestAnimationFrame);
      const later = places.slice(places.indexOf(place)).filter((other) => other.position === place.position);
      const end = insertMedia(view, media, place.position, place.filled);
      for (const other of later) other.position = end;
      place.filled = true;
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
