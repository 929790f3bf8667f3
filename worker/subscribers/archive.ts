import { and, eq, sql } from "drizzle-orm";
import type { RecordOf } from "#core/archive/record-sets.ts";
import { limits } from "#core/limits.ts";
import { headerText, mailAddress } from "#core/mail/address.ts";
import { truncate } from "#core/slug.ts";
import { messages } from "#core/subscribers/messages.ts";
import { assignments, into } from "../platform/columns.ts";
import { recordSet } from "../platform/record-set.ts";
import { restoreRows } from "../platform/restore.ts";
import { among, type Statement } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { posts } from "../posts/table.ts";
import { emailHashOf, newLinkToken } from "./list.ts";
import { absorbStatement } from "./merge.ts";
import { deliveries, subscribers } from "./table.ts";

type Row = typeof subscribers.$inferSelect;

const { id, userId, email, emailHash, name, status, token, otherToken, subscribedAt, confirmedAt, leftAt } =
  subscribers;

const ifHex = (text: string | null): string | null => (/^[\da-f]{32}$/.test(text ?? "") ? text : null);

/** `toRow` adds `sentPostIds` to each row, for this. */
function deliveryStatement(owner: number, people: (Row & { sentPostIds?: number[] })[]): Statement {
  const lists = JSON.stringify(people.map((person) => [person.emailHash, person.sentPostIds ?? []]));
  return sql`insert into ${into(deliveries, "postId", "subscriberId", "state")}
    select ${posts.id}, ${id}, 'sent' from json_each(${lists}) person
    cross join ${subscribers} on ${userId} = ${owner} and ${emailHash} = person.value ->> 0
    cross join json_each(person.value -> 1) sent cross join ${posts} on ${posts.id} = sent.value
    where true on conflict do update set ${assignments(deliveries, { state: "sent", dueAt: null })}`;
}

const restore = restoreRows({
  table: subscribers,
  key: ["emailHash"],
  // Nobody on the list is ever overwritten: `absorb` takes from the archive only what is safe to.
  compared: [],
  mayReplace: () => false,
  watched: ["status"],
  revived(trace, person) {
    const neverLeft = trace.status === "subscribed" && person.status === "subscribed";
    return neverLeft && !trace.email && person.email
      ? { ...trace, email: person.email, name: person.name }
      : undefined;
  },
  toRow(record: RecordOf<"subscribers">, { postId, skip }) {
    const address = record.email === null ? null : mailAddress(record.email);
    const hash = address ? emailHashOf(address) : ifHex(record.emailHash);
    if (address === undefined || !hash || record.status === "pending") {
      skip(
        truncate(record.email ?? "", limits.emailCharacters),
        record.status === "pending" ? messages.neverConfirmed : messages.badAddress,
      );
      return null;
    }
    return {
      email: address,
      emailHash: hash,
      name: truncate(headerText(record.name), limits.nameCharacters),
      status: record.status,
      token: ifHex(record.token) ?? newLinkToken(),
      otherToken: ifHex(record.otherToken),
      subscribedAt: record.subscribedAt ?? instant(),
      confirmedAt: record.confirmedAt,
      leftAt: record.leftAt ?? (record.status === "subscribed" ? null : instant()),
      sentPostIds: record.sentPostIds.flatMap((archived) => postId(archived) ?? []),
    };
  },
  nameOf: (person) => person.email ?? "—",
  proseOf: null,
  isPublic: false,
  absorb({ userId: owner }, people) {
    // Someone whom the archive has as removed says nothing of whether they want mail now.
    const saying = people.filter((person) => person.email !== null || person.status !== "subscribed");
    return [absorbStatement(owner, saying), deliveryStatement(owner, people)];
  },
  // An undo keeps the rows of those who unsubscribed, so that no later import signs them up.
  remove: (ids) => [sql`delete from ${subscribers} where ${and(among(id, ids), eq(status, "subscribed"))}`],
});

export const subscribersSet = recordSet({
  name: "subscribers",
  tables: [subscribers, deliveries],
  fields: {
    // One who was removed and has since only asked again is still removed.
    email: sql<string | null>`iif(${status} = 'pending' or ${subscribedAt} is null, null, ${email})`,
    status: sql<Row["status"]>`iif(${status} = 'pending', 'subscribed', ${status})`,
    emailHash,
    name,
    token,
    otherToken,
    subscribedAt,
    confirmedAt,
    leftAt,
    sent: sql<string>`(select coalesce(group_concat(${deliveries.postId}), '') from ${deliveries}
      where ${deliveries.subscriberId} = ${id} and ${deliveries.state} = 'sent')`,
  },
  from: (owner) =>
    sql`${subscribers} where ${userId} = ${owner} and coalesce(${subscribedAt}, ${leftAt}) is not null`,
  orderBy: [id],
  records: (rows) =>
    rows.map(({ sent, ...row }) => ({
      ...row,
      sentPostIds: sent
        .split(",")
        .filter(Boolean)
        .map(Number)
        .sort((a, b) => a - b),
    })),
  personal: { email: "email", emailHash: "secret", name: "secret", token: "secret", otherToken: "secret" },
  uploads: [],
  restore,
});
