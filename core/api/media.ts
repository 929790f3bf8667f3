import { z } from "zod";
import { limits } from "../limits.ts";
import { idSchema, instantSchema, listSchema, pageQuery, textInput } from "./common.ts";
import type { RouteSpecs } from "./spec.ts";

export const mediaSchema = z.object({
  id: idSchema,
  url: z.string(),
  filename: z.string(),
  contentType: z.string(),
  bytes: z.int(),
  sha256: z.string(),
  width: z.int().nullable(),
  height: z.int().nullable(),
  createdAt: instantSchema,
});
export type Media = z.output<typeof mediaSchema>;

const mediaUseSchema = z.object({
  ownerType: z.string().describe("Such as `post`, `profile`, or `history` for a post's earlier revisions."),
  ownerId: idSchema,
  title: z.string().nullable(),
  inTrash: z.boolean(),
  label: z.string(),
  url: z.string().nullable().describe("The page of the app where it can be changed."),
});
export type MediaUse = z.output<typeof mediaUseSchema>;

const libraryItemSchema = mediaSchema.extend({
  /** Whether a stranger may fetch it now. */
  public: z.boolean(),
  /** The first few of `useCount`. */
  uses: z.array(mediaUseSchema),
  useCount: z.int(),
});
export type LibraryItem = z.output<typeof libraryItemSchema>;

const storageSchema = z.object({ usedBytes: z.int(), quotaBytes: z.int() });
export type MediaStorage = z.output<typeof storageSchema>;

const uploadQuery = z.object({
  filename: textInput(limits.addressCharacters)
    .optional()
    .describe("Needed unless the file comes in a form, which names it."),
});

const libraryQuery = pageQuery.extend({
  show: z.enum(["", "images", "others", "unused"]).optional(),
  name: textInput(limits.filenameCharacters).optional(),
});
export type LibraryQuery = z.output<typeof libraryQuery>;

const deleteMediaQuery = z.object({ force: z.enum(["true", "false"]).optional() });

export const mediaApi = {
  "POST /api/me/media": {
    access: "owner",
    summary:
      "Upload a file, as the body or as the one file of a multipart form; a photo's position is removed",
    query: uploadQuery,
    takesFile: true,
    takesForm: true,
    status: 201,
    reply: z.object({ media: mediaSchema.extend({ absoluteUrl: z.string() }) }),
  },
  "GET /api/me/media": {
    access: "owner",
    summary: "List your uploads, newest first, with where each is used",
    query: libraryQuery,
    reply: listSchema(libraryItemSchema),
  },
  "GET /api/me/storage": {
    access: "owner",
    summary: "What your uploads come to, and your quota",
    reply: z.object({ storage: storageSchema }),
  },
  "GET /api/me/media/:id": {
    access: "owner",
    summary: "Describe an upload",
    reply: z.object({ media: libraryItemSchema }),
  },
  "DELETE /api/me/media/:id": {
    access: "owner",
    summary: "Delete an upload; one in use gets 409 unless force=true",
    query: deleteMediaQuery,
  },
} satisfies RouteSpecs;
