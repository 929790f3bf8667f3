import "./editor.css";
import type { EditorView } from "@codemirror/view";
import { type Signal, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Text } from "#core/language.ts";
import { UploadList } from "../media/upload-list.tsx";
import type { Uploads } from "../media/uploads.ts";
import { createAttacher } from "./attach-files.ts";
import type { Doc } from "./doc.ts";
import { Preview } from "./preview.tsx";
import { Toolbar } from "./toolbar.tsx";
import type { Tool } from "./tools.ts";
import { createView } from "./view.ts";

interface MarkdownEditorProps {
  doc: Signal<Doc>;
  label: Text;
  uploads: Uploads;
  /** Takes the focus when it appears, with the cursor at the end. */
  focused?: boolean;
}

export function MarkdownEditor({ doc, label, uploads, focused }: MarkdownEditorProps): VNode {
  const host = useRef<HTMLDivElement>(null);
  const picker = useRef<HTMLInputElement>(null);
  const view = useRef<EditorView>(null);
  const previewing = useSignal(false);
  const attacher = useMemo(() => createAttacher(uploads), [uploads]);

  useLayoutEffect(() => {
    if (!host.current) return;
    const [created, destroy] = createView({
      parent: host.current,
      doc,
      label,
      extensions: attacher.extension,
    });
    view.current = created;
    if (focused) {
      created.dispatch({ selection: { anchor: created.state.doc.length }, scrollIntoView: true });
      created.focus();
    }
    return destroy;
  }, [doc]);

  function use({ run }: Tool): void {
    if (!view.current) return;
    view.current.focus();
    if (run) run(view.current);
    else picker.current?.click();
  }

  function attachPicked(): void {
    if (!view.current || !picker.current?.files) return;
    attacher.attach(view.current, picker.current.files);
    picker.current.value = "";
  }

  return (
    <div class="editor">
      <Toolbar previewing={previewing} onUse={use} />
      <input ref={picker} type="file" multiple hidden onChange={attachPicked} />
      <div class="editor-text" ref={host} hidden={previewing.value} />
      {previewing.value && <Preview doc={doc.value} />}
      <UploadList uploads={uploads} />
    </div>
  );
}
