import { type Change, changesBetween } from "../drafts/changes.ts";
import { docOf } from "../editor/doc.ts";
import { t } from "../shell/language.ts";
import { messages } from "./messages.ts";
import type { PostDraft } from "./post-draft.ts";
import { type PostFields, storedFrom } from "./post-fields.ts";

/** A post's fields as lines of text, for comparing two states of it. */
export function describeFields(fields: PostFields): string[] {
  const yesOrNo = (value: boolean): string => t(value ? messages.yes : messages.no);
  const lines = [
    [messages.title, fields.title],
    [messages.status, t(messages[fields.held.post?.status ?? "draft"])],
    [messages.publishTime, fields.publishTime.replace("T", " ")],
    [messages.kind, t(messages[fields.kind])],
    [messages.slug, fields.slug],
    [messages.tags, fields.tags],
    [messages.excerpt, fields.excerpt],
    [messages.cover, fields.coverUrl ?? ""],
    [messages.commentsOpen, yesOrNo(fields.commentsOpen)],
    [messages.pinned, yesOrNo(fields.pinned)],
  ] as const;
  return lines.map(([label, value]) => `${t(label)}: ${value}`);
}

/** From the post as it was last saved to what the editor holds: the fields that differ, then the body. */
export function changesToPost(draft: PostDraft): Change[] {
  const saved = storedFrom({ post: draft.post.value, copy: null }, draft.timeZone);
  const [before, after] = [describeFields(saved.fields), describeFields(draft.fields.value)];
  const side = (lines: string[], body: string): string =>
    [...lines.filter((_, place) => before[place] !== after[place]), body].join("\n\n");
  return changesBetween(side(before, docOf(saved.body).toString()), side(after, draft.body.value.toString()));
}
