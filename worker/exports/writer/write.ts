import type { ExportFormat } from "#core/api/exports.ts";
import type { JobContext } from "../../platform/jobs/job.ts";
import { siteSections } from "../site/sections.tsx";
import { SnapshotAside } from "../snapshot-aside.ts";
import { ghostSections } from "../way-out/ghost.ts";
import { wordpressSections } from "../way-out/wordpress.ts";
import { Budget } from "./budget.ts";
import { dataSections } from "./data.ts";
import { endingSections } from "./ending.ts";
import { EntryWriter } from "./entries.ts";
import { PartWriter, partBytesFor } from "./parts.ts";
import { type BuildState, type RunningTask, type Section, StepUndone } from "./section.ts";
import { uploadSections } from "./uploads.ts";
import { Workspace } from "./workspace.ts";

const layouts: Record<ExportFormat, Section[]> = {
  satchel: [...uploadSections, ...dataSections, ...siteSections, ...endingSections],
  wordpress: wordpressSections,
  ghost: ghostSections,
};

/** How far the archive has been written. */
export interface Position extends BuildState {
  /** The number of sections in the code that began it. After an upgrade that changes them, it starts over. */
  layout: number;
  /** Absent where 0.1.0 began it. */
  format?: ExportFormat;
  section: number;
  place: number;
}

export function startPosition(task: RunningTask): Position {
  return {
    layout: layouts[task.format].length,
    format: task.format,
    section: 0,
    place: 0,
    partBytes: partBytesFor(task.progressTotal),
    offset: 0,
    entries: 0,
    stats: { dataRows: 0, files: 0, bytes: 0 },
    open: null,
    listed: 0,
    directoryStart: 0,
    missingCount: 0,
    progressDone: 0,
  };
}

export const canResume = (position: Position): boolean =>
  position.layout === layouts[position.format ?? "satchel"].length;

export const isWritten = (position: Position): boolean => position.section === position.layout;

/** Writes as much more of the archive as one step may. Nothing counts until `commit` has run. */
export async function writeMore(
  { env, db, sql, share }: JobContext,
  task: RunningTask,
  upload: R2MultipartUpload,
  from: Position,
): Promise<{ position: Position; commit?(): void }> {
  const sections = layouts[task.format];
  const state = structuredClone(from);
  const workspace = new Workspace(sql);
  const parts = new PartWriter(upload, state, workspace);
  const entries = new EntryWriter(parts, state, workspace, Date.parse(task.exportCutoffAt));
  const aside = new SnapshotAside(sql, task.id);
  const budget = new Budget(share);
  const build = { env, db, task, state, workspace, aside, budget, parts, entries };
  try {
    for (
      let section = sections[state.section];
      section && !budget.isSpent;
      section = sections[state.section]
    ) {
      const place = await section(build, state.place);
      if (place === null) state.section += 1;
      state.place = place ?? 0;
    }
  } catch (error) {
    if (error instanceof StepUndone) return { position: from };
    throw error;
  } finally {
    await parts.settle();
  }
  workspace.saveEntries();
  return { position: state, commit: () => parts.commit() };
}
