import type { ComponentChildren, RefObject, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { isComposing } from "./keys.ts";

interface ModalProps {
  class: string;
  labelledBy: string;
  role?: "alertdialog";
  /** The user asked to close it. It stays open until its owner stops drawing it. */
  onClose: () => void;
  element?: RefObject<HTMLDialogElement | null>;
  children: ComponentChildren;
}

const focusable = 'a[href], button, input, select, textarea, summary, [contenteditable="true"], [tabindex]';

/** A modal dialog makes the page inert, but lets Tab out into the browser's own controls. */
function keepTabInside(dialog: HTMLElement, event: KeyboardEvent): void {
  const stops = [...dialog.querySelectorAll<HTMLElement>(focusable)].filter(
    (stop) => stop.checkVisibility() && !stop.matches(':disabled, [tabindex="-1"]'),
  );
  if (event.shiftKey) stops.reverse();
  if (event.target !== stops.at(-1) && event.target !== dialog) return;
  event.preventDefault();
  stops[0]?.focus();
}

/** A bare modal that traps focus and gives it back. */
export function Modal({ labelledBy, onClose, element, children, ...attributes }: ModalProps): VNode {
  const own = useRef<HTMLDialogElement>(null);
  const dialog = element ?? own;
  useLayoutEffect(() => {
    const opener = document.activeElement;
    const shown = dialog.current;
    shown?.showModal();
    return () => {
      shown?.close();
      if (!(opener instanceof HTMLElement)) return;
      // Closing gave it the focus, but left the text cursor wherever a click in the dialog had put it.
      opener.blur();
      opener.focus();
    };
  }, [dialog]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.defaultPrevented || !dialog.current) return;
    if (event.key === "Tab") keepTabInside(dialog.current, event);
    if (event.key !== "Escape") return;
    // Left to the browser, a second Escape would close the dialog whatever its owner says.
    event.preventDefault();
    if (!isComposing(event)) onClose();
  }

  function onCancel(event: Event): void {
    // A file picker inside sends a `cancel` of its own.
    if (event.target !== dialog.current) return;
    event.preventDefault();
    onClose();
  }

  function reopen(): void {
    if (dialog.current?.isConnected) dialog.current.showModal();
  }

  return (
    <dialog
      {...attributes}
      ref={dialog}
      aria-labelledby={labelledBy}
      aria-modal="true"
      onKeyDown={onKeyDown}
      onCancel={onCancel}
      onClose={reopen}
    >
      {children}
    </dialog>
  );
}
