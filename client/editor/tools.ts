import type { StateCommand } from "@codemirror/state";
import type { KeyBinding } from "@codemirror/view";
import type { Text } from "#core/language.ts";
import { quote } from "./block-commands.ts";
import { bold, code, heading, italic, link, list, marked, nextHeading, orderedList } from "./formatting.ts";
import { messages } from "./messages.ts";
import { table } from "./table-commands.ts";

export interface Tool {
  label: Text;
  icon: string;
  /** In CodeMirror's notation, where Mod is Ctrl, or Cmd on a Mac. */
  key?: string;
  /** A command, or the picker that it opens. */
  run: StateCommand | "upload" | "library";
}

export const noteTools: Tool[] = [
  { label: messages.bold, icon: "M7 12h7a3.5 3.5 0 010 7H7V5h6a3.5 3.5 0 010 7", key: "Mod-b", run: bold },
  { label: messages.italic, icon: "M10 5h8M6 19h8M14 5l-4 14", key: "Mod-i", run: italic },
  { label: messages.heading, icon: "M6 5v14M18 5v14M6 12h12", run: nextHeading },
  {
    label: messages.list,
    icon: "M9 6h11M9 12h11M9 18h11M4 6h.5M4 12h.5M4 18h.5",
    key: "Mod-Shift-8",
    run: list,
  },
  {
    label: messages.orderedList,
    icon: "M11 6h9M11 12h9M11 18h9M4 5l2-1v6M4 15c1-2 4-1 3 1l-3 4h3.5",
    key: "Mod-Shift-7",
    run: orderedList,
  },
  {
    label: messages.link,
    icon: "M9 15l6-6M11 6l1-1a4.9 4.9 0 017 7l-1 1M13 18l-1 1a4.9 4.9 0 01-7-7l1-1",
    key: "Mod-k",
    run: link,
  },
  { label: messages.upload, icon: "M12 15V4M8 8l4-4 4 4M4 15v5h16v-5", run: "upload" },
  { label: messages.code, icon: "M8 7l-5 5 5 5M16 7l5 5-5 5", key: "Mod-e", run: code },
];

export const postTools: Tool[] = [
  ...noteTools,
  {
    label: messages.quote,
    icon: "M10 12H5V7h5v6c0 2-1 4-4 5M19 12h-5V7h5v6c0 2-1 4-4 5",
    key: "Mod-Shift-9",
    run: quote,
  },
  { label: messages.table, icon: "M4 5h16v14H4zM4 10h16M4 14.5h16M10 10v9", run: table },
  { label: messages.library, icon: "M4 5h16v14H4zM4 16l5-5 4 4 2-2 5 5M15 9h.5", run: "library" },
];

export const shortcuts: KeyBinding[] = [
  { key: "Mod-Shift-h", run: marked },
  ...postTools.flatMap(({ key, run }) => (key && typeof run === "function" ? [{ key, run }] : [])),
  ...[1, 2, 3, 4, 5, 6].map((level) => ({ key: `Mod-Alt-${level}`, run: heading(level) })),
];
