import type { EditorView } from "@codemirror/view";
import { type Signal, useSignal } from "@preact/signals";
import type { RefObject, VNode } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { t } from "../shell/language.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { closeIcon } from "../ui/dialog.tsx";
import { isComposing } from "../ui/keys.ts";
import { fetchCode } from "../ui/loaded.tsx";
import { toastError } from "../ui/prompts.ts";
import { messages } from "./messages.ts";
import type { Query } from "./search.ts";
import type { Caret } from "./view.ts";

const countedMatches = 1_000;

type Search = typeof import("./search.ts");

export const fetchSearch = (): Promise<Search> => import("./search.ts");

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
  // The bar is drawn without waiting for this, so that the keys after Ctrl+F never go into the text.
  const search = useSignal<Search | undefined>();
  const queryNow = (): Query => ({
    search: sought.value,
    replace: replacement.value,
    caseSensitive: caseSensitive.value,
  });
  const matches = useMemo(
    () => search.value?.matchesOf(view, queryNow(), 0, countedMatches),
    [search.value, doc, sought.value, caseSensitive.value],
  );
  const place = matches?.findIndex(({ from, to }) => from === selection.from && to === selection.to) ?? -1;
  const seek = (): void => search.value?.seek(view, queryNow());

  useLayoutEffect(() => {
    let isOpen = true;
    fetchCode(fetchSearch).then((fetched) => {
      if (!isOpen) return;
      fetched.open(view);
      search.value = fetched;
      seek();
    }, toastError);
    field.current?.focus();
    field.current?.select();
    return () => {
      isOpen = false;
      search.value?.close(view);
    };
  }, []);

  const run = (name: keyof Search["commands"]) => (): void => {
    if (sought.value) search.value?.commands[name](view);
  };

  const onEnter =
    (plain: keyof Search["commands"], shifted = plain) =>
    (event: KeyboardEvent): void => {
      if (event.key !== "Enter" || isComposing(event)) return;
      event.preventDefault();
      run(event.shiftKey ? shifted : plain)();
    };

  function tally({ length }: unknown[]): string {
    if (length === 0) return t(messages.noMatch);
    return `${place + 1 || "–"}/${length}${length === countedMatches ? "+" : ""}`;
  }

  return (
    <search class="editor-find">
      <div>
        <input
          ref={field}
          aria-label={t(messages.find)}
          placeholder={t(messages.find)}
          value={sought.value}
          onKeyDown={onEnter("findNext", "findPrevious")}
          onInput={(event) => {
            sought.value = event.currentTarget.value;
            seek();
          }}
        />
        <output>{sought.value && matches && tally(matches)}</output>
        <IconButton
          icon="M3 18L8 6l5 12M5 14h6M21 11v7M21 14.5a3 3.5 0 10-6 0 3 3.5 0 106 0"
          label={t(messages.matchCase)}
          aria-pressed={caseSensitive.value}
          onClick={() => {
            caseSensitive.value = !caseSensitive.value;
            seek();
          }}
        />
        <IconButton icon="M6 15l6-6 6 6" label={t(messages.previousMatch)} onClick={run("findPrevious")} />
        <IconButton icon="M6 9l6 6 6-6" label={t(messages.nextMatch)} onClick={run("findNext")} />
        <IconButton icon={closeIcon} label={t(messages.closeFind)} onClick={onClose} />
      </div>
      <div>
        <input
          aria-label={t(messages.replaceWith)}
          placeholder={t(messages.replaceWith)}
          value={replacement.value}
          onKeyDown={onEnter("replaceNext")}
          onInput={(event) => {
            replacement.value = event.currentTarget.value;
            search.value?.setQuery(view, queryNow());
          }}
        />
        <Button kind="quiet" onClick={run("replaceNext")}>
          {t(messages.replace)}
        </Button>
        <Button kind="quiet" onClick={run("replaceAll")}>
          {t(messages.replaceAll)}
        </Button>
      </div>
    </search>
  );
}
