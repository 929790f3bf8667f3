import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { t } from "../shell/language.ts";
import { Button } from "./button.tsx";
import { common } from "./messages.ts";
import { toast } from "./prompts.ts";

interface SecretProps {
  label: string;
  value: string;
  /** The value as it is easier to read. */
  shown?: string;
}

/** A token, link or set of codes that is shown once, with a button that copies it. */
export function Secret({ label, value, shown = value }: SecretProps): VNode {
  const code = useRef<HTMLElement>(null);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(value);
      toast(t(common.copied));
    } catch {
      // Browsers have no clipboard on plain HTTP, and may refuse it elsewhere.
      if (code.current) getSelection()?.selectAllChildren(code.current);
      toast(t(common.copyByHand));
    }
  }

  return (
    <figure class="secret">
      <figcaption>{label}</figcaption>
      <code ref={code}>{shown}</code>
      <Button onClick={copy}>{t(common.copy)}</Button>
    </figure>
  );
}
