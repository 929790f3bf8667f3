import { formatOf, type SetName } from "#core/archive/record-sets.ts";
import type { Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { truncate } from "#core/slug.ts";
import { noteRemovedKeys, removedAmong } from "../../accounts/removals.ts";
import { recordSetNamed } from "../../platform/record-set.ts";
import type { ObjectRestore, RestoredField } from "../../platform/restore.ts";
import { guard } from "../../platform/statements.ts";
import type { Phase, Run } from "../run.ts";
import { passOver } from "../writer/staged.ts";
import { hasDraftOf, keepAsDrafts } from "./drafts.ts";
import { hasHad, lineageOf } from "./lineage.ts";
import { messages } from "./messages.ts";
import { accountOf, brief, maskedFields, restoringOf, sameValue, type Values } from "./restoring.ts";

/** A field whose value in the archive is not the one here. */
interface Difference extends RestoredField {
  field: string;
  here: unknown;
  archived: unknown;
  isBlankHere: boolean;
  /** The archive's owner had set it. */
  wasChosen: boolean;
}

export const objectRestoreOf = (set: SetName): ObjectRestore<object> =>
  recordSetNamed(set).restore as ObjectRestore<object>;

function spelled(set: SetName, field: string, value: unknown): Text {
  const { choices = {} } = objectRestoreOf(set).fields[field] ?? {};
  const choice = Object.hasOwn(choices, String(value)) && choices[String(value)];
  if (choice) return { en: messages.quoted(choice.en).en, zh: messages.quoted(choice.zh).zh };
  if (value === null || value === "" || (Array.isArray(value) && value.length === 0)) return messages.nothing;
  if (formatOf(set).pointers?.[field]) return messages.anImage;
  if (typeof value === "boolean") return value ? messages.on : messages.off;
  const words = (part: unknown): string =>
    typeof part === "object" && part
      ? Object.values(part).map(words).filter(Boolean).join(" ")
      : String(part);
  const text = truncate(
    Array.isArray(value) ? value.map(words).join(", ") : words(value),
    limits.bioCharacters,
  );
  return messages.quoted(text);
}

/** A switch or a choice always has a value, so it is changed, and never added, cleared or withdrawn. */
const isChoice = ({ choices, here }: Difference): boolean =>
  choices !== undefined || typeof here === "boolean";

function differencesOf(run: Run, set: SetName, record: object, values: Values): Difference[] {
  const restore = objectRestoreOf(set);
  const archivedValues = restore.toValues(record, restoringOf(run, set, record));
  const blank = restore.blank(lineageOf(run).username);
  const blankThere = restore.blank(run.archive.facts.user?.username ?? "");
  const masked = maskedFields(run, set);
  return Object.entries(restore.fields).flatMap(([field, traits]) => {
    const [here, archived] = [values[field], archivedValues[field]];
    if (archived === undefined || masked.includes(field) || sameValue(here, archived)) return [];
    const isBlankHere = sameValue(here, blank[field]);
    return {
      ...traits,
      field,
      here,
      archived,
      isBlankHere,
      wasChosen: !sameValue(archived, blankThere[field]),
    };
  });
}

/** Sorts the differences into those that are taken, with their checked values, and those that are not. */
async function choose(
  run: Run,
  set: SetName,
  record: object,
  differences: Difference[],
): Promise<{ taken: Difference[]; left: [Difference, (name: Text, value: Text) => Text][] }> {
  const fields = differences.flatMap(({ field, isPublic }) => (isPublic && !run.replaces ? field : []));
  const cleared = await removedAmong(run.db, run.userId, set, fields);
  const wasCleared = ({ field }: Difference): boolean =>
    cleared.has(field) || (fields.includes(field) && hasHad(run, Reflect.get(record, "updatedAt")));
  const { taken, left }: Awaited<ReturnType<typeof choose>> = { taken: [], left: [] };
  for (const difference of differences) {
    const { field, archived, here, isBlankHere, wasChosen } = difference;
    const checked = objectRestoreOf(set).schema.safeParse({ [field]: archived }).data?.[field];
    if (!run.replaces && (!isBlankHere || wasCleared(difference))) {
      // What the archive leaves blank is worth a word only where its owner has cleared it since the last restore.
      if (wasChosen)
        left.push([
          difference,
          isBlankHere && !isChoice(difference) ? messages.fieldCleared : messages.fieldKept,
        ]);
      else if (run.tally.relation === "newer" && !isBlankHere && difference.isPublic)
        left.push([difference, messages.fieldKept]);
    } else if (checked === undefined) left.push([difference, messages.fieldInvalid]);
    else if (!sameValue(checked, here)) taken.push({ ...difference, archived: checked });
  }
  return { taken, left };
}

async function take(run: Run, set: SetName, record: object, taken: Difference[]): Promise<void> {
  const valuesOf = (pick: (difference: Difference) => unknown): Values =>
    Object.fromEntries(taken.map((difference) => [difference.field, pick(difference)]));
  const prose = taken.flatMap(({ isProse, here }) => (isProse && here ? String(here) : []));
  const texts = prose.length > 0 ? [{ markdown: prose.join("\n\n---\n\n") }] : [];
  const [keptAs] = await keepAsDrafts(run, set, texts, "kept", messages.replacedKept);
  for (const difference of taken) {
    const { field, name, here, archived, isBlankHere, wasChosen, isPublic } = difference;
    const ofText = isBlankHere ? "added" : isPublic && !wasChosen ? "withdrawn" : "changed";
    const action = isChoice(difference) ? "changed" : ofText;
    const [before, after] = [spelled(set, field, here), spelled(set, field, archived)];
    run.change(set, action, { item: name, text: messages.becomes(after) });
    if (!objectRestoreOf(set).mergesAsDraft)
      run.warn(formatOf(set).title, messages.fieldChanged(name, before, after));
  }
  const cleared = taken.flatMap(({ field, wasChosen, isPublic }) => (isPublic && !wasChosen ? field : []));
  const changes = valuesOf(({ archived }) => archived);
  run.write([
    ...(await objectRestoreOf(set).write(accountOf(run), changes, record)),
    ...(run.replaces ? noteRemovedKeys(set, run.userId, cleared) : []),
  ]);
  const filled = { before: valuesOf(({ here }) => here), after: valuesOf(({ archived }) => brief(archived)) };
  run.made(set, [{ recordId: run.userId, action: "changed", filled, keptAs }]);
}

async function restoreObject(run: Run, set: SetName, record: object): Promise<void> {
  const restore = objectRestoreOf(set);
  const { values, isStill, stays } = await restore.read(accountOf(run));
  if (stays) return;
  const { taken, left } = await choose(run, set, record, differencesOf(run, set, record, values));
  for (const [{ field, name, archived, isProse }, why] of left) {
    if (why !== messages.fieldInvalid) run.tally.differing += 1;
    const prose = { markdown: String(archived) };
    if (!restore.mergesAsDraft || !isProse)
      run.warn(formatOf(set).title, why(name, spelled(set, field, archived)));
    else if (!(await hasDraftOf(run, set, prose))) {
      await keepAsDrafts(run, set, [prose], "copied", messages.archivedAsDraft(name));
      run.change(set, "added", { item: name, text: messages.asDraft });
    }
  }
  if (taken.length === 0) return;
  run.write([guard(isStill)]);
  await take(run, set, record, taken);
}

/** Restores a record set that is one object. */
export const objectPhase = (set: SetName): Phase =>
  passOver(
    { over: `set ${set}`, weight: 0, records: 1, characters: 0 },
    async (run, [record]) => record && restoreObject(run, set, record),
  );
