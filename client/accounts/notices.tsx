import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { SecurityNotice } from "#core/api/accounts.ts";
import { signedIn } from "../shell/account.ts";
import { formatDateTime } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { messages } from "./messages.ts";

const wording = {
  adminReset: messages.adminReset,
  operatorReset: messages.operatorReset,
  mailReset: messages.mailReset,
  recoveryCode: messages.recoveryCodeUsed,
};

export const describeNotice = (notice: SecurityNotice): string =>
  t(wording[notice.kind](formatDateTime(notice.createdAt)));

/** Dismissing is remembered in this browser alone, so whoever used a link cannot hide that from the owner. */
function Notice({ notice }: { notice: SecurityNotice }): VNode | null {
  const key = `satchel-notice ${notice.id} ${notice.createdAt}`;
  const dismissed = useSignal(localStorage.getItem(key) !== null);
  function dismiss(): void {
    dismissed.value = true;
    localStorage.setItem(key, "seen");
  }
  if (dismissed.value) return null;
  return (
    <div class="note warning row spread" role="status">
      <span>
        {describeNotice(notice)} {t(messages.notYou)}
      </span>
      <Button onClick={dismiss}>{t(messages.gotIt)}</Button>
    </div>
  );
}

export function Notices(): VNode | null {
  const { notices, suspended } = signedIn();
  if (notices.length === 0 && !suspended) return null;
  return (
    <>
      {suspended && (
        <p class="note danger" role="status">
          {t(messages.suspended)} <a href="/me/export">{t(messages.stillExport)}</a>
        </p>
      )}
      {notices.map((notice) => (
        <Notice key={notice.id} notice={notice} />
      ))}
    </>
  );
}
