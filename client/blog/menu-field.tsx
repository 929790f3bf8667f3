import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { BlogPlaces } from "#core/api/blog.ts";
import type { MenuItem } from "#core/blog/settings.ts";
import type { Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { t } from "../shell/language.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { closeIcon } from "../ui/dialog.tsx";
import { Select } from "../ui/field.tsx";
import type { BlogForm } from "./blog-form.ts";
import { messages } from "./messages.ts";

const moves = [
  { step: -1, icon: "M6 14l6-6 6 6", label: messages.moveUp },
  { step: 1, icon: "M6 10l6 6 6-6", label: messages.moveDown },
];

function AddItem({ places, onAdd }: { places: BlogPlaces; onAdd(item: MenuItem): void }): VNode {
  const chosen = useRef<HTMLSelectElement | null>(null);
  const groups: [Text, MenuItem[]][] = [
    [messages.builtIn, places.lists],
    [messages.pages, places.pages],
    [messages.tags, places.tags],
  ];

  function add(): void {
    const item = groups.flatMap(([, items]) => items).find(({ url }) => url === chosen.current?.value);
    onAdd({ label: item?.label.slice(0, limits.nameCharacters) ?? "", url: item?.url ?? "" });
  }

  return (
    <div class="blog-menu-add">
      <Select label={t(messages.addToMenu)} onInput={(event) => (chosen.current = event.currentTarget)}>
        <option value="">{t(messages.otherLink)}</option>
        {groups
          .filter(([, items]) => items.length > 0)
          .map(([title, items]) => (
            <optgroup key={title.en} label={t(title)}>
              {items.map(({ label, url }) => (
                <option key={url} value={url}>
                  {label}
                </option>
              ))}
            </optgroup>
          ))}
      </Select>
      <Button onClick={add}>{t(messages.add)}</Button>
    </div>
  );
}

export function MenuField({ form, places }: { form: BlogForm; places: BlogPlaces }): VNode {
  const list = useRef<HTMLOListElement>(null);
  const items = form.fields.value.navigation;
  const set = (navigation: MenuItem[]): void => form.change({ navigation });

  /** The focus follows the item, so that the same key moves it further. */
  function move(item: MenuItem, from: number, step: number): void {
    const to = from + step;
    if (to < 0 || to >= items.length) return;
    set(items.toSpliced(from, 1).toSpliced(to, 0, item));
    list.current?.children[to]?.querySelectorAll("button")[step < 0 ? 0 : 1]?.focus();
  }

  if (items.length === 0) {
    return (
      <fieldset>
        <legend>{t(messages.menu)}</legend>
        <p class="muted">{t(messages.automaticMenu(places.automaticMenu.map(({ label }) => label)))}</p>
        <Button
          onClick={() =>
            set(
              places.automaticMenu.map(({ label, url }) => ({
                label: label.slice(0, limits.nameCharacters),
                url,
              })),
            )
          }
        >
          {t(messages.editMenu)}
        </Button>
      </fieldset>
    );
  }
  return (
    <fieldset>
      <legend>{t(messages.menu)}</legend>
      <ol class="blog-menu" ref={list}>
        {items.map((item, place) => (
          <li key={place}>
            <input
              aria-label={t(messages.itemLabel(place + 1))}
              placeholder={t(messages.label)}
              maxLength={limits.nameCharacters}
              value={item.label}
              onInput={(event) => set(items.with(place, { ...item, label: event.currentTarget.value }))}
            />
            <input
              aria-label={t(messages.itemAddress(place + 1))}
              placeholder="https://"
              inputMode="url"
              autocapitalize="none"
              value={item.url}
              onInput={(event) => set(items.with(place, { ...item, url: event.currentTarget.value }))}
            />
            {moves.map(({ step, icon, label }) => (
              <IconButton
                key={step}
                icon={icon}
                label={t(label(place + 1))}
                onClick={() => move(item, place, step)}
              />
            ))}
            <IconButton
              icon={closeIcon}
              label={t(messages.removeItem(place + 1))}
              onClick={() => set(items.toSpliced(place, 1))}
            />
          </li>
        ))}
      </ol>
      {items.length < limits.menuItems && <AddItem places={places} onAdd={(item) => set([...items, item])} />}
      <Button kind="quiet" onClick={() => set([])}>
        {t(messages.useAutomaticMenu)}
      </Button>
    </fieldset>
  );
}
