import { z } from "zod";
import { idSchema, pageQuery } from "./common.ts";
import { listedPostSchema, postListQuery, postSummarySchema } from "./posts.ts";
import type { RouteSpecs } from "./spec.ts";

const highlighted = z.array(z.object({ text: z.string(), match: z.boolean() }));

const searchHitSchema = postSummarySchema.extend({
  author: z.object({ publicSlug: z.string(), displayName: z.string(), timeZone: z.string() }),
  language: z.enum(["en", "zh"]),
  highlightedTitle: highlighted,
  snippet: highlighted,
});
export type SearchHit = z.output<typeof searchHitSchema>;

const searchResultsSchema = z.object({
  items: z.array(searchHitSchema),
  total: z.int(),
  page: z.int(),
  pageSize: z.int(),
  /** More posts may match than were ranked and counted. */
  capped: z.boolean(),
});
export type SearchResults = z.output<typeof searchResultsSchema>;

const q = z.string().default("");

const ownSearchQuery = postListQuery.extend({ q });
export type OwnSearchQuery = z.output<typeof ownSearchQuery>;

export const searchQuery = pageQuery.extend({ q, author: z.string().optional() });
export type SearchQuery = z.output<typeof searchQuery>;

const rebuildRequestSchema = z.object({ after: z.int().min(0).default(0) });

const rebuildStepSchema = z.object({
  /** What to send as `after` for the next step, or null at the end. */
  next: z.int().nullable(),
  indexed: z.int(),
  /** How many posts there are. Given by the first step only. */
  total: z.int().nullable(),
});
export type RebuildStep = z.output<typeof rebuildStepSchema>;

export const searchApi = {
  "GET /api/search": {
    access: "anyone",
    summary: "Search public posts, best match first",
    query: searchQuery,
    reply: searchResultsSchema,
  },
  "GET /api/me/search": {
    access: "owner",
    summary: "Search your own posts and pages, of every status",
    query: ownSearchQuery,
    reply: searchResultsSchema.extend({ items: z.array(searchHitSchema.extend(listedPostSchema.shape)) }),
  },
  "POST /api/admin/search/rebuild": {
    access: "admin",
    summary: "Run one step of rebuilding the search index",
    body: rebuildRequestSchema,
    reply: rebuildStepSchema,
  },
  "POST /api/admin/search/rebuild-task": {
    access: "admin",
    summary: "Start a task that rebuilds the whole search index",
    status: 202,
    reply: z.object({ taskId: idSchema }),
  },
} satisfies RouteSpecs;
