import type { VNode } from "preact";
import { limits } from "#core/limits.ts";
import { t } from "../shell/language.ts";
import { isComposing } from "../ui/keys.ts";
import { messages } from "./messages.ts";
import type { PostDraft } from "./post-draft.ts";

function goOnToBody(event: KeyboardEvent): void {
  if (event.key !== "Enter" || isComposing(event)) return;
  event.preventDefault();
  document.querySelector<HTMLElement>('.post-sheet [role="textbox"]')?.focus();
}

/** One line of text that wraps. The frame holds an unseen copy of it, which gives it its height. */
export function PostTitle({ draft }: { draft: PostDraft }): VNode {
  const { title } = draft.fields.value;
  return (
    <div class="post-title" data-text={title}>
      <textarea
        name="title"
        rows={1}
        autocomplete="off"
        enterkeyhint="next"
        aria-label={t(messages.title)}
        aria-invalid={title.length > limits.titleCharacters}
        placeholder={t(messages.title)}
        value={title}
        onKeyDown={goOnToBody}
        onInput={(event) => draft.change({ title: event.currentTarget.value.replace(/\n+/g, " ") })}
      />
    </div>
  );
}
