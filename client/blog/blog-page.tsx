import "./blog.css";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Blog, BlogPlaces } from "#core/api/blog.ts";
import { authorPath } from "#core/paths.ts";
import { refreshAccount, signedIn } from "../shell/account.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Form } from "../ui/form.tsx";
import { confirmDiscard, useFormGuard } from "../ui/form-guard.ts";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { common } from "../ui/messages.ts";
import { Card, Page } from "../ui/page.tsx";
import { toast } from "../ui/prompts.ts";
import { createBlogForm } from "./blog-form.ts";
import { CssCard, IdentityCard, NavigationCard, OptionsCard } from "./cards.tsx";
import { LookField } from "./look-field.tsx";
import { messages } from "./messages.ts";
import { Preview } from "./preview.tsx";
import { createPreview } from "./preview-model.ts";

export function BlogPage(): VNode {
  const loader = useLoader(() => Promise.all([api.get("/api/me/blog"), api.get("/api/me/blog/places")]), []);
  const view = (
    <a class="button" href={authorPath(signedIn().profile.publicSlug)}>
      {t(messages.view)}
    </a>
  );
  return (
    <Page width="wide" title={t(messages.blog)} actions={view}>
      <Loaded loader={loader}>{([{ blog }, places]) => <Settings blog={blog} places={places} />}</Loaded>
    </Page>
  );
}

function Settings({ blog, places }: { blog: Blog; places: BlogPlaces }): VNode {
  const form = useMemo(() => createBlogForm(api, blog), []);
  const preview = useMemo(() => createPreview(api), []);
  useFormGuard(form.unsaved);

  async function save(): Promise<void> {
    await form.save();
    // The app's own menu follows what is switched on.
    await refreshAccount();
    toast(t(common.saved));
  }

  const discard = form.unsaved.value && (
    <Button kind="quiet" onClick={async () => (await confirmDiscard()) && form.discard()}>
      {t(messages.discard)}
    </Button>
  );
  return (
    <div class="blog-columns">
      <Form submit={t(common.save)} onSubmit={save} actions={discard}>
        <Card title={t(messages.look)}>
          <LookField form={form} />
        </Card>
        <IdentityCard form={form} />
        <NavigationCard form={form} places={places} />
        <OptionsCard form={form} />
        <CssCard form={form} problems={(preview.shown.value ?? form.saved.value).cssProblems} />
      </Form>
      <Preview form={form} model={preview} samplePost={places.samplePost} />
    </div>
  );
}
