import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Retagged, TagUse } from "#core/api/many-posts.ts";
import { limits } from "#core/limits.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Field } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { common } from "../ui/messages.ts";
import { Empty } from "../ui/page.tsx";
import { ProgressBar } from "../ui/progress-bar.tsx";
import { toast } from "../ui/prompts.ts";
import { manyMessages as words } from "./many-messages.ts";
import { messages } from "./messages.ts";

const SHOWN = 100;

interface Edit {
  tag: TagUse;
  action: "rename" | "delete";
}

/** Every tag in use, to rename, merge or delete. */
export function TagsDialog({ onChanged, onClose }: { onChanged: () => unknown; onClose: () => void }): VNode {
  const tags = useLoader(async () => (await api.get("/api/me/tags")).items, []);
  const [sought, setSought] = useState("");
  const [edit, setEdit] = useState<Edit>();
  const all = tags.data.value ?? [];
  const matching = all.filter(({ name }) => name.toLowerCase().includes(sought.trim().toLowerCase()));

  return (
    <Dialog title={t(words.manageTags)} onClose={onClose}>
      <Loaded loader={tags}>
        {() => (
          <>
            {all.length > 10 && (
              <input
                type="search"
                aria-label={t(words.findTag)}
                placeholder={t(words.findTag)}
                onInput={(event) => setSought(event.currentTarget.value)}
              />
            )}
            {matching.length === 0 && <Empty>{t(all.length > 0 ? messages.noMatches : words.noTags)}</Empty>}
            <ul class="list tag-list">
              {matching.slice(0, SHOWN).map((tag) => (
                <li key={tag.name}>
                  <span>
                    {tag.name} <small>{tag.posts}</small>
                  </span>
                  <Button kind="quiet" onClick={() => setEdit({ tag, action: "rename" })}>
                    {t(words.rename)}
                  </Button>
                  <Button kind="quiet" onClick={() => setEdit({ tag, action: "delete" })}>
                    {t(common.delete)}
                  </Button>
                </li>
              ))}
            </ul>
            {matching.length > SHOWN && <p class="muted">{t(words.moreTags(matching.length - SHOWN))}</p>}
          </>
        )}
      </Loaded>
      {edit && (
        <EditTag
          {...edit}
          all={all}
          onChanged={() => Promise.all([tags.reload(), onChanged()])}
          onClose={() => setEdit(undefined)}
        />
      )}
    </Dialog>
  );
}

interface EditTagProps extends Edit {
  all: TagUse[];
  onChanged: () => Promise<unknown>;
  onClose: () => void;
}

function EditTag({ tag, action, all, onChanged, onClose }: EditTagProps): VNode {
  const [name, setName] = useState(tag.name);
  const progress = useSignal<{ done: number; total: number }>();
  const isRename = action === "rename";
  const target = all.find(
    (other) => other.name !== tag.name && other.name.toLowerCase() === name.trim().toLowerCase(),
  );

  const step = (): Promise<Retagged> =>
    isRename
      ? api.post("/api/me/tags/rename", { from: tag.name, to: target?.name ?? name })
      : api.post("/api/me/tags/delete", { name: tag.name });

  async function apply(): Promise<void> {
    let done = 0;
    try {
      for (let remaining = Math.max(tag.posts, 1); remaining > 0; ) {
        progress.value = { done, total: done + remaining };
        const result = await step();
        done += result.changed;
        remaining = result.remaining;
      }
    } finally {
      progress.value = undefined;
      await onChanged();
    }
    onClose();
    toast(t(words.changed(done)));
  }

  return (
    <Dialog
      title={t((isRename ? words.renameTitle : words.deleteTitle)(tag.name))}
      onClose={() => progress.value || onClose()}
    >
      <Form
        submit={t(isRename ? (target ? words.merge : words.rename) : common.delete)}
        danger={!isRename}
        onSubmit={apply}
        actions={!progress.value && <Button onClick={onClose}>{t(common.cancel)}</Button>}
      >
        {isRename ? (
          <Field
            label={t(words.newName)}
            hint={t(target ? words.willMerge(target.name) : words.renameHint)}
            value={name}
            required
            pattern="[^,，、]*"
            title={t(words.noComma)}
            maxLength={limits.tagCharacters}
            autocomplete="off"
            onInput={(event) => setName(event.currentTarget.value)}
          />
        ) : (
          <p>{t(words.deleteEffect(tag.posts))}</p>
        )}
        {progress.value && <ProgressBar label={t(words.changing)} {...progress.value} />}
      </Form>
    </Dialog>
  );
}
