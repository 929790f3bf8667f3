import { createHash } from "node:crypto";
import { basename } from "node:path";
import type { Wording } from "#core/api/posts.ts";
import { linkTokens, type SourceLink, type SourcePost } from "#core/imports/records.ts";
import type { Uploads } from "./uploads.ts";

/** Where a file's links lead on the site. */
export interface Targets {
  uploads: Uploads;
  /** The path of the post of each key that is on the site, or is about to be. */
  posts: ReadonlyMap<string, string>;
}

function addressOf(link: SourceLink, { uploads, posts }: Targets): string {
  if (link.to !== "post") return uploads.copiesOf(link)[0]?.url ?? link.fallback;
  const path = posts.get(link.key);
  return path === undefined ? link.fallback : path + link.fragment;
}

export function wordingOf({ title, excerpt, bodyMarkdown, links }: SourcePost, targets: Targets): Wording {
  const body = bodyMarkdown.replace(linkTokens, (token, place: string) => {
    const link = links[Number(place)];
    return link ? addressOf(link, targets) : token;
  });
  return { title, excerpt, bodyMarkdown: body };
}

/** Changes when the text or one of its images does, or when a post that it links to arrives on the site. */
export function digestOf(
  { title, excerpt, bodyMarkdown, links }: SourcePost,
  { uploads, posts }: Targets,
): string {
  const targets = links.map((link) => {
    if (link.to === "file") return uploads.digestOf(link.path);
    return link.to === "post" && posts.has(link.key) ? [basename(link.key), link.fragment] : link.fallback;
  });
  return createHash("sha256")
    .update(JSON.stringify([title, excerpt, bodyMarkdown, targets]))
    .digest("hex");
}

/**
 * Whether a text on the site says what the file does. An import may have given another address to a post or
 * to an image from another site, so any address will do for those.
 */
export function saysTheSame(stored: Wording, file: SourcePost, { uploads }: Targets): boolean {
  if (stored.title !== file.title || stored.excerpt !== file.excerpt) return false;
  const text = stored.bodyMarkdown;
  const anyAddress = /[^\s"'<>()]*/y;
  let at = 0;
  // Splitting on a pattern with a group gives text and link numbers in turn.
  const pieces = file.bodyMarkdown.split(linkTokens);
  for (const [place, piece] of pieces.entries()) {
    const link = place % 2 === 1 ? file.links[Number(piece)] : undefined;
    anyAddress.lastIndex = at;
    const spellings = !link
      ? [piece]
      : link.to === "file"
        ? uploads.copiesOf(link).map(({ url }) => url)
        : [link.fallback, anyAddress.exec(text)?.[0] ?? ""];
    // One address can be the start of another, so what follows it decides.
    const after = link ? (pieces[place + 1] ?? "") : "";
    const found = spellings.find((spelling) => text.startsWith(spelling + after, at));
    if (found === undefined) return false;
    at += found.length;
  }
  return at === text.length;
}
