import { and, eq, gt, not, type SQL, sql } from "drizzle-orm";
import { assignments, bare } from "../platform/columns.ts";
import { announceRows, isHeard } from "../platform/events/announce.ts";
import type { Cause } from "../platform/events/event.ts";
import { among, type Statement } from "../platform/statements.ts";
import { events } from "../platform/table.ts";
import { instant } from "../platform/time.ts";
import { draftLinks, posts } from "./table.ts";
import { keepingTallies } from "./tallies.ts";
import { isShareable } from "./visibility.ts";

/** A post or page is public while it is `published`, out of the trash and its time has come. */
export const postEvents = {
  /** It became public. For a scheduled one the cause is the clock, and the event is due when it appears. */
  published: "post.published",
  /** It was changed while public, and still is. */
  edited: "post.edited",
  /** It was public, and no longer is. */
  withdrawn: "post.withdrawn",
  /** It was scheduled, and will now not appear. */
  unscheduled: "post.unscheduled",
} as const;

/** Marks the posts that were public as a batch began. No such row outlives its batch. */
const WAS_PUBLIC = "post.was-public";

export interface Changer {
  userId: number;
  cause: Cause;
}

/** The events come from comparing the rows before and after, so they are right whatever the changes are. */
function announcing({ userId, cause }: Changer, postIds: number[], changes: Statement[]): Statement[] {
  const heardNow = Object.values(postEvents).some((type) => isHeard(type, cause));
  if (!heardNow && !isHeard(postEvents.published, "clock")) return changes;
  const now = instant();
  const isLive = sql`+${posts.status} = 'published' and +${posts.deletedAt} is null`;
  const chosen = (condition: SQL): SQL =>
    sql`from ${posts} where ${among(posts.id, postIds)} and ${isLive} and ${condition}`;
  const isToCome = gt(posts.publishedAt, now);
  const ofThese = (type: string): SQL | undefined =>
    and(eq(events.userId, userId), among(events.subjectId, postIds), eq(events.type, type));
  const wasScheduled = and(ofThese(postEvents.published), gt(events.dueAt, now));
  const reschedule = [
    sql`delete from ${events} where ${wasScheduled}`,
    announceRows(
      userId,
      sql`select ${postEvents.published}, ${posts.id}, 'clock', ${posts.publishedAt} ${chosen(isToCome)}`,
    ),
  ];
  if (!heardNow) return [...changes, ...reschedule];

  const publicAs = (type: string, condition: SQL = sql`true`): Statement =>
    announceRows(
      userId,
      sql`select ${type}, ${posts.id}, ${cause}, ${now} ${chosen(not(isToCome))} and ${condition}`,
    );
  const wasPublic = sql`${posts.id} in (select ${events.subjectId} from ${events} where ${ofThese(WAS_PUBLIC)})`;
  const isPublic = sql`${events.subjectId} in (select ${posts.id} ${chosen(not(isToCome))})`;
  return [
    publicAs(WAS_PUBLIC),
    ...changes,
    sql`update ${events} set ${assignments(events, { type: postEvents.unscheduled, cause, dueAt: now })}
      where ${wasScheduled} and ${events.subjectId} not in (select ${posts.id} ${chosen(sql`true`)})`,
    ...reschedule,
    publicAs(postEvents.published, not(wasPublic)),
    sql`update ${events} set ${bare(events.type)} = iif(${isPublic}, ${postEvents.edited}, ${postEvents.withdrawn})
      where ${ofThese(WAS_PUBLIC)}`,
  ];
}

/** Ahead of a change, which may make a draft again of a post that is published, private or in the trash. */
const spendDraftLinks = (postIds: number[]): Statement =>
  sql`update ${draftLinks} set ${bare(draftLinks.spent)} = 1 where ${among(draftLinks.postId, postIds)}
    and not exists (select 1 from ${posts} where ${posts.id} = ${draftLinks.postId} and ${isShareable()})`;

/** Every change to rows of `posts` is wrapped in this, so that tallies, tags and events follow in its batch. */
export function changingPosts(by: Changer, postIds: number[], changes: Statement[]): Statement[] {
  return [spendDraftLinks(postIds), ...announcing(by, postIds, keepingTallies(postIds, changes))];
}
