import type { Sent } from "#core/api/post-files.ts";
import { reachesReaders } from "#core/post-status.ts";
import { DAY } from "#core/units.ts";
import type { Match } from "./match.ts";

export type Settings = Omit<Sent, "wording">;
export type SettingName = keyof Settings;

/** As a report names them. */
export const settingNames: Record<SettingName, string> = {
  kind: "kind",
  status: "status",
  slug: "slug",
  tags: "tags",
  publishedAt: "date",
  coverMediaId: "cover",
  commentsOpen: "comment setting",
  pinned: "pinning",
};

export interface Merged {
  changes: Partial<Settings>;
  /** Changed both in the file and on the site. */
  clashes: SettingName[];
  /** They differ, nothing tells which side has changed, and the site's stand. */
  kept: SettingName[];
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Takes each setting from the side that has changed it since the file was last sent. */
export function mergeSettings(now: Settings, { post, isFromFile }: Match, force: boolean): Merged {
  const file = isFromFile ? post.file : null;
  const isAsImported = file?.sent === null && file.version === post.version;
  const before = file?.sent ?? (isAsImported ? post : undefined);
  const merged: Merged = { changes: {}, clashes: [], kept: [] };
  for (const name of Object.keys(settingNames) as SettingName[]) {
    if (isSame(now[name], post[name]) || (before && isSame(now[name], before[name]))) continue;
    if (name === "publishedAt") {
      // An import may have read the same date in another time zone.
      const apart = Math.abs(Date.parse(now.publishedAt ?? "") - Date.parse(post.publishedAt ?? ""));
      if (now.publishedAt === null || (!file?.sent && apart <= 1.1 * DAY)) continue;
    }
    // The site gives a date to a post that has none, and a number to a slug that is taken.
    const isUntouched =
      before &&
      (isSame(post[name], before[name]) ||
        (name === "publishedAt" && before.publishedAt === null) ||
        (name === "slug" && post.slug.replace(/-\d+$/, "") === before.slug));
    // A file that says nothing is a draft, which is no reason to take a post from its readers.
    const wouldWithdraw =
      name === "status" && !file?.sent && reachesReaders(post.status) && !reachesReaders(now.status);
    if (wouldWithdraw || (!before && !force)) merged.kept.push(name);
    else if (isUntouched || force) Object.assign(merged.changes, { [name]: now[name] });
    else merged.clashes.push(name);
  }
  return merged;
}
