import { and, eq, gt, isNull, sql } from "drizzle-orm";
import type { SourceLink } from "#core/imports/records.ts";
import { findAddresses } from "#core/markdown/addresses.ts";
import { playerFor } from "#core/markdown/embeds.ts";
import { isSameSite } from "#core/paths.ts";
import { posts } from "../../posts/table.ts";
import { finished, type Phase, type Run } from "../run.ts";
import { withBodies } from "../writer/store-posts.ts";
import { stageMending } from "./mend.ts";

const POSTS_PER_STEP = 200;

function remoteLink({ state }: Run, address: string): SourceLink | null {
  const url = URL.parse(address.replace(/^\/\//, "https://"));
  if (!url || !/^https?:$/.test(url.protocol) || isSameSite(state.task.origin, url.origin)) return null;
  // A video's page on another site is not a file.
  if (playerFor(url.href) && !/\.\w{3,4}$/.test(url.pathname)) return null;
  return { to: "remote", url: address.startsWith("//") ? url.href : address, fallback: address };
}

/** Goes through the account's posts for images and covers on other sites. */
export const findRemoteImagesPhase: Phase<{ after: number; seen: number; total: number }> = {
  stage: "reading",
  weight: 5,
  applies: () => true,
  async step(run, from) {
    const { db, userId } = run;
    const own = and(eq(posts.userId, userId), isNull(posts.deletedAt));
    const { after, seen, total } = from ?? { after: 0, seen: 0, total: await db.$count(posts, own) };
    const next = db
      .select({ id: posts.id })
      .from(posts)
      .where(and(own, gt(posts.id, after)))
      .orderBy(posts.id)
      .limit(run.portion(POSTS_PER_STEP));
    const rows = await db.select().from(posts).where(sql`${posts.id} in ${next}`).orderBy(posts.id);
    const taken = await withBodies(
      run,
      rows.map((row) => ({ row, next: row })),
    );
    for (const { row, bodyMarkdown } of taken) {
      const images = bodyMarkdown.includes("//")
        ? findAddresses(bodyMarkdown).filter(({ kind }) => kind === "image")
        : [];
      const links = [...new Set(images.map(({ url }) => url))].flatMap((url): [string, SourceLink][] => {
        const link = remoteLink(run, url);
        return link ? [[url, link]] : [];
      });
      const cover = row.coverMediaId === null && row.remoteCover ? remoteLink(run, row.remoteCover) : null;
      stageMending(run, { postId: row.id, item: row.title || row.slug, links, lines: [], cover });
      await run.pace.item(bodyMarkdown.length);
    }
    const last = taken.at(-1)?.row;
    if (!last) return finished;
    const cursor = { after: last.id, seen: seen + taken.length, total };
    return { cursor, progress: Math.min(1, cursor.seen / total) };
  },
};
