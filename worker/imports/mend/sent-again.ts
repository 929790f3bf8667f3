import { sql } from "drizzle-orm";
import { type LinkedText, linkToken, linkTokens, type SourceLink } from "#core/imports/records.ts";
import { findAddresses } from "#core/markdown/addresses.ts";
import { decodePart } from "#core/paths.ts";
import { posts, revisions } from "../../posts/table.ts";
import type { Run } from "../run.ts";
import type { StagedPost } from "../writer/staged.ts";
import type { Mending } from "./mend.ts";

/** A post as an earlier import stored it, and its cover as it is now. */
export interface AsImported {
  id: number;
  title: string;
  excerpt: string;
  body: string;
  coverMediaId: number | null;
}

/** Addresses can make a stored text longer than its source's, but not by more than this. */
const longest = ({ bodyMarkdown, links }: StagedPost): number =>
  4 * bodyMarkdown.length + links.reduce((sum, link) => sum + 4 * link.fallback.length + 500, 2_000);

/** The first revision of each post, unless it is too long to be the same text. */
export async function asImported(
  { db }: Run,
  pairs: [id: number, post: StagedPost][],
): Promise<Map<number, AsImported>> {
  if (pairs.length === 0) return new Map();
  const wanted = JSON.stringify(pairs.map(([id, post]) => [id, longest(post)]));
  const rows = await db.all<AsImported>(sql`
    select ${posts.id} as id, ${revisions.title} as title, ${revisions.excerpt} as excerpt,
      ${revisions.bodyMarkdown} as body, ${posts.coverMediaId} as coverMediaId
    from json_each(${wanted}) wanted cross join ${posts} on ${posts.id} = wanted.value ->> 0
    cross join ${revisions} on ${revisions.postId} = ${posts.id}
    where ${revisions.version} = 1 and octet_length(${revisions.bodyMarkdown}) <= wanted.value ->> 1`);
  return new Map(rows.map((row) => [row.id, row]));
}

interface Line {
  text: string;
  urls: string[];
  /** All that is around its addresses. */
  around: string;
}

function linesOf(markdown: string): Line[] {
  const addresses = findAddresses(markdown);
  const pieces = addresses.map(({ start }, place) => markdown.slice(addresses[place - 1]?.end ?? 0, start));
  const blanked = [...pieces, markdown.slice(addresses.at(-1)?.end ?? 0)].map((piece) =>
    piece.replaceAll("\0", " "),
  );
  // An address with a space is written in angle brackets.
  const arounds = blanked.join("\0").replaceAll("<\0>", "\0").split("\n");
  const texts = markdown.split("\n");
  let taken = 0;
  return arounds.map((around, place) => {
    const from = taken;
    taken += around.split("\0").length - 1;
    return { text: texts[place] ?? "", around, urls: addresses.slice(from, taken).map(({ url }) => url) };
  });
}

const isHere = (url: string): boolean => /^\/(static\/media\/\d+\/|@[^/]+\/posts\/)/.test(url);

const nameIn = (address: string): string =>
  decodePart(address).split(/[\\/]/).at(-1)?.replace(/\W/g, "").toLowerCase() ?? "";

/** What is known without comparing texts: the post has the same source text, or that and the same files. */
export type Known = "nothing" | "sameText" | "sameFiles";

/**
 * What this upload can add to the post that an earlier import made. Undefined when that is another post,
 * or a changed one: they differ, and not only in which files and posts each upload held.
 */
export function mendingOf(post: StagedPost, earlier: AsImported, known: Known): Mending | undefined {
  const [now, then] = [linesOf(post.bodyMarkdown.toWellFormed()), linesOf(earlier.body)];
  const { cover } = post;
  // If the same cover came before, its author has taken it off.
  const lacksCover = earlier.coverMediaId === null && !(known === "sameFiles" && cover?.to === "file");
  const mending: Mending = {
    postId: earlier.id,
    item: post.item,
    links: [],
    lines: [],
    cover: lacksCover ? cover : null,
  };
  const linkAt = (url: string): SourceLink | undefined =>
    post.links[Number([...url.matchAll(linkTokens)][0]?.[1])];
  let isOther =
    now.length !== then.length || post.title !== earlier.title || post.excerpt !== earlier.excerpt;
  let heldOtherFiles = cover ? lacksCover && cover.to === "file" : earlier.coverMediaId !== null;
  const links = new Map<string, SourceLink>();
  for (const [number, line] of now.length === then.length ? now.entries() : []) {
    const old = then[number] as Line;
    if (line.around !== old.around) {
      isOther = true;
      // An embed or a wikilink that leads nowhere is left as text.
      if (line.urls.length > old.urls.length) mending.lines.push([old.text, ownLinks(line.text, post.links)]);
      continue;
    }
    for (const [place, url] of line.urls.entries()) {
      const [was, link] = [old.urls[place] ?? "", linkAt(url)];
      if (url === was || (link && isHere(was))) continue;
      isOther ||= link ? nameIn(link.fallback) !== nameIn(was) : !isHere(was);
      heldOtherFiles ||= link?.to !== "remote";
      if (link) links.set(was, link);
    }
  }
  const isSame = known === "sameFiles" || (isOther ? known === "sameText" : heldOtherFiles);
  return isSame ? { ...mending, links: [...links] } : undefined;
}

/** A line with only the links that it uses. */
function ownLinks(line: string, all: SourceLink[]): LinkedText {
  const links: SourceLink[] = [];
  const bodyMarkdown = line.replace(linkTokens, (token, index: string) => {
    const link = all[Number(index)];
    return link ? linkToken(links.push(link) - 1) : token;
  });
  return { bodyMarkdown, links };
}
