import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { t } from "../shell/language.ts";
import { Button } from "./button.tsx";
import { Dialog } from "./dialog.tsx";
import { Form } from "./form.tsx";
import { common } from "./messages.ts";

interface FormDialogProps<Values> {
  /** The button's label, and unless they are given the dialog's title and its submit button's label. */
  label: string;
  title?: string;
  submit?: string;
  danger?: boolean;
  onSubmit: (values: Values) => Promise<unknown>;
  children: ComponentChildren;
}

/** A button that opens a form in a dialog, which closes once the form has gone through. */
export function FormDialog<Values = Record<string, string>>({
  label,
  title = label,
  submit = label,
  danger,
  onSubmit,
  children,
}: FormDialogProps<Values>): VNode {
  const open = useSignal(false);
  const show = (shown: boolean) => (): void => {
    open.value = shown;
  };
  return (
    <>
      <Button kind={danger ? "danger" : undefined} onClick={show(true)}>
        {label}
      </Button>
      {open.value && (
        <Dialog title={title} onClose={show(false)}>
          <Form
            submit={submit}
            danger={danger}
            onSubmit={(values: Values) => onSubmit(values).then(show(false))}
            actions={<Button onClick={show(false)}>{t(common.cancel)}</Button>}
          >
            {children}
          </Form>
        </Dialog>
      )}
    </>
  );
}
