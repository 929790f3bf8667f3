import { signal } from "@preact/signals";

const key = "satchel-source-mode";

function remembered(): boolean {
  try {
    return localStorage.getItem(key) !== null;
  } catch {
    return false;
  }
}

/** Live preview is off, in every editor of this browser. */
export const sourceMode = signal(remembered());

export function toggleSourceMode(): void {
  sourceMode.value = !sourceMode.value;
  try {
    if (sourceMode.value) localStorage.setItem(key, "on");
    else localStorage.removeItem(key);
  } catch {
    // A browser that keeps nothing has the choice until the page is left.
  }
}
