import { and, sql } from "drizzle-orm";
import { isWebAddress } from "#core/api/common.ts";
import { limits } from "#core/limits.ts";
import { renderComment } from "#core/markdown/render.ts";
import { RENDERER_VERSION } from "#core/markdown/version.ts";
import { truncate } from "#core/slug.ts";
import { removedAmong } from "../../accounts/removals.ts";
import { comments } from "../../comments/table.ts";
import { among, insertRows, reserveIds, type Statement } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { posts } from "../../posts/table.ts";
import { messages } from "../messages.ts";
import type { CommentPlace, PostPlace } from "../notes.ts";
import { hasHad } from "../restore/lineage.ts";
import { messages as restoreMessages } from "../restore/messages.ts";
import type { Run } from "../run.ts";
import { placeOfPost, resolveLinks } from "./links.ts";
import { passOver, type Staged, stage } from "./staged.ts";
import { twinFinder } from "./twins.ts";

type Comment = Staged["comment"];
type Said = Pick<typeof comments.$inferSelect, "postId" | "createdAt" | "authorName" | "body">;

type Status = Comment["status"];

type Contact = Pick<Comment, "authorEmail" | "authorIp">;

interface Storable {
  source: Comment;
  post: PostPlace;
  said: Said;
}

interface Placed {
  item: Storable;
  place: CommentPlace;
}

/** A comment that comes before the one it answers goes to the back, this many times at most. */
const WAITS = 10;

const itemOf = (comment: Comment, post: Pick<PostPlace, "item">): string =>
  `${post.item} › ${comment.authorName || comment.key}`;

const noteKey = (comment: Comment, key: string): string => `${comment.postKey}\n${key}`;

const fitting = (text: string | null, most: number): string | null =>
  text && text.length <= most ? text : null;

/** When each post that is still there was created, which stands in for a comment's missing date. */
async function postDates(run: Run, places: PostPlace[]): Promise<Map<number, string>> {
  const ids = places.map((place) => place.id);
  const rows = await run.db
    .select({ id: posts.id, at: posts.createdAt })
    .from(posts)
    .where(among(posts.id, ids));
  const previewed = run.isPreview ? places.filter((place) => place.made === "new") : [];
  return new Map([
    ...previewed.map(({ id }) => [id, instant()] as const),
    ...rows.map(({ id, at }) => [id, at] as const),
  ]);
}

async function commentsAlike(
  run: Run,
  items: Storable[],
): Promise<(Said & { id: number; status: Status })[]> {
  const { id, postId, createdAt, authorName, body, status } = comments;
  const onPosts = among(postId, [...new Set(items.map(({ said }) => said.postId))]);
  const atTimes = among(createdAt, [...new Set(items.map(({ said }) => said.createdAt))]);
  return run.db
    .select({ id, postId, createdAt, authorName, body, status })
    .from(comments)
    .where(and(onPosts, atTimes))
    .orderBy(id);
}

/** The comments that can be stored, each with its post. The others are reported. */
async function storable(run: Run, batch: Comment[]): Promise<Storable[]> {
  const places = batch.map((comment) => placeOfPost(run, comment.postKey));
  const dates = await postDates(
    run,
    places.flatMap((place) => place ?? []),
  );
  return batch.flatMap((source, place) => {
    const post = places[place] ?? null;
    const postDate = post && dates.get(post.id);
    if (!post || !postDate || source.body.length > limits.importCommentCharacters) {
      const item = post?.item ?? run.notes.leftOut.get(source.postKey) ?? source.postKey;
      run.skip(itemOf(source, { item }), postDate ? messages.longRecord : messages.commentWithoutPost);
      return [];
    }
    const authorName = truncate(source.authorName.toWellFormed(), limits.nameCharacters) || "Anonymous";
    const body = resolveLinks(run, { bodyMarkdown: source.body, links: source.links });
    const createdAt = source.createdAt ?? postDate;
    return {
      source,
      post,
      said: { postId: post.id, createdAt, authorName, body },
    };
  });
}

/** Where it goes in its thread, or undefined if it has gone to the back to wait for the one it answers. */
function placeInThread(run: Run, { source, post }: Storable): Omit<CommentPlace, "id"> | undefined {
  const { parentKey, waits = 0 } = source;
  const parent = parentKey === null ? null : run.notes.comments.get(noteKey(source, parentKey));
  if (parent)
    return parent.depth < limits.commentDepth ? { parentId: parent.id, depth: parent.depth + 1 } : parent;
  if (parentKey !== null) {
    if (waits < WAITS && stage(run, "comment", { ...source, waits: waits + 1 })) return undefined;
    run.warn(itemOf(source, post), messages.commentWithoutParent, run.isPreview ? null : post.id);
  }
  return { parentId: null, depth: 1 };
}

const contactOf = ({ authorEmail, authorIp }: Comment): Contact => ({
  authorEmail: fitting(authorEmail, limits.emailCharacters),
  authorIp: fitting(authorIp, limits.nameCharacters),
});

