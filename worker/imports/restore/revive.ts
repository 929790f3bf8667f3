import { and, eq, isNull, type SQLWrapper, sql } from "drizzle-orm";
import { removals } from "../../accounts/table.ts";
import { media } from "../../media/table.ts";
import { among } from "../../platform/statements.ts";
import { idCounters } from "../../platform/table.ts";
import type { MediaPlace } from "../notes.ts";
import type { Run } from "../run.ts";
import { importedRecords, importTasks } from "../table.ts";
import type { LoadedFile } from "../writer/load-file.ts";

/** The counter at which the upgrade from 0.1.0 left the ids of uploads. 0.1.0 did not note what it deleted. */
const BEFORE_REMOVALS = "media before removals";

/** The ids that these bytes had in the account, and that no upload has now. */
function formerIds(
  { db, userId, state }: Run,
  files: LoadedFile[],
): Promise<{ id: number; sha256: string }[]> {
  const digests = files.map((file) => file.sha256);
  const ownIds = files.flatMap(({ upload, sha256 }) =>
    state.lineage?.isOwn ? [[upload.archived?.id, sha256]] : [],
  );
  const isGone = (id: SQLWrapper): SQLWrapper =>
    sql`not exists (select 1 from ${media} where ${media.id} = ${id})`;
  const { recordId, fingerprint, kind, taskId } = importedRecords;
  const wasImported = and(eq(importedRecords.userId, userId), among(fingerprint, digests), eq(kind, "media"));
  return db.all(sql`select id, sha256 from (
    select ${removals.recordId} as id, ${removals.key} as sha256 from ${removals}
      where ${and(eq(removals.userId, userId), eq(removals.recordSet, "mediaAssets"), among(removals.key, digests))}
    union select ${recordId}, ${fingerprint} from ${importedRecords} cross join ${importTasks} on ${importTasks.id} = ${taskId}
      where ${wasImported} and ${isNull(importTasks.undoneBy)}
    union select value ->> 0, value ->> 1 from json_each(${JSON.stringify(ownIds)})
      where value ->> 0 between 1 and (select ${idCounters.last} from ${idCounters} where ${idCounters.name} = ${BEFORE_REMOVALS})
    ) former where ${isGone(sql`former.id`)} order by id`);
}

/**
 * An archived file that was deleted here comes back under the id it had, so that every text which holds its
 * address works again as it is. The function gives that id, unless the file that the account has will do.
 */
export async function deletedIds(
  run: Run,
  files: LoadedFile[],
): Promise<(file: LoadedFile, known: MediaPlace | undefined) => number | undefined> {
  const { lineage } = run.state;
  if (!lineage) return () => undefined;
  const former = Map.groupBy(await formerIds(run, files), (row) => row.sha256);
  return ({ sha256, upload }, known) => {
    const ids = (former.get(sha256) ?? [])
      .map((row) => row.id)
      .filter((id) => !run.notes.claimed("media").get(id));
    const ownId = lineage.isOwn ? ids.find((id) => id === upload.archived?.id) : undefined;
    const id = ownId ?? (known || lineage.isOwn ? undefined : ids[0]);
    if (id === undefined) return undefined;
    run.notes.revivedFiles.set(id, true);
    lineage.hasRevivedFiles = true;
    return id;
  };
}
