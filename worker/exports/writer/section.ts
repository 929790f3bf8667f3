import { mediaFilePath } from "#core/archive/names.ts";
import type { RecordOf, SetName } from "#core/archive/record-sets.ts";
import { KiB } from "#core/units.ts";
import type { Env } from "../../env.ts";
import type { Database } from "../../platform/database.ts";
import { type Page, readPage } from "../snapshot.ts";
import type { SnapshotAside } from "../snapshot-aside.ts";
import type { ExportTaskRow } from "../table.ts";
import type { Budget } from "./budget.ts";
import type { EntriesState, EntryWriter } from "./entries.ts";
import type { PartWriter } from "./parts.ts";
import type { Workspace } from "./workspace.ts";

export type RunningTask = ExportTaskRow & { exportCutoffAt: string };

export interface BuildState extends EntriesState {
  /** Items so far in the JSON array that is being written. */
  listed: number;
  directoryStart: number;
  missingCount: number;
  progressDone: number;
  /** In an export for WordPress, the file that is being written. */
  wxr?: { number: number; attachments: number };
}

/** All that a section works with during one step. */
export interface Build {
  env: Env;
  db: Database;
  task: RunningTask;
  state: BuildState;
  workspace: Workspace;
  aside: SnapshotAside;
  budget: Budget;
  parts: PartWriter;
  entries: EntryWriter;
}

/**
 * A stretch of the archive. Each call does a bounded piece of it, starting at place 0, and answers with
 * the place to go on from, or with null at its end. A checkpoint can fall between any two calls.
 */
export type Section = (build: Build, place: number) => Promise<number | null>;

/** Thrown when bytes already written turn out to be wrong. The step is then done again without them. */
export class StepUndone extends Error {}

const APPEND_CHARACTERS = 128 * KiB;

export function fileOf(workspace: Workspace, mediaId: number): string | null {
  const upload = workspace.upload(mediaId);
  return upload && !upload.lost ? mediaFilePath(upload.id, upload.filename) : null;
}

export function pageAfter<Name extends SetName>(
  build: Build,
  set: Name,
  after: number,
): Promise<Page<RecordOf<Name>> | undefined> {
  const { db, task, workspace, budget } = build;
  budget.spend("queries", 2);
  return readPage({ db, origin: task.origin, fileOf: (id) => fileOf(workspace, id) }, build, set, after);
}

/** Adds texts to the open entry, in pieces large enough to deflate well. */
export async function appendAll({ entries, budget }: Build, texts: Iterable<string>): Promise<void> {
  let piece = "";
  for (const text of texts) {
    piece += text;
    if (piece.length < APPEND_CHARACTERS) continue;
    await entries.append(piece);
    await budget.spendOnText(piece.length);
    piece = "";
  }
  await entries.append(piece);
  await budget.spendOnText(piece.length);
}

export function once(work: (build: Build) => Promise<void>): Section {
  return async (build) => {
    await work(build);
    return null;
  };
}

export function eachPage<Name extends SetName>(
  set: Name,
  work: (build: Build, page: Page<RecordOf<Name>>) => Promise<void>,
): Section {
  return async (build, place) => {
    const page = await pageAfter(build, set, place);
    if (page) await work(build, page);
    return page?.number ?? null;
  };
}

// What writing even the shortest record costs, counted as text.
const RECORD_BYTES = KiB;

export function eachRecord<Name extends SetName>(
  set: Name,
  work: (build: Build, record: RecordOf<Name>) => Promise<void> | void,
): Section {
  return eachPage(set, async (build, { items, weight }) => {
    for (const record of items) {
      await work(build, record);
      await build.budget.spendOnText(RECORD_BYTES);
    }
    build.state.progressDone += weight;
  });
}

/** One text entry, whose content the inner sections append. */
export function entry(name: string, content: Section[]): Section[] {
  return [once(({ entries }) => entries.open(name)), ...content, once(({ entries }) => entries.close())];
}

export const text = (content: string): Section => once(({ entries }) => entries.append(content));

/** Adds items to the array that `jsonArray` has started, one a line. */
export function appendItems(build: Build, items: unknown[]): Promise<void> {
  const lines = items.map((item) => `${build.state.listed++ > 0 ? "," : ""}\n${JSON.stringify(item)}`);
  return appendAll(build, lines);
}

export function jsonArray(items: Section): Section[] {
  const end = once(({ entries, state }) => {
    const closing = state.listed > 0 ? "\n]" : "]";
    state.listed = 0;
    return entries.append(closing);
  });
  return [text("["), items, end];
}
