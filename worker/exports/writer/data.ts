import { dataPath, isOptional, isSingle, type SetName, setNames } from "#core/archive/record-sets.ts";
import { appendItems, eachPage, entry, jsonArray, once, pageAfter, type Section, text } from "./section.ts";

function objectFile(set: SetName): Section {
  return once(async (build) => {
    const page = await pageAfter(build, set, 0);
    // A set that an upgrade added after the snapshot was taken.
    if (!page && isOptional(set)) return;
    if (!page) throw new Error(`The snapshot has no ${set}.`);
    build.state.stats.dataRows += 1;
    build.state.progressDone += page.weight;
    await build.entries.addText(dataPath(set), `${JSON.stringify(page.items[0], null, 2)}\n`);
  });
}

function arrayFile(set: SetName): Section[] {
  const records = eachPage(set, (build, { items, weight }) => {
    build.state.stats.dataRows += items.length;
    build.state.progressDone += weight;
    return appendItems(build, items);
  });
  return entry(dataPath(set), [...jsonArray(records), text("\n")]);
}

/** `data/`. */
export const dataSections: Section[] = setNames.flatMap((set) =>
  isSingle(set) ? objectFile(set) : arrayFile(set),
);
