import { signal } from "@preact/signals";
import type { Account } from "#core/api/accounts.ts";
import { type Language, languageOf, languageTags } from "#core/language.ts";
import { actAs, api, hasStatus } from "./api.ts";
import { rememberedLanguage, rememberLanguage } from "./language.ts";

/** What `GET /api/me` last said; undefined while nobody is signed in. */
export const account = signal<Account | undefined>();

export const siteName = signal("Satchel");

/** The account, for pages under /me, which are drawn only once there is one. */
export function signedIn(): Account {
  if (!account.value) throw new Error("Nobody is signed in.");
  return account.value;
}

/**
 * Asks the server who is signed in. An expired sign-in leaves a known account in place, because
 * the page may hold unsaved text.
 */
export async function refreshAccount(): Promise<void> {
  try {
    const fresh = await api.get("/api/me");
    if (account.value && account.value.user.id !== fresh.user.id) return;
    actAs(fresh.user.id);
    account.value = fresh;
    siteName.value = fresh.site.name;
    const chosen = languageOf(fresh.profile.locale);
    if (chosen && !rememberedLanguage()) rememberLanguage(chosen);
  } catch (error) {
    if (!hasStatus(error, 401)) throw error;
    siteName.value = (await api.get("/api/site")).name;
  }
}

/** Switches language here, on the public pages and, for someone signed in, on their other devices. */
export async function chooseLanguage(chosen: Language): Promise<void> {
  rememberLanguage(chosen);
  if (!account.value || account.value.suspended) return;
  await api.patch("/api/me/profile", { locale: languageTags[chosen] });
  await refreshAccount();
}
