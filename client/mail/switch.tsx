import type { VNode } from "preact";
import { t } from "../shell/language.ts";
import { Field } from "../ui/field.tsx";
import { common } from "../ui/messages.ts";
import { toast, toastError } from "../ui/prompts.ts";

interface SwitchProps {
  label: string;
  hint?: string;
  isOn: boolean;
  save: (isOn: boolean) => Promise<unknown>;
}

/** A checkbox that saves itself, and springs back if that fails. */
export function Switch({ label, hint, isOn, save }: SwitchProps): VNode {
  async function change({ currentTarget: box }: { currentTarget: HTMLInputElement }): Promise<void> {
    const wanted = box.checked;
    try {
      await save(wanted);
      toast(t(common.saved));
    } catch (error) {
      box.checked = !wanted;
      toastError(error);
    }
  }
  return <Field type="checkbox" label={label} hint={hint} defaultChecked={isOn} onChange={change} />;
}
