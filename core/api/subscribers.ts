import { z } from "zod";
import { limits } from "../limits.ts";
import { idSchema, instantSchema, listSchema, pageQuery, textInput } from "./common.ts";
import type { RouteSpecs } from "./spec.ts";

const subscriberSchema = z.object({
  id: idSchema,
  email: z.string(),
  name: z.string(),
  status: z.enum(["pending", "subscribed", "unsubscribed", "bounced"]),
  subscribedAt: instantSchema.nullable(),
});
export type Subscriber = z.output<typeof subscriberSchema>;

const subscriberQuery = pageQuery.extend({
  q: textInput(limits.emailCharacters).trim().optional(),
  status: z.enum(["", ...subscriberSchema.shape.status.options]).optional(),
});
export type SubscriberQuery = z.output<typeof subscriberQuery>;

const listReportSchema = z.object({
  added: z.int(),
  unchanged: z.int(),
  skipped: z.array(z.object({ item: z.string(), reason: z.string() })),
  /** Counts those that `skipped` has no room to name. */
  skippedTotal: z.int(),
});
export type ListReport = z.output<typeof listReportSchema>;

export const subscribersApi = {
  "GET /api/me/subscribers": {
    access: "member",
    summary: "List or search your subscribers, newest first",
    query: subscriberQuery,
    reply: listSchema(subscriberSchema),
  },
  "GET /api/me/subscribers.csv": {
    access: "exporter",
    summary: "Download your subscribers, with those who left",
    givesFile: "text/csv",
  },
  "POST /api/me/subscribers/import": {
    access: "owner",
    summary: "Add subscribers from a CSV file. Nobody is mailed, and nobody who left is signed up again",
    takesFile: true,
    reply: listReportSchema,
  },
  "DELETE /api/me/subscribers/:id": { access: "owner", summary: "Remove a subscriber" },
} satisfies RouteSpecs;
