import "./editor.css";
import type { StateEffect } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { type Signal, useSignal } from "@preact/signals";
import type { TargetedFocusEvent, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Media } from "#core/api/media.ts";
import type { Text } from "#core/language.ts";
import { SECOND } from "#core/units.ts";
import { LibraryDialog } from "../media/image-picker.tsx";
import { UploadList } from "../media/upload-list.tsx";
import type { Uploads } from "../media/uploads.ts";
import { isComposing } from "../ui/keys.ts";
import { createAttacher, insertMedia } from "./attach-files.ts";
import type { Doc } from "./doc.ts";
import { FindBar, fetchSearch } from "./find-bar.tsx";
import { usePageKeys } from "./page-keys.ts";
import { pasteAsMarkdown } from "./paste.ts";
import { Preview, placeIn, type ReadingPlace } from "./preview.tsx";
import { toggleSourceMode } from "./source-mode.ts";
import { StatusBar } from "./status-bar.tsx";
import { Toolbar } from "./toolbar.tsx";
import { noteTools, postTools, type Tool } from "./tools.ts";
import { type Caret, createView } from "./view.ts";

interface MarkdownEditorProps {
  doc: Signal<Doc>;
  label: Text;
  uploads: Uploads;
  /** The quick note's: it has fewer tools, and takes the focus when it appears, with the cursor at the end. */
  forNote?: boolean;
}

/** Puts the focus back in the text of the editor inside `container`, or in its preview. */
export function focusEditorIn(container: Element | null | undefined): void {
  const parts = container?.querySelectorAll<HTMLElement>(
    ".editor-text:not([hidden]) .cm-content, .editor-preview",
  );
  parts?.[0]?.focus({ preventScroll: true });
}

export function MarkdownEditor({ doc, label, uploads, forNote }: MarkdownEditorProps): VNode {
  const host = useRef<HTMLDivElement>(null);
  const picker = useRef<HTMLInputElement>(null);
  const findField = useRef<HTMLInputElement>(null);
  const view = useRef<EditorView>(null);
  const scrolled = useRef<StateEffect<unknown>>(null);
  const caret = useSignal<Caret>({ doc: doc.peek(), selection: { from: 0, to: 0 } });
  const preview = useSignal<ReadingPlace | undefined>();
  const isFinding = useSignal(false);
  const isInLibrary = useSignal(false);
  const textOnly = useSignal(false);
  const attacher = useMemo(() => createAttacher(uploads), [uploads]);

  useLayoutEffect(() => {
    if (!host.current) return;
    const extensions = [attacher.extension, pasteAsMarkdown(attacher)];
    const [created, destroy] = createView({ parent: host.current, doc, caret, label, extensions });
    view.current = created;
    if (forNote) {
      created.dispatch({ selection: { anchor: created.state.doc.length }, scrollIntoView: true });
      created.focus();
    }
    return destroy;
  }, [doc]);

  // Fetched ahead, so that Find works if the connection drops. A failure is reported on opening Find.
  useLayoutEffect(() => {
    const timer = setTimeout(() => fetchSearch().catch(() => {}), SECOND);
    return () => clearTimeout(timer);
  }, []);

  // Back from the preview, writing goes on where it stopped.
  useLayoutEffect(() => {
    if (preview.value || !scrolled.current) return;
    view.current?.focus();
    view.current?.dispatch({ effects: scrolled.current });
  }, [preview.value]);

  usePageKeys(host, ({ key, shiftKey }) => {
    // The preview is all in the page, so the browser's own Find serves it.
    if (preview.value) return false;
    if (key === "/") toggleSourceMode();
    else if (key.toLowerCase() !== "f" || (shiftKey && forNote)) return false;
    else if (shiftKey) textOnly.value = !textOnly.value;
    else find();
    return true;
  });

  useLayoutEffect(() => {
    if (textOnly.value) focusEditorIn(host.current?.parentElement);
  }, [textOnly.value]);

  function togglePreview(): void {
    if (!view.current) return;
    if (!preview.value) scrolled.current = view.current.scrollSnapshot();
    isFinding.value = false;
    preview.value = preview.value ? undefined : placeIn(view.current);
  }

  function find(): void {
    scrolled.current = null;
    preview.value = undefined;
    isFinding.value = true;
    findField.current?.focus();
    findField.current?.select();
  }

  function closeFind(): void {
    isFinding.value = false;
    view.current?.focus();
  }

  function use({ run }: Tool): void {
    if (!view.current) return;
    view.current.focus();
    if (run === "upload") picker.current?.click();
    else if (run === "library") isInLibrary.value = true;
    else run(view.current);
  }

  function attachPicked(): void {
    if (!view.current || !picker.current?.files) return;
    attacher.attach(view.current, picker.current.files);
    picker.current.value = "";
  }

  function insertPicture(picture: Media): void {
    isInLibrary.value = false;
    if (view.current) insertMedia(view.current, picture, view.current.state.selection.main.to);
  }

  function stepBack(event: KeyboardEvent): void {
    if (event.key !== "Escape" || event.defaultPrevented || isComposing(event)) return;
    if (!isFinding.value && !textOnly.value) return;
    event.preventDefault();
    if (isFinding.value) closeFind();
    else textOnly.value = false;
  }

  /** The keyboard must not wander among controls that are covered. */
  function uncover({ currentTarget, relatedTarget }: TargetedFocusEvent<HTMLElement>): void {
    if (relatedTarget instanceof Node && !currentTarget.contains(relatedTarget)) textOnly.value = false;
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears what bubbles from the controls inside.
    <div class={textOnly.value ? "editor text-only" : "editor"} onKeyDown={stepBack} onFocusOut={uncover}>
      <Toolbar
        tools={forNote ? noteTools : postTools}
        previewing={Boolean(preview.value)}
        onUse={use}
        onPreview={togglePreview}
      />
      <input ref={picker} type="file" multiple hidden onChange={attachPicked} />
      {isFinding.value && view.current && (
        <FindBar view={view.current} caret={caret} field={findField} onClose={closeFind} />
      )}
      <div class="editor-text" ref={host} hidden={Boolean(preview.value)} />
      {preview.value && <Preview doc={doc.value} place={preview.value} />}
      <UploadList uploads={uploads} />
      <StatusBar caret={caret} textOnly={forNote ? undefined : textOnly} onFind={find} />
      {isInLibrary.value && (
        <LibraryDialog onPick={insertPicture} onClose={() => (isInLibrary.value = false)} />
      )}
    </div>
  );
}
