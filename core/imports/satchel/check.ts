import { archiveError, faults } from "../../archive/errors.ts";
import { mediaFilePath } from "../../archive/names.ts";
import { dataPath, pointersOf, type SetRecord } from "../../archive/record-sets.ts";
import type { MediaAssetRecord, PostRecord } from "../../archive/records.ts";
import { decodePart } from "../../paths.ts";
import { numberedPostId } from "../../permanent-id.ts";
import type { SourceFiles } from "../reader.ts";
import { indexedPath, ownerInRef } from "./addresses.ts";
import type { Archive } from "./archive.ts";
import { messages } from "./messages.ts";

function checkUpload(archive: Archive, files: SourceFiles, { id, url, ...record }: MediaAssetRecord): void {
  const file = record.file === null ? undefined : files.find(indexedPath(record.file) ?? "");
  if (record.file !== null) {
    if (!file) throw archiveError(faults.missing(record.file));
    if (file.sha256 !== record.sha256) throw archiveError(faults.damaged(record.file));
  }
  archive.uploads.set(id, { url, path: file?.path ?? mediaFilePath(id, record.filename) });
  archive.uploadIds.set(decodePart(url), id);
}

/** An archive from 0.1.0 has none, so the id that its site's feeds gave the post stands in. */
export function permanentIdIn({ facts: { origin } }: Archive, post: PostRecord): string | null {
  return post.permanentId ?? (origin && URL.canParse(origin) ? numberedPostId(origin, post.id) : null);
}

function learnPost(archive: Archive, post: PostRecord): void {
  if (!post.deletedAt) archive.postIds.set(post.slug.normalize("NFC"), post.id);
  const permanentId = permanentIdIn(archive, post);
  if (permanentId) archive.permanentIds.set(permanentId, true);
}

/** The first pass over the records: it learns which there are. */
export function learnRecord(archive: Archive, files: SourceFiles, { set, record }: SetRecord): void {
  if (set === "user") archive.learn({ user: record });
  if (set === "profile") archive.learnAddresses(record);
  if (set === "blog") archive.learn({ hasShortAddresses: record.shortAddresses });
  if (set === "mediaAssets") checkUpload(archive, files, record);
  if (set === "posts") learnPost(archive, record);
  if (set === "mediaRefs")
    archive.uses.set(`${record.mediaId} ${ownerInRef(record.ownerType, record.ownerId)}`, true);
  if (!("id" in record)) return;
  const key = `${set} ${record.id}`;
  if (archive.records.get(key)) throw archiveError(messages.repeatedId(dataPath(set), record.id));
  archive.records.set(key, true);
}

export function checkPointers(archive: Archive, item: SetRecord): void {
  for (const { set, id } of pointersOf(item)) {
    if (archive.records.get(`${set} ${id}`)) continue;
    throw archiveError(faults.dangling(dataPath(item.set), dataPath(set), id));
  }
}
