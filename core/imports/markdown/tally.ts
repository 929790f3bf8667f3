import { truncate } from "../../slug.ts";
import type { SourceNotice } from "../records.ts";
import type { Fields } from "./front-matter/fields.ts";
import { messages } from "./messages.ts";
import type { Project } from "./project/project.ts";

/** What is true of many files, and is said once so that the report stays readable. JSON-safe. */
export interface Tally {
  notices: SourceNotice[];
  unpublishedNotes: number;
  unusedFields: [key: string, files: number][];
}

const FIELDS_NAMED = 60;

export function countUnusedFields({ unusedFields }: Tally, fields: Fields): void {
  const known = (key: string): [string, number] | undefined => unusedFields.find(([each]) => each === key);
  const keys = fields.unusedKeys().map((key) => truncate(key, 60));
  const counted = new Set<[string, number]>();
  for (const written of keys) {
    const key = known(written) || unusedFields.length < FIELDS_NAMED ? written : "…";
    const entry = known(key) ?? [key, 0];
    if (entry[1] === 0) unusedFields.push(entry);
    if (!counted.has(entry)) entry[1]++;
    counted.add(entry);
  }
}

export function closingNotices(
  { notices, unpublishedNotes, unusedFields }: Tally,
  site: Project,
): SourceNotice[] {
  const fields = unusedFields.toSorted((a, b) => b[1] - a[1]).map(([key, files]) => `${key} (${files})`);
  const texts = [
    ...(unpublishedNotes > 0 ? [messages.unpublishedNotes(unpublishedNotes)] : []),
    ...(fields.length > 0 ? [messages.unusedFields(fields)] : []),
  ];
  return [
    ...notices,
    ...texts.map((text): SourceNotice => ({ type: "warning", item: `${site.content}*.md`, text })),
  ];
}
