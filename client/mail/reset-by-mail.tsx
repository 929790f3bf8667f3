import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { BodyOf } from "#core/api/routes.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { Field } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";
import { Card } from "../ui/page.tsx";
import { messages } from "./messages.ts";

export function ResetByMailCard(): VNode {
  const asked = useSignal(false);
  async function ask(values: BodyOf<"POST /api/auth/forgot">): Promise<void> {
    asked.value = false;
    await api.post("/api/auth/forgot", values);
    asked.value = true;
  }
  return (
    <Card>
      <Form submit={t(messages.mailResetLink)} onSubmit={ask}>
        <Field
          label={t(messages.whoseAccount)}
          name="login"
          autocomplete="username"
          autocapitalize="none"
          required
        />
        {asked.value && (
          <p class="note" role="status">
            {t(messages.resetAsked)}
          </p>
        )}
      </Form>
    </Card>
  );
}
