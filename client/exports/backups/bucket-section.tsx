import type { VNode } from "preact";
import type { Backups } from "#core/api/backups.ts";
import type { BodyOf } from "#core/api/routes.ts";
import { api } from "../../shell/api.ts";
import { t } from "../../shell/language.ts";
import { Button } from "../../ui/button.tsx";
import { Field, Select } from "../../ui/field.tsx";
import { FormDialog } from "../../ui/form-dialog.tsx";
import { confirm, toast } from "../../ui/prompts.ts";
import { messages } from "./messages.ts";

interface BucketProps {
  bucket: Backups["bucket"];
  reload: () => Promise<void>;
}

const exact = { autocomplete: "off", autocapitalize: "off", spellcheck: false } as const;

function BucketForm({ bucket, reload }: BucketProps): VNode {
  return (
    <FormDialog
      label={t(bucket?.connected ? messages.change : messages.connect)}
      title={t(messages.elsewhere)}
      submit={t(messages.testAndSave)}
      onSubmit={(values: BodyOf<"PUT /api/me/backups/bucket">) =>
        api.put("/api/me/backups/bucket", values).then(reload)
      }
    >
      <Field
        {...exact}
        required
        type="url"
        name="endpoint"
        label={t(messages.endpoint)}
        defaultValue={bucket?.endpoint}
        placeholder="https://s3.us-west-004.backblazeb2.com"
      />
      <Field {...exact} required name="bucket" label={t(messages.bucket)} defaultValue={bucket?.bucket} />
      <Field {...exact} name="folder" label={t(messages.folder)} defaultValue={bucket?.folder} />
      <Field
        {...exact}
        name="region"
        label={t(messages.region)}
        hint={t(messages.regionHint)}
        defaultValue={bucket?.region}
      />
      <Select name="style" label={t(messages.style)}>
        {(["path", "host"] as const).map((style) => (
          <option key={style} value={style} selected={style === bucket?.style}>
            {t(messages[style])}
          </option>
        ))}
      </Select>
      <Field {...exact} required name="accessKeyId" label={t(messages.accessKeyId)} />
      <Field
        {...exact}
        required
        name="secretAccessKey"
        label={t(messages.secretAccessKey)}
        hint={t(messages.secretHint)}
      />
      <Field
        required
        type="password"
        name="password"
        autocomplete="current-password"
        label={t(messages.password)}
        hint={t(messages.passwordHint)}
      />
    </FormDialog>
  );
}

export function BucketSection({ bucket, reload }: BucketProps): VNode {
  const place =
    bucket && [new URL(bucket.endpoint).host, bucket.bucket, bucket.folder].filter(Boolean).join("/");
  const state = bucket?.connected ? messages.sendsTo : messages.needsKeys;

  async function test(): Promise<void> {
    await api.post("/api/me/backups/bucket/test");
    toast(t(messages.works));
  }

  async function disconnect(): Promise<void> {
    const question = {
      title: t(messages.disconnectQuestion),
      body: t(messages.disconnectWarning),
      confirm: t(messages.disconnect),
    };
    if (await confirm(question)) await api.delete("/api/me/backups/bucket").then(reload);
  }

  return (
    <div class="stack bucket">
      <h3>{t(messages.elsewhere)}</h3>
      <p class="muted">{t(place ? state(place) : messages.elsewhereIntro)}</p>
      <div class="row">
        {bucket?.connected && <Button onClick={test}>{t(messages.test)}</Button>}
        <BucketForm bucket={bucket} reload={reload} />
        {bucket?.connected && (
          <Button kind="quiet" onClick={disconnect}>
            {t(messages.disconnect)}
          </Button>
        )}
      </div>
    </div>
  );
}
