import type { VNode } from "preact";
import { api } from "../../shell/api.ts";
import { formatDate, formatDateTime } from "../../shell/format.ts";
import { t } from "../../shell/language.ts";
import { Button } from "../../ui/button.tsx";
import { Field } from "../../ui/field.tsx";
import { confirm } from "../../ui/prompts.ts";
import { messages } from "./messages.ts";

interface WayInProps {
  name: string;
  detail?: string | null;
  usage: { createdAt: string; lastUsedAt: string | null };
  /** Where to send `DELETE`. Without it, this is the device in use. */
  path?: `/api/me/${"devices" | "passkeys" | "tokens"}/${number}`;
  reload: () => Promise<unknown>;
}

/** A device, passkey or token, with its Revoke button. */
export function WayIn({ name, detail, usage, path, reload }: WayInProps): VNode {
  async function revoke(address: NonNullable<typeof path>): Promise<void> {
    const question = { title: t(messages.revokeQuestion(name)), body: t(messages.revokeEffect) };
    if (!(await confirm({ ...question, confirm: t(messages.revoke), danger: true }))) return;
    await api.delete(address);
    await reload();
  }
  const used = usage.lastUsedAt ? messages.lastUsed(formatDateTime(usage.lastUsedAt)) : messages.neverUsed;
  return (
    <li class="row spread">
      <div>
        <strong>{name}</strong>
        <p class="muted">
          {[detail, t(messages.added(formatDate(usage.createdAt))), t(used)].filter(Boolean).join(" · ")}
        </p>
      </div>
      {path ? (
        <Button onClick={() => revoke(path)}>{t(messages.revoke)}</Button>
      ) : (
        <span class="badge success">{t(messages.thisDevice)}</span>
      )}
    </li>
  );
}

export function CurrentPasswordField(): VNode {
  return (
    <Field
      label={t(messages.currentPassword)}
      name="password"
      type="password"
      autocomplete="current-password"
      required
    />
  );
}
