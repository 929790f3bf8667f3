import type { LostUpload } from "#core/api/exports.ts";
import { mediaFilePath } from "#core/archive/names.ts";
import { KiB, MiB } from "#core/units.ts";
import { mediaAssetsSet } from "../../media/archive.ts";
import { retrying } from "../../platform/faults.ts";
import { readRows } from "../snapshot.ts";
import { sha256Hex } from "./entries.ts";
import { type Build, type Section, StepUndone } from "./section.ts";
import type { Upload } from "./workspace.ts";

// A Worker has six connections, and one is for the part being uploaded.
const READS_AT_ONCE = 5;
// An upload no larger than one chunk is read ahead and checked before it is written.
const CHUNK_BYTES = MiB;
const LEAST_CHUNK_BYTES = 256 * KiB;
// R2 answers for the object, and this many times running its bytes break off.
const BROKEN_READS = 3;

type Reading = { lost: LostUpload["reason"] } | { bytes: Uint8Array } | { stream: ReadableStream };

export const listUploads: Section = async (build, place) => {
  const { workspace, budget } = build;
  budget.spend("queries", 1);
  const page = await readRows(build, mediaAssetsSet, place);
  for (const upload of page?.items ?? []) workspace.addUpload(upload);
  await budget.spendOnText(page?.weight ?? 0);
  return page?.number ?? null;
};

function brokenRead({ workspace }: Build, upload: Upload): never {
  const brokenReads = upload.brokenReads + 1;
  workspace.updateUpload({ ...upload, brokenReads, lost: brokenReads < BROKEN_READS ? null : "damaged" });
  throw new StepUndone();
}

/** An outage throws. Only R2's own word that an object is absent or different makes an upload lost. */
async function startReading(build: Build, upload: Upload): Promise<Reading> {
  if (upload.lost) return { lost: upload.lost };
  const object = await retrying(() => build.env.BUCKET.get(upload.objectKey));
  if (!object) return { lost: "gone" };
  if (object.size !== upload.bytes) {
    await object.body.cancel();
    return { lost: "damaged" };
  }
  if (upload.bytes > CHUNK_BYTES) return { stream: object.body };
  const bytes = await object.bytes().catch(() => brokenRead(build, upload));
  return sha256Hex(bytes) === upload.sha256 ? { bytes } : { lost: "damaged" };
}

/** Large chunks in one reused buffer: the stream's own are 4 KiB, and handling those costs more than the copy. */
async function* largeChunks(
  build: Build,
  upload: Upload,
  stream: ReadableStream,
): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader({ mode: "byob" });
  let buffer = new ArrayBuffer(CHUNK_BYTES);
  try {
    for (let left = upload.bytes; left > 0; ) {
      const { value } = await reader
        .read(new Uint8Array(buffer), { min: Math.min(left, LEAST_CHUNK_BYTES) })
        .catch(() => brokenRead(build, upload));
      if (!value?.length) return;
      yield value;
      await build.budget.pace.bytes(value.length);
      left -= value.length;
      buffer = value.buffer;
    }
  } finally {
    await reader.cancel().catch(() => {});
  }
}

async function write(build: Build, upload: Upload, name: string, reading: Reading): Promise<void> {
  const { entries, workspace, state } = build;
  state.progressDone += upload.bytes;
  if ("lost" in reading) {
    workspace.updateUpload({ ...upload, lost: reading.lost });
    state.missingCount += 1;
  } else if ("bytes" in reading) {
    await entries.addBytes(name, reading.bytes, upload.sha256);
    await build.budget.pace.bytes(Math.max(upload.bytes, 16 * KiB));
  } else if (
    (await entries.addStream(name, upload.bytes, largeChunks(build, upload, reading.stream))) !==
    upload.sha256
  ) {
    workspace.updateUpload({ ...upload, lost: "damaged" });
    throw new StepUndone();
  }
}

/** The next uploads, as many as this step can afford. */
function affordable({ workspace, budget }: Build, after: number): Upload[] {
  const uploads: Upload[] = [];
  for (const upload of workspace.uploadsAfter(after)) {
    uploads.push(upload);
    budget.spend("reads", 1);
    budget.spend("copiedBytes", upload.bytes);
    if (budget.isSpent) break;
  }
  return uploads;
}

async function abandon(reading: Promise<Reading>): Promise<void> {
  const started = await reading;
  if ("stream" in started) await started.stream.cancel();
}

/** Copies the listed uploads, but not those that `pathOf` gives no place in the ZIP. */
export const copyUploads =
  (pathOf: (build: Build, upload: Upload) => string | undefined): Section =>
  async (build, place) => {
    const considered = affordable(build, place);
    const uploads = considered.filter((upload) => pathOf(build, upload));
    const ahead: { upload: Upload; reading: Promise<Reading> }[] = [];
    let started = 0;
    try {
      for (;;) {
        for (const upload of uploads.slice(started, started + READS_AT_ONCE - ahead.length)) {
          const reading = startReading(build, upload);
          // A failure surfaces when its turn comes, and is not an unhandled rejection until then.
          reading.catch(() => {});
          ahead.push({ upload, reading });
          started += 1;
        }
        const next = ahead.shift();
        if (!next) return considered.at(-1)?.id ?? null;
        await write(build, next.upload, pathOf(build, next.upload) ?? "", await next.reading);
      }
    } finally {
      await Promise.allSettled(ahead.map(({ reading }) => abandon(reading)));
    }
  };

/** `files/`. It comes first, because the records say which uploads were lost. */
export const uploadSections: Section[] = [
  listUploads,
  copyUploads((_, { id, filename }) => mediaFilePath(id, filename)),
];
