import type { TargetedEvent, VNode } from "preact";
import type { Blog, BlogPlaces } from "#core/api/blog.ts";
import { languageOf, languageTags, type Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { signedIn } from "../shell/account.ts";
import { t } from "../shell/language.ts";
import { Field, Select, TextArea } from "../ui/field.tsx";
import { Card } from "../ui/page.tsx";
import type { BlogForm } from "./blog-form.ts";
import { IconField } from "./icon-field.tsx";
import { MenuField } from "./menu-field.tsx";
import { messages } from "./messages.ts";

const bound = (form: BlogForm, name: "title" | "description" | "footerMarkdown" | "customCss") => ({
  value: form.fields.value[name],
  onInput: (event: TargetedEvent<HTMLInputElement | HTMLTextAreaElement>): void =>
    form.change({ [name]: event.currentTarget.value }),
});

export function IdentityCard({ form }: { form: BlogForm }): VNode {
  return (
    <Card title={t(messages.identity)}>
      <Field
        label={t(messages.title)}
        placeholder={signedIn().profile.displayName}
        maxLength={limits.nameCharacters}
        {...bound(form, "title")}
      />
      <TextArea
        label={t(messages.description)}
        hint={t(messages.descriptionHint)}
        rows={2}
        {...bound(form, "description")}
      />
      <IconField form={form} />
      <TextArea
        label={t(messages.footer)}
        hint={t(messages.footerHint)}
        rows={3}
        {...bound(form, "footerMarkdown")}
      />
      <Select
        label={t(messages.language)}
        value={form.fields.value.language ?? ""}
        onInput={(event) => form.change({ language: languageOf(event.currentTarget.value) ?? null })}
      >
        <option value="">{t(messages.followReader)}</option>
        <option value="en" lang={languageTags.en}>
          English
        </option>
        <option value="zh" lang={languageTags.zh}>
          简体中文
        </option>
      </Select>
    </Card>
  );
}

/** Starts the value of an option that names a page. */
const PAGE = "page:";

export function NavigationCard({ form, places }: { form: BlogForm; places: BlogPlaces }): VNode {
  const { frontPage, frontPageSlug } = form.fields.value;
  const isListed = frontPage !== "page" || places.pages.some(({ slug }) => slug === frontPageSlug);
  const pages = isListed ? places.pages : [{ slug: frontPageSlug, label: frontPageSlug }, ...places.pages];

  function choose(value: string): void {
    if (value === "profile" || value === "posts") form.change({ frontPage: value });
    else form.change({ frontPage: "page", frontPageSlug: value.slice(PAGE.length) });
  }

  return (
    <Card title={t(messages.navigation)}>
      <Select
        label={t(messages.frontPageShows)}
        value={frontPage === "page" ? PAGE + frontPageSlug : frontPage}
        onInput={(event) => choose(event.currentTarget.value)}
      >
        <option value="profile">{t(messages.frontProfile)}</option>
        <option value="posts">{t(messages.frontPosts)}</option>
        {pages.map(({ slug, label }) => (
          <option key={slug} value={PAGE + slug}>
            {t(messages.frontArticle(label))}
          </option>
        ))}
      </Select>
      <MenuField form={form} places={places} />
    </Card>
  );
}

type Switch = "shortAddresses" | "keepLineBreaks" | "countViews" | "newsletter";

export function OptionsCard({ form }: { form: BlogForm }): VNode {
  const fields = form.fields.value;
  const option = (name: Switch, hint: Text): VNode => (
    <Field
      type="checkbox"
      label={t(messages[name])}
      hint={t(hint)}
      checked={fields[name]}
      onInput={(event) => form.change({ [name]: event.currentTarget.checked })}
    />
  );
  return (
    <Card title={t(messages.options)}>
      {fields.mayHaveShortAddresses &&
        option("shortAddresses", messages.shortAddressesHint(signedIn().profile.publicSlug))}
      {option("keepLineBreaks", messages.keepLineBreaksHint)}
      {option("countViews", messages.countViewsHint)}
      {signedIn().mail?.maySend && option("newsletter", messages.newsletterHint)}
    </Card>
  );
}

const commonNames =
  "--paper --ink --text-font --heading-font --measure .masthead .menu .entry .post .prose .colophon".split(
    " ",
  );

export function CssCard({ form, problems }: { form: BlogForm; problems: Blog["cssProblems"] }): VNode {
  return (
    <Card title={t(messages.customCss)}>
      <TextArea
        label={t(messages.cssRules)}
        hint={t(messages.cssHint)}
        class="blog-css"
        rows={8}
        spellcheck={false}
        autocapitalize="none"
        placeholder={":root { --measure: 44rem; }\n.blog-name { letter-spacing: 0.1em; }"}
        {...bound(form, "customCss")}
      />
      <p class="blog-names">
        {commonNames.map((name) => (
          <code key={name}>{name}</code>
        ))}
      </p>
      <div role="status">
        {problems.length > 0 && (
          <div class="note warning">
            <p>{t(messages.leftOut)}</p>
            <ul>
              {problems.map(({ line, message }, place) => (
                <li key={place}>{t(messages.onLine(line, message))}</li>
              ))}
            </ul>
          </div>
        )}
      </div>
    </Card>
  );
}
