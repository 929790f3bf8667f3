import { z } from "zod";
import { limits } from "../limits.ts";
import { instantSchema, rule } from "./common.ts";
import type { RouteSpecs } from "./spec.ts";

const quickNoteSchema = z.object({
  content: z.string(),
  updatedAt: instantSchema.nullable(),
  version: z.int(),
});
export type QuickNote = z.output<typeof quickNoteSchema>;

const most = limits.quickNoteCharacters.toString().replace(/\B(?=(\d{3})+$)/g, ",");

const quickNoteSaveSchema = z.object({
  content: z
    .string()
    .overwrite((text) => text.replace(/\r\n?/g, "\n").toWellFormed())
    .refine(
      (text) => text.length <= limits.quickNoteCharacters,
      rule({ en: `The note can hold ${most} characters at most.`, zh: `速记最多 ${most} 个字符。` }),
    )
    .meta({ description: `At most ${most} UTF-16 units, once CRLF and CR have become LF.` }),
  baseVersion: z.int().min(0).nullish(),
});
export type QuickNoteSave = z.output<typeof quickNoteSaveSchema>;

const quickNoteReply = z.object({ quickNote: quickNoteSchema });

export const quickNoteApi = {
  "GET /api/me/quick-note": {
    access: "owner",
    summary: "Read your quick note",
    reply: quickNoteReply,
  },
  "PUT /api/me/quick-note": {
    access: "owner",
    summary: "Save your quick note; a stale baseVersion gets 409 with the stored note",
    body: quickNoteSaveSchema,
    bodyBytes: limits.textRequestBytes,
    reply: quickNoteReply,
  },
} satisfies RouteSpecs;
