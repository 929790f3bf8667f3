import { formatOf } from "#core/archive/record-sets.ts";
import { checked } from "#core/imports/check/check.ts";
import type { AccountRecord, ArchivedRecord, SourceLink, SourcePost } from "#core/imports/records.ts";
import type { Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { slugify, tidySlug, truncate } from "#core/slug.ts";
import { tidyTags } from "#core/tags.ts";
import { recordSetNamed } from "../../platform/record-set.ts";
import { digestOf } from "../digest.ts";
import { messages } from "../messages.ts";
import type { Run } from "../run.ts";
import { stageAddressedComment } from "./addressed-comments.ts";
import { stageBlog } from "./blog.ts";
import { stageUpload } from "./links.ts";
import { stageAddress } from "./old-addresses.ts";
import { stage } from "./staged.ts";

/** The post as the editor would accept it. Whatever has to go is named in a warning. */
function withinLimits(post: SourcePost): SourcePost {
  const warnings: Text[] = [...post.warnings];
  const cut = (text: string, most: number, say: (rest: string) => Text): string => {
    const kept = truncate(text.toWellFormed(), most);
    if (kept.length < text.length) warnings.push(say(truncate(text.slice(kept.length), 2_000)));
    return kept;
  };
  const title = cut(post.title, limits.titleCharacters, messages.longTitle);
  const excerpt = cut(post.excerpt, limits.excerptCharacters, messages.longExcerpt);
  const fitting = post.tags.filter((tag) => tag.length <= limits.tagCharacters);
  const tidy = tidyTags(fitting.slice(0, 10 * limits.tagsPerPost));
  const tags = tidy.slice(0, limits.tagsPerPost);
  const dropped = [
    ...post.tags.filter((tag) => tag.length > limits.tagCharacters),
    ...tidy.slice(tags.length),
  ];
  if (dropped.length > 0) warnings.push(messages.droppedTags(truncate(dropped.join(", "), 2_000)));
  const slug = tidySlug(post.slug) || slugify(title);
  return { ...post, title, excerpt, tags, slug, warnings };
}

/**
 * A post is known by what it says, not by its file name or id, which another blog may share. Dates are
 * left out, because they move with the author's time zone and with the time a folder was packed.
 */
function fingerprintOf(run: Run, post: SourcePost): string {
  const target = (link: SourceLink | null): unknown => {
    const file = link?.to === "file" ? run.files.find(link.path) : undefined;
    return [link?.fallback, file?.bytes, file?.location?.crc32];
  };
  const { kind, status, title, slug, excerpt, tags, bodyMarkdown } = post;
  const targets = [post.cover, ...post.links].map(target);
  const digest = digestOf(kind, status, title, slug, excerpt, tags, bodyMarkdown, targets);
  return `${digest}:${run.scratch.count(`alike ${digest}`)}`;
}

function sourceDigestOf({
  original,
  kind,
  status,
  title,
  slug,
  excerpt,
  tags,
}: SourcePost): string | undefined {
  return original?.format === "markdown"
    ? digestOf(kind, status, title, slug, excerpt, tags, original.body)
    : undefined;
}

function stagePost(run: Run, source: SourcePost): void {
  const namesakes = run.scratch.count(`key ${source.key}`);
  const key = namesakes === 0 ? source.key : `${source.key}\n${namesakes}`;
  // A feed reader shows only one of two posts with the same id.
  const isIdTaken = source.feedId && !source.archived && run.scratch.count(`feed id ${source.feedId}`) > 0;
  const post = {
    ...withinLimits(checked(source)),
    key,
    comments: [],
    feedId: isIdTaken ? undefined : source.feedId,
  };
  if (
    !stage(run, "post", {
      ...post,
      fingerprint: fingerprintOf(run, post),
      sourceDigest: sourceDigestOf(source),
    })
  ) {
    run.skip(post.item, messages.longPost);
    return;
  }
  if (post.archived?.isChosen !== false) run.notes.wantedSlugs.set(post.slug, true);
  for (const comment of source.comments) {
    stageRecord(run, { ...comment, type: "comment", postKey: key, byOwner: false, links: [] });
  }
}

function stageArchived(run: Run, { set, record }: ArchivedRecord): void {
  if (recordSetNamed(set).restore.shape === "none") return;
  if (!stage(run, `set ${set}`, record)) run.skip(formatOf(set).title, messages.longRecord);
}

export function stageRecord(run: Run, record: AccountRecord): void {
  if (record.type === "revision") run.notes.revisions.set(record.key, run.state.staged.revision ?? 0);
  if (record.type === "post") stagePost(run, record);
  else if (record.type === "upload") stageUpload(run, record);
  else if (record.type === "blog") stageBlog(run, record);
  else if (record.type === "address") stageAddress(run, record);
  else if (record.type === "addressedComment") stageAddressedComment(run, record);
  else if (record.type === "archived") stageArchived(run, record);
  else if ("text" in record) run[record.type === "skipped" ? "skip" : "warn"](record.item, record.text);
  else if (!stage(run, record.type, record)) {
    run.skip("key" in record ? `${record.type} ${record.key}` : record.type, messages.longRecord);
  }
}
