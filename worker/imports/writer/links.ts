import {
  type BlogAddress,
  type LinkedText,
  linkTokens,
  type SourceLink,
  type SourceUpload,
} from "#core/imports/records.ts";
import { authorPath, isSameSite, mediaPath, postPath } from "#core/paths.ts";
import type { MediaPlace, PostPlace } from "../notes.ts";
import type { Run } from "../run.ts";
import { stage } from "./staged.ts";

export const placeOfPost = ({ notes }: Run, key: string): PostPlace | null => notes.posts.get(key) ?? null;

/** How the report names a file, which also tells it from the others. */
export function fileName(link: SourceLink): string {
  if (link.to === "post") return "";
  return link.to === "file" ? link.path : link.url;
}

export const placeOfMedia = ({ notes }: Run, link: SourceLink | null): MediaPlace | null =>
  (link && notes.files.get(`${link.to} ${fileName(link)}`)) ?? null;

export function placeMedia(
  { notes }: Run,
  link: SourceLink,
  { id, filename, contentType }: MediaPlace,
): void {
  notes.files.set(`${link.to} ${fileName(link)}`, { id, filename, contentType });
}

/** The address here of each stored file among the links. */
export function uploadAddresses(run: Run, links: SourceLink[]): string[] {
  const places = links.flatMap((link) => (link.to === "file" && placeOfMedia(run, link)) || []);
  return [...new Set(places.map(({ id, filename }) => mediaPath(id, filename)))];
}

/** The id of the image that a cover or an avatar names, if it was stored. */
export function imageIdOf(run: Run, link: SourceLink | null): number | null {
  const place = placeOfMedia(run, link);
  return place?.contentType.startsWith("image/") ? place.id : null;
}

/** Asks for a file to be stored, once however many posts use it. */
export function stageUpload(run: Run, upload: SourceUpload): void {
  const { link } = upload;
  if (link.to === "post" || run.scratch.count(`asked ${link.to} ${fileName(link)}`) > 0) return;
  if (link.to === "remote") run.state.totals.remoteFiles += 1;
  if (link.to === "file" || run.state.task.fetchMedia) stage(run, "upload", upload);
}

/** An address in the archive's own blog stays as it is written for as long as it leads to the same page. */
function blogAddressOf(
  run: Run,
  { key, fallback }: { key: string; fallback: string },
  blog: BlogAddress,
): string {
  const { authorSlug, lineage, task } = run.state;
  const post = placeOfPost(run, key);
  const hasMoved =
    post && post.slug !== blog.slug && !post.isUnlisted && (post.made === "new" || !lineage?.isOwn);
  const isThisSite = !blog.isAbsolute || lineage?.isOwn || isSameSite(task.origin, run.archive.facts.origin);
  if (!hasMoved && isThisSite && lineage?.workingAddresses.includes(blog.author)) return fallback;
  const path = hasMoved ? postPath(authorSlug, post.slug) : authorPath(authorSlug) + blog.postPart;
  return (blog.bare ? task.origin : "") + path;
}

function addressOf(run: Run, link: SourceLink): string {
  if (link.to === "post" && link.blog) return blogAddressOf(run, link, link.blog);
  if (link.to === "post") {
    const post = placeOfPost(run, link.key);
    return post ? postPath(run.state.authorSlug, post.slug) + link.fragment : link.fallback;
  }
  const media = placeOfMedia(run, link);
  // In the account that it came from, an address that still holds keeps its author's spelling.
  const holds = run.state.lineage?.isOwn && link.fallback.includes(`/static/media/${media?.id}/`);
  if (!media || holds) return link.fallback;
  return (link.to === "file" && link.bare ? run.state.task.origin : "") + mediaPath(media.id, media.filename);
}

/** The Markdown with each link's address on this site. */
export function resolveLinks(run: Run, { bodyMarkdown, links }: LinkedText): string {
  return bodyMarkdown.toWellFormed().replace(linkTokens, (token, index: string) => {
    const link = links[Number(index)];
    return link ? addressOf(run, link) : token;
  });
}

/** Addresses may be longer here than they were, and a text that was within its limit is not refused for that. */
export function fitsLimit(source: LinkedText, resolved: string, characters: number): boolean {
  return (
    resolved.length <= 1.25 * characters && source.bodyMarkdown.replace(linkTokens, "").length <= characters
  );
}
