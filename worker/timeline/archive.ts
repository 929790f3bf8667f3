import { sql } from "drizzle-orm";
import { isWebAddress } from "#core/api/common.ts";
import type { TimelineRecord } from "#core/archive/records.ts";
import { limits } from "#core/limits.ts";
import { truncate } from "#core/slug.ts";
import { imagesIn, linkedAs } from "../media/refs.ts";
import { recordSet } from "../platform/record-set.ts";
import { restoreRows } from "../platform/restore.ts";
import { deleteEventStatements, timelineStatements } from "./events.ts";
import { messages } from "./messages.ts";
import { timelineEvents } from "./table.ts";

const { id, userId, title, occurredOn, bodyMarkdown, linkUrl, createdAt, updatedAt } = timelineEvents;

const restore = restoreRows({
  table: timelineEvents,
  key: ["createdAt"],
  compared: ["title", "occurredOn", "bodyMarkdown", "linkUrl"],
  toRow({ title, occurredOn, ...record }: TimelineRecord, { relink, relinkAddress, skip, warn }) {
    // Addresses may have grown in an earlier move, and an event is not refused for that.
    if (
      record.bodyMarkdown.length > 2 * limits.timelineEventCharacters ||
      title.length > limits.titleCharacters
    ) {
      skip(title, messages.tooLong);
      return null;
    }
    const link = record.linkUrl ? relinkAddress(record.linkUrl) : null;
    const linkUrl = link && link.length <= limits.addressCharacters && isWebAddress(link) ? link : null;
    if (link && !linkUrl) warn(title, messages.badLink(truncate(link, limits.addressCharacters)));
    const createdAt = record.createdAt ?? record.updatedAt ?? `${occurredOn}T00:00:00.000Z`;
    const bodyMarkdown = relink(record.bodyMarkdown);
    return { title, occurredOn, bodyMarkdown, linkUrl, createdAt, updatedAt: record.updatedAt ?? createdAt };
  },
  nameOf: (event) => event.title,
  proseOf: (event) =>
    [`${event.occurredOn} ${event.title}`, event.bodyMarkdown, event.linkUrl].filter(Boolean).join("\n\n"),
  isPublic: true,
  async write({ db, userId, origin }, events) {
    const bodies = events.map((event) => event.bodyMarkdown);
    return timelineStatements(userId, events, await imagesIn(db, userId, bodies), origin);
  },
  remove: deleteEventStatements,
});

export const timelineSet = recordSet({
  name: "timeline",
  tables: [timelineEvents],
  fields: { id, title, occurredOn, bodyMarkdown, linkUrl, createdAt, updatedAt },
  from: (owner) => sql`${timelineEvents} where ${userId} = ${owner}`,
  orderBy: [id],
  records: (rows) => rows,
  personal: {},
  uploads: [
    {
      ownerType: "timeline",
      table: timelineEvents,
      id,
      userId,
      title,
      markdown: sql`${linkedAs(linkUrl)} || ${bodyMarkdown}`,
      isPublic: () => sql`true`,
      place: (use) => ({ label: messages.onTimeline(use.title ?? ""), url: "/me/timeline" }),
    },
  ],
  restore,
});
