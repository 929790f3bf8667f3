import { z } from "zod";
import { type SetName, setNames } from "../archive/record-sets.ts";

export const restoreModes = ["merge", "replace"] as const;
export type RestoreMode = (typeof restoreModes)[number];

const setName = z.enum(setNames as [SetName]);

export const restoreChoice = z.object({
  mode: z.enum(restoreModes),
  only: z.array(setName).nullable().describe("The record sets to take. Null takes them all."),
  posts: z.array(z.int()).nullable().describe("The posts to take, by their ids in the archive."),
});
export type RestoreChoice = z.infer<typeof restoreChoice>;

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
