import { anchorPrefix } from "#core/markdown/anchor-prefix.ts";
import { upgradeExportLink } from "./export-button.ts";

const exportLink = document.querySelector<HTMLAnchorElement>("a[data-saved]");
if (exportLink) upgradeExportLink(exportLink);

// Only the page of someone signed in has this button, so no stranger downloads the editor.
const quickNote = document.querySelector<HTMLElement>("[data-quick-note]");
if (quickNote) {
  let clickedEarly = false;
  quickNote.addEventListener("click", () => (clickedEarly = true), { once: true });
  import("../quick-note/on-public-page.ts").then(() => clickedEarly && quickNote.click());
}

if (document.querySelector(".prose :is(pre, img, .embed)")) void import("./prose-extras.ts");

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
