import { createHash } from "node:crypto";
import type { ManifestSummary } from "../../archive/manifest.ts";
import type { SetRecord } from "../../archive/record-sets.ts";
import type {
  CommentRecord,
  MediaAssetRecord,
  PostRecord,
  ProfileRecord,
  RevisionRecord,
  UserRecord,
} from "../../archive/records.ts";
import type { SourceNotes } from "../reader.ts";
import type { AccountRecord, LinkedText, SourceRevision } from "../records.ts";
import { linkUploads, uploadLink } from "./addresses.ts";
import { messages } from "./messages.ts";

export interface Archive extends Pick<ManifestSummary, "maskPolicy" | "origin"> {
  notes: SourceNotes;
}

type Written = Pick<RevisionRecord, "title" | "excerpt" | "bodyMarkdown">;

/** The newest revision of a post that has been read. */
interface Newest {
  key: string;
  version: number;
  digest: string;
}

const inUtc = (instant: string): string => new Date(instant).toISOString();
const optionalUtc = (instant: string | null): string | null => instant && inUtc(instant);

const LINKS_HOME = "links to its own blog";

function linked({ notes, origin }: Archive, markdown: string): LinkedText {
  const home = notes.get("author path");
  if (home && markdown.includes(home)) notes.set(LINKS_HOME, "yes");
  return linkUploads(markdown, notes, origin);
}

/** Whether any text that has been read holds the address of the blog that the archive came from. */
export const linksToOwnBlog = (notes: SourceNotes): boolean => notes.get(LINKS_HOME) !== undefined;

/** A masked value is not the real one, so it is left empty. */
const personal = ({ maskPolicy }: Archive, value: string | null): string | null =>
  maskPolicy === "raw" ? value : null;

const digestOf = ({ bodyMarkdown }: Written): string =>
  createHash("sha256").update(bodyMarkdown).digest("base64url");

const newestOf = ({ notes }: Archive, postId: number): Newest | null =>
  JSON.parse(notes.get(`newest ${postId}`) ?? "null");

/** Versions rise within a post, also where the archive's writer gave none. */
function revision(archive: Archive, key: string, record: Omit<RevisionRecord, "id">): SourceRevision {
  const { postId, title, excerpt } = record;
  const version = Math.max(record.version, (newestOf(archive, postId)?.version ?? 0) + 1);
  archive.notes.set(`newest ${postId}`, JSON.stringify({ key, version, digest: digestOf(record) }));
  const text = { title, excerpt, ...linked(archive, record.bodyMarkdown) };
  return {
    type: "revision",
    key,
    postKey: `${postId}`,
    version,
    createdAt: inUtc(record.createdAt),
    ...text,
  };
}

function* post(archive: Archive, record: PostRecord): Generator<AccountRecord> {
  const { id, kind, status, title, slug, excerpt, tags, commentsOpen } = record;
  let current: Omit<Newest, "digest"> | null = newestOf(archive, id);
  if (!current || newestOf(archive, id)?.digest !== digestOf(record)) {
    const added = revision(archive, `of ${id}`, { ...record, postId: id, createdAt: record.updatedAt });
    current = added;
    yield added;
  }
  yield {
    type: "post",
    key: `${id}`,
    item: title || slug,
    ...{ kind, status, title, slug, excerpt, tags, commentsOpen },
    ...linked(archive, record.bodyMarkdown),
    cover: uploadLink(archive.notes, record.coverMediaId),
    publishedAt: optionalUtc(record.publishedAt),
    updatedAt: inUtc(record.updatedAt),
    pinned: record.pinned,
    oldPaths: record.oldSlugs,
    comments: [],
    warnings: [],
    archived: {
      id,
      createdAt: inUtc(record.createdAt ?? record.updatedAt),
      deletedAt: optionalUtc(record.deletedAt),
      version: Math.max(record.version, current.version),
      revisionKey: current.key,
    },
  };
}

function upload({ notes }: Archive, { id, filename, createdAt }: MediaAssetRecord): AccountRecord {
  const link = uploadLink(notes, id);
  if (!link) return { type: "skipped", item: filename, text: messages.lostUpload };
  return { type: "upload", link, archived: { filename, createdAt: optionalUtc(createdAt) } };
}

function comment(archive: Archive, record: CommentRecord): AccountRecord {
  const { id, postId, parentId, authorName, authorUrl } = record;
  if (postId === null) {
    return { type: "skipped", item: record.postUrl ?? `#${id}`, text: messages.commentElsewhere };
  }
  const { bodyMarkdown: body, links } = linked(archive, record.body);
  return {
    type: "comment",
    key: `${id}`,
    postKey: `${postId}`,
    parentKey: parentId === null ? null : `${parentId}`,
    byOwner: record.writer === "owner",
    status: record.status === "approved" ? "approved" : "pending",
    ...{ authorName, authorUrl, body, links },
    authorEmail: personal(archive, record.authorEmail),
    authorIp: personal(archive, record.authorIp),
    createdAt: inUtc(record.createdAt),
  };
}

function profile(archive: Archive, record: ProfileRecord): AccountRecord {
  const { publicSlug, displayName, timeZone, locale } = record;
  const { username, createdAt }: UserRecord = JSON.parse(archive.notes.get("user") ?? "{}");
  return {
    type: "profile",
    username,
    joinedAt: inUtc(createdAt),
    ...{ publicSlug, displayName, timeZone, locale },
    ...linked(archive, record.bio),
    phone: personal(archive, record.phone),
    profileLinks: record.links,
    avatar: uploadLink(archive.notes, record.avatarMediaId),
  };
}

/** Revisions must come before their posts. The user's name and role, and media references, are not restored. */
export function translate(archive: Archive, { set, record }: SetRecord): Iterable<AccountRecord> {
  switch (set) {
    case "mediaAssets":
      return [upload(archive, record)];
    case "profile":
      return [profile(archive, record)];
    case "revisions":
      return [revision(archive, `${record.id}`, record)];
    case "posts":
      return post(archive, record);
    case "redirects":
      return [{ type: "redirect", postKey: `${record.postId}`, path: record.path }];
    case "comments":
      return [comment(archive, record)];
    case "timeline": {
      const { title, occurredOn } = record;
      const link = linked(archive, record.linkUrl ?? "");
      const dates = { createdAt: optionalUtc(record.createdAt), updatedAt: optionalUtc(record.updatedAt) };
      return [{ type: "event", title, occurredOn, link, ...dates, ...linked(archive, record.bodyMarkdown) }];
    }
    case "quickNote": {
      const updatedAt = optionalUtc(record.updatedAt);
      return [{ type: "quickNote", version: record.version, updatedAt, ...linked(archive, record.content) }];
    }
    case "user":
    case "mediaRefs":
      return [];
  }
}
