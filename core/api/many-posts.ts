import { z } from "zod";
import { limits } from "../limits.ts";
import { idSchema, rule, textInput } from "./common.ts";
import { postStatusSchema } from "./posts.ts";
import type { RouteSpecs } from "./spec.ts";

const tag = textInput(limits.tagCharacters).refine(
  (text) => /[^\s\p{Cc}]/u.test(text),
  rule({ en: "A tag needs a name.", zh: "标签名不能为空。" }),
);
const tags = z.array(tag).min(1).max(limits.tagsPerPost);

const bulkChangeSchema = z.discriminatedUnion("action", [
  z.object({ action: z.literal("setStatus"), status: postStatusSchema }),
  z.object({ action: z.literal("addTags"), tags }),
  z.object({ action: z.literal("removeTags"), tags }),
  z.object({ action: z.literal("trash") }),
  z.object({ action: z.literal("restore") }),
]);
export type BulkChange = z.output<typeof bulkChangeSchema>;

const tagUseSchema = z.object({ name: z.string(), posts: z.int() });
export type TagUse = z.output<typeof tagUseSchema>;

const retaggedSchema = z.object({
  changed: z.int(),
  remaining: z.int().describe("Posts that still have the tag. Ask again until there are none."),
});
export type Retagged = z.output<typeof retaggedSchema>;

const bulkResultSchema = z.object({
  changed: z.int(),
  remaining: z.array(idSchema).describe("Posts that did not fit this request. Send them again."),
});
export type BulkResult = z.output<typeof bulkResultSchema>;

export const manyPostsApi = {
  "POST /api/me/posts/bulk": {
    access: "owner",
    summary: "Change the status or tags of many posts, or move them into or out of the trash",
    body: z.object({ ids: z.array(idSchema).max(limits.postsChangedAtOnce), change: bulkChangeSchema }),
    reply: bulkResultSchema,
  },
  "GET /api/me/tags": {
    access: "owner",
    summary: "List the tags on your posts of every status, the most used first",
    reply: z.object({ items: z.array(tagUseSchema) }),
  },
  "POST /api/me/tags/rename": {
    access: "owner",
    summary: "Rename a tag, or merge it into one that exists; its old address redirects",
    body: z.object({ from: tag, to: tag }),
    reply: retaggedSchema,
  },
  "POST /api/me/tags/delete": {
    access: "owner",
    summary: "Take a tag off every post; its old address leads to the list of tags",
    body: z.object({ name: tag }),
    reply: retaggedSchema,
  },
} satisfies RouteSpecs;
