import { z } from "zod";
import { instantSchema } from "./common.ts";
import type { RouteSpecs } from "./spec.ts";

const draftLinkSchema = z.object({ url: z.string(), createdAt: instantSchema });
export type DraftLink = z.output<typeof draftLinkSchema>;

export const draftLinksApi = {
  "GET /api/me/posts/:id/draft-link": {
    access: "owner",
    summary: "Read the link that shares a draft, which is null when it has none",
    reply: z.object({ draftLink: draftLinkSchema.nullable() }),
  },
  "PUT /api/me/posts/:id/draft-link": {
    access: "owner",
    summary: "Make an unguessable link that shows a draft or a scheduled post, unless it has one",
    reply: z.object({ draftLink: draftLinkSchema }),
  },
  "DELETE /api/me/posts/:id/draft-link": {
    access: "owner",
    summary: "Withdraw the link that shares a draft",
  },
} satisfies RouteSpecs;
