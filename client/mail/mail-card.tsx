import type { VNode } from "preact";
import type { OwnMail } from "#core/api/mail.ts";
import { signedIn } from "../shell/account.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { Card } from "../ui/page.tsx";
import { toast } from "../ui/prompts.ts";
import { messages } from "./messages.ts";
import { Switch } from "./switch.tsx";

function aboutAddress({ address, reachable }: OwnMail): string {
  const unconfirmed = reachable ? messages.unconfirmedAdmin : messages.unconfirmed;
  const about = { confirmed: messages.confirmed, bounced: messages.addressBounced, unconfirmed }[address];
  return t(about(signedIn().user.email));
}

/** The author's own address and notices, in Settings. */
export function MailCard(): VNode {
  const loader = useLoader(() => api.get("/api/me/mail"), [signedIn().user.email]);

  const confirm = (): Promise<void> =>
    api.post("/api/me/mail/confirm").then(() => toast(t(messages.checkInbox)));

  return (
    <Loaded loader={loader}>
      {({ mail }) =>
        mail && (
          <Card
            title={t(messages.mail)}
            intro={aboutAddress(mail)}
            actions={
              mail.address !== "confirmed" && <Button onClick={confirm}>{t(messages.confirmAddress)}</Button>
            }
          >
            {(["commentNotices", "backupNotices"] as const).map((kind) => (
              <Switch
                key={kind}
                label={t(messages[kind])}
                hint={kind === "commentNotices" ? t(messages.commentNoticesHint) : undefined}
                isOn={mail[kind]}
                save={(isOn) => api.patch("/api/me/mail", { [kind]: isOn })}
              />
            ))}
            {mail.maySend && (
              <p>
                <a href="/me/subscribers">{t(messages.toSubscribers)}</a>
              </p>
            )}
          </Card>
        )
      }
    </Loaded>
  );
}
