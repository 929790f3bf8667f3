import { and, sql } from "drizzle-orm";
import { SatchelError } from "#core/errors.ts";
import type { Text } from "#core/language.ts";
import { truncate } from "#core/slug.ts";
import { logFault } from "../../platform/log.ts";
import { among, guard, reserveIds, type Statement, updateRows } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { changingPosts } from "../../posts/change.ts";
import { renderOptionsFor } from "../../posts/render-options.ts";
import { freeSlugs, holdsSlug } from "../../posts/slugs.ts";
import { type PostRow, posts, revisions } from "../../posts/table.ts";
import { type PostWrite, postStatements, type RenderedPost, renderBody } from "../../posts/write.ts";
import { messages } from "../messages.ts";
import type { Made, Run } from "../run.ts";
import { redirectStatements } from "./redirects.ts";
import { passOver, stage } from "./staged.ts";

/** A preview renders only bodies whose HTML could pass its limit. */
const SURELY_FITS_CHARACTERS = 10_000;
const STEP_BODY_BYTES = 300_000;

export type Prepared = RenderedPost | { reason: Text };

/** What an undo needs of a post that a restore changed. Its text is in its revision. */
export interface PostBefore {
  row: PostRow;
  /** The restore left it in the trash. */
  isTrashed: boolean;
}

/** It changes with every save, but not on the way into or out of the trash. */
export const stampOf = (post: Pick<PostRow, "version" | "updatedAt">): string =>
  `${post.version} ${post.updatedAt}`;

export function changeOf(
  row: PostRow,
  after: Pick<PostRow, "version" | "updatedAt" | "deletedAt">,
  action: "changed" | "withdrawn",
): Made {
  const before: PostBefore = { row, isTrashed: after.deletedAt !== null };
  return { recordId: row.id, action, stamp: stampOf(after), before };
}

/** Fails the step, which is then done again, if the author saves, trashes or purges one of these meanwhile. */
export function postsAreStill(rows: PostRow[]): Statement[] {
  if (rows.length === 0) return [];
  const read = rows.map((row) => `${row.id} ${row.version} ${row.deletedAt ?? ""}`);
  const now = sql`${posts.id} || ' ' || ${posts.version} || ' ' || coalesce(${posts.deletedAt}, '')`;
  const still = and(
    among(
      posts.id,
      rows.map((row) => row.id),
    ),
    among(now, read),
  );
  return [guard(sql`(select count(*) from ${posts} where ${still}) = ${rows.length}`)];
}

/**
 * The post that holds a promised slug may be about to give it up, as when two have swapped theirs. Then the
 * one that wants it waits under a slug that no other can want. A preview has moved no post out of the way.
 */
async function withFreeSlugs(run: Run, writes: PostWrite[]): Promise<PostWrite[]> {
  const { givenSlugs } = run.notes;
  const isPromised = (post: PostWrite): boolean => givenSlugs.get(post.slug) === post.id;
  const live = writes.filter((post) => !post.deletedAt && !(run.isPreview && isPromised(post)));
  if (live.length === 0) return writes;
  const slugs = await freeSlugs(run.db, run.userId, live, (slug, id) => (givenSlugs.get(slug) ?? id) !== id);
  const free = new Map(live.map((post, place) => [post, slugs[place]]));
  return writes.map((post) => {
    const slug = free.get(post) ?? post.slug;
    if (slug === post.slug || !run.movesPosts || !isPromised(post)) return { ...post, slug };
    const has = `${truncate(post.slug, 100)}-${crypto.randomUUID().slice(0, 8)}`;
    stage(run, "lateSlug", { id: post.id, has, wanted: post.slug, item: post.title || post.slug });
    return { ...post, slug: has };
  });
}

/**
 * Renders the posts, each with its slug or else the first free one like it. Rendering is pure, so where it
 * fails, trying again would not help: the post gets a reason, or with `always` an empty page for its text.
 */
