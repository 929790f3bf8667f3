import type { VNode } from "preact";
import { signedIn } from "../shell/account.ts";
import { t } from "../shell/language.ts";

const words = {
  stopped: {
    en: "Mail has stopped: the mail server refuses this site.",
    zh: "邮件已暂停发送：邮件服务器拒绝了本站的请求。",
  },
  seeWhy: { en: "See why", zh: "查看原因" },
};

/** On every page of an admin's, since mail cannot tell them. */
export function HaltNotice(): VNode | null {
  const { user, mail } = signedIn();
  if (user.role !== "admin" || !mail?.halted) return null;
  return (
    <p class="note danger" role="status">
      {t(words.stopped)} <a href="/me/admin">{t(words.seeWhy)}</a>
    </p>
  );
}
