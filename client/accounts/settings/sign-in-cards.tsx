import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Security } from "#core/api/accounts.ts";
import type { BodyOf } from "#core/api/routes.ts";
import { refreshAccount, signedIn } from "../../shell/account.ts";
import { api } from "../../shell/api.ts";
import { t } from "../../shell/language.ts";
import { Field } from "../../ui/field.tsx";
import { FormDialog } from "../../ui/form-dialog.tsx";
import { common } from "../../ui/messages.ts";
import { Card } from "../../ui/page.tsx";
import { toast } from "../../ui/prompts.ts";
import { Secret } from "../../ui/secret.tsx";
import { NewPasswordField } from "../new-password-field.tsx";
import { addPasskey, passkeysWorkHere } from "../passkeys.ts";
import { deviceName } from "./device-name.ts";
import { messages } from "./messages.ts";
import { CurrentPasswordField, WayIn } from "./way-in.tsx";

export interface CardProps {
  security: Security;
  reload: () => Promise<unknown>;
}

export function DetailsCard({ security: { tokens }, reload }: CardProps): VNode {
  const { username, email } = signedIn().user;
  async function changeEmail(values: BodyOf<"PUT /api/me/email">): Promise<void> {
    await api.put("/api/me/email", values);
    await refreshAccount();
    toast(t(common.saved));
  }
  async function changePassword({
    password = "",
    newPassword = "",
    revoke,
  }: Record<string, string>): Promise<void> {
    // With none in the list there is no box, and one may have been made since the list was fetched.
    const revokeTokens = tokens.length === 0 || revoke !== undefined;
    await api.put("/api/me/password", { password, newPassword, revokeTokens });
    await reload();
    const tokensNow = revokeTokens ? messages.tokensRevoked : messages.tokensKept;
    toast(t(tokens.length === 0 ? messages.passwordChanged : tokensNow));
  }
  return (
    <Card title={t(messages.signInDetails)} intro={`${username} · ${email}`}>
      <div class="row">
        <FormDialog label={t(messages.changeEmail)} submit={t(common.save)} onSubmit={changeEmail}>
          <Field label={t(messages.newEmail)} name="email" type="email" autocomplete="email" required />
          <CurrentPasswordField />
        </FormDialog>
        <FormDialog label={t(messages.changePassword)} submit={t(common.save)} onSubmit={changePassword}>
          <CurrentPasswordField />
          <NewPasswordField name="newPassword" />
          {tokens.length > 0 && (
            <Field
              type="checkbox"
              name="revoke"
              defaultChecked
              label={t(messages.revokeTokens)}
              hint={t(messages.revokeTokensHint(tokens.map((token) => token.name)))}
            />
          )}
        </FormDialog>
      </div>
    </Card>
  );
}

export function PasskeysCard({ security: { passkeys }, reload }: CardProps): VNode {
  const add = passkeysWorkHere() && (
    <FormDialog
      label={t(messages.addPasskey)}
      onSubmit={({ name = "", password = "" }) => addPasskey(api, name, password).then(reload)}
    >
      <Field label={t(messages.name)} name="name" defaultValue={deviceName(navigator.userAgent)} required />
      <CurrentPasswordField />
    </FormDialog>
  );
  return (
    <Card title={t(messages.passkeys)} intro={t(messages.passkeysIntro)} actions={add}>
      {!add && <p class="note">{t(messages.passkeysUnavailable)}</p>}
      {passkeys.length === 0 ? (
        <p class="muted">{t(messages.noPasskeys)}</p>
      ) : (
        <ul class="list">
          {passkeys.map((key) => (
            <WayIn
              key={key.id}
              name={key.name}
              usage={key}
              path={`/api/me/passkeys/${key.id}`}
              reload={reload}
            />
          ))}
        </ul>
      )}
    </Card>
  );
}

export function RecoveryCard({ security: { recoveryCodesLeft }, reload }: CardProps): VNode {
  const codes = useSignal<string[]>([]);
  async function make(values: BodyOf<"POST /api/me/recovery-codes">): Promise<void> {
    codes.value = (await api.post("/api/me/recovery-codes", values)).codes;
    await reload();
  }
  const makeButton = (
    <FormDialog label={t(messages.makeCodes)} onSubmit={make}>
      <p>{t(messages.makeCodesEffect)}</p>
      <CurrentPasswordField />
    </FormDialog>
  );
  return (
    <Card title={t(messages.recoveryCodes)} intro={t(messages.recoveryIntro)} actions={makeButton}>
      {codes.value.length > 0 && <Secret label={t(messages.keepCodes)} value={codes.value.join("\n")} />}
      {recoveryCodesLeft > 0 ? (
        <p class="muted">{t(messages.codesLeft(recoveryCodesLeft))}</p>
      ) : (
        <p class="note warning">{t(messages.noCodes)}</p>
      )}
    </Card>
  );
}

export function DevicesCard({ security: { devices }, reload }: CardProps): VNode {
  return (
    <Card title={t(messages.devices)}>
      <ul class="list">
        {devices.map((device) => (
          <WayIn
            key={device.id}
            name={deviceName(device.userAgent) || t(messages.unknownDevice)}
            detail={device.address}
            usage={device}
            path={device.current ? undefined : `/api/me/devices/${device.id}`}
            reload={reload}
          />
        ))}
      </ul>
    </Card>
  );
}
