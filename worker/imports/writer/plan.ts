import { isWebAddress } from "#core/api/common.ts";
import type { ChangeAction } from "#core/api/restores.ts";
import type { Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { newPermanentId } from "#core/permanent-id.ts";
import { HOUR } from "#core/units.ts";
import { instant } from "../../platform/time.ts";
import type { PostRow } from "../../posts/table.ts";
import type { PostWrite } from "../../posts/write.ts";
import type { PostPlace } from "../notes.ts";
import type { Run } from "../run.ts";
import { archivedRevisionId } from "./history.ts";
import { imageIdOf, resolveLinks } from "./links.ts";
import type { StagedPost } from "./staged.ts";

/** A source's post, as it is to be written. */
export interface Planned {
  source: StagedPost;
  place: PostPlace;
  post: PostWrite;
  /** An id for its revision, should it need one that is not the archive's. */
  freshRevisionId: number;
  action: "made" | "copied" | "changed";
  /** For one that is changed. */
  before?: PostRow;
  /** How a restore's report lists it, unless it is simply added. */
  change?: { action: ChangeAction; text: Text };
}

/** A post's days in the trash start again. One that was trashed within the hour has next to all of them left. */
export function backInTrash(deletedAt: string | null): string | null {
  const now = instant();
  return deletedAt && (deletedAt > instant(-HOUR) && deletedAt <= now ? deletedAt : now);
}

const fitting = (text: string | null | undefined): string | null =>
  text && text.length <= limits.addressCharacters ? text.toWellFormed() : null;

/** The post as its source has it, at its place in the account. */
export function plan(run: Run, source: StagedPost, place: PostPlace, freshRevisionId: number): Planned {
  const { archived } = source;
  const now = instant();
  const isPublic = source.status === "published" || source.status === "unlisted";
  const publishedAt = source.publishedAt ?? (isPublic ? (source.updatedAt ?? now) : null);
  const written = [publishedAt, source.updatedAt].find((date) => date && date <= now) ?? now;
  const coverMediaId = imageIdOf(run, source.cover);
  const remoteCover = fitting(
    source.cover?.to === "remote" && !coverMediaId ? source.cover.url : archived?.remoteCover,
  );
  const post: PostWrite = {
    id: place.id,
    userId: run.userId,
    slug: place.slug,
    slugFollowsTitle: archived?.slugFollowsTitle ?? false,
    kind: source.kind,
    status: isPublic && place.wasRemoved && !run.replaces ? "draft" : source.status,
    title: source.title,
    excerpt: source.excerpt,
    tags: source.tags,
    commentsOpen: source.commentsOpen,
    publishedAt,
    bodyMarkdown: resolveLinks(run, source),
    coverMediaId,
    remoteCover: remoteCover && isWebAddress(remoteCover) ? remoteCover : null,
    permanentId: (!place.idHeld && fitting(archived?.permanentId)) || newPermanentId(),
    feedId: run.notes.changedAtSource.get(source.key) ? null : fitting(source.feedId),
    pinned: source.pinned ?? false,
    version: archived?.version ?? 1,
    revisionId: (archived && archivedRevisionId(run, archived.revisionKey)) ?? freshRevisionId,
    createdAt: archived?.createdAt ?? written,
    updatedAt: source.updatedAt ?? written,
    deletedAt: backInTrash(archived?.deletedAt ?? null),
  };
  return { source, place, post, freshRevisionId, action: "made" };
}
