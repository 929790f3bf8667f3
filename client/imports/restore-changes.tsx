import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { RestoreChange } from "#core/api/restores.ts";
import { actionNames } from "#core/messages/restores.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import type { Choosing } from "./restore-choice.ts";
import { messages } from "./restore-messages.ts";

const FIRST_LINES = 8;
const MORE_LINES = 200;

const order = Object.keys(actionNames);
const tones = { published: "warning", withdrawn: "warning", changed: "", added: "" };

function Line({ change, choosing }: { change: RestoreChange; choosing?: Choosing }): VNode {
  const { item, action, message, url, archiveId } = change;
  const picked = choosing?.posts.value;
  return (
    <li>
      {picked && archiveId !== null ? (
        <Field
          type="checkbox"
          label={item}
          hint={message}
          checked={picked.has(archiveId)}
          onChange={() => choosing.togglePost(archiveId)}
        />
      ) : (
        <div>
          {url ? <a href={url}>{item}</a> : item}
          {message && <p class="muted">{message}</p>}
        </div>
      )}
      <span class={`badge ${tones[action]}`}>{t(actionNames[action])}</span>
    </li>
  );
}

/** The changes to one record set. With `choosing`, they are posts that can be found and ticked. */
export function ChangeLines({
  changes,
  choosing,
}: {
  changes: RestoreChange[];
  choosing?: Choosing;
}): VNode | null {
  const [shown, sought] = [useSignal(FIRST_LINES), useSignal("")];
  if (changes.length === 0) return null;
  const picked = choosing?.posts.value;
  const isSought = ({ item, archiveId }: RestoreChange): boolean =>
    archiveId !== null && item.toLowerCase().includes(sought.value.trim().toLowerCase());
  const lines = (picked ? changes.filter(isSought) : changes).toSorted(
    (a, b) => order.indexOf(a.action) - order.indexOf(b.action),
  );
  return (
    <>
      {picked && (
        <Field
          type="search"
          label={t(messages.findPost)}
          hint={t(lines.length > 0 ? messages.picked(picked.size) : messages.noneFound)}
          value={sought.value}
          onInput={(event) => {
            sought.value = event.currentTarget.value;
          }}
        />
      )}
      <ul class="restore-changes">
        {lines.slice(0, shown.value).map((change, place) => (
          <Line key={change.archiveId ?? `line ${place}`} change={change} choosing={choosing} />
        ))}
      </ul>
      {lines.length > shown.value && (
        <p>
          <Button
            onClick={() => {
              shown.value += MORE_LINES;
            }}
          >
            {t(messages.showMore)}
          </Button>
        </p>
      )}
    </>
  );
}
