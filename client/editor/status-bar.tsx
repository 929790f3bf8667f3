import { type Signal, useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { formatCount } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { IconButton } from "../ui/button.tsx";
import { messages } from "./messages.ts";
import { sourceMode, toggleSourceMode } from "./source-mode.ts";
import { keepFocus, moveAlong, tooltip } from "./toolbar.tsx";
import type { Caret } from "./view.ts";
import { countWords } from "./word-count.ts";

const TYPING_PAUSE_MS = 200;

function WordCount({ caret }: { caret: Signal<Caret> }): VNode {
  const counts = useSignal({ all: countWords(caret.peek().doc), selected: 0 });
  useSignalEffect(() => {
    const { doc, selection } = caret.value;
    const timer = setTimeout(() => {
      counts.value = { all: countWords(doc), selected: countWords(doc.slice(selection.from, selection.to)) };
    }, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  });
  const { all, selected } = counts.value;
  const words = messages.words(formatCount(all));
  return (
    <span class="editor-words">
      {t(selected > 0 ? messages.selectedOf(formatCount(selected), words) : words)}
    </span>
  );
}

interface StatusBarProps {
  caret: Signal<Caret>;
  /** Absent where there is nothing else to hide. */
  textOnly?: Signal<boolean>;
  onFind: () => void;
}

/** The word count, and the switches that change how the text is shown. */
export function StatusBar({ caret, textOnly, onFind }: StatusBarProps): VNode {
  return (
    <div
      class="editor-status"
      role="toolbar"
      aria-label={t(messages.view)}
      onKeyDown={moveAlong}
      onMouseDown={keepFocus}
    >
      <WordCount caret={caret} />
      <IconButton
        icon="M15 15l5 5M17 10.5a6.5 6.5 0 11-13 0 6.5 6.5 0 0113 0"
        label={t(messages.findAndReplace)}
        title={tooltip({ label: messages.findAndReplace, key: "Mod-f" })}
        onClick={onFind}
      />
      <IconButton
        icon="M2 17V7l5 6 5-6v10M19 7v10M16 14l3 3 3-3"
        label={t(messages.sourceMode)}
        title={tooltip({ label: messages.sourceMode, key: "Mod-/" })}
        tabIndex={-1}
        aria-pressed={sourceMode.value}
        onClick={toggleSourceMode}
      />
      {textOnly && (
        <IconButton
          icon="M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5M9 10h6M9 14h6"
          label={t(messages.textOnly)}
          title={tooltip({ label: messages.textOnly, key: "Mod-Shift-f" })}
          tabIndex={-1}
          aria-pressed={textOnly.value}
          onClick={() => (textOnly.value = !textOnly.value)}
        />
      )}
    </div>
  );
}
