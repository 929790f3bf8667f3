import { archiveError, faults } from "../../archive/errors.ts";
import { CHECKSUMS, MANIFEST } from "../../archive/names.ts";
import { readRecords } from "../../archive/read-records.ts";
import {
  dataPath,
  isOptional,
  isSingle,
  type SetName,
  type SetRecord,
  setNames,
} from "../../archive/record-sets.ts";
import { KiB } from "../../units.ts";
import type { Reader, ReadStep, Source, SourceFile, SourceFiles } from "../reader.ts";
import type { AccountRecord } from "../records.ts";
import { Archive } from "./archive.ts";
import { checkPointers, learnRecord } from "./check.ts";
import { translate } from "./translate.ts";

interface Cursor {
  /** By name, so that the cursor still holds when an upgrade adds a set. */
  set: SetName;
  learning: boolean;
  offset: number;
}

const STEP_BYTES = 256 * KiB;

const revisionsFirst: SetName[] = ["revisions", ...setNames.filter((set) => set !== "revisions")];

/** Every set is read twice: once to learn what there is, and once to translate it. */
const passes = [
  ...setNames.map((set) => ({ set, learning: true })),
  ...revisionsFirst.map((set) => ({ set, learning: false })),
];

async function* chunksFrom(files: SourceFiles, file: SourceFile, start: number): AsyncGenerator<Uint8Array> {
  for (let offset = start; offset < file.bytes; offset += STEP_BYTES) {
    yield await files.read(file, { offset, length: STEP_BYTES });
  }
}

/** A damaged archive must fail as one, and not be taken for a folder of Markdown, so a few signs are enough. */
async function isArchive({ files }: Source): Promise<boolean> {
  const signs = [MANIFEST, CHECKSUMS, dataPath("user"), dataPath("mediaAssets"), dataPath("quickNote")];
  if (signs.filter((name) => files.find(name)).length >= 3) return true;
  const manifest = files.find(MANIFEST);
  if (!manifest) return false;
  const head = new TextDecoder().decode(await files.read(manifest, { offset: 0, length: 4 * KiB }));
  return head.includes('"schemaVersion"') && /"(exportCutoffAt|maskPolicy)"/.test(head);
}

async function read(source: Source, from: Cursor): Promise<ReadStep<Cursor, AccountRecord>> {
  const archive = new Archive(source.notes);
  const first = passes.findIndex(({ set, learning }) => set === from.set && learning === from.learning);
  const records: AccountRecord[] = [];
  let budget = STEP_BYTES;
  for (const [pass, { set, learning }] of [...passes.entries()].slice(first)) {
    const file = source.files.find(dataPath(set));
    if (!file && isOptional(set)) continue;
    if (!file) throw archiveError(faults.missing(dataPath(set)));
    const start = pass === first ? from.offset : 0;
    for await (const { record, end } of readRecords(set, chunksFrom(source.files, file, start), start)) {
      const item = { set, record } as SetRecord;
      if (learning) learnRecord(archive, source.files, item);
      else {
        checkPointers(archive, item);
        records.push(...translate(archive, item));
      }
      if (end - start >= budget && !isSingle(set)) {
        return {
          records,
          cursor: { set, learning, offset: end },
          progress: (pass + end / file.bytes) / passes.length,
        };
      }
    }
    budget -= file.bytes - start;
  }
  return { records, cursor: null, progress: 1 };
}

/** Reads an archive whose checksums have been verified. A record that is not in order stops it. */
export const satchelReader: Reader<Cursor, AccountRecord> = {
  detect: async (source) => ((await isArchive(source)) ? { set: "user", learning: true, offset: 0 } : null),
  read,
};
