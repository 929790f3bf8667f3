// The quick note on a page that the server has rendered, behind its `data-quick-note` button.
import "../ui/ui.css";
import { Fragment, h, render } from "preact";
import { preferredLanguage } from "#core/language.ts";
import { SignInAgain } from "../accounts/sign-in-again.tsx";
import { language } from "../shell/language.ts";
import { Overlays } from "../ui/overlays.tsx";
import { toastError } from "../ui/prompts.ts";
import { openQuickNote, preloadQuickNote, QuickNoteHost } from "./launcher.tsx";

const button = document.querySelector("[data-quick-note]");
language.value = preferredLanguage([button?.closest("[lang]")?.getAttribute("lang")]);

const root = document.body.appendChild(document.createElement("div"));
root.className = "app";
const onVisit = (path: string): void => location.assign(path);
render(h(Fragment, null, h(QuickNoteHost, { onVisit }), h(SignInAgain, null), h(Overlays, null)), root);

button?.addEventListener("click", () => openQuickNote().catch(toastError));
preloadQuickNote();
