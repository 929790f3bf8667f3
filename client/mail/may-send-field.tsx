import "./mail.css";
import type { VNode } from "preact";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { Field } from "../ui/field.tsx";
import { useLoader } from "../ui/loaded.tsx";
import { messages } from "./messages.ts";

/** In the admin's form for one user, which then calls `saveMaySend` with its values. */
export function MaySendField({ userId }: { userId: number }): VNode | null {
  const mail = useLoader(() => api.get("/api/admin/mail"), []).data.value?.mail;
  if (!mail) return null;
  const allowed = mail.senders.includes(userId);
  return (
    <>
      <input type="hidden" name="maySendBefore" value={allowed ? "on" : "off"} />
      <Field
        type="checkbox"
        name="maySend"
        label={t(messages.maySend)}
        hint={t(messages.maySendHint)}
        defaultChecked={allowed}
      />
    </>
  );
}

export async function saveMaySend(userId: number, values: object): Promise<void> {
  const { maySendBefore, maySend = "off" } = values as Record<string, string | undefined>;
  if (!maySendBefore || maySend === maySendBefore) return;
  const path = `/api/admin/mail/senders/${userId}` as const;
  await (maySend === "on" ? api.put(path) : api.delete(path));
}
