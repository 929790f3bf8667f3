import { checksumFault, type Digests, readChecksums, sha256Of } from "#core/archive/checksums.ts";
import { archiveError, faults } from "#core/archive/errors.ts";
import { readManifest } from "#core/archive/manifest.ts";
import { CHECKSUMS, MANIFEST } from "#core/archive/names.ts";
import { indexedPath } from "#core/imports/satchel/addresses.ts";
import { MiB } from "#core/units.ts";
import { finished, type Phase, type Run } from "../run.ts";
import type { IndexedFile } from "./files.ts";

interface Cursor {
  /** Entries are hashed in the order they lie in the ZIP, so that it is read straight through. */
  afterRow: number;
  hashed: number;
}

const STEP_ENTRIES = 500;
const STEP_BYTES = 32 * MiB;

function listed({ scratch }: Run, column: "inManifest" | "inChecksums", file: string, sha256: string): void {
  const path = indexedPath(file);
  if (path === undefined) return;
  scratch.sql.exec(
    `insert into import_digests (path, ${column}) values (?, ?) on conflict do update set ${column} = excluded.${column}`,
    ...[path, sha256],
  );
}

async function readLists(run: Run): Promise<void> {
  const repeated = run.scratch.get("repeated path");
  if (repeated) throw archiveError(faults.repeated(repeated));
  const entry = (name: string): IndexedFile => {
    const file = run.files.find(name);
    if (!file) throw archiveError(faults.missing(name));
    return file;
  };
  const summary = await readManifest(run.files.chunks(entry(MANIFEST)), {
    checksum: ({ file, sha256 }) => listed(run, "inManifest", file, sha256),
    missing: () => {},
  });
  const { maskPolicy, origin, exportCutoffAt } = summary;
  run.archive.learn({ maskPolicy, origin, exportCutoffAt, choice: run.state.task.restore ?? undefined });
  for await (const { file, sha256 } of readChecksums(run.files.chunks(entry(CHECKSUMS)))) {
    listed(run, "inChecksums", file, sha256);
  }
  const absent =
    "select path from import_digests where ? || path not in (select path from import_files) limit 1";
  const [missing] = run.scratch.sql.exec<{ path: string }>(absent, run.state.root).toArray();
  if (missing) throw archiveError(faults.missing(missing.path));
}

async function verifyEntry({ files, scratch, state }: Run, file: IndexedFile): Promise<void> {
  const actual = await sha256Of(files.chunks(file));
  const query = "select inManifest, inChecksums from import_digests where path = ?";
  const [lists] = scratch.sql.exec<Omit<Digests, "actual">>(query, file.path).toArray();
  const fault = checksumFault(file.path, { inManifest: null, inChecksums: null, ...lists, actual });
  if (fault) throw archiveError(fault);
  scratch.sql.exec("update import_files set sha256 = ? where path = ?", actual, state.root + file.path);
}

/** Compares every entry of a Satchel archive with both checksum lists, before anything is read from it. */
export const verifyPhase: Phase<Cursor> = {
  stage: "verifying",
  weight: 20,
  onlyRestores: true,
  applies: (state) => state.kind === "satchel",
  async step(run, from) {
    if (!from) {
      await readLists(run);
      return { cursor: { afterRow: 0, hashed: 0 }, progress: 0 };
    }
    const cursor = { ...from };
    const query = "select rowid, path from import_files where rowid > ? order by rowid limit ?";
    const rows = run.scratch.sql
      .exec<{ rowid: number; path: string }>(query, from.afterRow, STEP_ENTRIES)
      .toArray();
    let bytes = 0;
    for (const { rowid, path } of rows) {
      const file = run.files.find(path.slice(run.state.root.length));
      if (file) await verifyEntry(run, file);
      cursor.afterRow = rowid;
      cursor.hashed += 1;
      bytes += file?.bytes ?? 0;
      await run.pace.item();
      if (bytes >= STEP_BYTES) break;
    }
    const progress = cursor.hashed / run.state.fileCount;
    return progress < 1 && rows.length > 0 ? { cursor, progress } : finished;
  },
};
