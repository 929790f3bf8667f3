import type { VNode } from "preact";
import { type Language, languageTags } from "../language.ts";
import { barMessages } from "../messages/top-bar.ts";
import { messages } from "./messages.ts";

/** A signed-in visitor's own bar. It speaks their language, whichever the blog has fixed. */
export function WriterBar({
  language,
  pendingComments,
}: {
  language: Language;
  pendingComments: number;
}): VNode {
  return (
    <nav class="writer-bar" lang={languageTags[language]} aria-label={messages.yourAccount[language]}>
      <a href="/me">{messages.dashboard[language]}</a>
      <a href="/me/comments">
        {barMessages.comments[language]}
        {pendingComments > 0 && (
          <span class="pending" title={barMessages.pendingComments(pendingComments)[language]}>
            {pendingComments}
          </span>
        )}
      </a>
      <button type="button" class="action" data-quick-note>
        {barMessages.quickNote[language]}
      </button>
      <a class="action main-action" href="/me/posts/new">
        {barMessages.writeArticle[language]}
      </a>
    </nav>
  );
}
