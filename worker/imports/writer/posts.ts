import { SatchelError } from "#core/errors.ts";
import type { Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import type { RenderOptions } from "#core/markdown/render.ts";
import { newPermanentId } from "#core/permanent-id.ts";
import { logFault } from "../../platform/log.ts";
import { among, reserveIds } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { renderOptionsFor } from "../../posts/render-options.ts";
import { freeSlugs } from "../../posts/slugs.ts";
import { posts, revisions } from "../../posts/table.ts";
import { type PostWrite, postStatements, type RenderedPost, renderBody } from "../../posts/write.ts";
import { messages } from "../messages.ts";
import type { Run } from "../run.ts";
import { archivedRevisionId } from "./history.ts";
import {
  fileName,
  fitsLimit,
  imageIdOf,
  type PostPlace,
  placeOfPost,
  placePost,
  resolveLinks,
} from "./links.ts";
import { redirectStatements } from "./redirects.ts";
import { passOver, type StagedPost } from "./staged.ts";

/** A preview renders only bodies whose HTML could pass its limit. */
const SURELY_FITS_CHARACTERS = 10_000;

interface Fresh {
  source: StagedPost;
  place: PostPlace;
}

interface Stored extends Fresh {
  post: RenderedPost;
}

function toWrite(run: Run, { source, place }: Fresh, revisionId: number): PostWrite {
  const { kind, title, excerpt, tags, commentsOpen, archived } = source;
  const now = instant();
  const isPublic = source.status === "published" || source.status === "unlisted";
  const status = isPublic && place.asDraft ? "draft" : source.status;
  const publishedAt = source.publishedAt ?? (isPublic ? (source.updatedAt ?? now) : null);
  const written = [publishedAt, source.updatedAt].find((date) => date && date <= now) ?? now;
  return {
    ...{ id: place.id, userId: run.userId, slug: place.slug },
    ...{ kind, status, title, excerpt, tags, commentsOpen, publishedAt },
    bodyMarkdown: resolveLinks(run, source),
    coverMediaId: imageIdOf(run, source.cover),
    permanentId: newPermanentId(),
    pinned: source.pinned ?? false,
    feedId: source.feedId ?? null,
    remoteCover: null,
    version: archived?.version ?? 1,
    revisionId: (archived && archivedRevisionId(run, archived.revisionKey)) ?? revisionId,
    createdAt: archived?.createdAt ?? written,
    updatedAt: source.updatedAt ?? written,
    deletedAt: archived?.deletedAt ?? null,
  };
}

function* warningsOf({ scratch }: Run, { source, place, post: { slug } }: Stored): Generator<Text> {
  if (place.asDraft) yield messages.olderState(slug);
  else if (scratch.get(`changed ${source.key}`)) yield messages.changedSource(slug);
  else if (scratch.get(`clashed ${source.key}`)) yield messages.slugHeld(source.slug, slug);
  else if (source.slug && slug !== source.slug) yield messages.slugRepeated(source.slug, slug);
  yield* source.warnings;
  const names = new Set([source.cover, ...source.links].map((link) => (link ? fileName(link) : "")));
  for (const name of names) {
    const reason = name && scratch.get(`not stored ${name}`);
    if (reason) yield messages.keptAddress(name, JSON.parse(reason));
  }
}

/** The post rendered, or why it cannot be stored. Rendering is pure, so trying again would not help. */
function render(
  run: Run,
  source: StagedPost,
  post: PostWrite,
  options: RenderOptions,
): RenderedPost | { reason: Text } {
  const { length } = post.bodyMarkdown;
  if (!fitsLimit(source, post.bodyMarkdown, limits.postCharacters)) return { reason: messages.longPost };
  try {
    return {
      ...post,
      ...renderBody(run.isPreview && length < SURELY_FITS_CHARACTERS ? "" : post.bodyMarkdown, options),
    };
  } catch (error) {
    if (error instanceof SatchelError) return { reason: error.text };
    logFault("import.unrendered", error, { taskId: run.taskId });
    return { reason: messages.unrendered };
  }
}

/** The posts that can be stored. One that cannot is reported, and the rest go on. */
async function renderAll(run: Run, fresh: Fresh[], writes: PostWrite[]): Promise<Stored[]> {
  const bodies = writes.map((post) => post.bodyMarkdown);
  const options = await renderOptionsFor(run.db, run.userId, bodies);
  const stored: Stored[] = [];
  for (const [index, { source, place }] of fresh.entries()) {
    const post = render(run, source, writes[index] as PostWrite, options);
    placePost(run, source.key, "reason" in post ? null : { ...place, slug: post.slug });
    if ("reason" in post) run.skip(source.item, post.reason);
    else stored.push({ source, place, post });
    await run.pace.item(source.bodyMarkdown.length);
  }
  return stored;
}

/** The author may have taken a slug since it was given out. */
async function withFreeSlugs({ db, userId }: Run, writes: PostWrite[]): Promise<PostWrite[]> {
  const live = writes.filter((post) => !post.deletedAt);
  const slugs = await freeSlugs(db, userId, live);
  const byId = new Map(live.map((post, place) => [post.id, slugs[place]]));
  return writes.map((post) => ({ ...post, slug: byId.get(post.id) ?? post.slug }));
}

/** When a step is repeated its batch may already have landed, and the author may have edited those posts. */
async function haveLanded({ db }: Run, stored: Stored[]): Promise<boolean> {
  const ids = stored.map(({ post }) => post.id);
  return (await db.select({ id: posts.id }).from(posts).where(among(posts.id, ids)).get()) !== undefined;
}

function store(run: Run, stored: Stored[]): void {
  const rendered = stored.map(({ post }) => post);
  const oldPaths = stored.flatMap(({ source, post }) =>
    source.oldPaths.map((path) => ({ postId: post.id, path })),
  );
  const made = stored.map(({ source, post }) => ({
    recordId: post.id,
    fingerprint: source.fingerprint,
    sourceKey: source.key,
    sourceDate: source.publishedAt,
    stamp: `${post.version} ${post.updatedAt}`,
  }));
  run.write([
    ...postStatements(
      run.userId,
      rendered,
      run.state.task.origin,
      run.state.kind === "satchel" ? "restore" : "import",
    ),
    ...redirectStatements(run, oldPaths),
  ]);
  run.made("post", made);
}

/** A save waits behind a batch in D1, which is what keeps these small. */
export const postsPhase = passOver(
  { over: "post", weight: 35, records: 100, characters: 150_000 },
  async (run, batch) => {
    const fresh = batch.flatMap((source) => {
      const place = placeOfPost(run, source.key);
      return place?.made === "new" ? [{ source, place }] : [];
    });
    if (fresh.length === 0) return;
    const firstRevisionId = await reserveIds(run.db, revisions, fresh.length);
    const writes = fresh.map((post, index) => toWrite(run, post, firstRevisionId + index));
    const stored = await renderAll(run, fresh, await withFreeSlugs(run, writes));
    for (const one of stored) {
      for (const text of warningsOf(run, one))
        run.warn(one.source.item, text, run.isPreview ? null : one.post.id);
    }
    run.state.totals.created.posts += stored.length;
    if (!run.isPreview && !(await haveLanded(run, stored))) store(run, stored);
  },
);
