import type { LinkedText, SourceLink } from "#core/imports/records.ts";
import { rewriteAddresses } from "#core/markdown/addresses.ts";
import { mediaPath, postPath } from "#core/paths.ts";
import { among } from "../../platform/statements.ts";
import { type PostRow, posts } from "../../posts/table.ts";
import { messages } from "../messages.ts";
import type { Run } from "../run.ts";
import {
  fileName,
  imageIdOf,
  placeOfMedia,
  placeOfPost,
  resolveLinks,
  stageUpload,
} from "../writer/links.ts";
import { passOver, stage } from "../writer/staged.ts";
import { changeOf, rewritePosts, withBodies } from "../writer/store-posts.ts";

/** What a post of the account lacks, and this import may bring. */
export interface Mending {
  postId: number;
  item: string;
  /** Each address as the post has it, and what it is to lead to. */
  links: [address: string, link: SourceLink][];
  /** Each line that had no address where it should, and what it is to be. */
  lines: [text: string, mended: LinkedText][];
  cover: SourceLink | null;
}

const linksIn = ({ links, lines, cover }: Mending): SourceLink[] => [
  ...links.map(([, link]) => link),
  ...lines.flatMap(([, line]) => line.links),
  ...(cover ? [cover] : []),
];

export function stageMending(run: Run, mending: Mending): void {
  const links = linksIn(mending);
  for (const link of links) stageUpload(run, { type: "upload", link });
  const mayCome = links.some((link) => link.to !== "remote" || run.state.task.fetchMedia);
  if (mayCome && !stage(run, "mending", mending)) run.skip(mending.item, messages.longRecord);
}

function addressHere(run: Run, link: SourceLink): string | undefined {
  if (link.to === "post") {
    const post = placeOfPost(run, link.key);
    return post ? postPath(run.state.authorSlug, post.slug) + link.fragment : undefined;
  }
  const file = placeOfMedia(run, link);
  return file ? mediaPath(file.id, file.filename) : undefined;
}

/** A cover that the author has chosen or changed since is left alone. */
function withCover(run: Run, row: PostRow, cover: SourceLink | null): PostRow {
  const coverMediaId = imageIdOf(run, cover);
  const isWanted =
    row.coverMediaId === null && (cover?.to === "remote" ? row.remoteCover === cover.url : true);
  return coverMediaId && isWanted ? { ...row, coverMediaId, remoteCover: null } : row;
}

function mendedBody(run: Run, body: string, { links, lines, item, postId }: Mending): string {
  const mended = new Map(lines.map(([text, line]) => [text, resolveLinks(run, line)]));
  const texts = body.split("\n").map((text) => mended.get(text) ?? text);
  const here = new Map(links.map(([address, link]) => [address, addressHere(run, link)]));
  const result = rewriteAddresses(texts.join("\n"), ({ url }) => here.get(url));
  const isPlaced = (link: SourceLink): boolean => result.includes(addressHere(run, link) ?? "");
  const unplaced = lines
    .flatMap(([, line]) => line.links)
    .filter((link) => link.to === "file" && !isPlaced(link));
  if (unplaced.length > 0) run.warn(item, messages.notPutIn(unplaced.map(fileName)), postId);
  return result;
}

/** Changes only addresses, in the text that a post has now, so whatever its author has edited stays. */
export const mendPhase = passOver(
  { over: "mending", weight: 5, records: 100, characters: 300_000 },
  async (run, batch) => {
    const found = await run.db
      .select()
      .from(posts)
      .where(
        among(
          posts.id,
          batch.map(({ postId }) => postId),
        ),
      );
    const rows = new Map(found.map((row) => [row.id, row]));
    const wanted = batch.flatMap((mending, place) => {
      const row = rows.get(mending.postId);
      return row && !row.deletedAt ? { place, mending, row, next: withCover(run, row, mending.cover) } : [];
    });
    const taken = await withBodies(run, wanted);
    const rewrites = [];
    for (const one of taken) {
      const { item, postId } = one.mending;
      const bodyMarkdown = mendedBody(run, one.bodyMarkdown, one.mending);
      if (bodyMarkdown !== one.bodyMarkdown || one.next !== one.row) rewrites.push({ ...one, bodyMarkdown });
      for (const name of new Set(linksIn(one.mending).map(fileName))) {
        const reason = name && run.notes.notStored.get(name);
        if (reason) run.warn(item, messages.keptAddress(name, reason), postId);
      }
      await run.pace.item(bodyMarkdown.length);
    }
    const written = await rewritePosts(run, rewrites);
    run.made(
      "post",
      rewrites.map(({ row }, place) => changeOf(row, written[place] ?? row, "changed")),
    );
    run.state.totals.mended += rewrites.length;
    return wanted[taken.length]?.place;
  },
);
