import { batch, computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { type Doc, docOf } from "../editor/doc.ts";
import { bothOf } from "./changes.ts";

/** What the server holds: a body, and the plain fields that are saved with it. */
export interface Stored<Fields> {
  body: string;
  fields: Fields;
  version: number;
}

/** What differs from what was saved. */
export interface Edits<Fields> {
  body?: string;
  fields: Partial<Fields>;
}

export interface DraftStore<Fields> {
  save(edits: Edits<Fields>, base: Stored<Fields>): Promise<Stored<Fields>>;
  /** The other side, when a failed save was a conflict. */
  conflictIn(error: unknown): Stored<Fields> | undefined;
}

export type Resolution = "mine" | "theirs" | "both";

/** Text being written, with the guards that keep it from being lost. The note and a post are each one. */
export interface Draft<Fields> {
  body: Signal<Doc>;
  fields: ReadonlySignal<Fields>;
  stored: ReadonlySignal<Stored<Fields>>;
  /** The version the edits were made on. */
  baseVersion: ReadonlySignal<number>;
  unsaved: ReadonlySignal<boolean>;
  saving: ReadonlySignal<boolean>;
  error: ReadonlySignal<unknown>;
  /** What was saved elsewhere in the meantime, until the user has chosen. */
  conflict: ReadonlySignal<Stored<Fields> | undefined>;
  edits(): Edits<Fields>;
  change(fields: Partial<Fields>): void;
  /** Never rejects: a failure goes to `error` or `conflict`. */
  save(): Promise<void>;
  /** The same, but an earlier failure stays on show until this has worked, so that nothing flickers. */
  saveQuietly(): Promise<void>;
  /** Saves in another way, after any save under way. False for a conflict; any other failure rejects. */
  saveWith(way: DraftStore<Fields>["save"]): Promise<boolean>;
  /** Moves on to what was saved elsewhere, unless there are edits here. */
  adopt(next: Stored<Fields>): void;
  resolve(resolution: Resolution): Promise<void>;
  /** Takes up edits that were made on an earlier version, beside any that are unsaved here. */
  resume(edits: Required<Edits<Fields>>, baseVersion: number): void;
  discard(): void;
}

/** The fields of `to` that are not as in `from`. */
export function differences<Fields extends object>(from: Fields, to: Fields): Partial<Fields> {
  const changed = Object.entries(to).filter(([name, value]) => from[name as keyof Fields] !== value);
  return Object.fromEntries(changed) as Partial<Fields>;
}

const isEmpty = (fields: object): boolean => Object.keys(fields).length === 0;

export function createDraft<Fields extends object>(
  first: Stored<Fields>,
  store: DraftStore<Fields>,
): Draft<Fields> {
  const stored = signal(first);
  const storedBody = signal(docOf(first.body));
  const baseVersion = signal(first.version);
  const body = signal(storedBody.value);
  const fields = signal(first.fields);
  const saving = signal(false);
  const error = signal<unknown>();
  const conflict = signal<Stored<Fields>>();
  const bodyChanged = computed(() => !body.value.eq(storedBody.value));
  const changedFields = computed(() => differences(stored.value.fields, fields.value));
  const unsaved = computed(() => bodyChanged.value || !isEmpty(changedFields.value));
  let saveAgain = false;

  function edits(): Edits<Fields> {
    return { body: bodyChanged.value ? body.value.toString() : undefined, fields: changedFields.value };
  }

  function change(changed: Partial<Fields>): void {
    fields.value = { ...fields.value, ...changed };
  }

  /** Moves onto what the server holds now, keeping the fields that have been edited `since`. */
  function rebase(next: Stored<Fields>, since: Fields): void {
    batch(() => {
      fields.value = { ...next.fields, ...differences(since, fields.value) };
      stored.value = next;
      // Where it can, this shares its parts with the text being edited, which keeps comparing them cheap.
      const nextBody = docOf(next.body);
      storedBody.value = body.value.eq(nextBody) ? body.value : nextBody;
      baseVersion.value = next.version;
      conflict.value = undefined;
    });
  }

  /** Says whether `way` stored the edits. A conflict is kept for the user, and any other failure is thrown. */
  async function send(way: DraftStore<Fields>["save"]): Promise<boolean> {
    const sent = { body: body.value, fields: fields.value, edits: edits() };
    try {
      const next = await way(sent.edits, { ...stored.value, version: baseVersion.value });
      batch(() => {
        if (body.value === sent.body) body.value = sameOr(sent.body, next.body);
        rebase(next, sent.fields);
        error.value = undefined;
      });
      return true;
    } catch (failure) {
      const theirs = store.conflictIn(failure);
      if (!theirs) throw failure;
      error.value = undefined;
      // An earlier try may have been stored even though its answer never came.
      const holdsMine =
        sent.body.eq(docOf(theirs.body)) &&
        isEmpty(differences(theirs.fields, { ...theirs.fields, ...sent.edits.fields }));
      if (holdsMine) rebase(theirs, sent.fields);
      else conflict.value = theirs;
      // Another way of saving does more than store the edits, so it has not succeeded.
      if (holdsMine && way !== store.save) throw failure;
      return holdsMine;
    }
  }

  async function saveQuietly(): Promise<void> {
    saveAgain = saving.value;
    if (saving.value) return;
    saving.value = true;
    do {
      saveAgain = false;
      await send(store.save).catch((failure: unknown) => {
        error.value = failure;
      });
    } while (saveAgain && unsaved.value && !error.value && !conflict.value);
    saving.value = false;
  }

  function save(): Promise<void> {
    error.value = undefined;
    return saveQuietly();
  }

  async function saveWith(way: DraftStore<Fields>["save"]): Promise<boolean> {
    while (saving.value) await whenFalse(saving);
    saving.value = true;
    try {
      return await send(way);
    } finally {
      saving.value = false;
      if (saveAgain && unsaved.value && !conflict.value) void saveQuietly();
    }
  }

  function adopt(next: Stored<Fields>): void {
    if (unsaved.value || saving.value) return;
    batch(() => {
      rebase(next, fields.value);
      discard();
    });
  }

  function discard(): void {
    batch(() => {
      body.value = storedBody.value;
      fields.value = stored.value.fields;
      baseVersion.value = stored.value.version;
      error.value = undefined;
    });
  }

  async function resolve(resolution: Resolution): Promise<void> {
    const theirs = conflict.value;
    if (!theirs) return;
    const base = storedBody.value.toString();
    batch(() => {
      rebase(theirs, stored.value.fields);
      if (resolution === "theirs") discard();
      if (resolution === "both")
        body.value = docOf(bothOf(storedBody.value.toString(), body.value.toString(), base));
    });
    if (unsaved.value) await save();
  }

  function resume(earlier: Required<Edits<Fields>>, version: number): void {
    batch(() => {
      body.value = docOf(bodyChanged.value ? bothOf(earlier.body, body.value.toString()) : earlier.body);
      change({ ...earlier.fields, ...changedFields.value });
      // If something has been saved since, the next save meets it as a conflict.
      if (version !== stored.value.version) baseVersion.value = version;
    });
  }

  const state = { body, fields, stored, baseVersion, unsaved, saving, error, conflict };
  return { ...state, edits, change, save, saveQuietly, saveWith, adopt, resolve, resume, discard };
}

/** `doc` itself, unless the server has tidied its text. */
function sameOr(doc: Doc, text: string): Doc {
  return doc.toString() === text ? doc : docOf(text);
}

/** Settles once the flag is down, at once if it is. */
export async function whenFalse(flag: ReadonlySignal<boolean>): Promise<void> {
  const { promise, resolve } = Promise.withResolvers<void>();
  await promise.finally(flag.subscribe((raised) => raised || resolve()));
}
