import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import type { TagUse } from "#core/api/many-posts.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { Field } from "../ui/field.tsx";
import { isComposing } from "../ui/keys.ts";
import { messages } from "./messages.ts";
import { completions, withTag } from "./tag-completion.ts";

interface TagsFieldProps {
  value: string;
  required?: boolean;
  onChange: (value: string) => void;
}

/** Tags separated by commas. The one being typed completes from those in use. */
export function TagsField({ value, required, onChange }: TagsFieldProps): VNode {
  const listId = useId();
  const [inUse, setInUse] = useState<TagUse[]>([]);
  const [isOpen, setOpen] = useState(false);
  const [active, setActive] = useState(-1);
  const offered = isOpen ? completions(value, inUse) : [];

  function change(next: string, open: boolean): void {
    onChange(next);
    setOpen(open);
    setActive(-1);
  }

  function onFocus(): void {
    // Without the list, the field still takes any tag.
    api.get("/api/me/tags").then(
      ({ items }) => setInUse(items),
      () => {},
    );
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (isComposing(event)) return;
    const chosen = offered[active];
    if (event.key === "ArrowDown") {
      setOpen(true);
      setActive(active + 1 < offered.length ? active + 1 : 0);
    } else if (event.key === "ArrowUp" && offered.length > 0) {
      setActive((active > 0 ? active : offered.length) - 1);
    } else if (event.key === "Enter" && chosen) {
      change(withTag(value, chosen.name), false);
    } else if (event.key === "Escape" && offered.length > 0) {
      setOpen(false);
    } else {
      return;
    }
    event.preventDefault();
  }

  return (
    <div class="tags-field">
      <Field
        label={t(messages.tags)}
        hint={t(messages.tagsHint)}
        name="tags"
        required={required}
        autocomplete="off"
        autocapitalize="none"
        role="combobox"
        aria-autocomplete="list"
        aria-expanded={offered.length > 0}
        aria-controls={listId}
        aria-activedescendant={offered[active] ? `${listId}-${active}` : undefined}
        value={value}
        onInput={(event) => change(event.currentTarget.value, true)}
        onFocus={onFocus}
        onClick={() => setOpen(true)}
        onBlur={() => setOpen(false)}
        onKeyDown={onKeyDown}
      />
      <div id={listId} role="listbox" aria-label={t(messages.suggestions)} hidden={offered.length === 0}>
        {offered.map(({ name, posts }, place) => (
          <div
            key={name}
            id={`${listId}-${place}`}
            role="option"
            tabIndex={-1}
            aria-selected={place === active}
            onMouseDown={(event) => {
              // The field keeps the focus.
              event.preventDefault();
              change(withTag(value, name), false);
            }}
          >
            {name} <small>{posts}</small>
          </div>
        ))}
      </div>
    </div>
  );
}
