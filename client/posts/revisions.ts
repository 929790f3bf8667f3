import type { List } from "#core/api/common.ts";
import type { Revision, RevisionSummary, Wording } from "#core/api/posts.ts";
import { reachesReaders } from "#core/post-status.ts";
import { type Change, changesBetween } from "../drafts/changes.ts";
import { docOf } from "../editor/doc.ts";
import type { Api } from "../shell/api.ts";
import type { PostDraft } from "./post-draft.ts";

export function listRevisions(api: Api, postId: number, page: number): Promise<List<RevisionSummary>> {
  return api.get(`/api/me/posts/${postId}/revisions`, { page });
}

export async function readRevision(api: Api, { postId, id }: RevisionSummary): Promise<Revision> {
  return (await api.get(`/api/me/posts/${postId}/revisions/${id}`)).revision;
}

function asText({ title, excerpt, bodyMarkdown }: Wording): string {
  return [title, excerpt, docOf(bodyMarkdown).toString()].filter(Boolean).join("\n\n");
}

/** What has been removed and added since a revision, up to what the editor holds now. */
export function changesSince(revision: Wording, draft: PostDraft): Change[] {
  return changesBetween(asText(revision), asText(draft.wording()));
}

/** Saves a revision's wording as the newest one or, for a post that readers have, as its working copy. */
export async function restoreRevision(
  draft: PostDraft,
  { title, excerpt, bodyMarkdown }: Wording,
): Promise<void> {
  draft.change({ title, excerpt });
  draft.body.value = docOf(bodyMarkdown);
  await (reachesReaders(draft.post.value?.status) ? draft.save() : draft.commit());
}
