import type { SourceUpload } from "#core/imports/records.ts";
import type { Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { MiB } from "#core/units.ts";
import { writeMediaObject } from "../../media/object.ts";
import { mediaStatements, quotaLeft, withinQuota } from "../../media/rows.ts";
import type { MediaRow } from "../../media/table.ts";
import { userPrefix } from "../../platform/object-keys.ts";
import { guard } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { overQuota } from "../errors.ts";
import { messages } from "../messages.ts";
import { restoreLostBytes } from "../restore/lost-bytes.ts";
import { messages as restoreMessages } from "../restore/messages.ts";
import { finished, type Phase, type Run } from "../run.ts";
import { fileName, placeMedia } from "./links.ts";
import { type LoadedFile, loadFile, reasonOf } from "./load-file.ts";
import { placeFiles } from "./place-files.ts";
import { passOver } from "./staged.ts";

type Outcome = MediaRow | { reason: Text };

const STEP_BYTES = 2 * MiB;
const OUTSIDE_REQUESTS = 50;
// Of the six connections that may be open, the rest are for reading the upload.
const PUTS_AT_ONCE = 4;

function notStored(run: Run, { link }: SourceUpload, reason: Text): void {
  run.notes.notStored.set(fileName(link), reason);
  run.skip(fileName(link), reason);
}

/** Loads files until the step has as much as it may hold. Also gives how many it has dealt with. */
async function loadSome(run: Run, batch: SourceUpload[]): Promise<{ files: LoadedFile[]; taken: number }> {
  const files: LoadedFile[] = [];
  let [taken, bytes, requests] = [0, 0, 0];
  for (const upload of batch) {
    if (
      upload.archived &&
      !run.archive.takes("mediaAssets") &&
      !run.archive.neededUploads.get(fileName(upload.link))
    ) {
      taken += 1;
      continue;
    }
    if (upload.link.to === "remote" && !run.isPreview) requests += limits.remoteRequests;
    if (bytes >= STEP_BYTES || requests > OUTSIDE_REQUESTS) break;
    const loaded = await loadFile(run, upload);
    taken += 1;
    if ("reason" in loaded) notStored(run, upload, loaded.reason);
    else {
      files.push(loaded);
      bytes += loaded.bytes;
    }
  }
  return { files, taken };
}

async function store(run: Run, file: LoadedFile, id: number): Promise<Outcome> {
  const key = `${userPrefix(run.userId)}media/${crypto.randomUUID()}`;
  run.scratch.expectObject(key, id);
  const { filename, bytes } = file;
  try {
    const stored = await writeMediaObject(run.env, key, { filename, bytes, body: file.body() });
    return { ...stored, id, userId: run.userId, createdAt: file.upload.archived?.createdAt ?? instant() };
  } catch (error) {
    return reasonOf(error);
  }
}

/** Every put has ended by the time this does, so none can land after the job has cleared up. */
async function storeAll(run: Run, fresh: Map<number, LoadedFile>): Promise<Map<number, Outcome>> {
  const outcomes = new Map<number, Outcome>();
  const waiting = [...fresh];
  const work = async (): Promise<void> => {
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      outcomes.set(next[0], await store(run, next[1], next[0]));
      await run.pace.item();
      await run.pace.bytes(next[1].bytes);
    }
  };
  for (const ended of await Promise.allSettled(Array.from({ length: PUTS_AT_ONCE }, work))) {
    if (ended.status === "rejected") throw ended.reason;
  }
  return outcomes;
}

async function requireRoom(run: Run, files: LoadedFile[]): Promise<void> {
  if (files.length === 0) return;
  const { state } = run;
  const left = await quotaLeft(run.db, run.userId);
  const atFirst = run.isPreview ? left : left + state.storedBytes;
  state.storedBytes += files.reduce((sum, file) => sum + file.bytes, 0);
  if (state.storedBytes > atFirst) throw overQuota(atFirst);
}

async function storeFiles(run: Run, files: LoadedFile[]): Promise<void> {
  const { places, fresh } = await placeFiles(run, files);
  await requireRoom(run, [...fresh.values()]);
  for (const file of files) if (!places.has(file)) run.skip(file.filename, restoreMessages.lostUpload);
  const listed = [...places].filter(([file, { id }]) => file.upload.archived && !fresh.has(id));
  await restoreLostBytes(run, new Map(listed.map(([file, { id }]) => [id, file])));
  const outcomes = await storeAll(run, run.isPreview ? new Map() : fresh);
  for (const [file, place] of places) {
    const outcome = outcomes.get(place.id) ?? place;
    if ("reason" in outcome) notStored(run, file.upload, outcome.reason);
    else placeMedia(run, file.upload.link, outcome);
  }
  const rows = [...outcomes.values()].filter((outcome) => "id" in outcome);
  const stored = run.isPreview ? fresh.size : rows.length;
  run.state.totals.created.media += stored;
  if (run.state.lineage) run.change("mediaAssets", "added", null, stored);
  if (rows.length === 0) return;
  run.write([...mediaStatements(run.userId, rows), guard(withinQuota(run.userId))]);
  const made = rows.map(({ id }) => {
    const file = fresh.get(id);
    return {
      recordId: id,
      fingerprint: file?.sha256,
      sourceKey: file?.upload.link.to === "remote" ? file.upload.link.url : null,
    };
  });
  run.made("media", made);
}

/** Stores each file that a post uses or that the source's library holds, unless the account has it. */
export const mediaPhase = passOver(
  { over: "upload", stage: "media", weight: 20, records: 200, characters: 500_000 },
  async (run, batch) => {
    const { files, taken } = await loadSome(run, batch);
    if (files.length > 0) await storeFiles(run, files);
    return taken;
  },
);

export const remoteFilesPhase: Phase<never> = {
  stage: "media",
  weight: 0,
  applies: ({ totals, task }) => totals.remoteFiles > 0 && !task.fetchMedia,
  async step(run) {
    run.warn(run.state.task.filename, messages.remoteFiles(run.state.totals.remoteFiles));
    return finished;
  },
};
