import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";

const isMac = (): boolean => /Mac|iP/.test(navigator.platform);

export const modifierName = (): string => (isMac() ? "⌘" : "Ctrl");

/**
 * Offers `take` each key pressed with Ctrl, or Cmd on a Mac, wherever on the page the focus is, unless a
 * dialog covers `host`. It says whether the key was its own.
 */
export function usePageKeys(
  host: RefObject<HTMLElement | null>,
  take: (key: Pick<KeyboardEvent, "key" | "shiftKey">) => boolean,
): void {
  useLayoutEffect(() => {
    function hear(event: KeyboardEvent): void {
      if (!(isMac() ? event.metaKey : event.ctrlKey) || event.altKey || event.defaultPrevented) return;
      const dialog = document.activeElement?.closest("dialog") ?? document.querySelector("dialog:modal");
      if (dialog !== host.current?.closest("dialog")) return;
      // On a layout with no Latin letters, such as Russian, the key's place stands in for its letter.
      const key = /^[ -~]$/.test(event.key) ? event.key : event.code.replace("Key", "");
      if (take({ key, shiftKey: event.shiftKey })) event.preventDefault();
    }
    addEventListener("keydown", hear);
    return () => removeEventListener("keydown", hear);
  });
}
