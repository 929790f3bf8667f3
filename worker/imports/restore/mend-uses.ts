import { sql } from "drizzle-orm";
import { renderMarkdown } from "#core/markdown/render.ts";
import { addMediaRefs, uploadAt } from "../../media/refs.ts";
import { uploadUses } from "../../platform/record-set.ts";
import { finished, type Phase, type Run } from "../run.ts";

interface Cursor {
  ownerType: string;
  after: number;
}

const STEP_ROWS = 200;
const STEP_BYTES = 1_000_000;

/** The address of each revived upload in the text, without a host name: the site may have several. */
function revivedIn({ notes }: Run, markdown: string): string[] {
  const ids = markdown.matchAll(/\/static\/media\/(\d{1,15})\//g);
  if (!ids.some(([, id = ""]) => notes.revivedFiles.get(id))) return [];
  // Only what a reader would be shown is a use: a link definition that nothing refers to is not.
  return renderMarkdown(markdown, { plain: true })
    .addresses.map((address) => address.replace(/^https?:\/\/[^/]+/i, ""))
    .filter((path) => notes.revivedFiles.get(uploadAt(path)?.id ?? ""));
}

/** Deleting an upload forgot what used it. Now that it is back, this goes through the account's texts to find out. */
export const mendUsesPhase: Phase<Cursor> = {
  stage: "media",
  weight: 0,
  applies: ({ lineage, task }) => lineage?.hasRevivedFiles === true && task.mode === "import",
  async step(run, from) {
    const kinds = uploadUses().filter((use) => use.markdown);
    const place = Math.max(
      0,
      kinds.findIndex((use) => use.ownerType === from?.ownerType),
    );
    const [use, next] = kinds.slice(place);
    if (!use) return finished;
    const rows = await run.db.all<{ id: number; markdown: string | null }>(sql`
      select id, iif(instr(markdown, '/static/media/'), markdown, null) as markdown from (
        select *, sum(octet_length(markdown)) over (order by id) - octet_length(markdown) as bytes from (
          select ${use.id} as id, ${use.markdown} as markdown from ${use.table}
          where ${use.userId} = ${run.userId} and ${use.id} > ${from?.after ?? 0} order by 1 limit ${STEP_ROWS}))
      where bytes < ${STEP_BYTES} order by id`);
    const uses = [];
    for (const { id, markdown } of rows) {
      if (markdown) uses.push({ ownerId: id, addresses: revivedIn(run, markdown) });
      await run.pace.item(markdown?.length);
    }
    run.write(addMediaRefs(run.userId, use.ownerType, uses));
    const last = rows.at(-1);
    const cursor = last
      ? { ownerType: use.ownerType, after: last.id }
      : next && { ownerType: next.ownerType, after: 0 };
    return cursor ? { cursor, progress: place / kinds.length } : finished;
  },
};
