import type { VNode } from "preact";
import type { Messages } from "../language.ts";
import { limits } from "../limits.ts";
import type { View } from "./view.ts";

const messages = {
  invitation: { en: "Get new posts by email", zh: "通过邮件接收新文章" },
  email: { en: "Your email address", zh: "你的邮箱" },
  subscribe: { en: "Subscribe", zh: "订阅" },
} satisfies Messages;

interface SubscribeFormProps {
  view: View;
  /** What the reader typed, when the form comes back to them. */
  email?: string;
  /** The page is about nothing else, and has a heading already. */
  alone?: boolean;
}

/** Draws nothing on a blog that takes no subscribers. */
export function SubscribeForm({
  view: { t, subscribePath },
  email,
  alone,
}: SubscribeFormProps): VNode | null {
  if (!subscribePath) return null;
  return (
    <form
      class={alone ? "subscribe" : "subscribe column"}
      method="post"
      action={subscribePath}
      aria-label={t(messages.invitation)}
    >
      {!alone && <h2>{t(messages.invitation)}</h2>}
      <input
        type="email"
        name="email"
        value={email}
        required
        maxlength={limits.emailCharacters}
        autocomplete="email"
        aria-label={t(messages.email)}
        placeholder={t(messages.email)}
      />
      {/* The honeypot: no person sees it, and a script fills in every field. */}
      <label hidden>
        Website
        <input name="website" autocomplete="off" />
      </label>
      <button class="action main-action" type="submit">
        {t(messages.subscribe)}
      </button>
    </form>
  );
}
