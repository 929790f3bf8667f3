import { z } from "zod";
import { limits } from "../limits.ts";
import { idSchema, instantSchema } from "./common.ts";
import { postFieldsSchema } from "./posts.ts";
import type { RouteSpecs } from "./spec.ts";

/** The settings that differ from the post's. Its status is never among them: only a save changes who can read it. */
export const pendingSettingsSchema = postFieldsSchema.omit({
  title: true,
  excerpt: true,
  bodyMarkdown: true,
  status: true,
});
export type PendingSettings = z.output<typeof pendingSettingsSchema>;

const workingCopySchema = z.object({
  postId: idSchema,
  title: z.string(),
  excerpt: z.string(),
  bodyMarkdown: z.string(),
  settings: pendingSettingsSchema,
  /** Of the cover in `settings`. */
  coverUrl: z.string().nullable(),
  version: z.int().describe("Rises with every save, and is never one that the post or an earlier copy had."),
  outdated: z.boolean().describe("The post's text has been saved anew since this copy was begun."),
  updatedAt: instantSchema,
});
export type WorkingCopy = z.output<typeof workingCopySchema>;

const workingCopySaveSchema = postFieldsSchema
  .pick({ title: true, excerpt: true, bodyMarkdown: true })
  .extend({
    settings: pendingSettingsSchema.optional(),
    baseVersion: z
      .int()
      .min(0)
      .nullish()
      .describe("The `version` of the working copy or, while there is none, the post's or 0."),
  });
export type WorkingCopySave = z.output<typeof workingCopySaveSchema>;

export const workingCopiesApi = {
  "GET /api/me/posts/:id/working-copy": {
    access: "owner",
    summary: "Read a post's working copy, which is null when it has none",
    reply: z.object({ workingCopy: workingCopySchema.nullable() }),
  },
  "PUT /api/me/posts/:id/working-copy": {
    access: "owner",
    summary: "Save changes that readers do not see; a stale baseVersion gets 409 with the stored copy",
    body: workingCopySaveSchema,
    bodyBytes: limits.textRequestBytes,
    reply: z.object({ workingCopy: workingCopySchema }),
  },
  "DELETE /api/me/posts/:id/working-copy": {
    access: "owner",
    summary: "Discard a post's working copy; a stale baseVersion gets 409 with the stored copy",
    query: z.object({
      baseVersion: z
        .string()
        .regex(/^\d{1,15}$/)
        .transform(Number)
        .optional(),
    }),
    reply: z.object({ workingCopy: z.null() }),
  },
} satisfies RouteSpecs;
