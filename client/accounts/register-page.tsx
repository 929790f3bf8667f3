import type { VNode } from "preact";
import type { SiteOverview } from "#core/api/admin.ts";
import type { BodyOf } from "#core/api/routes.ts";
import { limits } from "#core/limits.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { queryValue } from "../shell/router.ts";
import { Field } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { Card, Page } from "../ui/page.tsx";
import { arrive, loadSite } from "./arrive.ts";
import { messages } from "./messages.ts";
import { NewPasswordField } from "./new-password-field.tsx";

function RegisterForm({ site }: { site: SiteOverview }): VNode {
  const invite = queryValue("invite");
  if (site.signup === "invite" && !invite) {
    return <p>{t(site.hasAccounts ? messages.needsInvitation : messages.needsSetupLink)}</p>;
  }

  async function register(values: BodyOf<"POST /api/auth/register">): Promise<void> {
    await api.post("/api/auth/register", { ...values, invite });
    const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
    // The account is made either way, and the profile page shows the zone.
    await api.patch("/api/me/profile", { timeZone }).catch(() => {});
    await arrive();
  }

  return (
    <Form submit={t(messages.register)} onSubmit={register}>
      {!site.hasAccounts && <p class="note">{t(messages.registerFirst)}</p>}
      <Field
        label={t(messages.username)}
        hint={t(messages.usernameHint)}
        name="username"
        autocomplete="username"
        autocapitalize="none"
        maxLength={limits.usernameCharacters}
        required
      />
      <Field
        label={t(messages.email)}
        hint={t(messages.emailHint)}
        name="email"
        type="email"
        autocomplete="email"
        required
      />
      <NewPasswordField label={t(messages.password)} />
    </Form>
  );
}

export function RegisterPage(): VNode {
  return (
    <Page title={t(messages.register)} width="narrow">
      <Card>
        <Loaded loader={useLoader(loadSite, [])}>{(site) => <RegisterForm site={site} />}</Loaded>
      </Card>
      <p>
        <a href="/login">{t(messages.haveAccount)}</a>
      </p>
    </Page>
  );
}
