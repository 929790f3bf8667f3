import type { TargetedKeyboardEvent, VNode } from "preact";
import { t } from "../shell/language.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { messages } from "./messages.ts";
import { modifierName } from "./page-keys.ts";
import type { Tool } from "./tools.ts";

export function tooltip({ label, key }: Pick<Tool, "label" | "key">): string {
  const keys = key?.replace("Mod", modifierName()).replace(/\w$/, (letter) => letter.toUpperCase());
  return keys ? `${t(label)} (${keys.replaceAll("-", "+")})` : t(label);
}

/** A press on a button leaves the focus in the text, and a phone's keyboard open. */
export function keepFocus(event: MouseEvent): void {
  if (event.target instanceof Element && event.target.closest(".icon")) event.preventDefault();
}

export function moveAlong(event: TargetedKeyboardEvent<HTMLElement>): void {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!step) return;
  const buttons = [...event.currentTarget.querySelectorAll<HTMLElement>("button:enabled")];
  buttons.at((buttons.indexOf(event.target as HTMLElement) + step) % buttons.length)?.focus();
}

interface ToolbarProps {
  tools: Tool[];
  previewing: boolean;
  onPreview: () => void;
  onUse: (tool: Tool) => void;
}

/** Tab stops here once, on Preview, which is never disabled. The arrow keys reach the rest. */
export function Toolbar({ tools, previewing, onUse, onPreview }: ToolbarProps): VNode {
  return (
    <div
      class="editor-tools"
      role="toolbar"
      aria-label={t(messages.formatting)}
      onKeyDown={moveAlong}
      onMouseDown={keepFocus}
    >
      {tools.map((tool) => (
        <IconButton
          key={tool.icon}
          icon={tool.icon}
          label={t(tool.label)}
          title={tooltip(tool)}
          tabIndex={-1}
          disabled={previewing}
          onClick={() => onUse(tool)}
        />
      ))}
      <Button kind="quiet" aria-pressed={previewing} onClick={onPreview}>
        {t(messages.preview)}
      </Button>
    </div>
  );
}
