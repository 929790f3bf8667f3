import { useSignal, useSignalEffect } from "@preact/signals";
import type { ComponentChildren, TargetedPointerEvent, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { barMessages } from "#core/messages/top-bar.ts";
import { focusEditorIn } from "../editor/markdown-editor.tsx";
import { t } from "../shell/language.ts";
import { IconButton } from "../ui/button.tsx";
import { closeIcon } from "../ui/dialog.tsx";
import { common } from "../ui/messages.ts";
import { Modal } from "../ui/modal.tsx";
import { type Point, withinReach } from "./frame.ts";
import { messages } from "./messages.ts";

const expandIcon = "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5";
const shrinkIcon = "M9 4v5H4M20 9h-5V4M15 20v-5h5M4 15h5v5";

interface NoteWindowProps {
  onClose: () => void;
  children: ComponentChildren;
}

/** The modal around the note: it is dragged by its title bar, or fills the screen. */
export function NoteWindow({ onClose, children }: NoteWindowProps): VNode {
  const titleId = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  const inside = useRef<HTMLDivElement>(null);
  const grabbed = useRef<Point>(null);
  const offset = useSignal<Point>({ x: 0, y: 0 });
  const full = useSignal(false);

  function moveTo(wanted: Point): void {
    if (!dialog.current || full.value) return;
    const frame = dialog.current.getBoundingClientRect();
    offset.value = withinReach(wanted, frame, { width: innerWidth, height: innerHeight });
  }

  useSignalEffect(() => {
    for (const [axis, pixels] of Object.entries(offset.value)) {
      dialog.current?.style.setProperty(`--${axis}`, `${full.value ? 0 : pixels}px`);
    }
  });

  useLayoutEffect(() => {
    const stayInReach = (): void => moveTo(offset.value);
    stayInReach();
    addEventListener("resize", stayInReach);
    return () => removeEventListener("resize", stayInReach);
  }, [full.value]);

  useLayoutEffect(() => {
    // The browser leaves full screen by itself on Escape.
    const follow = (): void => {
      full.value = document.fullscreenElement === inside.current;
    };
    inside.current?.addEventListener("fullscreenchange", follow);
  }, []);

  function toggleFull(): void {
    full.value = !full.value;
    // A dialog itself cannot go full screen. Where nothing can, as on an iPhone, it fills the window.
    if (full.value) inside.current?.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) void document.exitFullscreen();
    focusEditorIn(inside.current);
  }

  function grab(event: TargetedPointerEvent<HTMLElement>): void {
    if (event.button !== 0 || (event.target as Element).closest("button")) return;
    // Keeps the focus, and the cursor, in the text.
    event.preventDefault();
    event.currentTarget.setPointerCapture(event.pointerId);
    grabbed.current = { x: event.clientX - offset.value.x, y: event.clientY - offset.value.y };
  }

  function drag(event: PointerEvent): void {
    if (grabbed.current)
      moveTo({ x: event.clientX - grabbed.current.x, y: event.clientY - grabbed.current.y });
  }

  function letGo(): void {
    grabbed.current = null;
  }

  return (
    <Modal
      class={full.value ? "quick-note full" : "quick-note"}
      labelledBy={titleId}
      element={dialog}
      onClose={onClose}
    >
      <div class="quick-note-inside" ref={inside}>
        <div class="quick-note-title" onPointerDown={grab} onPointerMove={drag} onLostPointerCapture={letGo}>
          <h2 id={titleId}>{t(barMessages.quickNote)}</h2>
          <IconButton
            icon={full.value ? shrinkIcon : expandIcon}
            label={t(full.value ? messages.exitFullScreen : messages.fullScreen)}
            onClick={toggleFull}
          />
          <IconButton icon={closeIcon} label={t(common.close)} onClick={onClose} />
        </div>
        {children}
      </div>
    </Modal>
  );
}
