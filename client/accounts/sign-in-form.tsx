import type { VNode } from "preact";
import type { BodyOf } from "#core/api/routes.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";
import { messages } from "./messages.ts";
import { passkeysWorkHere, signInWithPasskey } from "./passkeys.ts";

interface SignInFormProps {
  /** Filled in when a sign-in has expired and we know whose it was. */
  login?: string;
  onSignedIn: (user: { id: number }) => unknown;
}

export function SignInForm({ login, onSignedIn }: SignInFormProps): VNode {
  async function signIn(values: BodyOf<"POST /api/auth/login">): Promise<void> {
    const { user } = await api.post("/api/auth/login", values);
    await onSignedIn(user);
  }
  const passkey = passkeysWorkHere() && (
    <Button onClick={async () => onSignedIn(await signInWithPasskey(api))}>{t(messages.usePasskey)}</Button>
  );
  return (
    <Form submit={t(messages.signIn)} onSubmit={signIn} actions={passkey}>
      <Field
        label={t(messages.login)}
        name="login"
        autocomplete="username"
        autocapitalize="none"
        defaultValue={login}
        required
      />
      <Field
        label={t(messages.password)}
        name="password"
        type="password"
        autocomplete="current-password"
        required
      />
    </Form>
  );
}
