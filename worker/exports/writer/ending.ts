import { checksumLine } from "#core/archive/checksums.ts";
import { checksumGroups, groupOf, type ManifestSummary, SCHEMA_VERSION } from "#core/archive/manifest.ts";
import { CHECKSUMS, MANIFEST } from "#core/archive/names.ts";
import { endRecords } from "#core/zip/records.ts";
import { appendAll, appendItems, type Build, entry, jsonArray, once, type Section, text } from "./section.ts";
import type { Entry } from "./workspace.ts";

function eachEntryBatch(work: (build: Build, entries: Entry[]) => Promise<void>): Section {
  return async (build, place) => {
    const entries = build.workspace.entriesAfter(place);
    await work(build, entries);
    return entries.at(-1)?.number ?? null;
  };
}

const summary = once(({ task, state, entries }) => {
  const fields: ManifestSummary = {
    schemaVersion: SCHEMA_VERSION,
    // The cutoff is by the database's clock, which may be ahead of this one.
    exportedAt: new Date(Math.max(Date.now(), Date.parse(task.exportCutoffAt))).toISOString(),
    exportCutoffAt: task.exportCutoffAt,
    userId: task.userId,
    maskPolicy: task.maskPolicy,
    origin: task.origin,
    stats: state.stats,
  };
  const lines = Object.entries(fields).map(([name, value]) => `"${name}": ${JSON.stringify(value)},\n`);
  return entries.append(`{\n${lines.join("")}`);
});

const missing: Section = async (build, place) => {
  const lost = build.workspace.lostAfter(place);
  await appendItems(build, lost);
  return lost.at(-1)?.mediaId ?? null;
};

const checksumLists = checksumGroups.flatMap((group, index) => {
  const checksums = eachEntryBatch((build, entries) => {
    const inGroup = entries.filter(({ name }) => groupOf(name) === group);
    return appendItems(
      build,
      inGroup.map(({ name, sha256 }) => ({ file: name, sha256 })),
    );
  });
  return [text(`${index > 0 ? "," : ""}\n"${group}": `), ...jsonArray(checksums)];
});

const checksumLines = eachEntryBatch((build, entries) =>
  appendAll(
    build,
    entries.map(({ name, sha256 }) => checksumLine({ file: name, sha256 })),
  ),
);

/** The ZIP's central directory, which ends every export. */
export const directorySections: Section[] = [
  once(async ({ state }) => {
    state.directoryStart = state.offset;
  }),
  eachEntryBatch(async ({ parts, budget }, entries) => {
    const headers = entries.map(({ header }) => new Uint8Array(header));
    await parts.write(...headers);
    await budget.spendOnText(headers.reduce((sum, header) => sum + header.length, 0));
  }),
  once(async ({ parts, state }) => {
    await parts.write(endRecords(state.entries, state.directoryStart, state.offset - state.directoryStart));
    await parts.sendPart();
  }),
];

/** The manifest, SHA256SUMS and the ZIP's central directory, all from the workspace's list of entries. */
export const endingSections: Section[] = [
  ...entry(MANIFEST, [
    summary,
    text('"missing": '),
    ...jsonArray(missing),
    text(',\n"checksums": {'),
    ...checksumLists,
    text("\n}\n}\n"),
  ]),
  ...entry(CHECKSUMS, [checksumLines]),
  ...directorySections,
];
