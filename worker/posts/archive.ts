import { isNotNull, sql } from "drizzle-orm";
import type { RecordOf } from "#core/archive/record-sets.ts";
import type { Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { editorPath, postPath } from "#core/paths.ts";
import { tidyTags } from "#core/tags.ts";
import type { Database } from "../platform/database.ts";
import { recordSet, type UploadUse } from "../platform/record-set.ts";
import { restoreRows } from "../platform/restore.ts";
import { among, insertRows } from "../platform/statements.ts";
import { profiles } from "../profiles/table.ts";
import { messages } from "./messages.ts";
import { permanentIdOf } from "./permanent-ids.ts";
import { posts, redirects, revisions, tagRedirects } from "./table.ts";
import { isReadable } from "./visibility.ts";

type RevisionText = Pick<typeof revisions.$inferSelect, "title" | "excerpt" | "bodyMarkdown">;

/** Revisions never change and outlive a running export, so their text is read late, a page at a time. */
async function pinnedText(db: Database, ids: number[]): Promise<(id: number) => RevisionText> {
  const { id, title, excerpt, bodyMarkdown } = revisions;
  const rows = await db.select({ id, title, excerpt, bodyMarkdown }).from(revisions).where(among(id, ids));
  const texts = new Map(rows.map(({ id, ...text }) => [id, text]));
  return (revisionId) => {
    const text = texts.get(revisionId);
    if (!text) throw new Error(`Revision ${revisionId} went while an export had it pinned.`);
    return text;
  };
}

const textBytes = sql`octet_length(${revisions.title}) + octet_length(${revisions.excerpt})
  + octet_length(${revisions.bodyMarkdown})`;

const isOldSlug = sql`substr(${redirects.path}, 1, 1) <> '/'`;

const postRows = {
  table: posts,
  id: posts.id,
  userId: posts.userId,
  title: posts.title,
  inTrash: isNotNull(posts.deletedAt),
};

export function placeOf(
  { ownerId, title, inTrash }: Parameters<UploadUse["place"]>[0],
  worded: (title: Text) => Text,
): ReturnType<UploadUse["place"]> {
  const label = worded(title ? { en: title, zh: title } : messages.untitled);
  return inTrash
    ? { label: messages.useInTrash(label), url: "/me/posts?status=trash" }
    : { label, url: editorPath(ownerId) };
}

export const postsSet = recordSet({
  name: "posts",
  tables: [posts],
  fields: {
    id: posts.id,
    kind: posts.kind,
    slug: posts.slug,
    title: posts.title,
    excerpt: posts.excerpt,
    tags: posts.tags,
    status: posts.status,
    publishedAt: posts.publishedAt,
    createdAt: posts.createdAt,
    updatedAt: posts.updatedAt,
    deletedAt: posts.deletedAt,
    version: posts.version,
    revisionId: posts.revisionId,
    coverMediaId: posts.coverMediaId,
    commentsOpen: posts.commentsOpen,
    pinned: posts.pinned,
    slugFollowsTitle: posts.slugFollowsTitle,
    permanentId: posts.permanentId,
    feedId: posts.feedId,
    remoteCover: posts.remoteCover,
    oldSlugs: sql<string[]>`json((select json_group_array(${redirects.path} order by ${redirects.id})
      from ${redirects} where ${redirects.postId} = ${posts.id} and ${isOldSlug}))`,
    authorSlug: profiles.publicSlug,
  },
  from: (userId) => sql`${posts}
    join ${profiles} on ${profiles.userId} = ${posts.userId}
    left join ${revisions} on ${revisions.id} = ${posts.revisionId}
    where ${posts.userId} = ${userId}`,
  orderBy: [posts.id],
  pinnedBytes: textBytes,
  async records(rows, { db, origin }) {
    const textOf = await pinnedText(
      db,
      rows.map((row) => row.revisionId),
    );
    return rows.map(({ authorSlug, ...row }) => ({
      ...row,
      permanentId: permanentIdOf(row, origin),
      url: postPath(authorSlug, row.slug),
      bodyMarkdown: textOf(row.revisionId).bodyMarkdown,
    }));
  },
  personal: {},
  uploads: [
    {
      ...postRows,
      ownerType: "post",
      markdown: sql`(select ${revisions.bodyMarkdown} from ${revisions} where ${revisions.id} = ${posts.revisionId})`,
      isPublic: () => isReadable(),
      place: (use) => placeOf(use, (title) => title),
    },
  ],
  restore: { shape: "imported" },
});

export const revisionsSet = recordSet({
  name: "revisions",
  tables: [revisions],
  fields: {
    id: revisions.id,
    postId: revisions.postId,
    version: revisions.version,
    createdAt: revisions.createdAt,
  },
  // The join leaves out the revisions of a purged post, which stay until they are swept.
  from: (userId) => sql`${revisions} join ${posts} on ${posts.id} = ${revisions.postId}
    where ${revisions.userId} = ${userId}`,
  orderBy: [revisions.id],
  pinnedBytes: textBytes,
  async records(rows, { db }) {
    const textOf = await pinnedText(
      db,
      rows.map((row) => row.id),
    );
    return rows.map((row) => ({ ...row, ...textOf(row.id) }));
  },
  personal: {},
  uploads: [
    {
      ...postRows,
      ownerType: "history",
      hiddenBy: "post",
      markdown: null,
      isPublic: () => sql`false`,
      place: (use) => placeOf(use, messages.earlierVersion),
    },
  ],
  restore: { shape: "imported" },
});

export const redirectsSet = recordSet({
  name: "redirects",
  tables: [redirects],
  fields: { id: redirects.id, postId: redirects.postId, path: redirects.path },
  from: (userId) => sql`${redirects} where ${redirects.userId} = ${userId} and not ${isOldSlug}`,
  orderBy: [redirects.id],
  records: (rows) => rows,
  personal: {},
  uploads: [],
  restore: { shape: "imported" },
});

const asTag = (text: string): string | undefined =>
  text.length <= limits.tagCharacters ? tidyTags([text])[0] : undefined;

export const tagRedirectsSet = recordSet({
  name: "tagRedirects",
  tables: [tagRedirects],
  fields: { id: tagRedirects.id, tag: tagRedirects.tag, target: tagRedirects.target },
  from: (userId) => sql`${tagRedirects} where ${tagRedirects.userId} = ${userId}`,
  orderBy: [tagRedirects.id],
  records: (rows) => rows,
  personal: {},
  uploads: [],
  restore: restoreRows({
    table: tagRedirects,
    key: ["tag"],
    compared: ["target"],
    toRow(record: RecordOf<"tagRedirects">) {
      const tag = asTag(record.tag);
      return tag ? { tag, target: asTag(record.target ?? "") ?? null } : null;
    },
    nameOf: (row) => row.tag,
    proseOf: null,
    isPublic: false,
    // The account may have the same tag in another letter case, which is the same address.
    write: async (_, rows) => [
      sql`delete from ${tagRedirects} where ${among(
        tagRedirects.tag,
        rows.map(({ tag }) => tag),
      )}
        and ${tagRedirects.userId} = ${rows[0]?.userId}`,
      ...insertRows(tagRedirects, rows, "ignore"),
    ],
  }),
});
