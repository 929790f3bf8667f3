import type { ImportStage } from "#core/api/imports.ts";
import type {
  SourceAddress,
  SourceAddressedComment,
  SourcePost,
  SourcePostComment,
  SourceRedirect,
  SourceRevision,
  SourceUpload,
} from "#core/imports/records.ts";
import type { Mending } from "../mend/mend.ts";
import { packed } from "../packed.ts";
import type { ImportState, Phase, Run } from "../run.ts";
import type { BatchSize } from "../scratch.ts";

export interface StagedPost extends SourcePost {
  fingerprint: string;
  sourceDigest?: string;
}

/** The records that wait in the object's SQLite between reading and writing. */
export interface Staged {
  post: StagedPost;
  upload: SourceUpload;
  revision: SourceRevision;
  redirect: SourceRedirect;
  comment: SourcePostComment & { waits?: number };
  address: SourceAddress;
  addressedComment: SourceAddressedComment;
  mending: Mending;
  /** A post that has another slug until the one it wants is free. */
  lateSlug: { id: number; has: string; wanted: string; item: string };
  /** The records of a set that restores itself. */
  [set: `set ${string}`]: object;
}

// The object's SQLite holds a row of up to 2 MB.
const RECORD_BYTES = 1_950_000;

/** False, with nothing staged, for a record that no row can hold. */
export function stage<Type extends keyof Staged>(run: Run, type: Type, record: Staged[Type]): boolean {
  const json = JSON.stringify(packed(record));
  if (Buffer.byteLength(json) > RECORD_BYTES) return false;
  const place = run.state.staged[type] ?? 0;
  run.scratch.add(type, place, json);
  run.state.staged[type] = place + 1;
  return true;
}

interface Pass<Type> extends BatchSize {
  over: Type;
  weight: number;
  stage?: ImportStage;
  onlyRestores?: true;
  applies?(state: ImportState): boolean;
}

/** A phase that goes through the staged records of one type. `handle` may answer that it took fewer than all. */
export function passOver<Type extends keyof Staged>(
  pass: Pass<Type>,
  handle: (run: Run, batch: Staged[Type][], firstPlace: number) => Promise<unknown>,
): Phase<number> {
  return {
    stage: pass.stage ?? "writing",
    weight: pass.weight,
    onlyRestores: pass.onlyRestores,
    applies: (state) => pass.over in state.staged && (pass.applies?.(state) ?? true),
    async step(run, from) {
      const start = from ?? 0;
      const size = { records: run.portion(pass.records), characters: run.portion(pass.characters) };
      const batch = run.scratch.batch<Staged[Type]>(pass.over, start, size);
      const taken = await handle(run, batch, start);
      const next = start + (typeof taken === "number" ? taken : batch.length);
      const total = run.state.staged[pass.over] ?? 0;
      return { cursor: next < total ? next : null, progress: next / total };
    },
  };
}
