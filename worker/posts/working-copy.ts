import { and, eq, gt, isNull, lte, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import type { WorkingCopy, WorkingCopySave } from "#core/api/working-copies.ts";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { mediaPath } from "#core/paths.ts";
import { dropMediaRefs, mediaRefStatements } from "../media/refs.ts";
import { media } from "../media/table.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";
import { among, atomically, guard, guardFailed, insertRows, type Statement } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { messages } from "./messages.ts";
import { isOwnPost } from "./read.ts";
import { posts, revisions, type WorkingCopyRow, workingCopies } from "./table.ts";
import type { PostWrite } from "./write.ts";

const [earlier, latest] = [alias(revisions, "earlier"), alias(revisions, "latest")];

/** Whether the title, excerpt or body of a row of `posts` is no longer what it was at that version. */
export const rewordedSince = (version: SQLWrapper): SQL<boolean> =>
  sql`(${posts.version} <> ${version} and not exists (
    select 1 from ${revisions} ${earlier} join ${revisions} ${latest} on ${latest.id} = ${posts.revisionId}
    where ${earlier.postId} = ${posts.id} and ${earlier.version} = ${version}
      and ${[earlier.title, earlier.excerpt, earlier.bodyMarkdown]} = ${[latest.title, latest.excerpt, latest.bodyMarkdown]}))`.mapWith(
    Boolean,
  );

/** Of these posts, those that were reworded after their working copy was last saved, and no later than `at`. */
export async function overtakenCopies(db: Database, postIds: number[], at: string): Promise<number[]> {
  const isLater = and(gt(posts.updatedAt, workingCopies.updatedAt), lte(posts.updatedAt, at));
  const rows = await db
    .select({ id: posts.id })
    .from(workingCopies)
    .innerJoin(posts, eq(posts.id, workingCopies.postId))
    .where(and(among(workingCopies.postId, postIds), isLater, rewordedSince(workingCopies.postVersion)));
  return rows.map(({ id }) => id);
}

interface Found {
  post: { version: number; excerpt: string };
  row: WorkingCopyRow | null;
  outdated: boolean;
  coverName: string | null;
}

/** The post and its working copy, with the name of `coverId` or else of the cover that the copy has chosen. */
async function find(db: Database, userId: number, postId: number, coverId?: number | null): Promise<Found> {
  const cover = coverId ?? sql`${workingCopies.settings} ->> 'coverMediaId'`;
  const { deletedAt, ...rest } = found(
    await db
      .select({
        post: { version: posts.version, excerpt: posts.excerpt },
        deletedAt: posts.deletedAt,
        row: workingCopies,
        outdated: rewordedSince(sql`coalesce(${workingCopies.postVersion}, ${posts.version})`).as("outdated"),
        coverName: media.filename,
      })
      .from(posts)
      .leftJoin(workingCopies, eq(workingCopies.postId, posts.id))
      .leftJoin(media, and(eq(media.id, cover), eq(media.userId, userId)))
      .where(isOwnPost(userId, postId))
      .get(),
  );
  if (deletedAt) throw new SatchelError(404, "POST_IN_TRASH", messages.inTrash);
  return rest;
}

function toWorkingCopy(row: WorkingCopyRow, { outdated, coverName }: Found): WorkingCopy {
  const { userId, postVersion, ...fields } = row;
  const { coverMediaId, ...otherSettings } = row.settings;
  if (!coverMediaId) return { ...fields, outdated, coverUrl: null };
  // The chosen cover has been deleted since.
  if (coverName === null) return { ...fields, settings: otherSettings, outdated, coverUrl: null };
  return { ...fields, outdated, coverUrl: mediaPath(coverMediaId, coverName) };
}

export async function readWorkingCopy(
  db: Database,
  userId: number,
  postId: number,
): Promise<WorkingCopy | null> {
  const current = await find(db, userId, postId);
  return current.row && toWorkingCopy(current.row, current);
}

/** The working copy's version, or 0 when the post has none. */
const copyVersionOf = (postId: number): SQL =>
  sql`coalesce((select ${workingCopies.version} from ${workingCopies} where ${eq(workingCopies.postId, postId)}), 0)`;

/** Holds while the post is out of the trash and, if a version is named, nothing has been saved since. */
function isStill(userId: number, postId: number, baseVersion: number | null | undefined): SQL {
  const copyVersion = copyVersionOf(postId);
  const isLatest =
    typeof baseVersion === "number"
      ? sql`(${copyVersion} = ${baseVersion} or (${copyVersion} = 0 and ${posts.version} = ${baseVersion}))`
      : undefined;
  return sql`exists (select 1 from ${posts} where ${and(isOwnPost(userId, postId), isNull(posts.deletedAt), isLatest)})`;
}

async function unlessStale(
  db: Database,
  userId: number,
  postId: number,
  baseVersion: number | null | undefined,
  statements: Statement[],
): Promise<void> {
  try {
    await atomically(db, [guard(isStill(userId, postId, baseVersion)), ...statements]);
  } catch (error) {
    if (!guardFailed(error)) throw error;
    const workingCopy = await readWorkingCopy(db, userId, postId);
    throw new SatchelError(409, "VERSION_CONFLICT", messages.stale, { body: { workingCopy } });
  }
}

/** Whatever looks like an upload's address. A use here makes nothing public, so no parsing is needed. */
const uploadAddressesIn = (markdown: string): string[] => [
  ...new Set(markdown.match(/\/static\/media\/\d{1,15}\/[^\s"'<>()[\]]+/g)),
];

/** An export copies a working copy as JSON into one row. Only text full of control characters is too long for that. */
export const fitsSnapshot = (copy: object): boolean =>
  Buffer.byteLength(JSON.stringify(copy)) <= limits.workingCopyBytes;

export function workingCopyStatements(userId: number, rows: WorkingCopyRow[]): Statement[] {
  const uses = rows.map(({ postId, bodyMarkdown, settings: { coverMediaId } }) => ({
    ownerId: postId,
    addresses: uploadAddressesIn(bodyMarkdown),
    mediaIds: coverMediaId ? [coverMediaId] : [],
  }));
  return [...insertRows(workingCopies, rows, "replace"), ...mediaRefStatements(userId, "workingCopy", uses)];
}

export const dropWorkingCopies = (postIds: number[]): Statement[] => [
  dropMediaRefs("workingCopy", postIds),
  sql`delete from ${workingCopies} where ${among(workingCopies.postId, postIds)}`,
];

/** From the clock, so that a copy begun after another was discarded is never taken for that one. */
export const nextCopyVersion = (previous = 0): number => Math.max(Date.now(), previous + 1);

export async function saveWorkingCopy(
  db: Database,
  userId: number,
  postId: number,
  { title, excerpt, bodyMarkdown, settings, baseVersion }: WorkingCopySave,
): Promise<WorkingCopy> {
  const current = await find(db, userId, postId, settings?.coverMediaId);
  const row: WorkingCopyRow = {
    postId,
    userId,
    title,
    excerpt: excerpt === undefined ? (current.row ?? current.post).excerpt : (excerpt ?? ""),
    bodyMarkdown,
    settings: settings ?? current.row?.settings ?? {},
    postVersion: current.row?.postVersion ?? current.post.version,
    version: nextCopyVersion(current.row?.version),
    updatedAt: instant(),
  };
  if (!fitsSnapshot(row)) throw new SatchelError(413, "TOO_LARGE", messages.copyTooLong);
  await unlessStale(db, userId, postId, baseVersion, workingCopyStatements(userId, [row]));
  return toWorkingCopy(row, current);
}

export function discardWorkingCopy(
  db: Database,
  userId: number,
  postId: number,
  baseVersion?: number,
): Promise<void> {
  return unlessStale(db, userId, postId, baseVersion, dropWorkingCopies([postId]));
}

/**
 * What becomes of the working copy when its post is saved. A save that names the copy replaces it, and fails
 * if that is not the latest. Any other leaves it, unless the post now says all that it does.
 */
export function settleWorkingCopy(post: PostWrite, namedVersion: number | undefined): Statement[] {
  if (namedVersion !== undefined) {
    return [guard(sql`${copyVersionOf(post.id)} = ${namedVersion}`), ...dropWorkingCopies([post.id])];
  }
  const { postId, title, excerpt, bodyMarkdown, settings } = workingCopies;
  return [
    sql`delete from ${workingCopies} where ${postId} = ${post.id} and ${settings} = '{}'
      and (${title}, ${excerpt}, ${bodyMarkdown}) = (select ${revisions.title}, ${revisions.excerpt},
        ${revisions.bodyMarkdown} from ${revisions} where ${revisions.id} = ${post.revisionId})`,
    sql`${dropMediaRefs("workingCopy", [post.id])} and ${copyVersionOf(post.id)} = 0`,
  ];
}
