import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { List } from "#core/api/common.ts";
import type { BulkChange } from "#core/api/many-posts.ts";
import type { Post } from "#core/api/posts.ts";
import { limits } from "#core/limits.ts";
import { reachesReaders } from "#core/post-status.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Field, Select } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";
import { common } from "../ui/messages.ts";
import { ProgressBar } from "../ui/progress-bar.tsx";
import { toast } from "../ui/prompts.ts";
import { manyMessages as words } from "./many-messages.ts";
import { messages } from "./messages.ts";
import type { Selection } from "./selection.ts";
import { tagsIn } from "./tag-completion.ts";
import { TagsField } from "./tags-field.tsx";

interface SelectionBarProps {
  selection: Selection;
  list: List<{ id: number }>;
  inTrash: boolean;
  onChanged: () => Promise<void>;
}

type DialogName = "status" | "tags" | "trash" | "restore";

/** Above the list: a box that ticks its page and, once something is ticked, what can be done. */
export function SelectionBar({ selection, list, inTrash, onChanged }: SelectionBarProps): VNode {
  const [dialog, setDialog] = useState<{ name: DialogName; count: number }>();
  const count = selection.count.value;
  const shown = list.items.map(({ id }) => id);
  const isPageTicked = shown.every((id) => selection.ids.value.has(id));
  const close = (): void => setDialog(undefined);
  const opener = (name: DialogName, label: string): VNode => (
    <Button onClick={() => setDialog({ name, count })}>{label}</Button>
  );

  async function apply(change: BulkChange): Promise<void> {
    // Some may have changed even if this fails.
    const changed = await selection.apply(change).finally(onChanged);
    close();
    toast(t(words.changed(changed)));
  }

  return (
    <div class="selection-bar row">
      <label>
        <input
          type="checkbox"
          aria-label={t(words.selectPage)}
          checked={isPageTicked}
          indeterminate={count > 0 && !isPageTicked}
          onInput={() => (isPageTicked ? selection.clear() : selection.set(shown, true))}
        />
        <span class="muted" role="status">
          {t(count > 0 ? words.selected(count) : messages.total(list.total))}
        </span>
      </label>
      {count > 0 && count < list.total && (
        <Button kind="quiet" onClick={selection.takeAll}>
          {t(words.selectAll(list.total))}
        </Button>
      )}
      {count > 0 && (
        <div class="selection-actions row">
          {inTrash ? (
            opener("restore", t(messages.restore))
          ) : (
            <>
              {opener("status", t(words.changeStatus))}
              {opener("tags", t(words.changeTags))}
              {opener("trash", t(messages.moveToTrash))}
            </>
          )}
        </div>
      )}
      {dialog && <ChangeDialog {...dialog} selection={selection} apply={apply} onClose={close} />}
    </div>
  );
}

interface ChangeDialogProps {
  name: DialogName;
  count: number;
  selection: Selection;
  apply: (change: BulkChange) => Promise<void>;
  onClose: () => void;
}

function ChangeDialog({ name, count, selection, apply, onClose }: ChangeDialogProps): VNode {
  const [status, setStatus] = useState<Post["status"]>("draft");
  const [tags, setTags] = useState("");
  const [action, setAction] = useState<"addTags" | "removeTags">("addTags");
  const progress = selection.progress.value;

  const forms: Record<DialogName, { submit: string; change: BulkChange; fields: ComponentChildren }> = {
    status: {
      submit: t(words.apply),
      change: { action: "setStatus", status },
      fields: (
        <>
          <Select
            label={t(messages.status)}
            hint={t(messages[`${status}Hint`])}
            value={status}
            onInput={(event) => setStatus(event.currentTarget.value as Post["status"])}
          >
            {(["draft", "published", "unlisted", "private"] as const).map((one) => (
              <option key={one} value={one}>
                {t(messages[one])}
              </option>
            ))}
          </Select>
          {reachesReaders(status) && <p class="note warning">{t(words.publishesSaved)}</p>}
        </>
      ),
    },
    tags: {
      submit: t(words.apply),
      change: { action, tags: tagsIn(tags) },
      fields: (
        <>
          <TagsField value={tags} onChange={setTags} required />
          {(["addTags", "removeTags"] as const).map((one) => (
            <Field
              key={one}
              type="radio"
              name="action"
              label={t(words[one])}
              checked={action === one}
              onInput={() => setAction(one)}
            />
          ))}
        </>
      ),
    },
    trash: {
      submit: t(messages.moveToTrash),
      change: { action: "trash" },
      fields: <p>{t(messages.trashKeeps(limits.trashDays))}</p>,
    },
    restore: {
      submit: t(messages.restore),
      change: { action: "restore" },
      fields: <p>{t(words.restoreEffect)}</p>,
    },
  };
  const { submit, change, fields } = forms[name];

  return (
    <Dialog title={t(words[`${name}Title`](count))} onClose={() => progress || onClose()}>
      <Form
        submit={submit}
        danger={name === "trash"}
        onSubmit={() => apply(change)}
        actions={!progress && <Button onClick={onClose}>{t(common.cancel)}</Button>}
      >
        {fields}
        {progress && <ProgressBar label={t(words.changing)} {...progress} />}
      </Form>
    </Dialog>
  );
}
