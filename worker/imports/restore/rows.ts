import { formatOf, type SetName } from "#core/archive/record-sets.ts";
import type { Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { truncate } from "#core/slug.ts";
import { noteRemovedKeys, removedAmong } from "../../accounts/removals.ts";
import { reserveIds } from "../../platform/statements.ts";
import { packed } from "../packed.ts";
import type { Phase, Run } from "../run.ts";
import { passOver } from "../writer/staged.ts";
import { absentPhase } from "./absent.ts";
import { keepAsDrafts } from "./drafts.ts";
import { hasHad } from "./lineage.ts";
import { messages } from "./messages.ts";
import { OwnedRows, rowsRestoreOf } from "./owned-rows.ts";
import { accountOf, maskedFields, restoringOf, sameValue, type Values } from "./restoring.ts";

/** An archived row, and the account's row with the same key if there is one. */
interface Pair {
  archived: Values;
  here?: Values;
}

/** The text of rows that one step may replace or remove. Each becomes a draft, which has to be rendered. */
const STEP_PROSE_CHARACTERS = 150_000;

const proseIn = ({ restore }: OwnedRows, row: Values | undefined): string =>
  (row && restore.proseOf?.(row)) ?? "";

/** How many of the rows, from the first, one step can keep as drafts. */
function affordable(rows: OwnedRows, going: (Values | undefined)[]): number {
  let characters = 0;
  const over = going.findIndex((row, place) => {
    characters += proseIn(rows, row).length;
    return place > 0 && characters > STEP_PROSE_CHARACTERS;
  });
  return over < 0 ? going.length : over;
}

/** Keeps what was written in rows that are about to be overwritten or removed. Gives each draft by its row. */
async function keepProse(
  run: Run,
  set: SetName,
  rows: OwnedRows,
  going: Values[],
): Promise<Map<Values, number>> {
  const written = going.filter((row) => proseIn(rows, row));
  const texts = written.map((row) => ({ name: rows.restore.nameOf(row), markdown: proseIn(rows, row) }));
  const ids = await keepAsDrafts(run, set, texts, "kept", messages.replacedKept);
  return new Map(written.map((row, place) => [row, ids[place] as number]));
}

/** Pairs those that say the same first, so that of two rows with one key each gets its own. */
function pairUp(rows: OwnedRows, archived: Values[], free: Values[], saysTheSame: Alike): Pair[] {
  const byKey = Map.groupBy(free, (row) => rows.keyOf(row));
  const pick = (row: Values, fits: Alike): Values | undefined => {
    const alike = byKey.get(rows.keyOf(row)) ?? [];
    const place = alike.findIndex((here) => fits(row, here));
    return place < 0 ? undefined : alike.splice(place, 1)[0];
  };
  const twins = archived.map((row) => pick(row, saysTheSame));
  return archived.map((row, place) => ({ archived: row, here: twins[place] ?? pick(row, () => true) }));
}

type Alike = (archived: Values, here: Values) => boolean;

function reportLeft(run: Run, rows: OwnedRows, { archived, here }: Pair, whyLacking: Text): void {
  const prose = truncate(proseIn(rows, archived), limits.bioCharacters);
  const isNewer = here && String(archived.updatedAt) > String(here.updatedAt);
  const why: Text = !here ? whyLacking : isNewer ? messages.rowNewer : messages.rowDiffers;
  run.warn(rows.restore.nameOf(here ?? archived), prose ? messages.withArchivedText(why, prose) : why);
  run.tally.differing += 1;
}

async function store(run: Run, set: SetName, rows: OwnedRows, pairs: Pair[]): Promise<void> {
  if (pairs.length === 0) return;
  const unnumbered = pairs.filter(({ archived, here }) => !here && !(rows.idField in archived)).length;
  let nextId = unnumbered > 0 ? await reserveIds(run.db, rows.restore.table, unnumbered) : 0;
  const masked = maskedFields(run, set);
  const written = pairs.map(({ archived, here }) => ({
    ...archived,
    ...Object.fromEntries(
      masked.flatMap((field) => (field in archived ? [[field, here?.[field] ?? null]] : [])),
    ),
    [rows.idField]: (here ?? archived)[rows.idField] ?? nextId++,
    userId: run.userId,
  }));
  const replaced = pairs.flatMap(({ here }) => (here ? [here] : []));
  const rewritten = pairs.flatMap(({ archived, here }) =>
    here && proseIn(rows, here) !== proseIn(rows, archived) ? [here] : [],
  );
  const drafts = await keepProse(run, set, rows, rewritten);
  const ids = written.map((row) => rows.idOf(row));
  for (const id of ids) run.notes.claimed(set).set(id, true);
  run.write([rows.areStill(ids, replaced), ...(await rows.write(written))]);
  run.made(
    set,
    written.map((row, place) => {
      const here = pairs[place]?.here;
      const change = here && { action: "changed" as const, before: packed(here), keptAs: drafts.get(here) };
      return { recordId: rows.idOf(row), stamp: rows.stampOf(row), ...change };
    }),
  );
  run.count("created", set, pairs.length - replaced.length);
}

/** The rows of which the account has only the trace that a removal left. Only `replace` brings them back. */
function revivals(run: Run, set: SetName, rows: OwnedRows, pairs: Pair[]): Pair[] {
  return pairs.flatMap(({ archived, here }) => {
    const whole = here && rows.restore.revived?.(here, archived);
    if (!whole) return [];
    if (run.replaces)
      run.change(set, "added", { item: rows.restore.nameOf(whole), text: messages.removedHere });
    else reportLeft(run, rows, { archived }, messages.rowRemoved);
    return run.replaces ? { archived: whole, here } : [];
  });
}

/** Its lines for the report are held back, because the step may leave the record to the next. */
function convert(run: Run, set: SetName, record: object): { row: Values | null; remarks: (() => void)[] } {
  const remarks: (() => void)[] = [];
  const row = rowsRestoreOf(set).toRow(record, {
    ...restoringOf(run, set, record),
    skip: (item, reason) => remarks.push(() => run.skip(item, reason)),
    warn: (item, message) => remarks.push(() => run.warn(item, message)),
  });
  return { row, remarks };
}

/** Answers how many of the records it has dealt with. */
async function restoreRows(run: Run, set: SetName, records: object[]): Promise<number> {
  const rows = new OwnedRows(run, set);
  const { key, compared, nameOf, isPublic } = rows.restore;
  const masked = maskedFields(run, set);
  if (key.some((field) => masked.includes(field))) {
    if (run.scratch.count(`masked ${set}`) === 0) run.skip(formatOf(set).title, messages.maskedSet);
    return records.length;
  }
  const saysTheSame: Alike = (row, here) =>
    compared.every((field) => masked.includes(field) || sameValue(row[field], here[field]));
  const converted = records.map((record) => convert(run, set, record));
  const archived = converted.flatMap(({ row }) => (row ? [row] : []));
  const alike = await rows.having(
    key[0],
    archived.map((row) => row[key[0]]),
  );
  const free = alike.filter((row) => !run.notes.claimed(set).get(rows.idOf(row)));
  const all = pairUp(rows, archived, free, saysTheSame);
  const differs = ({ archived, here }: Pair): boolean => !here || !saysTheSame(archived, here);
  const taken = affordable(
    rows,
    all.map((pair) => (run.replaces && differs(pair) ? pair.here : undefined)),
  );
  const pairs = all.slice(0, taken);
  const recordsTaken =
    taken < all.length ? converted.findIndex(({ row }) => row === archived[taken]) : records.length;
  for (const { remarks } of converted.slice(0, recordsTaken)) for (const remark of remarks) remark();
  for (const { here } of pairs) if (here) run.notes.claimed(set).set(rows.idOf(here), true);
  const lacking = pairs.flatMap((pair) => (pair.here ? [] : [pair.archived]));
  const leads = isPublic ? lacking.map((row) => rows.leadOf(row)) : [];
  const removed = await removedAmong(run.db, run.userId, set, leads);
  const overtaken = new Set(await rows.restore.overtaken?.(accountOf(run), lacking, run.tally.cutoffAt));
  const toStore = pairs.filter(differs).filter((pair) => {
    const { archived, here } = pair;
    const wasRemoved =
      !here && isPublic && (removed.has(rows.leadOf(archived)) || hasHad(run, archived.createdAt));
    const isTaken = run.replaces
      ? !here || rows.mayReplace(here)
      : !here && !wasRemoved && !overtaken.has(archived);
    if (!isTaken) reportLeft(run, rows, pair, wasRemoved ? messages.rowRemoved : messages.rowOvertaken);
    else if (here) run.change(set, "changed", { item: nameOf(archived) });
    else run.change(set, wasRemoved ? "published" : "added", wasRemoved ? { item: nameOf(archived) } : null);
    return isTaken;
  });
  await store(run, set, rows, [...toStore, ...revivals(run, set, rows, pairs)]);
  const dealtWith = pairs.map((pair) => pair.archived);
  run.write(rows.restore.absorb?.(accountOf(run), dealtWith) ?? []);
  return recordsTaken;
}

/** Restores a record set that is any number of rows. */
export const rowsPhase = (set: SetName): Phase =>
  passOver(
    { over: `set ${set}`, weight: 1, onlyRestores: true, records: 200, characters: 100_000 },
    (run, records) => restoreRows(run, set, records),
  );

/** The rows that earlier restores brought from the archive's account, and that this archive no longer has. */
export const absentRowsPhase = (set: SetName): Phase =>
  absentPhase({ set, kind: set, records: 100 }, async (run, made) => {
    const rows = new OwnedRows(run, set);
    if (rows.restore.key.some((field) => maskedFields(run, set).includes(field))) return;
    const found = await rows.having(
      rows.idField,
      made.map((one) => one.recordId),
    );
    const absent = found.filter((row) => rows.mayReplace(row));
    if (!run.replaces) {
      for (const row of rows.restore.isPublic ? absent : [])
        run.differs(rows.restore.nameOf(row), messages.stillShown);
      return;
    }
    const going = absent.slice(0, affordable(rows, absent));
    if (going.length === 0) return;
    const ids = going.map((row) => rows.idOf(row));
    const drafts = await keepProse(run, set, rows, going);
    for (const row of going)
      run.change(set, "withdrawn", { item: rows.restore.nameOf(row), text: messages.notInArchive });
    const keys = going.map((row) => rows.leadOf(row));
    run.write([rows.areStill(ids, going), ...noteRemovedKeys(set, run.userId, keys), ...rows.remove(ids)]);
    run.made(
      set,
      going.map((row) => ({
        recordId: rows.idOf(row),
        action: "withdrawn",
        before: packed(row),
        keptAs: drafts.get(row),
      })),
    );
    return going.length < absent.length ? ids.at(-1) : undefined;
  });
