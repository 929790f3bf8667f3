import { createHash } from "node:crypto";
import { formatOf, type SetName } from "#core/archive/record-sets.ts";
import type { Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { newPermanentId } from "#core/permanent-id.ts";
import { slugify, truncate } from "#core/slug.ts";
import { reserveIds } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { holdsSlug } from "../../posts/slugs.ts";
import { posts, revisions } from "../../posts/table.ts";
import type { PostWrite } from "../../posts/write.ts";
import type { Run } from "../run.ts";
import { preparePosts, stampOf, storePosts } from "../writer/store-posts.ts";

/** Writing from a set that has no revisions and no trash of its own. */
export interface Prose {
  /** Which of the set's records it is from, where there are several. */
  name?: string;
  markdown: string;
}

/** It comes from the text, so that a second merge finds the draft. */
const slugOf = (set: SetName, { markdown }: Prose): string =>
  `${slugify(formatOf(set).title.en)}-${createHash("sha256").update(markdown).digest("hex").slice(0, 8)}`;

export async function hasDraftOf({ db, userId }: Run, set: SetName, prose: Prose): Promise<boolean> {
  return (await db.$count(posts, holdsSlug(userId, [slugOf(set, prose)]))) > 0;
}

function toDraft(run: Run, set: SetName, prose: Prose, id: number, revisionId: number): PostWrite {
  const { en, zh } = formatOf(set).title;
  const now = instant();
  return {
    id,
    revisionId,
    userId: run.userId,
    permanentId: newPermanentId(),
    kind: "post",
    status: "draft",
    slug: slugOf(set, prose),
    slugFollowsTitle: false,
    title: truncate(`${en} (${zh})${prose.name ? `: ${prose.name}` : ""}`, limits.titleCharacters),
    excerpt: "",
    bodyMarkdown: prose.markdown,
    tags: [],
    coverMediaId: null,
    remoteCover: null,
    feedId: null,
    pinned: false,
    commentsOpen: false,
    version: 1,
    publishedAt: null,
    deletedAt: null,
    createdAt: now,
    updatedAt: now,
  };
}

/**
 * Makes a draft of each text, in the step's own batch, and gives their ids. A `kept` one holds what is being
 * replaced here, and a `copied` one holds the archive's.
 */
export async function keepAsDrafts(
  run: Run,
  set: SetName,
  texts: Prose[],
  action: "kept" | "copied",
  said: Text,
): Promise<number[]> {
  if (texts.length === 0) return [];
  const firstId = await reserveIds(run.db, posts, texts.length);
  const firstRevisionId = await reserveIds(run.db, revisions, texts.length);
  const writes = texts.map((prose, place) =>
    toDraft(run, set, prose, firstId + place, firstRevisionId + place),
  );
  const drafts = await preparePosts(run, writes, "always");
  storePosts(run, drafts);
  run.made(
    "post",
    drafts.map((post) => ({ recordId: post.id, action, stamp: stampOf(post) })),
  );
  run.state.totals.created.posts += drafts.length;
  for (const { id, title } of drafts) run.warn(title, said, run.isPreview ? null : id);
  return drafts.map((post) => post.id);
}
