import { checksumFault, type Digests, readChecksums, sha256Of } from "#core/archive/checksums.ts";
import { archiveError, faults } from "#core/archive/errors.ts";
import { readManifest } from "#core/archive/manifest.ts";
import { CHECKSUMS, MANIFEST } from "#core/archive/names.ts";
import { limits } from "#core/limits.ts";
import { MiB } from "#core/units.ts";
import type { EntryLocation } from "#core/zip/central-header.ts";
import { type DirectoryCursor, openDirectory, readDirectoryPage } from "#core/zip/directory.ts";
import { entryChunks } from "#core/zip/entry.ts";
import type { ByteSource } from "#core/zip/source.ts";
import { Pace } from "../platform/jobs/pace.ts";

const STEP_ENTRIES = 500;
const STEP_BYTES = 32 * MiB;
const zipLimits = { entries: limits.archiveEntries, unpackedBytes: limits.archiveUnpackedBytes };

/** Every entry is hashed first, in the order it lies. The two lists lie last, and are then compared with that. */
export interface Verifying {
  /** The page of the ZIP's directory that is being gone through, and how many of its entries are done. */
  page: DirectoryCursor | null;
  done: number;
  lists: Record<string, EntryLocation>;
  bytesRead: number;
}

export const forgetDigests = (sql: SqlStorage): unknown => sql.exec("drop table if exists backup_digests");

export async function beginVerifying(sql: SqlStorage, source: ByteSource): Promise<Verifying> {
  forgetDigests(sql);
  sql.exec(
    "create table backup_digests (name text primary key, actual text, inManifest text, inChecksums text) without rowid",
  );
  return { page: await openDirectory(source, zipLimits), done: 0, lists: {}, bytesRead: 0 };
}

function note(sql: SqlStorage, column: keyof Digests, name: string, sha256: string): void {
  sql.exec(
    `insert into backup_digests (name, ${column}) values (?, ?) on conflict do update set ${column} = excluded.${column}`,
    name,
    sha256,
  );
}

async function compareLists(sql: SqlStorage, source: ByteSource, lists: Verifying["lists"]): Promise<void> {
  const chunksOf = (name: string): AsyncIterable<Uint8Array> => {
    if (!lists[name]) throw archiveError(faults.missing(name));
    return entryChunks(source, lists[name]);
  };
  await readManifest(chunksOf(MANIFEST), {
    checksum: ({ file, sha256 }) => note(sql, "inManifest", file, sha256),
    missing: () => {},
  });
  for await (const { file, sha256 } of readChecksums(chunksOf(CHECKSUMS)))
    note(sql, "inChecksums", file, sha256);
  // The first fault is thrown only after the last row: a cursor left half read locks the database.
  let fault: ReturnType<typeof checksumFault> | undefined;
  const query = "select * from backup_digests";
  for (const row of sql.exec<{ name: string } & Record<keyof Digests, string | null>>(query))
    fault ??= checksumFault(row.name, row);
  if (fault) throw archiveError(fault);
}

/** Reads a stored archive back, a step's worth at a time. Null once it is found whole; damage throws. */
export async function verifyMore(
  sql: SqlStorage,
  source: ByteSource,
  from: Verifying,
): Promise<Verifying | null> {
  if (!from.page) return compareLists(sql, source, from.lists).then(() => null);
  const at = structuredClone(from);
  const { entries, cursor } = await readDirectoryPage(source, from.page, zipLimits);
  const pace = new Pace();
  for (const { location } of entries.slice(from.done, from.done + STEP_ENTRIES)) {
    if (at.bytesRead - from.bytesRead >= STEP_BYTES) break;
    note(sql, "actual", location.name, await sha256Of(entryChunks(source, location)));
    if (location.name === MANIFEST || location.name === CHECKSUMS) at.lists[location.name] = location;
    at.done += 1;
    at.bytesRead += location.compressedBytes;
    await pace.item();
    await pace.bytes(location.bytes);
  }
  return at.done < entries.length ? at : { ...at, page: cursor, done: 0 };
}
