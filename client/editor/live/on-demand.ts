// The renderer's heavy parts, fetched when the text first needs them.
import type { EditorView } from "@codemirror/view";
import { toHtml } from "#core/markdown/tree.ts";
import { api } from "../../shell/api.ts";
import { language } from "../../shell/language.ts";

/** Remembers the latest answers, since a widget is made anew each time it scrolls into view. */
function remembering<Answer>(work: (question: string) => Answer): (question: string) => Answer {
  const answers = new Map<string, Answer>();
  return (question) => {
    if (answers.size >= 200) answers.clear();
    if (!answers.has(question)) answers.set(question, work(question));
    return answers.get(question) as Answer;
  };
}

let math: typeof import("#core/markdown/math.ts") | undefined;

/** Typesets a formula into `target`. Until then, and if that cannot be done, it shows as written. */
export function showFormula(view: EditorView, target: HTMLElement, tex: string, display: boolean): void {
  const typeset = math?.typeset(tex, display);
  if (typeset) {
    target.innerHTML = toHtml([typeset]);
    return;
  }
  const marker = display ? "$$" : "$";
  target.replaceChildren(
    Object.assign(document.createElement("code"), { textContent: marker + tex + marker }),
  );
  if (math) return;
  import("#core/markdown/math.ts").then(
    (loaded) => {
      math = loaded;
      showFormula(view, target, tex, display);
      view.requestMeasure();
    },
    () => {},
  );
}

export interface Coloured {
  from: number;
  to: number;
  class: string;
}

let highlighter: typeof import("#core/markdown/highlight.ts") | undefined;
let fetchingHighlighter: Promise<unknown> | undefined;

const coloursOf = remembering((languageAndCode): Coloured[] => {
  const split = languageAndCode.indexOf("\n");
  const html =
    highlighter?.highlight(languageAndCode.slice(split + 1), languageAndCode.slice(0, split)) ?? "";
  const all: Coloured[] = [];
  const open: Coloured[] = [];
  let at = 0;
  for (const [piece, name] of html.matchAll(/<span class="([^"]*)">|<\/span>|&[^;]*;|[^<&]+/g)) {
    if (name) open.push({ from: at, to: at, class: name });
    else if (piece === "</span>") all.push({ ...(open.pop() as Coloured), to: at });
    else at += piece.startsWith("&") ? 1 : piece.length;
  }
  return all;
});

/** The coloured stretches of some code. There are none until the highlighter is here, which `onReady` hears. */
export function colours(code: string, codeLanguage: string, onReady: () => void): Coloured[] {
  if (highlighter) return coloursOf(`${codeLanguage}\n${code}`);
  fetchingHighlighter ??= import("#core/markdown/highlight.ts").then((loaded) => (highlighter = loaded));
  // After a failure, as when offline, the next redrawing tries again.
  fetchingHighlighter.then(onReady, () => (fetchingHighlighter = undefined));
  return [];
}

const replies = remembering((): { html?: string } => ({}));

export const knownHtml = (markdown: string): string | undefined => replies(language.peek() + markdown).html;

/** A block as the server renders and sanitises it. */
export async function fetchHtml(bodyMarkdown: string): Promise<string> {
  const explainIn = language.peek();
  const { html } = await api.post("/api/me/preview", { bodyMarkdown, explainIn });
  replies(explainIn + bodyMarkdown).html = html;
  return html;
}
