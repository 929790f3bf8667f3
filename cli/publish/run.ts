import { relative } from "node:path";
import type { FiledPost, PurgedFile } from "#core/api/post-files.ts";
import type { ReplyOf } from "#core/api/routes.ts";
import { hiddenComments } from "#core/hidden-comments.ts";
import { mayBePost } from "#core/imports/markdown/project/paths.ts";
import type { SourcePost } from "#core/imports/records.ts";
import { postPath } from "#core/paths.ts";
import { reachesReaders } from "#core/post-status.ts";
import { numberedSlug } from "#core/slug.ts";
import { Failure } from "../failure.ts";
import { Site, SiteFailure } from "../site.ts";
import { say, sayJson } from "../terminal/output.ts";
import { progressBar } from "../terminal/progress.ts";
import { openDisk } from "./disk.ts";
import { matchFiles } from "./match.ts";
import { readPosts } from "./read.ts";
import { linesOf, type Report, summaryOf } from "./report.ts";
import { createPost, type Outcome, passOverPurged, type Sending, updatePost } from "./send.ts";
import { Uploads } from "./uploads.ts";

export interface PublishOptions {
  site: string;
  dryRun?: true;
  force?: true;
  json?: true;
}

async function listSite(site: Site): Promise<{ posts: FiledPost[]; purged: PurgedFile[] }> {
  const pages: ReplyOf<"GET /api/me/post-files">[] = [];
  for (let after: number | null = 0; after !== null; after = pages.at(-1)?.next ?? null) {
    pages.push(await site.json("GET", `/api/me/post-files?after=${after}`));
  }
  return { posts: pages.flatMap(({ items }) => items), purged: pages.flatMap(({ purged }) => purged) };
}

/** Takes a slug that no post holds. An empty one is left for the site to make. */
function takeSlug(wanted: string, held: Set<string>): string {
  let slug = wanted;
  for (let attempt = 2; wanted && held.has(slug); attempt++) slug = numberedSlug(wanted, attempt);
  held.add(slug);
  return slug;
}

/** A post that the site turns down does not stop the others. Anything else, such as a bad token, does. */
function asFailed(error: unknown): Outcome {
  if (!(error instanceof SiteFailure) || ![400, 404, 409, 413].includes(error.status)) throw error;
  return { result: "failed", notes: [error.message] };
}

function warningsOf(file: SourcePost, { post }: Outcome): string[] {
  return [
    ...file.warnings.map(({ en }) => en),
    ...(file.cover?.to === "remote" ? ["Its cover is on another site, and is not sent."] : []),
    ...(reachesReaders(post?.status) && hiddenComments(file.bodyMarkdown).length > 0
      ? ["Its <!-- comments --> are hidden on the page, but anyone can read them in its .md download."]
      : []),
  ];
}

export async function runPublish(path: string, options: PublishOptions): Promise<void> {
  const disk = openDisk(path);
  const site = new Site(options.site);
  const [{ profile }, onSite] = await Promise.all([site.json("GET", "/api/me"), listSite(site)]);
  const { posts: allFiles, notices } = await readPosts(disk, profile.timeZone);
  const shown = (item: string): string => relative(path, disk.placeOf(item)) || relative(`${path}/..`, path);
  const skipped = notices
    .filter(({ type, item }) => type === "skipped" && mayBePost(item) && disk.isAskedFor(item))
    .map(({ item, text }) => ({ item: shown(item), reason: text.en }));
  // The oldest first, so that the app lists them in the order they were written.
  const files = allFiles
    .filter(({ item }) => disk.isAskedFor(item))
    .sort((a, b) => (a.publishedAt ?? "9").localeCompare(b.publishedAt ?? "9"));
  if (files.length === 0) throw new Failure(`${path} holds no post. ${skipped[0]?.reason ?? ""}`.trim());

  // Every post has its address before any is sent, so that links between them can point ahead.
  const matches = matchFiles(allFiles, onSite.posts);
  const purged = Map.groupBy(options.force ? [] : onSite.purged, ({ key, sent }) => `${key}\n${sent.slug}`);
  const purgedOf = ({ key, slug }: SourcePost): PurgedFile | undefined =>
    purged.get(`${key}\n${slug}`)?.at(-1);
  const slugs = new Set(onSite.posts.flatMap(({ slug, deletedAt }) => (deletedAt ? [] : slug)));
  const fresh = files.filter((file) => !matches.has(file.key) && !purgedOf(file));
  const newSlugs = new Map(fresh.map((file) => [file.key, takeSlug(file.slug, slugs)]));
  const posts = new Map([...matches].map(([key, { post }]) => [key, post.url]));
  for (const [key, slug] of newSlugs) if (slug) posts.set(key, postPath(profile.publicSlug, slug));

  const uploads = new Uploads(site, disk);
  await uploads.lookUp(files.flatMap(({ links, cover }) => (cover ? [...links, cover] : links)));
  const sending: Sending = {
    site,
    uploads,
    posts,
    slugs,
    isDryRun: options.dryRun ?? false,
    force: options.force ?? false,
  };

  async function send(file: SourcePost): Promise<Outcome> {
    const [match, gone] = [matches.get(file.key), purgedOf(file)];
    if (match) return updatePost(file, match, sending);
    return gone
      ? passOverPurged(file, gone, sending)
      : createPost(file, newSlugs.get(file.key) ?? "", sending);
  }

  const report: Report = { dryRun: sending.isDryRun, posts: [], skipped, uploaded: 0 };
  const bar = progressBar(sending.isDryRun ? "Comparing" : "Publishing");
  try {
    for (const file of files) {
      bar.update(report.posts.length, files.length);
      const outcome = await send(file).catch(asFailed);
      const { result, post } = outcome;
      const wasSent = result === "created" || result === "updated";
      report.posts.push({
        item: shown(file.item),
        result,
        id: post?.id ?? null,
        title: post?.title ?? file.title,
        status: post?.status ?? null,
        publishedAt: post?.publishedAt ?? null,
        url: post?.url ? site.origin + post.url : null,
        notes: [...outcome.notes, ...(wasSent ? warningsOf(file, outcome) : [])],
      });
    }
  } finally {
    // What was sent before a failure is reported all the same.
    bar.stop();
    report.uploaded = uploads.sent.size;
    if (!options.json) say(...linesOf(report), summaryOf(report));
  }

  const stopped = report.posts.filter(({ result }) => result === "refused" || result === "failed");
  if (options.json) {
    sayJson(report);
    if (stopped.length > 0) process.exitCode = 1;
  } else if (stopped.length > 0) {
    const names = stopped.slice(0, 5).map(({ title, item }) => `“${title}” (${item})`);
    const more = stopped.length > names.length ? ` and ${stopped.length - names.length} more` : "";
    const hint = stopped.some(({ result }) => result === "refused")
      ? " Add --force to overwrite what is on the site."
      : "";
    throw new Failure(`Not sent: ${names.join(", ")}${more}.${hint}`);
  }
}
