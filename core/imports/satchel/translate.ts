import { createHash } from "node:crypto";
import { formatOf, pointersOf, type SetRecord, setNames } from "../../archive/record-sets.ts";
import type { CommentRecord, MediaAssetRecord, PostRecord, RevisionRecord } from "../../archive/records.ts";
import type { AccountRecord, SourceRevision } from "../records.ts";
import { linkText, ownerOf, uploadLink } from "./addresses.ts";
import type { Archive } from "./archive.ts";
import { permanentIdIn } from "./check.ts";
import { messages } from "./messages.ts";

/** A masked value is not the real one, so it is left empty. */
const personal = ({ facts }: Archive, value: string | null): string | null =>
  facts.maskPolicy === "raw" ? value : null;

const digestOf = ({ bodyMarkdown }: { bodyMarkdown: string }): string =>
  createHash("sha256").update(bodyMarkdown).digest("base64url");

/** Versions rise within a post, also where the archive's writer gave none. */
function revision(archive: Archive, key: string, record: Omit<RevisionRecord, "id">): SourceRevision {
  const { postId, title, excerpt } = record;
  const version = Math.max(record.version, (archive.newest.get(postId)?.version ?? 0) + 1);
  archive.newest.set(postId, { key, version, digest: digestOf(record) });
  return {
    type: "revision",
    key,
    postKey: `${postId}`,
    version,
    createdAt: record.createdAt,
    title,
    excerpt,
    ...linkText(archive, record.bodyMarkdown, ownerOf("posts", postId)),
  };
}

/** One that was not chosen comes without its text: other records only need to find it in the account. */
function* post(archive: Archive, record: PostRecord, isChosen: boolean): Generator<AccountRecord> {
  const { id, title, slug } = record;
  if (isChosen && archive.newest.get(id)?.digest !== digestOf(record))
    yield revision(archive, `of ${id}`, { ...record, postId: id, createdAt: record.updatedAt });
  const current = archive.newest.get(id);
  yield {
    type: "post",
    key: `${id}`,
    item: title || slug,
    title,
    slug,
    kind: record.kind,
    status: record.status,
    excerpt: record.excerpt,
    tags: record.tags,
    commentsOpen: record.commentsOpen,
    pinned: record.pinned,
    feedId: record.feedId ?? undefined,
    ...linkText(archive, isChosen ? record.bodyMarkdown : "", ownerOf("posts", id)),
    cover: uploadLink(archive, record.coverMediaId),
    publishedAt: record.publishedAt,
    updatedAt: record.updatedAt,
    oldPaths: record.oldSlugs,
    comments: [],
    warnings: [],
    archived: {
      id,
      isChosen,
      permanentId: permanentIdIn(archive, record),
      remoteCover: record.remoteCover,
      slugFollowsTitle: record.slugFollowsTitle,
      createdAt: record.createdAt ?? record.updatedAt,
      deletedAt: record.deletedAt,
      version: Math.max(record.version, current?.version ?? 0),
      revisionKey: current?.key ?? "",
    },
  };
}

function upload(
  archive: Archive,
  { id, filename, createdAt, file, sha256 }: MediaAssetRecord,
): AccountRecord[] {
  const link = uploadLink(archive, id);
  const lost = file === null ? sha256 : undefined;
  return link ? [{ type: "upload", link, archived: { id, filename, createdAt, lost } }] : [];
}

function comment(archive: Archive, record: CommentRecord): AccountRecord[] {
  const { id, postId, parentId } = record;
  if (postId === null) {
    if (archive.choice.posts) return [];
    return [{ type: "skipped", item: record.postUrl ?? `#${id}`, text: messages.commentElsewhere }];
  }
  // A comment is known again by its words, which must not change with the blog's address.
  const { bodyMarkdown: body, links } = linkText(archive, record.body, ownerOf("comments", id), true);
  return [
    {
      type: "comment",
      key: `${id}`,
      postKey: `${postId}`,
      parentKey: parentId === null ? null : `${parentId}`,
      byOwner: record.writer === "owner",
      status: record.status === "approved" ? "approved" : "pending",
      authorName: record.authorName,
      authorUrl: record.authorUrl,
      authorEmail: personal(archive, record.authorEmail),
      authorIp: personal(archive, record.authorIp),
      body,
      links,
      createdAt: record.createdAt,
    },
  ];
}

function isChosen(archive: Archive, item: SetRecord): boolean {
  const pointers = item.set === "posts" ? [{ set: "posts", id: item.record.id }] : pointersOf(item);
  return archive.takes(item.set) && pointers.every(({ set, id }) => set !== "posts" || archive.picks(id));
}

/** When the files were not chosen as a whole, those that a chosen record uses still come with it. */
function noteNeededUploads(archive: Archive, item: SetRecord): void {
  const addressed = JSON.stringify(item.record).matchAll(/\/static\/media\/(\d{1,15})\//g);
  const ids = [
    ...pointersOf(item).flatMap(({ set, id }) => (set === "mediaAssets" ? id : [])),
    ...addressed.map(([, id]) => Number(id)),
  ];
  for (const id of new Set(ids)) {
    const path = archive.uploads.get(id)?.path;
    if (path) archive.neededUploads.set(path, true);
  }
}

const needsPosts = (archive: Archive): boolean =>
  setNames.some((set) => archive.takes(set) && Object.values(formatOf(set).pointers ?? {}).includes("posts"));

/**
 * Revisions must come before their posts. What other sources also make becomes the same records as theirs,
 * and every other set is passed on as it is, for its own feature to restore.
 */
export function translate(archive: Archive, item: SetRecord): Iterable<AccountRecord> {
  const { set, record } = item;
  if (set === "mediaAssets") return upload(archive, record);
  if (!isChosen(archive, item))
    return set === "posts" && needsPosts(archive) ? post(archive, record, false) : [];
  if (!archive.takes("mediaAssets")) noteNeededUploads(archive, item);
  switch (set) {
    case "revisions":
      return [revision(archive, `${record.id}`, record)];
    case "posts":
      return post(archive, record, true);
    case "redirects":
      return [{ type: "redirect", postKey: `${record.postId}`, path: record.path }];
    case "comments":
      return comment(archive, record);
    default:
      return [{ type: "archived", set, record }];
  }
}
