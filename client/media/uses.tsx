import type { VNode } from "preact";
import type { LibraryItem } from "#core/api/media.ts";
import { t } from "../shell/language.ts";
import { messages } from "./messages.ts";

/** Where a file is used: the first `most` places by name, and a count of the rest. */
export function Uses({ item, most }: { item: LibraryItem; most?: number }): VNode {
  if (item.useCount === 0) return <p class="muted">{t(messages.notUsed)}</p>;
  const named = item.uses.slice(0, most);
  return (
    <ul class="media-uses" aria-label={t(messages.usedIn)}>
      {named.map((use) => (
        <li key={`${use.ownerType} ${use.ownerId}`}>
          {use.url ? <a href={use.url}>{use.label}</a> : <span>{use.label}</span>}
        </li>
      ))}
      {item.useCount > named.length && (
        <li class="muted">{t(messages.andMore(item.useCount - named.length))}</li>
      )}
    </ul>
  );
}
