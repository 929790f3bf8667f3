import {
  closeSearchPanel,
  findNext,
  findPrevious,
  openSearchPanel,
  replaceAll,
  replaceNext,
  SearchQuery,
  search,
  setSearchQuery,
} from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import { type Command, EditorView } from "@codemirror/view";
import { type Signal, useSignal } from "@preact/signals";
import type { RefObject, VNode } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { t } from "../shell/language.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { closeIcon } from "../ui/dialog.tsx";
import { isComposing } from "../ui/keys.ts";
import { messages } from "./messages.ts";
import type { Span } from "./structure.ts";
import type { Caret } from "./view.ts";

const countedMatches = 1_000;

const scrollToMatch = (at: { from: number }) => EditorView.scrollIntoView(at.from, { yMargin: 60 });

/** CodeMirror shows matches only while its own panel is open, so it gets an unseen one. */
export const finding: Extension = search({
  createPanel: () => ({ dom: Object.assign(document.createElement("div"), { hidden: true }), top: true }),
  scrollToMatch,
});

function matchesOf(view: EditorView, query: SearchQuery, from = 0, most = countedMatches): Span[] {
  const matches: Span[] = [];
  const cursor = query.valid ? query.getCursor(view.state, from) : undefined;
  for (let next = cursor?.next(); next && !next.done && matches.length < most; next = cursor?.next()) {
    matches.push(next.value);
  }
  return matches;
}

interface FindBarProps {
  view: EditorView;
  caret: Signal<Caret>;
  /** The field for what is sought. */
  field: RefObject<HTMLInputElement | null>;
  onClose: () => void;
}

/** The browser's own Find sees only the lines that are drawn, which are those in view. */
export function FindBar({ view, caret, field, onClose }: FindBarProps): VNode {
  const { doc, selection } = caret.value;
  const selected = (): string =>
    selection.to - selection.from < 100 ? doc.sliceString(selection.from, selection.to) : "";
  const sought = useSignal(selected().includes("\n") ? "" : selected());
  const replacement = useSignal("");
  const caseSensitive = useSignal(false);
  const queryNow = (): SearchQuery =>
    new SearchQuery({
      search: sought.value,
      replace: replacement.value,
      caseSensitive: caseSensitive.value,
      literal: true,
    });
  const matches = useMemo(() => matchesOf(view, queryNow()), [doc, sought.value, caseSensitive.value]);
  const place = matches.findIndex(({ from, to }) => from === selection.from && to === selection.to) + 1;

  function tell(): void {
    view.dispatch({ effects: setSearchQuery.of(queryNow()) });
  }

  /** Goes to the nearest match, which may be the one that is selected. */
  function seek(): void {
    tell();
    const query = queryNow();
    const match =
      matchesOf(view, query, view.state.selection.main.from, 1)[0] ?? matchesOf(view, query, 0, 1)[0];
    if (match)
      view.dispatch({ selection: { anchor: match.from, head: match.to }, effects: scrollToMatch(match) });
  }

  useLayoutEffect(() => {
    openSearchPanel(view);
    tell();
    field.current?.focus();
    field.current?.select();
    return () => void closeSearchPanel(view);
  }, []);

  const run = (command: Command) => (): void => {
    if (sought.value) command(view);
  };

  const onEnter =
    (plain: Command, shifted = plain) =>
    (event: KeyboardEvent): void => {
      if (event.key !== "Enter" || isComposing(event)) return;
      event.preventDefault();
      run(event.shiftKey ? shifted : plain)();
    };

  const total = matches.length === countedMatches ? `${countedMatches}+` : `${matches.length}`;
  return (
    <search class="editor-find">
      <div>
        <input
          ref={field}
          aria-label={t(messages.find)}
          placeholder={t(messages.find)}
          value={sought.value}
          onKeyDown={onEnter(findNext, findPrevious)}
          onInput={(event) => {
            sought.value = event.currentTarget.value;
            seek();
          }}
        />
        <output>
          {sought.value && (matches.length === 0 ? t(messages.noMatch) : `${place || "–"}/${total}`)}
        </output>
        <IconButton
          icon="M3 18L8 6l5 12M5 14h6M21 11v7M21 14.5a3 3.5 0 10-6 0 3 3.5 0 106 0"
          label={t(messages.matchCase)}
          aria-pressed={caseSensitive.value}
          onClick={() => {
            caseSensitive.value = !caseSensitive.value;
            seek();
          }}
        />
        <IconButton icon="M6 15l6-6 6 6" label={t(messages.previousMatch)} onClick={run(findPrevious)} />
        <IconButton icon="M6 9l6 6 6-6" label={t(messages.nextMatch)} onClick={run(findNext)} />
        <IconButton icon={closeIcon} label={t(messages.closeFind)} onClick={onClose} />
      </div>
      <div>
        <input
          aria-label={t(messages.replaceWith)}
          placeholder={t(messages.replaceWith)}
          value={replacement.value}
          onKeyDown={onEnter(replaceNext)}
          onInput={(event) => {
            replacement.value = event.currentTarget.value;
            tell();
          }}
        />
        <Button kind="quiet" onClick={run(replaceNext)}>
          {t(messages.replace)}
        </Button>
        <Button kind="quiet" onClick={run(replaceAll)}>
          {t(messages.replaceAll)}
        </Button>
      </div>
    </search>
  );
}
