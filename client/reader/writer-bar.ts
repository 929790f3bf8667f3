// Only the page of someone signed in has this script, so no stranger downloads the editor.
const quickNote = document.querySelector<HTMLElement>("[data-quick-note]");
let clickedEarly = false;
quickNote?.addEventListener("click", () => (clickedEarly = true), { once: true });
import("../quick-note/on-public-page.ts").then(() => clickedEarly && quickNote?.click());

export {};
