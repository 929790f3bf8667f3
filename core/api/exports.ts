import { z } from "zod";
import { maskPolicies } from "../archive/manifest.ts";
import { idSchema, instantSchema, rule } from "./common.ts";
import type { RouteSpecs } from "./spec.ts";
import { waitingSchema } from "./tasks.ts";

const statusSchema = z.enum(["queued", "running", "succeeded", "failed", "expired"]);

const policyRule = rule({
  en: 'maskPolicy must be "masked" or "raw".',
  zh: 'maskPolicy 须为 "masked" 或 "raw"。',
});

const exportFormats = ["satchel", "wordpress", "ghost"] as const;
export type ExportFormat = (typeof exportFormats)[number];

const formatRule = rule({
  en: 'format must be "satchel", "wordpress" or "ghost".',
  zh: 'format 须为 "satchel"、"wordpress" 或 "ghost"。',
});

const exportRequestSchema = z
  .object({
    maskPolicy: z.literal([...maskPolicies, ""], policyRule).nullish(),
    format: z.literal([...exportFormats, ""], formatRule).nullish(),
  })
  .nullable();

const exportStartedSchema = z.object({ taskId: idSchema, status: statusSchema });

export const lostUploadSchema = z.object({
  mediaId: idSchema,
  filename: z.string(),
  reason: z.enum(["gone", "damaged"]),
});
export type LostUpload = z.output<typeof lostUploadSchema>;

const exportTaskSchema = z.object({
  id: idSchema,
  status: statusSchema,
  maskPolicy: z.enum(maskPolicies),
  format: z.enum(exportFormats),
  createdAt: instantSchema,
  expiresAt: instantSchema.nullable(),
  exportCutoffAt: instantSchema.nullable(),
  totalBytes: z.int().nullable(),
  progress: z.object({ done: z.int(), total: z.int() }),
  waiting: waitingSchema,
  errorCode: z.string().nullable(),
  errorMessage: z.string().nullable(),
  /** The first of the uploads that could not be included. The archive's manifest lists them all. */
  missing: z.array(lostUploadSchema),
  missingCount: z.int(),
});
export type ExportTask = z.output<typeof exportTaskSchema>;

const exportTasksSchema = z.object({ items: z.array(exportTaskSchema) });

export const exportsApi = {
  "POST /api/me/export/request": {
    access: "exporter",
    summary: "Start an export of the whole account, or get the one that is running",
    body: exportRequestSchema,
    reply: exportStartedSchema,
  },
  "GET /api/me/export/tasks": {
    access: "exporter",
    summary: "List exports, newest first",
    reply: exportTasksSchema,
  },
  "GET /api/me/export/tasks/:id/download": {
    access: "exporter",
    summary: "Download an archive, whole or by Range",
    givesFile: "application/zip",
  },
  "POST /api/me/export/tasks/:id/cancel": { access: "owner", summary: "Cancel an export" },
  "DELETE /api/me/export/tasks/:id": {
    access: "owner",
    summary: "Delete an export and its archive. With `trial=true` it does not count as the last backup",
    query: z.object({ trial: z.enum(["true", "false"]).optional() }),
  },
} satisfies RouteSpecs;
