import { anchorPrefix } from "#core/markdown/anchor-prefix.ts";
import { upgradeExportLink } from "./export-button.ts";

const exportLink = document.querySelector<HTMLAnchorElement>("a[data-saved]");
if (exportLink) upgradeExportLink(exportLink);

// Copy, enlarging and playing are fetched when the reader reaches for one, with a pointer or with Tab.
const withExtras = ".prose :is(pre, img:not(a img), .embed)";
let hasFetched = false;
const fetchExtras = (): Promise<unknown> => import("./prose-extras.ts").finally(() => (hasFetched = true));
addEventListener("pointerover", ({ target }) => (target as Element).closest?.(withExtras) && fetchExtras());
addEventListener(
  "keydown",
  ({ key }) => key === "Tab" && document.querySelector(withExtras) && fetchExtras(),
);
// A tap is quicker than the network, so it is made again once they are here.
addEventListener("click", (event) => {
  const target = event.target as HTMLElement;
  if (hasFetched || !target.matches(withExtras)) return;
  event.preventDefault();
  void fetchExtras().finally(() => target.click());
});

// A link made for the post's old home names a heading without our prefix.
if (location.hash && !document.querySelector(":target")) {
  const wanted = `#${anchorPrefix}${location.hash.slice(1)}`.toLowerCase();
  [...document.querySelectorAll<HTMLAnchorElement>("a.anchor")]
    .find((anchor) => anchor.hash.toLowerCase() === wanted)
    ?.parentElement?.scrollIntoView();
}

// Fetched once there is a comment to carry, or one may have been carried here.
const carryComment = (): unknown => import("./carry-comment.ts");
addEventListener("input", carryComment, { once: true });
if (location.hash.startsWith("#comment")) carryComment();
