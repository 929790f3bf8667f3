import "./quick-note.css";
import { useComputed, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Post } from "#core/api/posts.ts";
import { limits } from "#core/limits.ts";
import { editorPath } from "#core/paths.ts";
import { DraftNotices, SaveState } from "../drafts/draft-state.tsx";
import { mayClose, useGuards } from "../drafts/guards.ts";
import { focusEditorIn, MarkdownEditor } from "../editor/markdown-editor.tsx";
import { mayStop, useUploads } from "../media/upload-list.tsx";
import type { Uploads } from "../media/uploads.ts";
import { account, refreshAccount } from "../shell/account.ts";
import { api } from "../shell/api.ts";
import { formatCount } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { createAction } from "../ui/action.ts";
import { Button } from "../ui/button.tsx";
import { ErrorNote } from "../ui/error-note.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { common } from "../ui/messages.ts";
import { messages } from "./messages.ts";
import { loadNote, type Note, postFromNote } from "./note.ts";
import { NoteWindow } from "./note-window.tsx";

interface QuickNoteProps {
  closeOnBack: typeof import("./back.ts").closeOnBack;
  onClosed: () => void;
  /** Takes the user to an address in the app. */
  onVisit: (path: string) => unknown;
}

async function load(): Promise<Note> {
  const note = await loadNote(api);
  if (!account.value) await refreshAccount();
  return note;
}

export function QuickNote({ closeOnBack, onClosed, onVisit }: QuickNoteProps): VNode {
  const loader = useLoader(load, []);
  const uploads = useUploads();
  const leaveHistory = useRef<() => Promise<void>>(null);
  useLayoutEffect(() => {
    leaveHistory.current = closeOnBack(close);
    return () => void leaveHistory.current?.();
  }, []);

  async function close(): Promise<boolean> {
    const closing = !loader.data.value || ((await mayStop(uploads)) && (await mayClose(loader.data.value)));
    if (!closing) return false;
    await leaveHistory.current?.();
    onClosed();
    return true;
  }

  async function openPost(id: number): Promise<void> {
    if (await close()) await onVisit(editorPath(id));
  }

  return (
    <NoteWindow onClose={close}>
      <Loaded loader={loader}>
        {(note) => <NoteEditor note={note} uploads={uploads} onOpenPost={openPost} />}
      </Loaded>
    </NoteWindow>
  );
}

interface NoteEditorProps {
  note: Note;
  uploads: Uploads;
  onOpenPost: (id: number) => unknown;
}

function NoteEditor({ note, uploads, onOpenPost }: NoteEditorProps): VNode {
  const recovery = useGuards(note, () => "note");
  const made = useSignal<Post | undefined>();
  const actions = useRef<HTMLDivElement>(null);
  const backToText = (): void => focusEditorIn(actions.current?.parentElement);

  async function turnIntoPost(): Promise<void> {
    made.value = await postFromNote(api, note);
    // Going there at once would close the post that is being written behind the note.
    if (document.querySelector("main .editor")) backToText();
    else await onOpenPost(made.value.id);
  }

  function openMade(event: MouseEvent): void {
    if (!made.value || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    onOpenPost(made.value.id);
  }

  function save(): void {
    void note.save();
    backToText();
  }

  const makePost = useMemo(() => createAction(turnIntoPost), [note]);
  const isEmpty = useComputed(() => note.body.value.length === 0);
  return (
    <>
      <DraftNotices draft={note} recovery={recovery} />
      <ErrorNote error={makePost.error.value} onRetry={makePost.run} />
      {made.value && (
        <div class="note success" role="status">
          <p>
            {t(messages.madePost)}
            <a href={editorPath(made.value.id)} onClick={openMade}>
              {made.value.title || t(messages.untitled)}
            </a>
          </p>
        </div>
      )}
      <MarkdownEditor doc={note.body} label={messages.noteText} uploads={uploads} forNote />
      <div class="quick-note-actions row" ref={actions}>
        <div class="row">
          <SaveState draft={note} />
          <Length note={note} />
        </div>
        <Button disabled={isEmpty.value} pending={makePost.pending.value} onClick={makePost.run}>
          {t(messages.makePost)}
        </Button>
        <Button kind="primary" onClick={save}>
          {t(common.save)}
        </Button>
      </div>
    </>
  );
}

/** Appears once the note is near its limit. */
function Length({ note }: { note: Note }): VNode | null {
  const { length } = note.body.value;
  const limit = limits.quickNoteCharacters;
  if (length < limit * 0.9) return null;
  return (
    <span class={length > limit ? "badge danger" : "badge"}>
      {formatCount(length)} / {formatCount(limit)}
    </span>
  );
}
