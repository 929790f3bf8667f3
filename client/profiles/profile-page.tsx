import "./profile.css";
import type { TargetedEvent, VNode } from "preact";
import { useMemo } from "preact/hooks";
import { languageOf, languageTags } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { authorPath } from "#core/paths.ts";
import { refreshAccount, signedIn } from "../shell/account.ts";
import { api } from "../shell/api.ts";
import { rememberLanguage, t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Field, Select, TextArea } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";
import { useFormGuard } from "../ui/form-guard.ts";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { common } from "../ui/messages.ts";
import { Card, Page } from "../ui/page.tsx";
import { toast } from "../ui/prompts.ts";
import { AvatarCard } from "./avatar-card.tsx";
import { LinksField } from "./links-field.tsx";
import { messages } from "./messages.ts";
import { createProfileForm, type ProfileFields } from "./profile-form.ts";

export function ProfilePage(): VNode {
  // An import may have filled the profile in since the app was opened.
  const loader = useLoader(refreshAccount, []);
  const view = (
    <a class="button" href={authorPath(signedIn().profile.publicSlug)}>
      {t(messages.view)}
    </a>
  );
  return (
    <Page title={t(messages.profile)} actions={view}>
      <AvatarCard />
      <div class="profile-details">
        <Loaded loader={loader}>{() => <Details />}</Loaded>
      </div>
    </Page>
  );
}

function Details(): VNode {
  const form = useMemo(() => createProfileForm(api, signedIn().profile), []);
  useFormGuard(form.unsaved);
  const fields = form.fields.value;
  const deviceZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const zones = [
    ...new Set(["UTC", deviceZone, fields.timeZone, ...Intl.supportedValuesOf("timeZone")]),
  ].sort();
  const language = languageOf(fields.locale);

  const bound = (name: Exclude<keyof ProfileFields, "links">) => ({
    name,
    value: fields[name],
    onInput: (event: TargetedEvent<HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement>): void =>
      form.change({ [name]: event.currentTarget.value }),
  });

  async function save(): Promise<void> {
    const chosen = languageOf((await form.save()).locale);
    if (chosen) rememberLanguage(chosen);
    await refreshAccount();
    toast(t(common.saved));
  }

  return (
    <Form submit={t(common.save)} onSubmit={save}>
      <Card title={t(messages.public)}>
        <Field
          label={t(messages.name)}
          maxLength={limits.nameCharacters}
          autocomplete="name"
          {...bound("displayName")}
        />
        <Field
          label={t(messages.slug)}
          hint={t(messages.slugHint(`${location.host}/@${fields.publicSlug}`))}
          required
          maxLength={limits.usernameCharacters}
          autocapitalize="none"
          {...bound("publicSlug")}
        />
        <TextArea label={t(messages.bio)} hint={t(messages.bioHint)} rows={5} {...bound("bio")} />
        <LinksField links={fields.links} onChange={(links) => form.change({ links })} />
      </Card>
      <Card title={t(messages.private)}>
        <Field
          label={t(messages.phone)}
          hint={t(messages.phoneHint)}
          type="tel"
          autocomplete="tel"
          {...bound("phone")}
        />
        <Select label={t(messages.timeZone)} hint={t(messages.timeZoneHint)} {...bound("timeZone")}>
          {zones.map((zone) => (
            <option key={zone}>{zone}</option>
          ))}
        </Select>
        {deviceZone !== fields.timeZone && (
          <div>
            <Button onClick={() => form.change({ timeZone: deviceZone })}>
              {t(messages.useZone(deviceZone))}
            </Button>
          </div>
        )}
        <Select
          label={t(messages.language)}
          {...bound("locale")}
          value={language ? languageTags[language] : ""}
        >
          {!language && <option value="">{t(messages.followBrowser)}</option>}
          <option value={languageTags.en} lang={languageTags.en}>
            English
          </option>
          <option value={languageTags.zh} lang={languageTags.zh}>
            简体中文
          </option>
        </Select>
      </Card>
    </Form>
  );
}
