import { and, eq, gt, isNull, lte, sql } from "drizzle-orm";
import type { FiledPost, KnownUpload, PostFile, PostFileSave, PurgedFile } from "#core/api/post-files.ts";
import { importedRecords, importTasks } from "../imports/table.ts";
import { toMedia } from "../media/rows.ts";
import { media } from "../media/table.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";
import { among, atomically, insertRows } from "../platform/statements.ts";
import { isOwnPost, summaryColumns, toPostSummary } from "../posts/read.ts";
import { posts, workingCopies } from "../posts/table.ts";
import { rewordedSince } from "../posts/working-copy.ts";
import { profiles } from "../profiles/table.ts";
import { postFiles } from "./table.ts";

const POSTS_AT_ONCE = 500;

/** The files that an import of Markdown made these posts from. */
async function importedFiles(
  db: Database,
  userId: number,
  postIds: number[],
): Promise<Map<number, PostFile>> {
  // An import's stamp begins with the version that it left.
  const version = sql<number>`cast(${importedRecords.stamp} as integer)`;
  const rows = await db
    .select({
      postId: posts.id,
      key: sql<string>`${importedRecords.sourceKey}`,
      version,
      reworded: rewordedSince(version),
    })
    .from(importTasks)
    .crossJoin(importedRecords)
    .crossJoin(posts)
    .where(
      and(
        eq(importTasks.userId, userId),
        eq(importTasks.kind, "markdown"),
        eq(importedRecords.taskId, importTasks.id),
        eq(importedRecords.kind, "post"),
        among(importedRecords.recordId, postIds),
        eq(posts.id, importedRecords.recordId),
      ),
    );
  return new Map(rows.map(({ postId, ...file }) => [postId, { ...file, sent: null }]));
}

export async function listFiledPosts(
  db: Database,
  userId: number,
  after: number,
): Promise<{ items: FiledPost[]; purged: PurgedFile[]; next: number | null }> {
  const { key, version, sent } = postFiles;
  const page = sql`select ${posts.id} from ${posts} where ${eq(posts.userId, userId)} and +${posts.id} > ${after}
    order by +${posts.id} limit ${POSTS_AT_ONCE}`;
  const rows = await db
    .select({
      ...summaryColumns,
      file: { key, version, sent },
      reworded: rewordedSince(sql`coalesce(${version}, ${posts.version})`),
      copyId: workingCopies.postId,
    })
    .from(posts)
    .innerJoin(profiles, eq(profiles.userId, posts.userId))
    .leftJoin(media, eq(media.id, posts.coverMediaId))
    .leftJoin(postFiles, eq(postFiles.postId, posts.id))
    .leftJoin(workingCopies, eq(workingCopies.postId, posts.id))
    .where(sql`${posts.id} in (${page})`)
    .orderBy(posts.id);
  const next = rows.length === POSTS_AT_ONCE ? (rows.at(-1)?.row.id ?? null) : null;
  const inPage = and(gt(postFiles.postId, after), next === null ? undefined : lte(postFiles.postId, next));
  const [imported, purged] = await Promise.all([
    importedFiles(
      db,
      userId,
      rows.flatMap(({ row, file }) => (file ? [] : row.id)),
    ),
    db
      .select({ key, sent })
      .from(postFiles)
      .leftJoin(posts, eq(posts.id, postFiles.postId))
      .where(and(eq(postFiles.userId, userId), inPage, isNull(posts.id))),
  ]);
  const items = rows.map(({ file, reworded, copyId, ...post }) => ({
    ...toPostSummary(post),
    file: file ? { ...file, reworded } : (imported.get(post.row.id) ?? null),
    hasWorkingCopy: copyId !== null,
  }));
  return { items, purged, next };
}

export async function recordFile(
  db: Database,
  userId: number,
  postId: number,
  file: PostFileSave,
): Promise<void> {
  found(await db.select({ id: posts.id }).from(posts).where(isOwnPost(userId, postId)).get());
  await atomically(db, insertRows(postFiles, [{ postId, userId, ...file }], "replace"));
}

export async function knownUploads(
  db: Database,
  userId: number,
  sha256: string[],
  addresses: string[],
): Promise<KnownUpload[]> {
  const [byDigest, byAddress] = await Promise.all([
    db
      .select()
      .from(media)
      .where(and(eq(media.userId, userId), among(media.sha256, sha256))),
    db
      .select({ row: media, address: importedRecords.sourceKey })
      .from(importedRecords)
      .crossJoin(media)
      .where(
        and(
          eq(importedRecords.userId, userId),
          among(importedRecords.sourceKey, addresses),
          eq(importedRecords.kind, "media"),
          eq(media.id, importedRecords.recordId),
        ),
      ),
  ]);
  return [
    ...byDigest.map((row) => ({ ...toMedia(row), address: null })),
    ...byAddress.map(({ row, address }) => ({ ...toMedia(row), address })),
  ];
}
