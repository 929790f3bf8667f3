import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { fetchCode } from "../ui/loaded.tsx";
import { closeOnBack } from "./back.ts";

type Code = typeof import("./quick-note.tsx");

const opened = signal<Code | undefined>();
const fetchQuickNote = (): Promise<Code> => import("./quick-note.tsx");

export async function openQuickNote(): Promise<void> {
  opened.value = await fetchCode(fetchQuickNote);
}

/** Fetches the editor once the page has nothing better to do, so that the note opens at once. */
export function preloadQuickNote(): void {
  const whenIdle = globalThis.requestIdleCallback ?? setTimeout;
  // A failure is reported if it happens again on opening.
  whenIdle(() => fetchQuickNote().catch(() => {}));
}

/** Where the note is drawn while it is open. A page has one. */
export function QuickNoteHost({ onVisit }: { onVisit: (path: string) => unknown }): VNode | null {
  if (!opened.value) return null;
  const { QuickNote } = opened.value;
  const onClosed = (): void => {
    opened.value = undefined;
  };
  return <QuickNote closeOnBack={closeOnBack} onClosed={onClosed} onVisit={onVisit} />;
}
