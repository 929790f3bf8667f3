import { z } from "zod";
import { limits } from "../limits.ts";
import { idSchema } from "./common.ts";
import type { RouteSpecs } from "./spec.ts";

const statsSchema = z.object({
  views: z.int().describe("Of all the blog's pages, in the days asked for"),
  days: z
    .array(z.object({ date: z.iso.date(), views: z.int() }))
    .describe("Every day up to today in the author's time zone, oldest first"),
  posts: z
    .array(z.object({ id: idSchema, title: z.string(), url: z.string(), views: z.int() }))
    .describe("The posts and pages that were read most"),
  referrers: z
    .array(z.object({ host: z.string(), views: z.int() }))
    .describe("The other sites that sent most readers"),
});
export type Stats = z.output<typeof statsSchema>;

export const statsApi = {
  "GET /api/me/stats": {
    access: "owner",
    summary: "Read your blog's views by day, by post and by referring host",
    query: z.object({ days: z.coerce.number().int().min(1).max(limits.statsDays).default(30) }),
    reply: statsSchema,
  },
} satisfies RouteSpecs;
