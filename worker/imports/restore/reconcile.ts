import { and, eq, isNull, sql } from "drizzle-orm";
import { newPermanentId } from "#core/permanent-id.ts";
import { addMediaRefs } from "../../media/refs.ts";
import { among, reserveIds } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { changingPosts } from "../../posts/change.ts";
import { type PostRow, posts } from "../../posts/table.ts";
import type { PostWrite } from "../../posts/write.ts";
import { messages as importMessages } from "../messages.ts";
import type { Run } from "../run.ts";
import { matchingBodies } from "../writer/bodies.ts";
import type { Planned } from "../writer/plan.ts";
import { actionBetween, changedAt, factsAbout, isShown, sameHeading, standingOf } from "./differences.ts";
import { lineageOf } from "./lineage.ts";
import { messages } from "./messages.ts";

interface Pair {
  planned: Planned;
  here: PostRow;
}

/** Deleting an image empties the covers that it was, with no new version. Now that it is back, so are they. */
function mendCovers(run: Run, pairs: Pair[]): boolean {
  const mended = pairs.flatMap(({ planned: { post }, here }) => {
    const isRevived = post.coverMediaId && run.notes.revivedFiles.get(post.coverMediaId);
    if (!isRevived || here.coverMediaId || here.updatedAt !== post.updatedAt) return [];
    here.coverMediaId = post.coverMediaId;
    return { ownerId: here.id, addresses: [], mediaIds: [post.coverMediaId as number] };
  });
  if (mended.length === 0 || run.isPreview) return false;
  const cover = sql`update ${posts} set cover_media_id = given.value ->> '$.mediaIds[0]'
    from json_each(${JSON.stringify(mended)}) given
    where ${and(eq(posts.id, sql`given.value ->> 'ownerId'`), isNull(posts.coverMediaId))}`;
  const ids = mended.map((use) => use.ownerId);
  run.write([...changingPosts(run.changer, ids, [cover]), ...addMediaRefs(run.userId, "post", mended)]);
  return true;
}

/** The account's post with the archive's state, as its next version. Its ids stay what readers have seen. */
function replacement({ planned, here }: Pair): PostWrite {
  const { post } = planned;
  return {
    ...post,
    permanentId: here.permanentId,
    feedId: here.feedId,
    createdAt: here.createdAt,
    version: Math.max(here.version + 1, post.version),
    revisionId: planned.freshRevisionId,
    updatedAt: post.updatedAt > here.updatedAt ? post.updatedAt : instant(),
    deletedAt: post.deletedAt && (here.deletedAt ?? post.deletedAt),
  };
}

function reportLeft(
  run: Run,
  { planned: { source, post }, here }: Pair,
  facts: ReturnType<typeof factsAbout>,
): void {
  const archivedAt = changedAt({ updatedAt: post.updatedAt, deletedAt: source.archived?.deletedAt ?? null });
  const isNewer = !lineageOf(run).isOwn && archivedAt > changedAt(here);
  if (here.deletedAt && !post.deletedAt && !isNewer) run.differs(source.item, importMessages.inTrash);
  else if (isNewer) run.differs(source.item, messages.postNewer(facts, standingOf(here)), here.id);
  else run.differs(source.item, messages.postOlder(facts), here.id);
}

/**
 * Decides about the archive's posts that the account has. `replace` gives each the archive's state. A merge
 * reports what differs, and keeps other text as a draft beside the post. Null means that the step has
 * spent its statements on covers, and leaves these posts to the next.
 */
export async function reconcile(run: Run, matched: Planned[]): Promise<Planned[] | null> {
  if (matched.length === 0) return [];
  const rows = await run.db
    .select()
    .from(posts)
    .where(
      among(
        posts.id,
        matched.map(({ place }) => place.id),
      ),
    );
  const byId = new Map(rows.map((row) => [row.id, row]));
  const pairs = matched.flatMap((planned) => {
    const here = byId.get(planned.place.id);
    return here ? { planned, here } : [];
  });
  if (mendCovers(run, pairs)) return null;
  const hasBody = await matchingBodies(
    run,
    pairs.map(({ planned, here }) => [here.revisionId, planned.post.bodyMarkdown]),
  );
  const [changed, copied]: [Planned[], Planned[]] = [[], []];
  for (const pair of pairs) {
    const { planned, here } = pair;
    const { source, place, post } = planned;
    const hasSameText = sameHeading(post, here) && hasBody(here.revisionId, post.bodyMarkdown);
    // A slug that a clash gave it, when it first came, is not a difference.
    const slug =
      run.replaces || (place.made === "imported" && here.slug.startsWith(`${source.slug}-`))
        ? place.slug
        : source.slug;
    const facts = factsAbout({ ...post, slug }, here, hasSameText);
    if (facts.length > 0 && run.replaces) {
      const change = { action: actionBetween(here, post), text: messages.inArchive(facts) };
      changed.push({ ...planned, action: "changed", post: replacement(pair), before: here, change });
      continue;
    }
    if (facts.length > 0) reportLeft(run, pair, facts);
    if (!hasSameText && !place.wasSeen) copied.push(planned);
    else if (!place.isFromFirstTry) run.state.totals.unchanged += 1;
  }
  const firstId = copied.length > 0 ? await reserveIds(run.db, posts, copied.length) : 0;
  const copies = copied.map(({ post, ...planned }, index): Planned => {
    const status = isShown({ ...post, deletedAt: null }) ? "draft" : post.status;
    const copy = {
      ...post,
      id: firstId + index,
      slug: planned.source.slug,
      status,
      permanentId: newPermanentId(),
      feedId: null,
    };
    return { ...planned, action: "copied", post: copy, change: { action: "added", text: messages.asDraft } };
  });
  return [...changed, ...copies];
}
