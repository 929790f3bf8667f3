import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { BodyOf } from "#core/api/routes.ts";
import { api } from "../../shell/api.ts";
import { t } from "../../shell/language.ts";
import { Field, Select } from "../../ui/field.tsx";
import { FormDialog } from "../../ui/form-dialog.tsx";
import { Card } from "../../ui/page.tsx";
import { Secret } from "../../ui/secret.tsx";
import { messages } from "./messages.ts";
import type { CardProps } from "./sign-in-cards.tsx";
import { WayIn } from "./way-in.tsx";

export function TokensCard({ security: { tokens }, reload }: CardProps): VNode {
  const made = useSignal<{ id: number; token: string } | undefined>(undefined);
  async function make(values: BodyOf<"POST /api/me/tokens">): Promise<void> {
    made.value = await api.post("/api/me/tokens", values);
    await reload();
  }
  const makeButton = (
    <FormDialog label={t(messages.makeToken)} onSubmit={make}>
      <Field label={t(messages.name)} name="name" required />
      <Select label={t(messages.scope)} name="scope">
        <option value="export">{t(messages.export)}</option>
        <option value="write">{t(messages.write)}</option>
      </Select>
    </FormDialog>
  );
  const shown = tokens.some(({ id }) => id === made.value?.id) ? made.value : undefined;
  return (
    <Card title={t(messages.tokens)} intro={t(messages.tokensIntro)} actions={makeButton}>
      {shown && <Secret label={t(messages.keepToken)} value={shown.token} />}
      {tokens.length === 0 ? (
        <p class="muted">{t(messages.noTokens)}</p>
      ) : (
        <ul class="list">
          {tokens.map((token) => (
            <WayIn
              key={token.id}
              name={token.name}
              detail={t(messages[token.scope])}
              usage={token}
              path={`/api/me/tokens/${token.id}`}
              reload={reload}
            />
          ))}
        </ul>
      )}
    </Card>
  );
}
