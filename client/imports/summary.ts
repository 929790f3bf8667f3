import type { ImportSummary } from "#core/api/imports.ts";
import { importMessages } from "#core/messages/imports.ts";
import { t } from "../shell/language.ts";
import { messages } from "./messages.ts";

/** What the task made, would make or removed, in a sentence. */
export function outcomeOf({ mode, totals, restore }: ImportSummary): string {
  if (restore?.mode === "replace") return t(messages.replaced(restore.sets.map(({ title }) => title)));
  if (mode === "undo") return t(messages.removed(importMessages.counts(totals.removed)));
  return t((mode === "preview" ? messages.willAdd : messages.added)(importMessages.counts(totals.created)));
}

/** The copying of remote images has no file. */
export const nameOf = ({ filename, sourceName }: ImportSummary): string => filename || (sourceName ?? "");
