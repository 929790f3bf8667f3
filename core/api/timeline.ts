import { z } from "zod";
import { limits } from "../limits.ts";
import { idSchema, instantSchema, listSchema, pageQuery, textInput, webAddressInput } from "./common.ts";
import type { RouteSpecs } from "./spec.ts";

const timelineEventSchema = z.object({
  id: idSchema,
  title: z.string(),
  occurredOn: z.iso.date(),
  bodyMarkdown: z.string(),
  linkUrl: z.string().nullable(),
  createdAt: instantSchema,
  updatedAt: instantSchema,
});
export type TimelineEvent = z.output<typeof timelineEventSchema>;

const listedEventSchema = timelineEventSchema.extend({ html: z.string() });
export type ListedEvent = z.output<typeof listedEventSchema>;

const newEventSchema = z.object({
  title: textInput(limits.titleCharacters).trim().min(1),
  occurredOn: z.iso.date(),
  bodyMarkdown: textInput(limits.timelineEventCharacters).nullish(),
  linkUrl: z.preprocess((link) => (link === "" ? null : link), webAddressInput.nullable()).optional(),
});
export type NewEvent = z.output<typeof newEventSchema>;

const eventChangesSchema = newEventSchema.partial();
export type EventChanges = z.output<typeof eventChangesSchema>;

const eventReply = z.object({ event: timelineEventSchema });

export const timelineApi = {
  "POST /api/me/timeline": {
    access: "owner",
    summary: "Add an event to your timeline",
    body: newEventSchema,
    status: 201,
    reply: eventReply,
  },
  "GET /api/me/timeline": {
    access: "owner",
    summary: "List your timeline, latest date first",
    query: pageQuery,
    reply: listSchema(listedEventSchema),
  },
  "GET /api/me/timeline/:id": {
    access: "owner",
    summary: "Read an event",
    reply: eventReply,
  },
  "PATCH /api/me/timeline/:id": {
    access: "owner",
    summary: "Change an event",
    body: eventChangesSchema,
    reply: eventReply,
  },
  "DELETE /api/me/timeline/:id": { access: "owner", summary: "Delete an event" },
} satisfies RouteSpecs;
