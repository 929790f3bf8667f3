import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { renderPiece } from "#core/markdown/render.ts";
import { Prose, TypedLink } from "#core/templates/content.tsx";
import { Day } from "#core/templates/dates.tsx";
import { type Row, Select } from "../platform/select.ts";
import type { PublicSection } from "../profiles/section.ts";
import { messages } from "./messages.ts";
import { timelineEvents } from "./table.ts";

const fields = {
  id: timelineEvents.id,
  occurredOn: timelineEvents.occurredOn,
  title: timelineEvents.title,
  linkUrl: timelineEvents.linkUrl,
  html: timelineEvents.html,
};

const from = (userId: SQLWrapper): SQL =>
  sql`from ${timelineEvents} where ${timelineEvents.userId} = ${userId}`;

/** The timeline as readers see it. */
export const timelineSection: PublicSection<Row<typeof fields>, "timeline"> = {
  name: "timeline",
  title: messages.timeline,
  nothingYet: messages.noEvents,
  count: messages.eventCount,
  all: messages.allEvents,

  from,
  select: (userId, slice) =>
    new Select(
      fields,
      sql`${from(userId)} order by ${timelineEvents.occurredOn} desc, ${timelineEvents.id} desc ${slice}`,
    ),

  recordSet: "timeline",
  fromRecord: (event) => ({
    item: { ...event, html: renderPiece(event.bodyMarkdown).html },
    at: event.occurredOn,
    id: event.id,
  }),

  groupOf: ({ occurredOn }) => occurredOn.slice(0, 4),
  List: ({ children }) => <ol class="events">{children}</ol>,
  Item: ({ view, item: { id, occurredOn, title, linkUrl, html }, inGroup }) => (
    <li id={`event-${id}`}>
      <p class="facts">
        <Day view={view} at={occurredOn} withYear={!inGroup} />
      </p>
      <h3>{linkUrl ? <TypedLink url={linkUrl}>{title}</TypedLink> : title}</h3>
      {html && <Prose view={view} html={html} />}
    </li>
  ),
};
