import "./mail.css";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { SiteMail } from "#core/api/mail.ts";
import type { ReplyOf } from "#core/api/routes.ts";
import { limits } from "#core/limits.ts";
import { refreshAccount, signedIn } from "../shell/account.ts";
import { api } from "../shell/api.ts";
import { formatDateTime } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Field } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { common } from "../ui/messages.ts";
import { Card } from "../ui/page.tsx";
import { toast } from "../ui/prompts.ts";
import { messages } from "./messages.ts";

/** The runtime's own errors do not tell a bad certificate from a wrong port, so they get a hint. */
function Answer({ text }: { text: string }): VNode {
  const isRuntimes = /^(internal error|proxy request failed|network connection lost|no answer)|\bTLS\b/i.test(
    text,
  );
  return (
    <>
      {isRuntimes && `${t(messages.noConnection)} `}
      <code class="server-answer">{text}</code>
    </>
  );
}

function Health({ mail: { heldUp, waiting, trouble } }: { mail: SiteMail }): VNode {
  return (
    <>
      {heldUp === "halt" && <p class="note danger">{t(messages.haltAdmin)}</p>}
      {heldUp === "outage" && waiting > 0 && <p class="note warning">{t(messages.outage)}</p>}
      {waiting > 0 && <p>{t(messages.waiting(waiting))}</p>}
      {trouble && (
        <p class="muted">
          {t(messages.lastTrouble(formatDateTime(trouble.at)))} <Answer text={trouble.answer} />
        </p>
      )}
    </>
  );
}

function TestForm({ reload }: { reload: () => Promise<unknown> }): VNode {
  const result = useSignal<ReplyOf<"POST /api/admin/mail/test"> | undefined>(undefined);
  async function send(values: { to: string }): Promise<void> {
    result.value = undefined;
    result.value = await api.post("/api/admin/mail/test", values);
    await Promise.all([reload(), refreshAccount()]);
  }
  return (
    <Form submit={t(messages.test)} onSubmit={send}>
      <Field
        label={t(messages.testTo)}
        name="to"
        type="email"
        defaultValue={signedIn().user.email}
        required
      />
      {result.value && (
        <p class={result.value.sent ? "note" : "note danger"} role="status">
          {t(result.value.sent ? messages.testTaken : messages.testRefused)}{" "}
          <Answer text={result.value.answer} />
        </p>
      )}
    </Form>
  );
}

/** The admin's view of the site's mail. */
export function SiteMailCard(): VNode {
  const loader = useLoader(() => api.get("/api/admin/mail"), []);
  async function setRate({ perHour }: { perHour: string }): Promise<void> {
    loader.data.value = await api.patch("/api/admin/mail", {
      perHour: Number(perHour) || limits.mailsPerHour,
    });
    toast(t(common.saved));
  }
  return (
    <Loaded loader={loader}>
      {({ mail }) =>
        mail && (
          <Card
            title={t(messages.mail)}
            intro={t(mail.server === null ? messages.toFolder : messages.through(mail.from, mail.server))}
          >
            <Health mail={mail} />
            <TestForm reload={loader.reload} />
            <Form submit={t(common.save)} onSubmit={setRate}>
              <Field
                label={t(messages.rate)}
                hint={t(messages.rateHint)}
                name="perHour"
                type="number"
                min={1}
                max={limits.mailsPerHour}
                defaultValue={mail.perHour < limits.mailsPerHour ? mail.perHour : ""}
                placeholder={t(messages.noLimit)}
              />
            </Form>
          </Card>
        )
      }
    </Loaded>
  );
}
