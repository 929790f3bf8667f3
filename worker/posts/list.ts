import { and, count, desc, eq, isNotNull, isNull, not, type SQL, sql } from "drizzle-orm";
import { type List, listOf, offsetOf } from "#core/api/common.ts";
import type { ListedPost, PostFilters, PostListQuery } from "#core/api/posts.ts";
import { truncate } from "#core/slug.ts";
import { media } from "../media/table.ts";
import type { Database } from "../platform/database.ts";
import { among } from "../platform/statements.ts";
import { profiles } from "../profiles/table.ts";
import { summaryColumns, toPostSummary } from "./read.ts";
import { posts, workingCopies } from "./table.ts";
import { isScheduled } from "./visibility.ts";

function hasStatus(userId: number, status: PostFilters["status"]): SQL | undefined {
  if (status === "trash") return isNotNull(posts.deletedAt);
  if (status === "scheduled") return isScheduled();
  const isKept = isNull(posts.deletedAt);
  if (status !== "unfinished")
    return and(isKept, status ? and(eq(posts.status, status), not(isScheduled())) : undefined);
  const withCopies = sql`select ${workingCopies.postId} from ${workingCopies} where ${eq(workingCopies.userId, userId)}`;
  return and(isKept, sql`(${posts.status} = 'draft' or ${posts.id} in (${withCopies}))`);
}

const hasTag = (tag: string): SQL =>
  sql`${tag} collate nocase in (select value from json_each(${posts.tags}))`;

/** The user's posts that pass the filters of their list. */
export const passes = (userId: number, { status, kind, tag }: PostFilters): SQL | undefined =>
  and(
    eq(posts.userId, userId),
    hasStatus(userId, status),
    kind ? eq(posts.kind, kind) : undefined,
    tag ? hasTag(tag) : undefined,
  );

/** Adds to each post what a list shows of its working copy. */
export async function withWorkingCopies<Item extends { id: number }>(
  db: Database,
  items: Item[],
): Promise<(Item & Pick<ListedPost, "workingCopy">)[]> {
  const { postId, title, updatedAt } = workingCopies;
  const ids = items.map(({ id }) => id);
  const rows = await db.select({ postId, title, updatedAt }).from(workingCopies).where(among(postId, ids));
  const copies = new Map(rows.map(({ postId, ...copy }) => [postId, copy]));
  return items.map((item) => ({ ...item, workingCopy: copies.get(item.id) ?? null }));
}

function orderOf(status: PostFilters["status"]): SQL {
  if (status === "unfinished")
    return desc(sql`max(${posts.updatedAt}, coalesce(${workingCopies.updatedAt}, ''))`);
  return desc(status === "trash" ? posts.deletedAt : posts.createdAt);
}

/** Enough to tell untitled posts apart, without the cost of rendering each. */
function openingOf(markdown: string): string {
  const words = markdown
    .replace(/\]\([^)]*\)?|!?\[|[\]*`#>]/g, "")
    .replace(/\s+/g, " ")
    .trim();
  return words.length > 40 ? `${truncate(words, 40).trimEnd()}…` : words;
}

export async function listOwnPosts(
  db: Database,
  userId: number,
  query: PostListQuery,
): Promise<List<ListedPost>> {
  const wanted = passes(userId, query);
  // In a batch, columns with one name would overwrite each other.
  const copyTitle = sql<string | null>`${workingCopies.title}`.as("copy_title");
  const copyUpdatedAt = sql<string>`${workingCopies.updatedAt}`.as("copy_updated_at");
  const copyStart = sql<string | null>`substr(${workingCopies.bodyMarkdown}, 1, 500)`.as("copy_start");
  const [rows, [counted]] = await db.batch([
    db
      .select({ ...summaryColumns, copyTitle, copyUpdatedAt, copyStart })
      .from(posts)
      .innerJoin(profiles, eq(profiles.userId, posts.userId))
      .leftJoin(media, eq(media.id, posts.coverMediaId))
      .leftJoin(workingCopies, eq(workingCopies.postId, posts.id))
      .where(wanted)
      .orderBy(orderOf(query.status), desc(posts.id))
      .limit(query.pageSize)
      .offset(offsetOf(query)),
    db.select({ total: count() }).from(posts).where(wanted),
  ]);
  const items = rows.map((row) => ({
    ...toPostSummary(row),
    workingCopy: row.copyTitle === null ? null : { title: row.copyTitle, updatedAt: row.copyUpdatedAt },
    opening: (row.copyTitle ?? row.row.title) ? undefined : openingOf(row.copyStart ?? row.row.summary),
  }));
  return listOf(items, counted?.total, query);
}
