import type { BlogPreview } from "#core/api/blog.ts";

const STYLESHEETS = "link[rel=stylesheet]";

function loaded(link: Element, into: HTMLHeadElement): Promise<unknown> {
  return new Promise((resolve) => {
    for (const outcome of ["load", "error"]) link.addEventListener(outcome, resolve);
    into.append(link);
  });
}

/**
 * Swaps the page into the frame's document once its stylesheets are there, so that it neither flashes nor
 * loses its place. The accent and custom CSS are adopted, because the page's policy allows nothing inline.
 */
export async function showIn(
  frame: Window,
  { html, css }: BlogPreview,
  isWanted: () => boolean,
): Promise<void> {
  const { document: shown, CSSStyleSheet } = frame as Window & typeof globalThis;
  const next = new DOMParser().parseFromString(html, "text/html");
  const hrefOf = (link: Element): string | null => link.getAttribute("href");
  const present = [...shown.querySelectorAll(STYLESHEETS)].map(hrefOf);
  const wanted = [...next.querySelectorAll<HTMLLinkElement>(STYLESHEETS)];
  const added = wanted.filter((link) => !present.includes(hrefOf(link)));
  for (const link of added) link.media = "not all";
  await Promise.all(added.map((link) => loaded(link, shown.head)));
  if (!isWanted()) return;

  for (const link of shown.querySelectorAll<HTMLLinkElement>(STYLESHEETS)) {
    link.media = wanted.some((other) => hrefOf(other) === hrefOf(link)) ? "all" : "not all";
  }
  const own = new CSSStyleSheet();
  own.replaceSync(css);
  shown.adoptedStyleSheets = [own];
  shown.title = next.title;
  shown.documentElement.lang = next.documentElement.lang;
  shown.body.replaceWith(next.body);
}

const asWritten = new WeakMap<CSSRule, string>();

function setScheme(rules: CSSRuleList, scheme: Scheme): void {
  for (const rule of rules) {
    const { media, cssRules } = rule as Partial<CSSMediaRule>;
    if (cssRules) setScheme(cssRules, scheme);
    const query = asWritten.get(rule) ?? media?.mediaText;
    if (!media || !query?.includes("prefers-color-scheme")) continue;
    asWritten.set(rule, query);
    media.mediaText = query.replace(/prefers-color-scheme:\s*(\w+)/g, (_, asked) =>
      asked === scheme ? "width >= 0" : "width < 0",
    );
  }
}

export type Scheme = "light" | "dark";

/** A frame follows the device's scheme, so each query about that is replaced by one with the wanted answer. */
export function showScheme({ document: shown }: Window, scheme: Scheme): void {
  shown.documentElement.style.colorScheme = scheme;
  for (const sheet of [...shown.styleSheets, ...shown.adoptedStyleSheets]) setScheme(sheet.cssRules, scheme);
}