/** A raw archive gives what a masked one, restored before it, left empty. */
function fillInContacts(known: (Contact & { id: number })[]): Statement[] {
  const given = known.filter((contact) => contact.authorEmail || contact.authorIp);
  if (given.length === 0) return [];
  return [
    sql`update ${comments} set author_email = coalesce(${comments.authorEmail}, given.value ->> 'authorEmail'),
      author_ip = coalesce(${comments.authorIp}, given.value ->> 'authorIp')
      from json_each(${JSON.stringify(given)}) given
      where ${comments.id} = given.value ->> 'id' and (${comments.authorEmail} is null or ${comments.authorIp} is null)`,
  ];
}

/** A comment is never another member's here: it is the importing author's own, or a guest's. */
function toRow(
  run: Run,
  { source, said }: Storable,
  { id, parentId }: CommentPlace,
): typeof comments.$inferSelect {
  const address = fitting(source.authorUrl, limits.addressCharacters);
  return {
    ...said,
    id,
    parentId,
    userId: run.userId,
    status: source.status,
    authorUserId: source.byOwner ? run.userId : null,
    ...contactOf(source),
    authorUrl: address && isWebAddress(address) ? address : null,
    html: run.isPreview ? "" : renderComment(said.body),
    renderer: RENDERER_VERSION,
  };
}

const identityOf = (said: Said): unknown[] => [said.postId, said.createdAt, said.authorName, said.body];

/** Gives comments that have the other status this one, in a way that an undo can take back. */
export function setCommentStatus(run: Run, ids: number[], status: Status): void {
  if (ids.length === 0) return;
  run.write([run.db.update(comments).set({ status }).where(among(comments.id, ids))]);
  run.made(
    "comment",
    ids.map((recordId) => ({ recordId, action: "changed", stamp: status })),
  );
}

/** A merge brings a comment that was deleted here back as pending. Those that went with their post were not. */
async function withRestoredStatus(run: Run, fresh: Placed[]): Promise<Placed[]> {
  const instants = fresh.map(({ item }) => item.said.createdAt);
  const removed = await removedAmong(run.db, run.userId, "comments", instants);
  return fresh.map(({ item, place }) => {
    const { source, post, said } = item;
    const wasRemoved = removed.has(said.createdAt) || (post.made !== "new" && hasHad(run, said.createdAt));
    const returns = wasRemoved && source.status === "approved";
    if (returns && run.replaces)
      run.change("comments", "published", { item: itemOf(source, post), text: restoreMessages.removedHere });
    else run.change("comments", "added", null);
    if (!returns || run.replaces) return { item, place };
    run.differs(itemOf(source, post), restoreMessages.commentRemoved);
    return { item: { ...item, source: { ...source, status: "pending" } }, place };
  });
}

function replaceStatuses(run: Run, known: Placed[], statuses: Map<number, Status>): void {
  for (const status of ["approved", "pending"] as const) {
    const changed = known.filter(
      ({ item, place }) => item.source.status === status && statuses.get(place.id) !== status,
    );
    const [action, text] =
      status === "approved"
        ? (["published", restoreMessages.commentApproved] as const)
        : (["withdrawn", restoreMessages.commentPending] as const);
    for (const { item } of changed)
      run.change("comments", action, { item: itemOf(item.source, item.post), text });
    setCommentStatus(
      run,
      changed.map(({ place }) => place.id),
      status,
    );
  }
}

export const commentsPhase = passOver(
  { over: "comment", weight: 5, records: 300, characters: 150_000 },
  async (run, batch) => {
    const items = await storable(run, batch);
    if (items.length === 0) return;
    const alike = await commentsAlike(run, items);
    const twins = twinFinder<Said>(run, "comment", alike, identityOf);
    const firstId = await reserveIds(run.db, comments, items.length);
    const placed = items.flatMap((item, index) => {
      const inThread = placeInThread(run, item);
      if (!inThread) return [];
      const place = { ...inThread, id: twins.claim(item.said, firstId + index) };
      run.notes.comments.set(noteKey(item.source, item.source.key), place);
      return { item, place };
    });
    const known = placed.filter(({ place }) => place.id < firstId);
    const lacking = placed.filter(({ place }) => place.id >= firstId);
    const fresh = run.state.lineage ? await withRestoredStatus(run, lacking) : lacking;
    const rows = fresh.map(({ item, place }) => toRow(run, item, place));
    const contacts = known.map(({ item, place }) => ({ id: place.id, ...contactOf(item.source) }));
    run.state.totals.created.comments += rows.length;
    run.write([...insertRows(comments, rows), ...fillInContacts(contacts)]);
    run.made(
      "comment",
      rows.map((row) => ({ recordId: row.id })),
    );
    if (run.replaces) replaceStatuses(run, known, new Map(alike.map(({ id, status }) => [id, status])));
  },
);
