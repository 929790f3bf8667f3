import type { SourceKind } from "#core/api/imports.ts";
import { checked } from "#core/imports/check/check.ts";
import { ghostReader } from "#core/imports/ghost/reader.ts";
import { markdownReader } from "#core/imports/markdown/reader.ts";
import type { Reader } from "#core/imports/reader.ts";
import type { AccountRecord } from "#core/imports/records.ts";
import { satchelReader } from "#core/imports/satchel/reader.ts";
import { wordpressReader } from "#core/imports/wordpress/reader.ts";
import { notAnArchive, unrecognised } from "../errors.ts";
import { finished, type Phase } from "../run.ts";
import { stageRecord } from "../writer/stage.ts";

/** In the order they are tried. Markdown is last, because the other sources may hold some too. */
const readers: Record<SourceKind, Reader<unknown, AccountRecord>> = {
  satchel: satchelReader,
  wordpress: wordpressReader,
  ghost: ghostReader,
  markdown: markdownReader,
};

const START = "reader's first cursor";

export const detectPhase: Phase<never> = {
  stage: "opening",
  weight: 1,
  applies: () => true,
  async step(run) {
    for (const kind of Object.keys(readers) as SourceKind[]) {
      const cursor = await readers[kind].detect(run.source);
      if (cursor === null) continue;
      if (run.state.task.restore && kind !== "satchel") throw notAnArchive(run.state.task.filename);
      run.state.kind = kind;
      run.scratch.set(START, JSON.stringify(cursor));
      return finished;
    }
    throw unrecognised(run.state.task.filename);
  },
};

/** Stages the whole source before anything is stored, so one that cannot be read changes nothing. */
export const readPhase: Phase = {
  stage: "reading",
  weight: 25,
  applies: () => true,
  async step(run, from) {
    if (!run.state.kind) return finished;
    const cursor = from ?? JSON.parse(run.scratch.get(START) ?? "null");
    const { records, ...next } = await readers[run.state.kind].read(run.source, cursor);
    for (const record of records) {
      stageRecord(run, checked(record));
      await run.pace.item();
    }
    return next;
  },
};
