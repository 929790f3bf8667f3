import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { Profile, ProfileLink } from "#core/api/profiles.ts";
import type { Api } from "../shell/api.ts";
import { differences } from "../ui/differences.ts";

export type ProfileFields = Record<
  "displayName" | "publicSlug" | "bio" | "phone" | "timeZone" | "locale",
  string
> & {
  links: ProfileLink[];
};

export interface ProfileForm {
  fields: ReadonlySignal<ProfileFields>;
  unsaved: ReadonlySignal<boolean>;
  change(changes: Partial<ProfileFields>): void;
  /** Gives the fields that it sent. */
  save(): Promise<Partial<ProfileFields>>;
}

function fieldsOf({ displayName, publicSlug, bio, phone, timeZone, locale, links }: Profile): ProfileFields {
  return { displayName, publicSlug, bio, phone: phone ?? "", timeZone, locale: locale ?? "", links };
}

/** People type `example.com` and `me@example.com`. */
function withScheme(typed: string): string {
  const url = typed.trim();
  if (url === "" || /^[a-z]+:(?!\d)/i.test(url)) return url;
  return /^[^/]+@[^/]+$/.test(url) ? `mailto:${url}` : `https://${url}`;
}

/** Only what was changed is sent, so a save does not undo what another tab or an import has set. */
export function createProfileForm(api: Api, profile: Profile): ProfileForm {
  const stored = signal(fieldsOf(profile));
  const fields = signal(stored.value);

  async function save(): Promise<Partial<ProfileFields>> {
    const sent = fields.value;
    const changes = differences(stored.value, sent);
    const links = changes.links
      ?.map(({ label, url }) => ({ label, url: withScheme(url) }))
      .filter(({ label, url }) => label || url);
    const reply = await api.patch("/api/me/profile", { ...changes, links });
    stored.value = fieldsOf(reply.profile);
    fields.value = { ...stored.value, ...differences(sent, fields.value) };
    return changes;
  }

  return {
    fields,
    unsaved: computed(() => Object.keys(differences(stored.value, fields.value)).length > 0),
    change(changes) {
      fields.value = { ...fields.value, ...changes };
    },
    save,
  };
}
