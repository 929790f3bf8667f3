import { z } from "zod";
import { limits } from "../limits.ts";
import { countIn, idSchema, instantSchema, textInput } from "./common.ts";
import { mediaSchema } from "./media.ts";
import { postKindSchema, postStatusSchema, postSummarySchema } from "./posts.ts";
import type { RouteSpecs } from "./spec.ts";

const digest = z.string().regex(/^[\da-f]{64}$/);

/** What a file said when it was last sent. */
export const sentSchema = z.object({
  /** Of its title, excerpt and body, and of the files that the body uses. */
  wording: digest,
  kind: postKindSchema,
  status: postStatusSchema,
  slug: textInput(limits.slugCharacters),
  tags: z.array(textInput(limits.tagCharacters)).max(limits.tagsPerPost),
  publishedAt: instantSchema.nullable(),
  coverMediaId: idSchema.nullable(),
  commentsOpen: z.boolean(),
  pinned: z.boolean(),
});
export type Sent = z.output<typeof sentSchema>;

const key = textInput(limits.importPathCharacters).min(1).describe("The file's path in its folder.");

const postFileSchema = z.object({
  key,
  version: z.int().describe("The post's version when it last had the file's wording."),
  sent: sentSchema.nullable().describe("Null for a file that has only been imported."),
  reworded: z.boolean().describe("The title, excerpt or body has been changed on the site since."),
});
export type PostFile = z.output<typeof postFileSchema>;

const filedPostSchema = postSummarySchema.extend({
  file: postFileSchema.nullable(),
  hasWorkingCopy: z.boolean(),
});
export type FiledPost = z.output<typeof filedPostSchema>;

const purgedFileSchema = z.object({ key, sent: sentSchema });
export type PurgedFile = z.output<typeof purgedFileSchema>;

const knownUploadSchema = mediaSchema.extend({
  address: z.string().nullable().describe("The address on another site that an import copied it from."),
});
export type KnownUpload = z.output<typeof knownUploadSchema>;

export const postFileSaveSchema = z.object({ key, version: z.int().min(0), sent: sentSchema });
export type PostFileSave = z.output<typeof postFileSaveSchema>;

export const postFilesApi = {
  "GET /api/me/post-files": {
    access: "owner",
    summary: "List all your posts by id, each with the file that it came from, for `satchel publish`",
    query: z.object({
      after: z
        .string()
        .optional()
        .transform((text) => countIn(text, 0)),
    }),
    reply: z.object({
      items: z.array(filedPostSchema),
      purged: z.array(purgedFileSchema).describe("Files whose posts were deleted for good."),
      next: z.int().nullable().describe("What to send as `after` for the rest."),
    }),
  },
  "PUT /api/me/posts/:id/file": {
    access: "owner",
    summary: "Record which file a post was sent from, and what the file said",
    body: postFileSaveSchema,
  },
  "POST /api/me/post-files/uploads": {
    access: "owner",
    summary: "Find the uploads that have these digests, or were copied from these addresses",
    body: z.object({
      sha256: z.array(digest).max(limits.pageSize),
      addresses: z.array(textInput(limits.addressCharacters)).max(limits.pageSize),
    }),
    reply: z.object({ items: z.array(knownUploadSchema) }),
  },
} satisfies RouteSpecs;
