import { useComputed, useSignal } from "@preact/signals";
import type { TargetedEvent, VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { TimelineEvent } from "#core/api/timeline.ts";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { dayIn } from "#core/text/time-zone.ts";
import { FileButton } from "../media/file-button.tsx";
import { mayStop, UploadList, useUploads } from "../media/upload-list.tsx";
import { markdownFor } from "../media/uploads.ts";
import { api } from "../shell/api.ts";
import { authorTimeZone } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Field, TextArea } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";
import { useFormGuard } from "../ui/form-guard.ts";
import { common } from "../ui/messages.ts";
import { messages } from "./messages.ts";

type Fields = Record<"title" | "occurredOn" | "bodyMarkdown" | "linkUrl", string>;

interface EventDialogProps {
  /** Absent for a new one. */
  event?: TimelineEvent;
  onSaved: () => Promise<void>;
  onClose: () => void;
}

function fieldsOf(event?: TimelineEvent): Fields {
  return {
    title: event?.title ?? "",
    occurredOn: event?.occurredOn ?? dayIn(new Date().toISOString(), authorTimeZone()),
    bodyMarkdown: event?.bodyMarkdown ?? "",
    linkUrl: event?.linkUrl ?? "",
  };
}

export function EventDialog({ event, onSaved, onClose }: EventDialogProps): VNode {
  const stored = useMemo(() => fieldsOf(event), []);
  const fields = useSignal(stored);
  const uploads = useUploads();
  const mayClose = useFormGuard(useComputed(() => JSON.stringify(fields.value) !== JSON.stringify(stored)));
  const close = async (): Promise<unknown> => (await mayStop(uploads)) && (await mayClose()) && onClose();

  function set(name: keyof Fields, value: string): void {
    fields.value = { ...fields.value, [name]: value };
  }

  const bound = (name: keyof Fields) => ({
    name,
    value: fields.value[name],
    onInput: (input: TargetedEvent<HTMLInputElement | HTMLTextAreaElement>): void =>
      set(name, input.currentTarget.value),
  });

  function attach(file: File): void {
    uploads.add(file, (media) => {
      set(
        "bodyMarkdown",
        [fields.value.bodyMarkdown.trimEnd(), markdownFor(media)].filter(Boolean).join("\n\n"),
      );
    });
  }

  async function save(): Promise<void> {
    if (uploads.list.value.some(({ error }) => !error.value)) {
      throw new SatchelError(409, "STILL_UPLOADING", messages.stillUploading);
    }
    await (event
      ? api.patch(`/api/me/timeline/${event.id}`, fields.value)
      : api.post("/api/me/timeline", fields.value));
    await onSaved();
  }

  return (
    <Dialog title={t(event ? messages.edit : messages.add)} onClose={close}>
      <Form
        submit={t(common.save)}
        onSubmit={save}
        actions={<Button onClick={close}>{t(common.cancel)}</Button>}
      >
        <Field
          label={t(messages.title)}
          required
          maxLength={limits.titleCharacters}
          autocomplete="off"
          {...bound("title")}
        />
        <Field label={t(messages.date)} type="date" required max="9999-12-31" {...bound("occurredOn")} />
        <TextArea label={t(messages.body)} hint={t(messages.bodyHint)} rows={5} {...bound("bodyMarkdown")} />
        <div>
          <FileButton label={t(messages.addImage)} accept="image/*" multiple onFile={attach} />
          <UploadList uploads={uploads} />
        </div>
        <Field
          label={t(messages.link)}
          hint={t(messages.linkHint)}
          type="url"
          placeholder="https://"
          {...bound("linkUrl")}
        />
      </Form>
    </Dialog>
  );
}
