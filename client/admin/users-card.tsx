import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Member, OneTimeLink } from "#core/api/admin.ts";
import { formatBytes } from "#core/units.ts";
import { MaySendField, saveMaySend } from "../mail/may-send-field.tsx";
import { refreshAccount, signedIn } from "../shell/account.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { queryPage } from "../shell/router.ts";
import { Button } from "../ui/button.tsx";
import { Field, Select } from "../ui/field.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { common } from "../ui/messages.ts";
import { Card } from "../ui/page.tsx";
import { Pager } from "../ui/pager.tsx";
import { LinkToSend } from "./invitations-card.tsx";
import { messages } from "./messages.ts";
import { QuotaField, quotaIn } from "./quota-field.tsx";

function ResetLink({ userId }: { userId: number }): VNode {
  const link = useSignal<OneTimeLink | undefined>(undefined);
  async function make(): Promise<void> {
    link.value = await api.post(`/api/admin/users/${userId}/reset-link`);
  }
  return (
    <div class="note stack">
      <p>{t(messages.resetLinkHint)}</p>
      {link.value ? (
        <LinkToSend link={link.value} />
      ) : (
        <p>
          <Button onClick={make}>{t(messages.resetLink)}</Button>
        </p>
      )}
    </div>
  );
}

function Manage({ member, reload }: { member: Member; reload: () => Promise<unknown> }): VNode {
  async function save(values: Pick<Member, "role"> & { quota: string }): Promise<void> {
    const changes = { role: values.role, suspended: "suspended" in values, quotaBytes: quotaIn(values) };
    await api.patch(`/api/admin/users/${member.id}`, changes);
    await saveMaySend(member.id, values);
    await Promise.all([reload(), refreshAccount()]);
  }
  return (
    <FormDialog
      label={t(messages.manage)}
      title={t(messages.manageUser(member.username))}
      submit={t(common.save)}
      onSubmit={save}
    >
      <Select label={t(messages.role)} name="role">
        {(["author", "admin"] as const).map((role) => (
          <option key={role} value={role} selected={role === member.role}>
            {t(messages[role])}
          </option>
        ))}
      </Select>
      <QuotaField label={t(messages.quota)} hint={t(messages.quotaHint)} bytes={member.quotaBytes} />
      <Field
        label={t(messages.suspended)}
        hint={t(messages.suspendedHint)}
        name="suspended"
        type="checkbox"
        defaultChecked={member.suspended}
      />
      {signedIn().mail && <MaySendField userId={member.id} />}
      <ResetLink userId={member.id} />
    </FormDialog>
  );
}

export function UsersCard({ defaultQuotaBytes }: { defaultQuotaBytes: number }): VNode {
  const page = queryPage();
  const loader = useLoader(() => api.get("/api/admin/users", { page }), [page]);
  const usage = ({ mediaBytes, quotaBytes }: Member): string =>
    t(messages.usage(formatBytes(mediaBytes), formatBytes(quotaBytes ?? defaultQuotaBytes)));
  return (
    <Card title={t(messages.users)}>
      <Loaded loader={loader}>
        {(list) => (
          <>
            <ul class="list">
              {list.items.map((member) => (
                <li key={member.id} class="row spread">
                  <div>
                    <div class="row">
                      <strong>{member.username}</strong>
                      {member.role === "admin" && <span class="badge">{t(messages.admin)}</span>}
                      {member.suspended && <span class="badge danger">{t(messages.suspended)}</span>}
                    </div>
                    <p class="muted">
                      {member.email} · {usage(member)}
                    </p>
                  </div>
                  <Manage member={member} reload={loader.reload} />
                </li>
              ))}
            </ul>
            <Pager list={list} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
