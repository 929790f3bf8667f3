import { z } from "zod";
import { limits } from "../limits.ts";
import { idSchema, instantInput, instantSchema, listSchema, pageQuery, textInput } from "./common.ts";
import type { RouteSpecs } from "./spec.ts";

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
  slugFollowsTitle: z.boolean().describe("Nobody has typed the slug, and the post has only been a draft."),
});
export type PostSummary = z.output<typeof postSummarySchema>;

const postSchema = postSummarySchema.extend({ bodyMarkdown: z.string() });
export type Post = z.output<typeof postSchema>;

const bodyMarkdown = textInput(limits.postCharacters);

export const postFieldsSchema = z.object({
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

const newPostSchema = postFieldsSchema.extend({
  /** Makes the request safe to repeat when its answer was lost. */
  requestKey: textInput(limits.requestKeyCharacters).optional(),
});
export type NewPost = z.output<typeof newPostSchema>;

const postChangesSchema = postFieldsSchema.partial().extend({
  baseVersion: z.int().min(0).optional(),
  workingCopyVersion: z
    .int()
    .min(0)
    .optional()
    .describe("The working copy that this save replaces, or 0 for none. Any other gets 409."),
});
export type PostChanges = z.output<typeof postChangesSchema>;

export const postListQuery = pageQuery.extend({
  status: z.enum(["", ...postStatusSchema.options, "scheduled", "unfinished", "trash"]).optional(),
  kind: z.enum(["", ...postKindSchema.options]).optional(),
  tag: textInput(limits.tagCharacters).optional(),
});
export type PostListQuery = z.output<typeof postListQuery>;

export type PostFilters = Pick<PostListQuery, "status" | "kind" | "tag">;

export const listedPostSchema = postSummarySchema.extend({
  workingCopy: z.object({ title: z.string(), updatedAt: instantSchema }).nullable(),
  opening: z.string().optional().describe("The first words of a post that has no title."),
});
export type ListedPost = z.output<typeof listedPostSchema>;

/** What a revision keeps of a post. */
export type Wording = Pick<Post, "title" | "excerpt" | "bodyMarkdown">;

const revisionSummarySchema = z.object({
  id: idSchema,
  postId: idSchema,
  version: z.int(),
  title: z.string(),
  createdAt: instantSchema,
});
export type RevisionSummary = z.output<typeof revisionSummarySchema>;

const revisionSchema = revisionSummarySchema.extend({ excerpt: z.string(), bodyMarkdown: z.string() });
export type Revision = z.output<typeof revisionSchema>;

const previewSchema = z.object({
  bodyMarkdown,
  line: z
    .int()
    .min(0)
    .optional()
    .describe("The element made from this line, counted from 0, gets `data-here`"),
  explainIn: z.enum(["en", "zh"]).optional().describe("Says why a diagram is not drawn, in this language"),
});

const postReply = z.object({ post: postSchema });

export const postsApi = {
  "POST /api/me/posts": {
    access: "owner",
    summary: "Write a post or a page; a repeated requestKey gets 409 with the post it made",
    body: newPostSchema,
    bodyBytes: limits.textRequestBytes,
    status: 201,
    reply: postReply,
  },
  "GET /api/me/posts": {
    access: "owner",
    summary: "List your posts and pages, without their bodies",
    query: postListQuery,
    reply: listSchema(listedPostSchema),
  },
  "GET /api/me/posts/:id": {
    access: "owner",
    summary: "Read a post",
    reply: postReply,
  },
  "PATCH /api/me/posts/:id": {
    access: "owner",
    summary: "Change a post; a stale baseVersion gets 409 with the stored post",
    body: postChangesSchema,
    bodyBytes: limits.textRequestBytes,
    reply: postReply,
  },
  "DELETE /api/me/posts/:id": { access: "owner", summary: "Move a post to the trash" },
  "POST /api/me/posts/:id/restore": {
    access: "owner",
    summary: "Take a post out of the trash",
    reply: postReply,
  },
  "DELETE /api/me/posts/:id/permanently": {
    access: "owner",
    summary: "Delete a post that is in the trash, for good",
  },
  "GET /api/me/posts/:id/revisions": {
    access: "owner",
    summary: "List a post's revisions, newest first",
    query: pageQuery,
    reply: listSchema(revisionSummarySchema),
  },
  "GET /api/me/posts/:id/revisions/:revisionId": {
    access: "owner",
    summary: "Read a revision",
    reply: z.object({ revision: revisionSchema }),
  },
  "POST /api/me/preview": {
    access: "owner",
    summary: "Render Markdown as a post's page would",
    body: previewSchema,
    bodyBytes: limits.textRequestBytes,
    reply: z.object({ html: z.string(), language: z.enum(["en", "zh"]) }),
  },
} satisfies RouteSpecs;
