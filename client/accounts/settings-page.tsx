import type { VNode } from "preact";
import type { SecurityNotice } from "#core/api/accounts.ts";
import type { BodyOf } from "#core/api/routes.ts";
import { MailCard } from "../mail/mail-card.tsx";
import { signedIn } from "../shell/account.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { Card, Page } from "../ui/page.tsx";
import { describeNotice } from "./notices.tsx";
import { messages } from "./settings/messages.ts";
import { DetailsCard, DevicesCard, PasskeysCard, RecoveryCard } from "./settings/sign-in-cards.tsx";
import { TokensCard } from "./settings/tokens-card.tsx";
import { CurrentPasswordField } from "./settings/way-in.tsx";
import { signOut } from "./sign-out.ts";

function HistoryCard({ notices }: { notices: SecurityNotice[] }): VNode {
  return (
    <Card title={t(messages.history)}>
      <ul class="list">
        {notices.map((notice) => (
          <li key={notice.id}>
            {describeNotice(notice)} <span class="muted">{notice.address}</span>
          </li>
        ))}
      </ul>
    </Card>
  );
}

function LeaveCard(): VNode {
  const leave = (
    <FormDialog
      label={t(messages.leave)}
      submit={t(messages.leaveForGood)}
      danger
      onSubmit={(values: BodyOf<"DELETE /api/me">) => api.delete("/api/me", values).then(signOut)}
    >
      <p>{t(messages.exportFirst)}</p>
      <p>
        <a class="button" href="/me/export">
          {t(messages.goExport)}
        </a>
      </p>
      <CurrentPasswordField />
    </FormDialog>
  );
  return <Card title={t(messages.leave)} intro={t(messages.leaveIntro)} actions={leave} />;
}

export function SettingsPage(): VNode {
  const loader = useLoader(() => api.get("/api/me/security"), []);
  return (
    <Page title={t(messages.title)} intro={t(messages.intro)}>
      <Loaded loader={loader}>
        {(security) => (
          <>
            {[DetailsCard, PasskeysCard, RecoveryCard, DevicesCard, TokensCard].map((Section, place) => (
              <Section key={place} security={security} reload={loader.reload} />
            ))}
            {signedIn().mail && <MailCard />}
            {security.notices.length > 0 && <HistoryCard notices={security.notices} />}
            <LeaveCard />
          </>
        )}
      </Loaded>
    </Page>
  );
}
