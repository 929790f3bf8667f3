import "#core/pages/prose.css";
import type { EditorView } from "@codemirror/view";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type Language, languageTags } from "#core/language.ts";
import { decodePart } from "#core/paths.ts";
import { api } from "../shell/api.ts";
import { language, t } from "../shell/language.ts";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import type { Doc } from "./doc.ts";
import { messages } from "./messages.ts";

export interface ReadingPlace {
  /** Counted from 0. */
  line: number;
  /** How far below the editor's top edge that line was. */
  pixels: number;
}

/** The cursor's line or, if that has been scrolled away, the first in view. */
export function placeIn(view: EditorView): ReadingPlace {
  const { top, height } = view.scrollDOM.getBoundingClientRect();
  const scrolled = top - view.documentTop;
  const cursor = view.lineBlockAt(view.state.selection.main.head);
  const isInView = cursor.bottom > scrolled && cursor.top < scrolled + height;
  const block = isInView ? cursor : view.lineBlockAtHeight(scrolled);
  // Leaves room for the block itself, which may be taller than its source.
  return {
    line: view.state.doc.lineAt(block.from).number - 1,
    pixels: Math.min(block.top - scrolled, height * 0.6),
  };
}

/** Links open in a new tab, so that the page and its unsaved text stay. */
function followLink(event: MouseEvent): void {
  const link = event.target instanceof Element ? event.target.closest("a") : null;
  const address = link?.getAttribute("href");
  if (!address?.startsWith("#")) {
    link?.setAttribute("target", "_blank");
    return;
  }
  // A jump within the text adds nothing to the tab's history, where Back closes the note.
  event.preventDefault();
  link
    ?.closest(".prose")
    ?.querySelector(`[id="${CSS.escape(decodePart(address.slice(1)))}"]`)
    ?.scrollIntoView();
}

interface Page {
  html: string;
  language: Language;
}

function Prose({ html, language, pixels }: Page & Pick<ReadingPlace, "pixels">): VNode {
  const prose = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const scroller = prose.current?.parentElement;
    const here = scroller?.querySelector("[data-here]");
    if (!scroller || !here) return;
    here.removeAttribute("data-here");
    scroller.scrollTop += here.getBoundingClientRect().top - scroller.getBoundingClientRect().top - pixels;
  }, [html]);
  return (
    <div ref={prose} class="prose" lang={languageTags[language]} dangerouslySetInnerHTML={{ __html: html }} />
  );
}

/** The text as the public page will show it: the server renders and sanitises both. */
export function Preview({ doc, place: { line, pixels } }: { doc: Doc; place: ReadingPlace }): VNode {
  const render = (): Promise<Page> =>
    api.post("/api/me/preview", { bodyMarkdown: doc.toString(), line, explainIn: language.value });
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it.
    <section class="editor-preview" aria-label={t(messages.preview)} tabIndex={0} onClickCapture={followLink}>
      <Loaded loader={useLoader(render, [doc])}>{(page) => <Prose {...page} pixels={pixels} />}</Loaded>
    </section>
  );
}
