import type { ImportCounts, ImportStage, ImportTotals } from "#core/api/imports.ts";
import type { ChangeAction } from "#core/api/restores.ts";
import type { SetName } from "#core/archive/record-sets.ts";
import type { Source } from "#core/imports/reader.ts";
import type { SourceBlog } from "#core/imports/records.ts";
import { Archive } from "#core/imports/satchel/archive.ts";
import type { Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { truncate } from "#core/slug.ts";
import type { Env } from "../env.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";
import type { JobContext } from "../platform/jobs/job.ts";
import { Pace } from "../platform/jobs/pace.ts";
import { insertRows, type Statement } from "../platform/statements.ts";
import type { Changer } from "../posts/change.ts";
import { type Notes, notesIn } from "./notes.ts";
import type { Lineage } from "./restore/lineage.ts";
import { Scratch } from "./scratch.ts";
import { UploadedFiles } from "./source/files.ts";
import {
  type ImportedRow,
  importedRecords,
  type importNotices,
  type RestoreTally,
  type TaskRow,
  type Totals,
} from "./table.ts";

/** An import's checkpoint. */
export interface ImportState {
  task: Pick<
    TaskRow,
    "mode" | "filename" | "fetchMedia" | "timeZone" | "origin" | "undoes" | "restore" | "options"
  >;
  upload: { key: string; bytes: number };
  authorSlug: string;
  /** The name of the phase that the next step belongs to, or null at the end. */
  phase: string | null;
  /** The phase's own, and null as it begins. */
  cursor: unknown;
  /** The folder that wraps the whole upload, with its `/`, or empty. */
  root: string;
  fileCount: number;
  kind: TaskRow["kind"];
  /** How many records of each type are staged. In an undo, how many of each kind the import noted. */
  staged: Record<string, number>;
  /** Null unless it restores an archive. */
  lineage: Lineage | null;
  /** What the source says of the blog as a whole. */
  blog?: Omit<SourceBlog, "type">;
  /** A menu or a comment names a page by its old address. */
  seeksPaths?: true;
  firstRevisionId: number;
  /** Of the files that were stored, or that a preview would have. */
  storedBytes: number;
  totals: Totals;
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
  return {
    ...counts,
    unchanged: 0,
    putBack: 0,
    mended: 0,
    blogSettings: [],
    remoteFiles: 0,
    skippedTotal: 0,
    warningsTotal: 0,
  };
}

type Notice = typeof importNotices.$inferInsert;
export type Made = Pick<ImportedRow, "recordId"> & Partial<Omit<ImportedRow, "taskId" | "userId" | "kind">>;

/** What a line of the report is about: a title or a path, or a part of the account by its name. */
type Item = string | Text;

/** A line in a restore's list of changes. */
interface ChangeLine {
  item: Item;
  text?: Text;
  postId?: number | null;
  archiveId?: number;
}

const nothingNoted: Omit<Required<Made>, "recordId"> = {
  action: "made",
  fingerprint: null,
  sourceKey: null,
  sourceDate: null,
  sourceDigest: null,
  stamp: null,
  filled: null,
  before: null,
  keptAs: null,
};

const ITEM_CHARACTERS = 1_100;

/** One step of an import: what it works with, and what it will write to D1 in one batch as it ends. */
export class Run {
  readonly env: Env;
  readonly db: Database;
  readonly userId: number;
  readonly taskId: number;
  readonly state: ImportState;
  readonly scratch: Scratch;
  readonly notes: Notes;
  readonly archive: Archive;
  readonly files: UploadedFiles;
  readonly pace = new Pace();
  readonly statements: Statement[] = [];
  readonly notices: Notice[] = [];
  readonly #share: number;

  constructor({ env, db, userId, taskId, sql, share }: JobContext, state: ImportState) {
    this.env = env;
    this.db = db;
    this.userId = userId;
    this.taskId = taskId;
    this.state = state;
    this.scratch = new Scratch(sql);
    this.#share = share;
    this.notes = notesIn(this.scratch);
    this.archive = new Archive(this.scratch);
    this.files = new UploadedFiles(env.BUCKET, this.scratch, state, taskId);
  }

  get source(): Source {
    const { timeZone, options } = this.state.task;
    const { addressPattern, encoding } = options ?? {};
    return { files: this.files, notes: this.scratch, timeZone, addressPattern, encoding };
  }

  /** A preview decides and counts everything as the import would, and makes nothing. */
  get isPreview(): boolean {
    return this.state.task.mode === "preview";
  }

  get replaces(): boolean {
    return this.state.task.restore?.mode === "replace";
  }

  /** Posts that the account has may get other slugs. */
  get movesPosts(): boolean {
    return this.replaces || this.state.task.mode === "undo";
  }

  get changer(): Changer {
    return { userId: this.userId, cause: this.state.kind === "satchel" ? "restore" : "import" };
  }

  /** Only a restore has one. */
  get tally(): RestoreTally {
    return found(this.state.totals.restore);
  }

  /** How much of a usual batch this step takes: less, after D1 has found it too heavy. */
  portion(usual: number): number {
    return Math.ceil(usual * this.#share);
  }

  /** Counts records of a set, if it is one that a report has a figure for. */
  count(what: "created" | "removed", set: SetName, records: number): void {
    const counts = this.state.totals[what];
    if (set in counts) counts[set as keyof ImportCounts] += records;
  }

  write(statements: Statement[]): void {
    if (!this.isPreview) this.statements.push(...statements);
  }

  /** Notes what this task has made or changed. */
  made(kind: ImportedRow["kind"], records: Made[]): void {
    const rows = records.map((record) => ({
      ...nothingNoted,
      ...record,
      kind,
      taskId: this.taskId,
      userId: this.userId,
    }));
    this.write(insertRows(importedRecords, rows, "ignore"));
  }

  skip(item: Item, text: Text): void {
    this.#notice({ type: "skipped", line: this.state.totals.skippedTotal++, item, text, postId: null });
  }

  warn(item: Item, text: Text, postId: number | null = null): void {
    this.#notice({ type: "warning", line: this.state.totals.warningsTotal++, item, text, postId });
  }

  /** Warns of a record that a merge leaves different from the archive's. */
  differs(item: string, text: Text, postId: number | null = null): void {
    this.tally.differing += 1;
    this.warn(item, text, postId);
  }

  /** Counts one of a restore's changes, and lists it if it is given a line. */
  change(set: SetName, action: ChangeAction, shown: ChangeLine | null, records = 1): void {
    if (records === 0) return;
    const { tally } = this;
    tally.sets[set] ??= { added: 0, changed: 0, published: 0, withdrawn: 0 };
    tally.sets[set][action] += records;
    if (!shown) return;
    const { item, text = { en: "", zh: "" }, postId = null, archiveId = null } = shown;
    const change = { set, action, archiveId };
    this.#notice({ type: "change", line: tally.changesTotal++, item, text, postId, change });
  }

  #notice({ item, text, ...notice }: Omit<Notice, "taskId" | "item"> & { item: Item }): void {
    if (notice.line >= limits.importKeptLines) return;
    this.notices.push({
      change: null,
      ...notice,
      item: truncate(typeof item === "string" ? item : item.en, ITEM_CHARACTERS),
      text: typeof item === "string" ? text : { ...text, item },
      taskId: this.taskId,
    });
  }
}
