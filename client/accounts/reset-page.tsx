import type { VNode } from "preact";
import type { BodyOf } from "#core/api/routes.ts";
import { ResetByMailCard } from "../mail/reset-by-mail.tsx";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { queryValue } from "../shell/router.ts";
import { Field } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";
import { useLoader } from "../ui/loaded.tsx";
import { Card, Page } from "../ui/page.tsx";
import { arrive, loadSite } from "./arrive.ts";
import { messages } from "./messages.ts";
import { NewPasswordField } from "./new-password-field.tsx";

/** Sets a new password, with the link's token when there is one and with a recovery code otherwise. */
export function ResetPage(): VNode {
  const token = queryValue("token");
  const byMail = useLoader(loadSite, []).data.value?.hasMail && !token;
  const send = (values: BodyOf<"POST /api/auth/recover">): Promise<void> =>
    (token ? api.post("/api/auth/reset", { ...values, token }) : api.post("/api/auth/recover", values)).then(
      arrive,
    );
  return (
    <Page
      title={t(messages.resetTitle)}
      intro={token || byMail ? undefined : t(messages.resetIntro)}
      width="narrow"
    >
      {byMail && <ResetByMailCard />}
      <Card>
        {byMail && <p class="muted">{t(messages.orRecoveryCode)}</p>}
        <Form submit={t(messages.setPassword)} onSubmit={send}>
          {!token && (
            <>
              <Field
                label={t(messages.login)}
                name="login"
                autocomplete="username"
                autocapitalize="none"
                required
              />
              <Field
                label={t(messages.recoveryCode)}
                name="code"
                autocomplete="off"
                autocapitalize="none"
                required
              />
            </>
          )}
          <NewPasswordField />
          <p class="muted">{t(messages.resetEffect)}</p>
        </Form>
      </Card>
    </Page>
  );
}
