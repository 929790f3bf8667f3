import { sql } from "drizzle-orm";
import { revisions } from "../../posts/table.ts";
import type { Run } from "../run.ts";

/** Looks at these revisions, and then answers whether one of them has exactly the body that was given for it. */
export async function matchingBodies(
  { db }: Run,
  pairs: [revisionId: number, body: string][],
): Promise<(revisionId: number, body: string) => boolean> {
  if (pairs.length === 0) return () => false;
  const sizes = pairs.map(([revisionId, body]) => [revisionId, Buffer.byteLength(body)]);
  // Only bodies of the right length are fetched, so this holds no more than the batch does.
  const stored = await db.all<{ id: number; body: string }>(sql`
    select distinct ${revisions.id} as id, ${revisions.bodyMarkdown} as body from json_each(${JSON.stringify(sizes)}) size
    cross join ${revisions} on ${revisions.id} = size.value ->> 0
    where octet_length(${revisions.bodyMarkdown}) = size.value ->> 1`);
  const bodies = new Map(stored.map(({ id, body }) => [id, body]));
  return (revisionId, body) => bodies.get(revisionId) === body;
}
