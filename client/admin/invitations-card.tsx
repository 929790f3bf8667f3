import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { OneTimeLink } from "#core/api/admin.ts";
import { api } from "../shell/api.ts";
import { formatDateTime } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { Card } from "../ui/page.tsx";
import { Pager } from "../ui/pager.tsx";
import { Secret } from "../ui/secret.tsx";
import { messages } from "./messages.ts";

export function LinkToSend({ link }: { link: OneTimeLink }): VNode {
  return <Secret label={t(messages.sendLink(formatDateTime(link.expiresAt)))} value={link.url} />;
}

export function InvitationsCard(): VNode {
  const page = useSignal(1);
  const link = useSignal<OneTimeLink | undefined>(undefined);
  const loader = useLoader(() => api.get("/api/admin/invitations", { page: page.value }), [page.value]);

  async function invite(values: Record<string, string>): Promise<void> {
    link.value = await api.post("/api/admin/invitations", values);
    await loader.reload();
  }
  async function withdraw(id: number): Promise<void> {
    await api.delete(`/api/admin/invitations/${id}`);
    link.value = undefined;
    await loader.reload();
  }

  const inviteButton = (
    <FormDialog label={t(messages.makeInvitation)} onSubmit={invite}>
      <Field label={t(messages.note)} name="note" />
    </FormDialog>
  );
  return (
    <Card title={t(messages.invitations)} intro={t(messages.invitationsIntro)} actions={inviteButton}>
      {link.value && <LinkToSend link={link.value} />}
      <Loaded loader={loader}>
        {(list) =>
          list.total === 0 ? (
            <p class="muted">{t(messages.noInvitations)}</p>
          ) : (
            <>
              <ul class="list">
                {list.items.map(({ id, note, expiresAt }) => (
                  <li key={id} class="row spread">
                    <div>
                      <strong>{note || t(messages.invitation)}</strong>
                      <p class="muted">{t(messages.expires(formatDateTime(expiresAt)))}</p>
                    </div>
                    <Button onClick={() => withdraw(id)}>{t(messages.withdraw)}</Button>
                  </li>
                ))}
              </ul>
              <Pager list={list} onPage={(to) => (page.value = to)} />
            </>
          )
        }
      </Loaded>
    </Card>
  );
}
