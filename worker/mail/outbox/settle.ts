import { and, eq, type SQL, sql } from "drizzle-orm";
import { users } from "../../accounts/table.ts";
import { bare, into, takingNew } from "../../platform/columns.ts";
import type { Database } from "../../platform/database.ts";
import { among, atomically, type Statement } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { posts } from "../../posts/table.ts";
import { emailHashOf } from "../../subscribers/list.ts";
import { deliveries, subscribers } from "../../subscribers/table.ts";
import { mailAccounts, outbox, replyWatches, sendings } from "../table.ts";
import type { Entry, Journal } from "./journal.ts";

const each = (rows: object[]): SQL => sql`json_each(${JSON.stringify(rows)})`;

/** A reset link must not lie in the database longer than it has to. */
export const finished = { dueAt: null, recipient: "", subject: "", html: "", text: "", unsubscribeUrl: null };

function outboxStatements(db: Database, entries: Extract<Entry, { key: string }>[]): Statement[] {
  if (entries.length === 0) return [];
  const over = entries.filter(({ state }) => state !== "deferred").map(({ key }) => key);
  return [
    sql`update ${outbox} set ${bare(outbox.dueAt)} = value ->> 'dueAt', ${bare(outbox.failingSince)} = value ->> 'failingSince'
      from ${each(entries)} entry where ${outbox.key} = value ->> 'key' and ${outbox.dueAt} is not null`,
    db.update(outbox).set(finished).where(among(outbox.key, over)),
  ];
}

/** A batch is of one post. Counting only what D1 does not have yet makes this safe to repeat. */
function deliveryStatements(db: Database, entries: Extract<Entry, { postId: number }>[]): Statement[] {
  if (!entries[0]) return [];
  const { postId, askedAt } = entries[0];
  const rows = entries.map(({ subscriberId, state, failingSince, dueAt }) => [
    subscriberId,
    state,
    failingSince,
    dueAt,
  ]);
  const newly = (
    state: Entry["state"],
  ): SQL => sql`(select count(*) from ${each(rows)} where value ->> 1 = ${state}
    and not exists (select 1 from ${deliveries} where ${deliveries.postId} = ${postId}
      and ${deliveries.subscriberId} = value ->> 0 and ${deliveries.state} = ${state}))`;
  return [
    db
      .update(sendings)
      .set({
        sent: sql`${sendings.sent} + ${newly("sent")}`,
        failed: sql`${sendings.failed} + ${newly("failed")}`,
        after: sql`max(${sendings.after}, ${Math.max(...entries.map(({ subscriberId }) => subscriberId))})`,
      })
      .where(and(eq(sendings.postId, postId), eq(sendings.askedAt, askedAt))),
    sql`insert into ${into(deliveries, "postId", "subscriberId", "state", "failingSince", "dueAt")}
      select ${postId}, value ->> 0, value ->> 1, value ->> 2, value ->> 3 from ${each(rows)}
      where exists (select 1 from ${posts} where ${posts.id} = ${postId})
        and exists (select 1 from ${subscribers} where ${subscribers.id} = value ->> 0)
      on conflict do update set ${takingNew(deliveries.state, deliveries.failingSince, deliveries.dueAt)}
      where ${deliveries.state} <> 'sent'`,
  ];
}

/** Marks the address wherever that user's blog holds it. */
function bounceStatements(db: Database, bounces: NonNullable<Entry["bounce"]>[]): Statement[] {
  if (bounces.length === 0) return [];
  const rows = each(bounces.map(({ userId, address }) => [userId, address, emailHashOf(address)]));
  const addresses = sql`(select value ->> 0, value ->> 1 from ${rows})`;
  return [
    db
      .update(subscribers)
      .set({ status: "bounced", leftAt: instant() })
      .where(sql`(${subscribers.userId}, ${subscribers.emailHash}) in (select value ->> 0, value ->> 2 from ${rows})
        and ${subscribers.status} <> 'unsubscribed'`),
    db.delete(replyWatches).where(sql`(${replyWatches.userId}, ${replyWatches.email}) in ${addresses}`),
    sql`update ${mailAccounts} set ${bare(mailAccounts.bouncedEmail)} = ${users.email} from ${users}
      where ${users.id} = ${mailAccounts.userId} and (${users.id}, ${users.email}) in ${addresses}`,
  ];
}

/** Moves what the journal holds to D1, together with `also`. */
export async function settle(db: Database, journal: Journal, also: Statement[] = []): Promise<void> {
  const entries = journal.entries();
  await atomically(db, [
    ...outboxStatements(
      db,
      entries.filter((entry) => "key" in entry),
    ),
    ...deliveryStatements(
      db,
      entries.filter((entry) => "postId" in entry),
    ),
    ...bounceStatements(
      db,
      entries.flatMap(({ bounce }) => bounce ?? []),
    ),
    ...also,
  ]);
  journal.clear();
}
