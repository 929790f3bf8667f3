import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { ImportOptions, ImportTask, OfferedSetting } from "#core/api/imports.ts";
import { importMessages } from "#core/messages/imports.ts";
import { api } from "../shell/api.ts";
import { formatCount } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Field, Select } from "../ui/field.tsx";
import { common } from "../ui/messages.ts";
import { toastError } from "../ui/prompts.ts";
import { encodingNames, messages, settingNames } from "./task-messages.ts";
import { TimeZoneNote } from "./time-zone-note.tsx";

type Choices = ImportOptions & { fetchMedia: boolean };

const encodings = Object.keys(encodingNames) as (keyof typeof encodingNames)[];

const languageNames: Record<string, string> = { en: "English", zh: "中文" };

export function SettingList({ settings }: { settings: OfferedSetting[] }): VNode {
  return (
    <dl class="offered-settings">
      {settings.map(({ field, value, isUnset }) => (
        <div key={field}>
          <dt class="muted">{t(settingNames[field])}</dt>
          <dd>
            {field === "language" ? languageNames[value] : value}
            {!isUnset && <span class="muted"> {t(messages.yoursStays)}</span>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

interface ReadingProps {
  task: ImportTask;
  pattern: string;
  onPattern(pattern: string): void;
  preview(changes: Partial<Choices>): Promise<void>;
}

/** What the reader had to guess. It is folded away unless the report doubts a guess. */
function ReadingOptions({ task, pattern, onPattern, preview }: ReadingProps): VNode {
  const { addressPattern, encoding } = task.options;
  const isDoubted = task.report?.groups.some(({ cause }) => cause === "encoding" || cause === "oldAddresses");
  const hasPattern = task.kind === "markdown";
  return (
    <details class="reading-options" open={Boolean(isDoubted || addressPattern || encoding)}>
      <summary>{t(hasPattern ? messages.addressesAndEncoding : messages.encoding)}</summary>
      <div class="stack">
        {hasPattern && (
          <form
            class="stack"
            onSubmit={(event) => {
              event.preventDefault();
              preview({}).catch(toastError);
            }}
          >
            <Field
              label={t(messages.addressPattern)}
              hint={t(messages.addressPatternHint)}
              placeholder="/blog/:slug"
              autocapitalize="off"
              spellcheck={false}
              value={pattern}
              onInput={(event) => onPattern(event.currentTarget.value)}
            />
            <div class="row">
              <Button onClick={() => preview({})}>{t(messages.previewAgain)}</Button>
            </div>
          </form>
        )}
        <Select
          label={t(messages.encoding)}
          hint={t(messages.encodingHint)}
          value={encoding ?? ""}
          onChange={({ currentTarget }) =>
            preview({ encoding: encodings.find((each) => each === currentTarget.value) }).catch(toastError)
          }
        >
          <option value="">{t(messages.detectEncoding)}</option>
          {encodings.map((each) => (
            <option key={each} value={each}>
              {t(encodingNames[each])}
            </option>
          ))}
        </Select>
      </div>
    </details>
  );
}

interface ConfirmationProps {
  task: ImportTask;
  uploadId: number;
  show(taskId?: number): void;
}

/** What the user can choose after a preview. A choice that changes the result previews it again. */
export function Confirmation({ task, show, uploadId }: ConfirmationProps): VNode {
  const { remoteFiles, blogSettings: settings } = task.totals;
  const pattern = useSignal(task.options.addressPattern ?? "");
  const takesSettings = useSignal(task.options.blogSettings);
  const fillsZone =
    takesSettings.value && settings.some(({ field, isUnset }) => field === "timeZone" && isUnset);

  async function start(dryRun: boolean, changes: Partial<Choices>): Promise<void> {
    const choices: Choices = {
      fetchMedia: task.fetchMedia,
      encoding: task.options.encoding,
      addressPattern: pattern.value.trim() || undefined,
      blogSettings: takesSettings.value,
      ...changes,
    };
    show((await api.post("/api/me/import", undefined, { uploadId, dryRun, ...choices })).taskId);
  }

  async function discard(): Promise<void> {
    // One that is not deleted now expires by itself.
    await api.delete(`/api/me/import/uploads/${uploadId}`).catch(() => {});
    show();
  }

  return (
    <>
      {!fillsZone && <TimeZoneNote />}
      {settings.some(({ isUnset }) => isUnset) && (
        <div>
          <Field
            type="checkbox"
            label={t(messages.takeSettings)}
            hint={t(messages.takeSettingsHint)}
            checked={takesSettings.value}
            onChange={({ currentTarget }) => {
              takesSettings.value = currentTarget.checked;
            }}
          />
          <SettingList settings={settings} />
        </div>
      )}
      {remoteFiles > 0 && (
        <Field
          type="checkbox"
          label={t(importMessages.copyRemoteImages)}
          hint={t(messages.fetchMediaHint(formatCount(remoteFiles)))}
          defaultChecked={task.fetchMedia}
          onChange={() => start(true, { fetchMedia: !task.fetchMedia }).catch(toastError)}
        />
      )}
      <ReadingOptions
        task={task}
        pattern={pattern.value}
        onPattern={(value) => {
          pattern.value = value;
        }}
        preview={(changes) => start(true, changes)}
      />
      <div class="row">
        <Button kind="primary" onClick={() => start(false, {})}>
          {t(messages.start)}
        </Button>
        <Button onClick={discard}>{t(common.cancel)}</Button>
      </div>
    </>
  );
}
