// Finding and replacing in the text. It is fetched once the editor is usable.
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
import { StateEffect } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Span } from "./structure.ts";

export interface Query {
  search: string;
  replace: string;
  caseSensitive: boolean;
}

export const commands = { findNext, findPrevious, replaceNext, replaceAll };

const literally = (query: Query): SearchQuery => new SearchQuery({ ...query, literal: true });

const scrollToMatch = (at: { from: number }): StateEffect<unknown> =>
  EditorView.scrollIntoView(at.from, { yMargin: 60 });

/** CodeMirror shows matches only while its own panel is open, so it gets an unseen one. */
const searching = search({
  createPanel: () => ({ dom: Object.assign(document.createElement("div"), { hidden: true }), top: true }),
  scrollToMatch,
});

export function open(view: EditorView): void {
  // The same extension counts once, however often it is added.
  view.dispatch({ effects: StateEffect.appendConfig.of(searching) });
  openSearchPanel(view);
}

export const close = closeSearchPanel;

export function setQuery(view: EditorView, query: Query): void {
  view.dispatch({ effects: setSearchQuery.of(literally(query)) });
}

export function matchesOf(view: EditorView, query: Query, from: number, most: number): Span[] {
  const matches: Span[] = [];
  const cursor = query.search ? literally(query).getCursor(view.state, from) : undefined;
  for (let next = cursor?.next(); next && !next.done && matches.length < most; next = cursor?.next()) {
    matches.push(next.value);
  }
  return matches;
}

/** Goes to the nearest match, which may be the one that is selected. */
export function seek(view: EditorView, query: Query): void {
  setQuery(view, query);
  const match =
    matchesOf(view, query, view.state.selection.main.from, 1)[0] ?? matchesOf(view, query, 0, 1)[0];
  if (match)
    view.dispatch({ selection: { anchor: match.from, head: match.to }, effects: scrollToMatch(match) });
}
