import { type UploadCursor, uploadReader } from "#core/imports/upload-reader.ts";
import { notAnArchive, unrecognised } from "../errors.ts";
import { finished, type Phase } from "../run.ts";
import { stageRecord } from "../writer/stage.ts";

const START = "reader's first cursor";

export const detectPhase: Phase<never> = {
  stage: "opening",
  weight: 1,
  applies: () => true,
  async step(run) {
    const { filename, restore } = run.state.task;
    const cursor = await uploadReader.detect(run.source);
    const kind = cursor?.parts[0]?.kind;
    if (!kind) throw unrecognised(filename);
    if (restore && kind !== "satchel") throw notAnArchive(filename);
    run.state.kind = kind;
    run.scratch.set(START, JSON.stringify(cursor));
    return finished;
  },
};

/** Stages the whole source before anything is stored, so one that cannot be read changes nothing. */
export const readPhase: Phase<UploadCursor> = {
  stage: "reading",
  weight: 25,
  applies: () => true,
  async step(run, from) {
    const cursor = from ?? JSON.parse(run.scratch.get(START) ?? "null");
    const { records, ...next } = await uploadReader.read(run.source, cursor);
    for (const record of records) {
      stageRecord(run, record);
      await run.pace.item();
    }
    return next;
  },
};
