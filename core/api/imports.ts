import { z } from "zod";
import { seriousnesses } from "../imports/causes.ts";
import { limits } from "../limits.ts";
import { listSchema, pageQuery, rule, textInput } from "./common.ts";
import { restoreChange, restoreQuery, restoreSummary } from "./restores.ts";
import type { RouteSpecs } from "./spec.ts";
import { waitingSchema } from "./tasks.ts";

export const importStatuses = ["queued", "running", "succeeded", "failed"] as const;
export const importModes = ["import", "preview", "undo"] as const;
export const importStages = ["opening", "verifying", "reading", "media", "writing", "removing"] as const;

export type ImportStage = (typeof importStages)[number];

const flag = z.stringbool().default(false);
const filename = z.string().max(limits.filenameCharacters);

/** `TextDecoder`'s names. */
export const importEncodings = [
  "gb18030",
  "big5",
  "shift_jis",
  "euc-jp",
  "euc-kr",
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "koi8-r",
] as const;

const addressPattern = textInput(limits.addressCharacters)
  .trim()
  .refine(
    (pattern) => /:[a-z]/i.test(pattern),
    rule({
      en: "A pattern needs a part that differs from post to post, as /blog/:slug has.",
      zh: "地址格式中须有随文章变化的部分，例如 /blog/:slug。",
    }),
  )
  // A whole address may be pasted in.
  .transform((pattern) => pattern.replace(/^(https?:\/\/[^/]*)?\/*/i, "/"));

const importOptions = z.object({
  addressPattern: z.string().optional(),
  encoding: z.enum(importEncodings).optional(),
  blogSettings: z.boolean(),
});

export const startImportQuery = z.object({
  filename: filename.optional(),
  fetchMedia: flag.describe("Copy in images that are on other sites."),
  dryRun: flag.describe("Report what would be made, and make nothing."),
  uploadId: z.coerce
    .number()
    .int()
    .optional()
    .describe("In place of a body: a file that was sent in parts, or the `uploadId` of a preview."),
  addressPattern: addressPattern
    .optional()
    .describe("Where the posts of a Markdown folder were on the old site, such as `/blog/:slug`."),
  encoding: importOptions.shape.encoding.describe("For text and file names that are not Unicode."),
  blogSettings: z
    .stringbool()
    .default(true)
    .describe("Take the source's title, description, language, time zone and menu, where yours are unset."),
  ...restoreQuery.shape,
});

export const startedImport = z.object({ taskId: z.int(), status: z.enum(importStatuses) });

const counts = z.object({ posts: z.int(), media: z.int(), comments: z.int(), timeline: z.int() });

const place = {
  item: z.string(),
  postId: z.int().nullable(),
  url: z.string().nullable().describe("Where to edit the post that needs a look."),
};

export const importLines = z.object({
  skipped: z.array(z.object({ ...place, reason: z.string() })),
  warnings: z.array(z.object({ ...place, message: z.string() })),
});

const offeredSetting = z.object({
  field: z.enum(["title", "description", "language", "timeZone", "navigation"]),
  value: z.string(),
  isUnset: z.boolean().describe("False where you have your own, which stays."),
});

const importTotals = z.object({
  created: counts.describe("`posts` counts pages too."),
  removed: counts.describe("What an undo took away."),
  unchanged: z.int().describe("Posts and pages that the account already had."),
  putBack: z.int().describe("Records that an undo gave their earlier state."),
  mended: z.int().describe("Posts that the account had, and that were given files which they lacked."),
  blogSettings: z.array(offeredSetting).describe("The source's settings that differ from yours."),
  remoteFiles: z.int().describe("Images and attachments on other sites, which `fetchMedia` copies in."),
  skippedTotal: z.int(),
  warningsTotal: z.int(),
});

const lineNumbers = z
  .array(z.int())
  .describe("Its lines on this page, by their places in the whole list, from 0.");

const reportGroup = z.object({
  cause: z.string(),
  seriousness: z.enum(seriousnesses),
  title: z.string(),
  count: z.int().describe("Of its lines on all pages."),
  skipped: lineNumbers,
  warnings: lineNumbers,
});

export const importReport = z.object({
  ...importTotals.shape,
  ...importLines.shape,
  groups: z
    .array(reportGroup)
    .describe("The causes of the lines in `skipped` and `warnings`, the most serious first."),
  changes: z
    .array(restoreChange)
    .describe("What a restore changes, publishes and withdraws. A preview lists added posts too."),
  pages: z
    .int()
    .describe("How many values of `page` it takes to see all of `skipped`, `warnings` and `changes`."),
});

export const importSummary = z.object({
  id: z.int(),
  status: z.enum(importStatuses),
  mode: z.enum(importModes),
  filename: z.string(),
  kind: z
    .string()
    .nullable()
    .describe("What the source turned out to be, such as `wordpress` or `markdown`."),
  sourceName: z.string().nullable(),
  options: importOptions,
  fetchMedia: z.boolean(),
  timeZone: z.string().describe("The zone in which dates that name none are read."),
  uploadId: z.int().nullable().describe("While the file is kept, pass this to import it without sending it."),
  undoneBy: z.int().nullable().describe("The task that undid this import."),
  createdAt: z.iso.datetime(),
  progress: z.object({ done: z.int(), total: z.int(), stage: z.enum(importStages) }),
  waiting: waitingSchema,
  errorCode: z.string().nullable(),
  errorMessage: z.string().nullable(),
  totals: importTotals.describe("So far."),
  restore: restoreSummary.nullable().describe("For a Satchel archive, once it has been read."),
});

export const importTask = importSummary.extend({
  report: importReport.nullable().describe("Null until the task has ended."),
});

export const newImportUpload = z.object({
  filename,
  bytes: z.int().positive(),
  resumeKey: z
    .string()
    .max(limits.nameCharacters)
    .optional()
    .describe(
      "Anything that changes when the file does. An upload with the same name, size and key is carried on.",
    ),
});

export const importUpload = z.object({
  id: z.int(),
  filename: z.string(),
  bytes: z.int(),
  partBytes: z.int().describe("The size of every part but the last."),
  missingParts: z.array(z.int()).describe("The numbers, from 1, of the parts still to send."),
  expiresAt: z.iso.datetime(),
});

export type StartedImport = z.infer<typeof startedImport>;
export type ImportOptions = z.infer<typeof importOptions>;
export type OfferedSetting = z.infer<typeof offeredSetting>;
export type ImportCounts = z.infer<typeof counts>;
export type ImportTotals = z.infer<typeof importTotals>;
export type ImportReport = z.infer<typeof importReport>;
export type ImportSummary = z.infer<typeof importSummary>;
export type ImportTask = z.infer<typeof importTask>;
export type NewImportUpload = z.infer<typeof newImportUpload>;
export type ImportUpload = z.infer<typeof importUpload>;

const taskReply = z.object({ task: importTask });
const uploadReply = z.object({ upload: importUpload });

export const importsApi = {
  "POST /api/me/import": {
    access: "owner",
    summary: "Import Markdown, another blog's export, feed or comments, or a Satchel archive",
    query: startImportQuery,
    takesFile: true,
    status: 202,
    reply: startedImport,
  },
  "POST /api/me/import/remote-images": {
    access: "owner",
    summary: "Copy in the images and covers that your posts show from other sites",
    status: 202,
    reply: startedImport,
  },
  "GET /api/me/import/tasks": {
    access: "owner",
    summary: "List your imports and undos, newest first",
    query: pageQuery,
    reply: listSchema(importSummary),
  },
  "GET /api/me/import/tasks/:id": {
    access: "owner",
    summary: "Read an import's progress, and its report once it has ended",
    query: pageQuery.pick({ page: true }),
    reply: taskReply,
  },
  "POST /api/me/import/tasks/:id/cancel": {
    access: "owner",
    summary: "Stop an import; what it has made stays until it is undone",
    reply: taskReply,
  },
  "POST /api/me/import/tasks/:id/undo": {
    access: "owner",
    summary: "Take back what an import made or replaced, but for what has been edited or used since",
    status: 202,
    reply: startedImport,
  },
  "POST /api/me/import/uploads": {
    access: "owner",
    summary: "Begin sending a file for import in parts",
    body: newImportUpload,
    status: 201,
    reply: uploadReply,
  },
  "GET /api/me/import/uploads/:id": {
    access: "owner",
    summary: "See which parts of a file are still to send",
    reply: uploadReply,
  },
  "PUT /api/me/import/uploads/:id/parts/:part": {
    access: "owner",
    summary: "Send one part of a file; sending it again replaces it",
    takesFile: true,
  },
  "DELETE /api/me/import/uploads/:id": {
    access: "owner",
    summary: "Discard a file that was sent or previewed, unless an import is reading it",
  },
} satisfies RouteSpecs;
