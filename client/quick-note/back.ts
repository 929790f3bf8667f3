// Back closes the note and leaves the page behind it alone. For that, the open note has an entry of its
// own in the tab's history, with the page's address and state.
import { address } from "../shell/router.ts";

let onBack: (() => void) | undefined;

// Added on import, so that it comes before the router's listener and can keep the event from it.
addEventListener("popstate", (event) => {
  if (!onBack) return;
  event.stopImmediatePropagation();
  onBack();
});

/** Has Back call `close`. Returns the way to take the entry out again, which is to be awaited before going on. */
export function closeOnBack(close: () => unknown): () => Promise<void> {
  let page = { state: history.state as unknown, href: location.href };
  let hasEntry = false;
  // The page behind may change its address meanwhile, as a new post does when it is first saved.
  const stopFollowing = address.subscribe(() => {
    page = { state: history.state, href: location.href };
  });

  function addEntry(): void {
    history.pushState(page.state, "", page.href);
    hasEntry = true;
  }

  function leftEntry(): void {
    history.replaceState(page.state, "", page.href);
    hasEntry = false;
  }

  addEntry();
  onBack = () => {
    leftEntry();
    // At once, or a second Back during the question would leave the page.
    addEntry();
    close();
  };

  return async () => {
    stopFollowing();
    if (!hasEntry) return;
    const { promise, resolve } = Promise.withResolvers<void>();
    hasEntry = false;
    onBack = resolve;
    history.back();
    await promise;
    leftEntry();
    onBack = undefined;
  };
}
