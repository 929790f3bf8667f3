import { z } from "zod";
import { limits } from "../limits.ts";
import { idSchema, instantSchema, rule, textInput } from "./common.ts";
import { lostUploadSchema } from "./exports.ts";
import { startedImport } from "./imports.ts";
import type { RouteSpecs } from "./spec.ts";
import { taskSchema } from "./tasks.ts";

const word = textInput(limits.nameCharacters).trim();

function isEndpoint(text: string): boolean {
  const url = URL.parse(text);
  return url?.protocol === "https:" && url.href === `${url.origin}/`;
}

/** Where a bucket is. It opens nothing, so it may be shown and archived. */
export const bucketAddressSchema = z.object({
  endpoint: textInput(limits.nameCharacters)
    .trim()
    .refine(
      isEndpoint,
      rule({
        en: "The endpoint is https:// and a host name, without the bucket or a path.",
        zh: "Endpoint 应为 https:// 加域名，不含存储桶名称或路径。",
      }),
    ),
  bucket: word.refine(
    (text) => /^[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]$/i.test(text),
    rule({
      en: "A bucket's name is 3 to 63 letters, digits, dots and hyphens.",
      zh: "存储桶名称由 3 到 63 个字母、数字、点或连字符组成。",
    }),
  ),
  /** Empty to take it from the endpoint. */
  region: word
    .refine(
      (text) => /^[\w-]*$/.test(text),
      rule({ en: "That is not a region's name.", zh: "地域名称的格式不正确。" }),
    )
    .default(""),
  folder: word
    .overwrite((text) => text.split("/").filter(Boolean).join("/"))
    .refine(
      (text) => !/[\p{Cc}\\]|(^|\/)\.\.?(\/|$)/u.test(text),
      rule({ en: "That cannot be a folder's name.", zh: "文件夹名称的格式不正确。" }),
    )
    .default(""),
  /** Whether the bucket's name goes in the path or in front of the host name. */
  style: z.enum(["path", "host"]).default("path"),
});
export type BucketAddress = z.output<typeof bucketAddressSchema>;

const key = word.refine(
  (text) => /^[!-~]+$/.test(text),
  rule({
    en: "A key has only letters, digits and signs, and no spaces.",
    zh: "密钥只能包含字母、数字和符号，不能有空格。",
  }),
);

const bucketInput = bucketAddressSchema.extend({ accessKeyId: key, secretAccessKey: key });
export type Bucket = z.output<typeof bucketInput>;

export const backupPlanSchema = z.object({
  schedule: z.enum(["off", "daily", "weekly"]),
  keep: z.int().min(1).max(limits.backupsKept),
});
export type BackupPlan = z.output<typeof backupPlanSchema>;

const backupSchema = z.object({
  /** Also the id of its export task, by which it is downloaded and deleted. */
  id: idSchema,
  exportCutoffAt: instantSchema,
  totalBytes: z.int(),
  /** The first of the uploads that it lacks. */
  missing: z.array(lostUploadSchema),
  missingCount: z.int(),
  /** A checked copy is in the bucket that is now set. */
  copied: z.boolean(),
});
export type Backup = z.output<typeof backupSchema>;

const backupsSchema = z.object({
  plan: backupPlanSchema,
  nextAt: instantSchema.nullable(),
  /** When a run last found the newest backup up to date, or made it. Null once that one is deleted. */
  checkedAt: instantSchema.nullable(),
  /** `connected` is false once it is removed, and after a restore, which brings no keys. */
  bucket: bucketAddressSchema.extend({ connected: z.boolean() }).nullable(),
  lastRun: taskSchema.nullable(),
  /** Verified, newest first. */
  items: z.array(backupSchema),
});
export type Backups = z.output<typeof backupsSchema>;

export const backupsApi = {
  "GET /api/me/backups": {
    access: "exporter",
    summary: "Read your backup plan, its last run and the backups that are kept",
    reply: backupsSchema,
  },
  "PATCH /api/me/backups": {
    access: "owner",
    summary: "Set how often to back up, and how many backups to keep",
    body: backupPlanSchema.partial(),
    reply: backupsSchema,
  },
  "POST /api/me/backups/run": {
    access: "owner",
    summary: "Back up now, unless nothing has changed",
    status: 202,
    reply: z.object({ taskId: idSchema }),
  },
  "POST /api/me/backups/:id/preview": {
    access: "owner",
    summary:
      "Preview a restore of a kept backup; pass the task's uploadId to POST /api/me/import to restore it",
    status: 202,
    reply: startedImport,
  },
  "PUT /api/me/backups/bucket": {
    access: "owner",
    summary: "Test an S3-compatible bucket, and then copy each backup to it",
    body: bucketInput.extend({ password: textInput(limits.passwordCharacters) }),
    reply: backupsSchema,
  },
  "POST /api/me/backups/bucket/test": {
    access: "owner",
    summary: "Write, read and delete a small file in your bucket",
  },
  "DELETE /api/me/backups/bucket": {
    access: "owner",
    summary: "Forget your bucket's keys; the copies in it stay",
  },
} satisfies RouteSpecs;
