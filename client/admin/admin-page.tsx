import type { VNode } from "preact";
import type { Settings } from "#core/api/admin.ts";
import { SiteMailCard } from "../mail/site-mail-card.tsx";
import { SearchRebuildCard } from "../search/rebuild-card.tsx";
import { refreshAccount, signedIn } from "../shell/account.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { Field, Select } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { common } from "../ui/messages.ts";
import { Card, Page } from "../ui/page.tsx";
import { toast } from "../ui/prompts.ts";
import { HealthCards } from "./health-cards.tsx";
import { InvitationsCard } from "./invitations-card.tsx";
import { messages } from "./messages.ts";
import { QuotaField, quotaIn } from "./quota-field.tsx";
import { UsersCard } from "./users-card.tsx";

function SiteCard({ settings, reload }: { settings: Settings; reload: () => Promise<unknown> }): VNode {
  async function save(values: Pick<Settings, "name" | "signup"> & { quota: string }): Promise<void> {
    await api.patch("/api/admin/settings", {
      name: values.name,
      signup: values.signup,
      defaultQuotaBytes: quotaIn(values) ?? undefined,
    });
    await Promise.all([reload(), refreshAccount()]);
    toast(t(common.saved));
  }
  return (
    <Card title={t(messages.site)}>
      <Form submit={t(common.save)} onSubmit={save}>
        <Field label={t(messages.siteName)} name="name" defaultValue={settings.name} required />
        <Select
          label={t(messages.signup)}
          hint={settings.signupFixed ? t(messages.signupFixed) : undefined}
          name="signup"
          disabled={settings.signupFixed}
        >
          {(["invite", "open"] as const).map((mode) => (
            <option key={mode} value={mode} selected={mode === settings.signup}>
              {t(messages[mode])}
            </option>
          ))}
        </Select>
        <QuotaField label={t(messages.defaultQuota)} bytes={settings.defaultQuotaBytes} required />
      </Form>
    </Card>
  );
}

export function AdminPage(): VNode {
  const loader = useLoader(() => api.get("/api/admin/settings"), []);
  return (
    <Page title={t(messages.title)}>
      <Loaded loader={loader}>
        {({ settings }) => (
          <>
            <SiteCard settings={settings} reload={loader.reload} />
            <InvitationsCard />
            <UsersCard defaultQuotaBytes={settings.defaultQuotaBytes} />
            {signedIn().mail && <SiteMailCard />}
            <HealthCards />
            <SearchRebuildCard />
          </>
        )}
      </Loaded>
    </Page>
  );
}
