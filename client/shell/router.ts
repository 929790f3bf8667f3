import { signal } from "@preact/signals";
import { withQuery } from "./api.ts";

/** The address being shown. */
export const address = signal(new URL("http://localhost/"));

const appPath = /^\/(login|register|reset|me)(\/|$)/;

const leaveGuards = new Set<() => Promise<boolean>>();
/** Where we are in the tab's history, so that a refused Back or Forward can be undone. */
let position = 0;

/** Has `guard` asked before the app leaves this page. Returns the way to remove it. */
export function guardLeaving(guard: () => Promise<boolean>): () => void {
  leaveGuards.add(guard);
  return () => leaveGuards.delete(guard);
}

/** The page's own guard came first and is asked last, because a yes to it discards the draft. */
export async function mayLeave(): Promise<boolean> {
  for (const guard of [...leaveGuards].reverse()) if (!(await guard())) return false;
  return true;
}

export function queryValue(name: string): string {
  return address.value.searchParams.get(name) ?? "";
}

/** The query's value when it is one of `choices`, and empty otherwise. */
export function queryChoice<const Choice extends string>(
  name: string,
  choices: readonly Choice[],
): Choice | "" {
  return choices.find((choice) => choice === queryValue(name)) ?? "";
}

/** The `?page=` of the address; 1 when it is absent or invalid. */
export function queryPage(): number {
  const page = Number(queryValue("page"));
  return Number.isSafeInteger(page) && page > 0 ? page : 1;
}

/** The current address with some of its query changed. An empty value removes its name. */
export function addressWith(changes: Record<string, string | number | undefined>): string {
  return withQuery(address.value.pathname, { ...Object.fromEntries(address.value.searchParams), ...changes });
}

/** Goes to an address on this site. Any other leads to /me, so `?next=` can be passed as it came. */
export function navigate(to: string, { replace = false } = {}): void {
  const asked = URL.canParse(to, location.href) ? new URL(to, location.href) : undefined;
  const target = asked?.origin === location.origin ? asked : new URL("/me", location.href);
  if (!appPath.test(target.pathname)) {
    location.assign(target);
    return;
  }
  if (replace || target.href === location.href) {
    history.replaceState(position, "", target);
  } else {
    history.pushState(++position, "", target);
    scrollTo(0, 0);
    // Keyboards and screen readers start a new page at its top, as they would after a real load.
    if (target.pathname !== address.value.pathname)
      document.querySelector("main")?.focus({ preventScroll: true });
  }
  address.value = target;
}

const staysOnPage = (pathname: string): boolean => pathname === address.value.pathname;

/** Goes to a page of the app, if the present one lets the user leave. */
export async function visit(to: string): Promise<void> {
  if (staysOnPage(new URL(to, location.href).pathname) || (await mayLeave())) navigate(to);
}

function followLink(event: MouseEvent): void {
  const link = event.target instanceof Element ? event.target.closest("a[href]") : null;
  if (!(link instanceof HTMLAnchorElement) || event.defaultPrevented) return;
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  if (link.target || link.hasAttribute("download") || link.origin !== location.origin) return;
  if (!appPath.test(link.pathname) || link.getAttribute("href")?.startsWith("#")) return;
  event.preventDefault();
  void visit(link.href);
}

async function followHistory(event: PopStateEvent): Promise<void> {
  // A jump to a fragment adds an entry that is not ours yet.
  if (typeof event.state !== "number") history.replaceState(position + 1, "");
  const arrived: number = history.state;
  if (staysOnPage(location.pathname) || (await mayLeave())) {
    position = arrived;
    address.value = new URL(location.href);
  } else {
    history.go(position - arrived);
  }
}

export function startRouter(): void {
  position = typeof history.state === "number" ? history.state : 0;
  history.replaceState(position, "");
  address.value = new URL(location.href);
  addEventListener("click", followLink);
  addEventListener("popstate", followHistory);
}
