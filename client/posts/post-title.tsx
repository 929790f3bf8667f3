import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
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

/** One line of text that wraps. Its height comes from an invisible copy, which the stylesheet draws from `data-text`. */
export function PostTitle({ draft }: { draft: PostDraft }): VNode {
  const { title } = draft.fields.value;
  const field = useRef<HTMLTextAreaElement>(null);
  useEffect(() => {
    // A new post is ready to be typed, unless the writer has already gone elsewhere in it.
    if (!draft.post.peek() && !document.activeElement?.closest(".post-editor")) field.current?.focus();
  }, [draft]);
  return (
    <div class="post-title" data-text={title}>
      <textarea
        ref={field}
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