export async function preparePosts(run: Run, writes: PostWrite[]): Promise<Prepared[]>;
export async function preparePosts(run: Run, writes: PostWrite[], always: "always"): Promise<RenderedPost[]>;
export async function preparePosts(run: Run, writes: PostWrite[], always?: "always"): Promise<Prepared[]> {
  const bodies = writes.map((post) => post.bodyMarkdown);
  const options = await renderOptionsFor(run.db, run.userId, bodies);
  const prepared: Prepared[] = [];
  for (const post of await withFreeSlugs(run, writes)) {
    const { length } = post.bodyMarkdown;
    try {
      const markdown = run.isPreview && length < SURELY_FITS_CHARACTERS ? "" : post.bodyMarkdown;
      prepared.push({ ...post, ...renderBody(markdown, options) });
    } catch (error) {
      if (!(error instanceof SatchelError)) logFault("import.unrendered", error, { taskId: run.taskId });
      const reason = error instanceof SatchelError ? error.text : messages.unrendered;
      prepared.push(always ? { ...post, ...renderBody("", options) } : { reason });
    }
    await run.pace.item(length);
  }
  return prepared;
}

export function storePosts(run: Run, rendered: RenderedPost[]): void {
  run.write(postStatements(run.userId, rendered, run.state.task.origin, run.changer.cause));
}

/** A post of the account, and how it is to be. `next.revisionId` says where its text is. */
export interface Rewrite {
  row: PostRow;
  next: PostRow;
}

/** As many of the first rewrites as one step can render, each with its text. */
export async function withBodies<Item extends Rewrite>(
  { db }: Run,
  wanted: Item[],
): Promise<(Item & { bodyMarkdown: string })[]> {
  if (wanted.length === 0) return [];
  const ids = JSON.stringify(wanted.map(({ next }) => next.revisionId));
  const size = sql`octet_length(${revisions.bodyMarkdown})`;
  const rows = await db.all<{ place: number; body: string }>(sql`
    select place, ${revisions.bodyMarkdown} as body from (
      select wanted.key as place, wanted.value as id, sum(${size}) over (order by wanted.key) - ${size} as bytes
      from json_each(${ids}) wanted cross join ${revisions} on ${revisions.id} = wanted.value) sized
    cross join ${revisions} on ${revisions.id} = sized.id where bytes < ${STEP_BODY_BYTES} order by place`);
  return rows.map(({ place, body }) => ({ ...(wanted[place] as Item), bodyMarkdown: body }));
}

/** Saves each as a new version. */
export async function rewritePosts(
  run: Run,
  rewrites: (Rewrite & { bodyMarkdown: string })[],
): Promise<RenderedPost[]> {
  if (rewrites.length === 0) return [];
  const firstRevisionId = await reserveIds(run.db, revisions, rewrites.length);
  const writes = rewrites.map(({ row, next, bodyMarkdown }, place) => ({
    ...next,
    bodyMarkdown,
    version: row.version + 1,
    revisionId: firstRevisionId + place,
    updatedAt: instant(),
  }));
  for (const { id, slug, deletedAt } of writes) if (!deletedAt) run.notes.givenSlugs.set(slug, id);
  const rendered = await preparePosts(run, writes, "always");
  const renamed = rewrites.flatMap(({ row, next }) =>
    row.slug === next.slug ? [] : { postId: row.id, path: row.slug },
  );
  run.write(postsAreStill(rewrites.map(({ row }) => row)));
  storePosts(run, rendered);
  run.write(redirectStatements(run, renamed));
  return rendered;
}

/** Gives posts the slugs that were still held when they were written. */
export const lateSlugsPhase = passOver(
  { over: "lateSlug", weight: 0, records: 200, characters: 200_000 },
  async (run, batch) => {
    const { db, userId } = run;
    const slugs = batch.map(({ has }) => has);
    const rows = await db.select({ id: posts.id }).from(posts).where(holdsSlug(userId, slugs));
    const waiting = batch.filter(({ id }) => rows.some((row) => row.id === id));
    const wanted = waiting.map(({ id, wanted }) => ({ id, slug: wanted }));
    const free = await freeSlugs(
      db,
      userId,
      wanted,
      (slug, id) => (run.notes.givenSlugs.get(slug) ?? id) !== id,
    );
    const moves = waiting.map(({ id, wanted, item }, place) => {
      const slug = free[place] ?? wanted;
      if (slug !== wanted) run.warn(item, messages.slugHeld(wanted, slug), id);
      return { id, slug };
    });
    const ids = moves.map(({ id }) => id);
    if (ids.length > 0) run.write(changingPosts(run.changer, ids, updateRows(posts, moves)));
  },
);
