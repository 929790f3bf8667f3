import { z } from "zod";
import { limits } from "../limits.ts";
import { idSchema, instantInput, instantSchema, pageQuery, textInput } from "./common.ts";

export const postKindSchema = z.enum(["post", "page"]);
export const postStatusSchema = z.enum(["draft", "published", "unlisted", "private"]);

export const postSummarySchema = z.object({
  id: idSchema,
  kind: postKindSchema,
  slug: z.string(),
  title: z.string(),
  excerpt: z.string(),
  tags: z.array(z.string()),
  status: postStatusSchema,
  publishedAt: instantSchema.nullable(),
  createdAt: instantSchema,
  updatedAt: instantSchema,
  deletedAt: instantSchema.nullable(),
  version: z.int(),
  url: z.string(),
  coverMediaId: idSchema.nullable(),
  coverUrl: z.string().nullable(),
  commentsOpen: z.boolean(),
  pinned: z.boolean(),
});
export type PostSummary = z.output<typeof postSummarySchema>;

export const postSchema = postSummarySchema.extend({ bodyMarkdown: z.string() });
export type Post = z.output<typeof postSchema>;

const bodyMarkdown = textInput(limits.postCharacters);

const postFieldsSchema = z.object({
  title: textInput(limits.titleCharacters),
  bodyMarkdown,
  slug: textInput(limits.slugCharacters).nullish(),
  excerpt: textInput(limits.excerptCharacters).nullish(),
  tags: z.array(textInput(limits.tagCharacters)).max(limits.tagsPerPost).optional(),
  kind: postKindSchema.optional(),
  status: postStatusSchema.optional(),
  publishedAt: instantInput.nullish(),
  coverMediaId: idSchema.nullish(),
  commentsOpen: z.boolean().optional(),
  pinned: z.boolean().optional(),
});

export const newPostSchema = postFieldsSchema.extend({
  /** Makes the request safe to repeat when its answer was lost. */
  requestKey: textInput(limits.requestKeyCharacters).optional(),
});
export type NewPost = z.output<typeof newPostSchema>;

export const postChangesSchema = postFieldsSchema
  .partial()
  .extend({ baseVersion: z.int().min(0).optional() });
export type PostChanges = z.output<typeof postChangesSchema>;

export const postListQuery = pageQuery.extend({
  status: z.enum(["", ...postStatusSchema.options, "scheduled", "trash"]).optional(),
  kind: z.enum(["", ...postKindSchema.options]).optional(),
  tag: textInput(limits.tagCharacters).optional(),
});
export type PostListQuery = z.output<typeof postListQuery>;

export const revisionSummarySchema = z.object({
  id: idSchema,
  postId: idSchema,
  version: z.int(),
  title: z.string(),
  createdAt: instantSchema,
});
export type RevisionSummary = z.output<typeof revisionSummarySchema>;

export const revisionSchema = revisionSummarySchema.extend({ excerpt: z.string(), bodyMarkdown: z.string() });
export type Revision = z.output<typeof revisionSchema>;

export const previewSchema = z.object({ bodyMarkdown });
