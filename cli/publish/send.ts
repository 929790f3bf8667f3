import type { PostFileSave, PurgedFile, Sent } from "#core/api/post-files.ts";
import type { PostChanges, PostSummary, Wording } from "#core/api/posts.ts";
import type { SourcePost } from "#core/imports/records.ts";
import { limits } from "#core/limits.ts";
import { retrying, type Site } from "../site.ts";
import type { Match } from "./match.ts";
import { mergeSettings, type SettingName, settingNames } from "./settings.ts";
import { digestOf, saysTheSame, type Targets, wordingOf } from "./wording.ts";

export interface Sending extends Targets {
  site: Site;
  isDryRun: boolean;
  force: boolean;
  /** The slugs that the account's posts hold. */
  slugs: Set<string>;
}

export interface Outcome {
  result: "created" | "updated" | "unchanged" | "refused" | "failed";
  post?: Pick<PostSummary, "title" | "status" | "publishedAt" | "url"> & { id?: number };
  notes: string[];
}

/** Stands for the id of a cover that has not been uploaded yet. No upload has it. */
const NEW_COVER = 0;

const listed = (names: SettingName[]): string =>
  new Intl.ListFormat("en").format(names.map((name) => settingNames[name]));

function sentFrom(file: SourcePost, sending: Sending): Sent {
  const { kind, status, slug, tags, publishedAt, commentsOpen, cover, pinned = false } = file;
  const coverMediaId = sending.uploads.copiesOf(cover)[0]?.id ?? (cover?.to === "file" ? NEW_COVER : null);
  return {
    wording: digestOf(file, sending),
    kind,
    status,
    slug,
    tags,
    publishedAt,
    coverMediaId,
    commentsOpen,
    pinned,
  };
}

async function record(sending: Sending, postId: number, file: SourcePost, version: number): Promise<void> {
  if (sending.isDryRun) return;
  const sent = sentFrom(file, sending);
  const body: PostFileSave = {
    key: file.key,
    version,
    sent: { ...sent, coverMediaId: sent.coverMediaId || null },
  };
  await retrying(() => sending.site.json("PUT", `/api/me/posts/${postId}/file`, body));
}

/** A file whose post was deleted for good is left alone until it changes, and then needs `--force`. */
export function passOverPurged(file: SourcePost, purged: PurgedFile, sending: Sending): Outcome {
  const result = purged.sent.wording === digestOf(file, sending) ? "unchanged" : "refused";
  return { result, notes: ["Its post was deleted on the site."] };
}

export async function createPost(file: SourcePost, slug: string, sending: Sending): Promise<Outcome> {
  const { site, uploads, isDryRun } = sending;
  await uploads.send([...file.links, file.cover], isDryRun);
  const { wording, ...settings } = sentFrom(file, sending);
  const notes = slug === file.slug || !file.slug ? [] : [`Another post has the slug ${file.slug}.`];
  if (isDryRun) {
    const { title, status, publishedAt } = file;
    return {
      result: "created",
      post: { title, status, publishedAt, url: sending.posts.get(file.key) ?? "" },
      notes,
    };
  }
  const body = { ...wordingOf(file, sending), ...settings, slug };
  const { post } = await site.json("POST", "/api/me/posts", body);
  await record(sending, post.id, file, post.version);
  return { result: "created", post, notes };
}

/** The post's wording at that version, or at its latest when it has no revision that early. */
async function wordingAt(site: Site, postId: number, version: number): Promise<Wording> {
  const path = `/api/me/posts/${postId}/revisions` as const;
  for (let page = 1; ; page++) {
    const { items, total } = await site.json("GET", `${path}?page=${page}&pageSize=${limits.pageSize}`);
    const isLastPage = page * limits.pageSize >= total;
    const found = items.find((item) => item.version <= version) ?? (isLastPage ? items.at(-1) : undefined);
    if (found || isLastPage) return (await site.json("GET", `${path}/${found?.id ?? 0}`)).revision;
  }
}

/** Which sides have changed the wording since they last agreed. When they agree now, neither has. */
async function compareWording(
  file: SourcePost,
  { post, isFromFile }: Match,
  sending: Sending,
): Promise<{ inFile: boolean; onSite: boolean }> {
  const before = isFromFile ? post.file : null;
  const agreesWith = async (version: number): Promise<boolean> =>
    saysTheSame(await wordingAt(sending.site, post.id, version), file, sending);
  const onSite = before?.reworded ?? true;
  const inFile = before?.sent
    ? before.sent.wording !== digestOf(file, sending)
    : !before || !(await agreesWith(before.version));
  const agreesNow = inFile && onSite && (await agreesWith(post.version));
  return agreesNow ? { inFile: false, onSite: false } : { inFile, onSite };
}

function reasonToRefuse(
  match: Match,
  wording: { inFile: boolean; onSite: boolean },
  clashes: SettingName[],
): string | undefined {
  if (wording.inFile && !match.isFromFile)
    return "The site has a post in its place that was not sent from this file.";
  if (wording.inFile && wording.onSite) return "Its text was edited on the site.";
  if (wording.inFile && match.post.hasWorkingCopy) return "It has unpublished changes on the site.";
  return clashes.length > 0 ? `Its ${listed(clashes)} changed both in the file and on the site.` : undefined;
}

export async function updatePost(file: SourcePost, match: Match, sending: Sending): Promise<Outcome> {
  const { site, uploads, isDryRun, force } = sending;
  const { post } = match;
  const wording = await compareWording(file, match, sending);
  const now = sentFrom(file, sending);
  const { changes, clashes, kept } = mergeSettings(now, match, force);
  if (changes.slug !== undefined && (!changes.slug || sending.slugs.has(changes.slug))) delete changes.slug;
  const sendsWording = wording.inFile || (force && wording.onSite);
  const hasNews = sendsWording || Object.keys(changes).length > 0;

  const refusal =
    post.deletedAt && hasNews ? "It is in the site's trash." : reasonToRefuse(match, wording, clashes);
  if (refusal && !force) return { result: "refused", post, notes: [refusal] };

  const notes =
    kept.length > 0 ? [`The site keeps its own ${listed(kept)}, which the file gives differently.`] : [];
  // Until the file's wording is sent again, the version to compare with stays the one that had it.
  const agreedVersion = wording.onSite && post.file ? post.file.version : post.version;
  if (!hasNews) {
    if (wording.onSite) notes.push("Its text was edited on the site, and the file has not changed.");
    const isRecorded = post.file?.key === file.key && JSON.stringify(post.file.sent) === JSON.stringify(now);
    if (!isRecorded) await record(sending, post.id, file, agreedVersion);
    return { result: "unchanged", post, notes };
  }

  const hasNewCover = changes.coverMediaId !== undefined;
  await uploads.send([...(sendsWording ? file.links : []), hasNewCover ? file.cover : null], isDryRun);
  if (isDryRun) return { result: "updated", post: { ...post, ...changes }, notes };
  if (post.deletedAt) await site.json("POST", `/api/me/posts/${post.id}/restore`);
  const body: PostChanges = {
    ...(sendsWording && wordingOf(file, sending)),
    ...changes,
    ...(hasNewCover && { coverMediaId: sentFrom(file, sending).coverMediaId }),
    baseVersion: post.version,
  };
  const saved = (await site.json("PATCH", `/api/me/posts/${post.id}`, body)).post;
  sending.slugs.add(saved.slug);
  await record(sending, post.id, file, sendsWording ? saved.version : agreedVersion);
  return { result: "updated", post: saved, notes };
}
