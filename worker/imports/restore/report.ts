import type { ImportSummary } from "#core/api/imports.ts";
import { type RestoreChange, wholeMerge } from "#core/api/restores.ts";
import { formatOf, setNames } from "#core/archive/record-sets.ts";
import type { Language } from "#core/language.ts";
import { editorPath } from "#core/paths.ts";
import type { importNotices, TaskRow } from "../table.ts";

/** A task's stored totals, parted into those of any import and those of a restore. */
export function summaryOf(task: TaskRow, language: Language): Pick<ImportSummary, "totals" | "restore"> {
  // The totals that 0.1.0 stored lack the later figures.
  const { restore: tally, putBack = 0, mended = 0, blogSettings = [], ...rest } = task.totals;
  const totals = { ...rest, putBack, mended, blogSettings };
  if (!tally) return { totals, restore: null };
  const sets = setNames.flatMap((set) => {
    const counts = tally.sets[set];
    const { title, partOf } = formatOf(set);
    return counts ? { set, title: title[language], partOf, ...counts } : [];
  });
  return { totals, restore: { ...(task.restore ?? wholeMerge), ...tally, sets } };
}

export function changesIn(
  notices: (typeof importNotices.$inferSelect)[],
  language: Language,
): RestoreChange[] {
  return notices.flatMap(({ change, item, text, postId }) => {
    if (!change) return [];
    const url = postId === null ? null : editorPath(postId);
    return { ...change, item: text.item?.[language] ?? item, message: text[language], url };
  });
}
