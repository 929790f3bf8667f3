import type { Post } from "#core/api/posts.ts";
import type { QuickNote } from "#core/api/quick-note.ts";
import { truncate } from "#core/slug.ts";
import { createDraft, type Draft, type Stored } from "../drafts/draft.ts";
import { type Api, hasStatus } from "../shell/api.ts";

export type Note = Draft<object>;

interface Reply {
  quickNote: QuickNote;
}

const path = "/api/me/quick-note";
const titleCharacters = 80;

const storedFrom = ({ quickNote: { content, version } }: Reply): Stored<object> => ({
  body: content,
  fields: {},
  version,
});

/** There is no note to edit, and so none to save over the real one, until this has succeeded. */
export async function loadNote(api: Api): Promise<Note> {
  return createDraft(storedFrom(await api.get(path)), {
    save: async ({ body }, base) =>
      storedFrom(await api.put(path, { content: body ?? base.body, baseVersion: base.version })),
    conflictIn: (error) => (hasStatus(error, 409) ? storedFrom(error.body as Reply) : undefined),
  });
}

/** The first line that has words, without its Markdown. */
export function titleOf(text: string): string {
  for (const line of text.split("\n", 20)) {
    const words = truncate(line, 1_000)
      .replace(/^[\s>]*(#{1,6}\s|[-*+]\s(\[[ x]\]\s)?|\d+[.)]\s|```.*)?/, "")
      .replace(/!\[[^\]]*\]\([^)]*\)|\[([^\]]*)\]\([^)]*\)|(?<! )\*+|\*+(?! )|`/g, "$1")
      .trim();
    if (/[\p{L}\p{N}]/u.test(words)) return truncate(words, titleCharacters);
  }
  return "";
}

/** Makes a draft post of the note as it stands, saved or not. The saved note stays as it is. */
export async function postFromNote(api: Api, note: Note): Promise<Post> {
  const sent = note.body.value;
  const bodyMarkdown = sent.toString();
  const { post } = await api.post("/api/me/posts", {
    title: titleOf(bodyMarkdown),
    bodyMarkdown,
  });
  // What was unsaved is safe in the post now, unless more has been typed since.
  if (note.body.value === sent) note.discard();
  return post;
}
