import type { ImportCounts, ImportStage, ImportTotals, SourceKind } from "#core/api/imports.ts";
import type { Source } from "#core/imports/reader.ts";
import type { Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { truncate } from "#core/slug.ts";
import type { Env } from "../env.ts";
import type { Database } from "../platform/database.ts";
import type { JobContext } from "../platform/jobs/job.ts";
import { Pace } from "../platform/jobs/pace.ts";
import { insertRows, type Statement } from "../platform/statements.ts";
import { Scratch } from "./scratch.ts";
import { UploadedFiles } from "./source/files.ts";
import { type ImportedRow, importedRecords, type importNotices, type TaskRow } from "./table.ts";

/** An import's checkpoint. */
export interface ImportState {
  task: Pick<TaskRow, "mode" | "filename" | "fetchMedia" | "timeZone" | "origin" | "undoes">;
  upload: { key: string; bytes: number };
  authorSlug: string;
  phase: number;
  /** The phase's own, and null as it begins. */
  cursor: unknown;
  /** The folder that wraps the whole upload, with its `/`, or empty. */
  root: string;
  fileCount: number;
  kind: SourceKind | null;
  /** How many records of each type are staged. */
  staged: Record<string, number>;
  /** The archive was made from this very account, so its ids are those of the rows here. */
  isOwnArchive: boolean;
  firstRevisionId: number;
  /** Of the files that were stored, or that a preview would have. */
  storedBytes: number;
  totals: ImportTotals;
}

export interface Phase<Cursor = unknown> {
  stage: ImportStage;
  /** Its rough share of the whole job's time, for the progress bar. */
  weight: number;
  /** Only a Satchel archive gives it anything to do, so for other sources it has no share. */
  onlyRestores?: true;
  /** False when there is nothing for it to do. */
  applies(state: ImportState): boolean;
  /** The cursor is null at the first step and after the last. Progress is from 0 to 1. */
  step(run: Run, cursor: Cursor | null): Promise<{ cursor: Cursor | null; progress: number }>;
}

export const finished = { cursor: null, progress: 1 } as const;

const noCounts = (): ImportCounts => ({ posts: 0, media: 0, comments: 0, timeline: 0 });

export function noTotals(): ImportTotals {
  const counts = { created: noCounts(), removed: noCounts() };
  return { ...counts, unchanged: 0, remoteFiles: 0, skippedTotal: 0, warningsTotal: 0 };
}

type Notice = typeof importNotices.$inferInsert;
type Made = Pick<ImportedRow, "recordId"> & Partial<Omit<ImportedRow, "taskId" | "userId" | "kind">>;

const ITEM_CHARACTERS = 1_100;

/** One step of an import: what it works with, and what it will write to D1 in one batch as it ends. */
export class Run {
  readonly env: Env;
  readonly db: Database;
  readonly userId: number;
  readonly taskId: number;
  readonly state: ImportState;
  readonly scratch: Scratch;
  readonly files: UploadedFiles;
  readonly pace = new Pace();
  readonly statements: Statement[] = [];
  readonly notices: Notice[] = [];

  constructor({ env, db, userId, taskId, sql }: JobContext, state: ImportState) {
    this.env = env;
    this.db = db;
    this.userId = userId;
    this.taskId = taskId;
    this.state = state;
    this.scratch = new Scratch(sql);
    this.files = new UploadedFiles(env.BUCKET, this.scratch, state, taskId);
  }

  get source(): Source {
    return { files: this.files, notes: this.scratch, timeZone: this.state.task.timeZone };
  }

  /** A preview decides and counts everything as the import would, and makes nothing. */
  get isPreview(): boolean {
    return this.state.task.mode === "preview";
  }

  write(statements: Statement[]): void {
    if (!this.isPreview) this.statements.push(...statements);
  }

  /** Notes what this task has made. */
  made(kind: ImportedRow["kind"], records: Made[]): void {
    const rows = records.map((record) => ({ ...record, kind, taskId: this.taskId, userId: this.userId }));
    this.write(insertRows(importedRecords, rows, "ignore"));
  }

  skip(item: string, text: Text): void {
    this.#notice({ type: "skipped", line: this.state.totals.skippedTotal++, item, text, postId: null });
  }

  warn(item: string, text: Text, postId: number | null = null): void {
    this.#notice({ type: "warning", line: this.state.totals.warningsTotal++, item, text, postId });
  }

  #notice(notice: Omit<Notice, "taskId">): void {
    if (notice.line >= limits.importKeptLines) return;
    this.notices.push({ ...notice, item: truncate(notice.item, ITEM_CHARACTERS), taskId: this.taskId });
  }
}
