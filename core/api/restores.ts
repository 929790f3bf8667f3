import { z } from "zod";
import { type SetName, setNames } from "../archive/record-sets.ts";
import { limits } from "../limits.ts";
import { rule } from "./common.ts";

export const restoreModes = ["merge", "replace"] as const;
export type RestoreMode = (typeof restoreModes)[number];

const itemsOf = (list: string): string[] => list.split(",").map((item) => item.trim());

/** What `POST /api/me/import` takes for a Satchel archive. */
export const restoreQuery = z.object({
  mode: z
    .enum(restoreModes)
    .default("merge")
    .describe("For an archive: `merge` overwrites nothing, and `replace` makes the account match it."),
  only: z
    .string()
    .refine(
      (list) => itemsOf(list).every((name) => setNames.includes(name as SetName)),
      rule({
        en: `Name record sets, with commas between: ${setNames.join(", ")}.`,
        zh: `请填写数据类别，以逗号分隔：${setNames.join("、")}。`,
      }),
    )
    .optional()
    .describe("For an archive: the record sets to take, such as `quickNote,posts`."),
  posts: z
    .string()
    .refine(
      (list) =>
        itemsOf(list).length <= limits.restoreChosenPosts &&
        itemsOf(list).every((id) => /^\d{1,15}$/.test(id)),
      rule({
        en: `Give up to ${limits.restoreChosenPosts} ids of posts in the archive, with commas between.`,
        zh: `请填写归档中的文章 id，以逗号分隔，最多 ${limits.restoreChosenPosts} 个。`,
      }),
    )
    .optional()
    .describe("For an archive: the posts to take, by their ids in it. Without `only`, also their comments."),
});

const restoreChoice = z.object({
  mode: z.enum(restoreModes),
  only: z.array(z.string()).nullable(),
  posts: z.array(z.int()).nullable(),
});
export type RestoreChoice = z.infer<typeof restoreChoice>;

export const wholeMerge: RestoreChoice = { mode: "merge", only: null, posts: null };

/** Null when nothing was asked for that only an archive can give. */
export function restoreChoiceOf({ mode, only, posts }: z.infer<typeof restoreQuery>): RestoreChoice | null {
  if (mode === "merge" && !only && !posts) return null;
  const sets = only ?? (posts && "posts,comments");
  return { mode, only: sets ? itemsOf(sets) : null, posts: posts ? itemsOf(posts).map(Number) : null };
}

export const changeActions = ["added", "changed", "published", "withdrawn"] as const;
export type ChangeAction = (typeof changeActions)[number];

export const restoreChange = z.object({
  set: z.string(),
  action: z
    .enum(changeActions)
    .describe("`published` was hidden or removed here, and `withdrawn` was shown here."),
  archiveId: z.int().nullable().describe("For a post, what `posts=` calls it."),
  item: z.string(),
  message: z.string(),
  url: z.string().nullable(),
});
export type RestoreChange = z.infer<typeof restoreChange>;

const changeCounts = z.object({ added: z.int(), changed: z.int(), published: z.int(), withdrawn: z.int() });
export type ChangeCounts = z.infer<typeof changeCounts>;

export const restoreSummary = restoreChoice.extend({
  cutoffAt: z.iso.datetime().describe("The instant that the archive shows."),
  relation: z
    .enum(["own", "first", "newer", "notNewer"])
    .describe(
      "It is this account's own, or else how it compares with those restored from that account before.",
    ),
  differing: z.int().describe("Records that a merge leaves different from the archive's."),
  sets: z.array(
    changeCounts.extend({
      set: z.string(),
      title: z.string(),
      partOf: z.string().optional().describe("Choosing that set chooses this one too."),
    }),
  ),
  changesTotal: z.int(),
});
export type RestoreSummary = z.infer<typeof restoreSummary>;
