import { type SQL, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import { isActiveAuthor } from "../accounts/standing.ts";
import { type UploadUse, uploadUses } from "../platform/record-set.ts";
import { media, mediaRefs } from "./table.ts";

/** `mediaRefs` under the name that `ofOwner` gives it. */
export const ref = alias(mediaRefs, "ref");

/** A value from the row that `ref` belongs to, in whichever table that is. Null without such a row or value. */
export function ofOwner(value: (use: UploadUse) => SQL | undefined): SQL {
  const cases = uploadUses().flatMap((use) => {
    const picked = value(use);
    if (!picked) return [];
    return sql`when ${use.ownerType} then (select ${picked} from ${use.table} where ${use.id} = ${ref.ownerId})`;
  });
  return sql`case ${ref.ownerType} ${sql.join(cases, sql` `)} end`;
}

/**
 * Whether a stranger may fetch the upload: something they may read uses it. Only its owner's content has
 * refs to it.
 */
export function isPublicMedia(): SQL<number> {
  const used = sql`(select 1 from ${mediaRefs} ${ref}
    where ${ref.mediaId} = ${media.id} and ${ofOwner((use) => use.isPublic())} and ${isActiveAuthor(media.userId)})`;
  // Nested, because Drizzle drops the table's name from the columns of a selected expression's top level.
  return sql`exists ${used}`;
}
