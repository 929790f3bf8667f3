import { type SQL, sql } from "drizzle-orm";
import { assignments, bare, excluded } from "../platform/columns.ts";
import { insertRows, type Statement } from "../platform/statements.ts";
import { subscribers } from "./table.ts";

/** What a file or an archive says of someone. */
export type Incoming = Required<Omit<typeof subscribers.$inferInsert, "confirmHash" | "askedAt">>;

const { email, name, status, token, otherToken, subscribedAt, confirmedAt, leftAt } = subscribers;

/**
 * For someone on the list already. If either the list or the file says that they left, they have, unless
 * they confirmed here after the file's date for that. `bringsBack` also returns those whom the author removed, if they never said no.
 */
function changesFrom(theirs: (field: keyof Incoming) => SQL, bringsBack: boolean): SQL {
  const leaves = sql`(${theirs("status")} in ('unsubscribed', 'bounced') and ${status} <> 'unsubscribed'
    and (${confirmedAt} is null or ${theirs("leftAt")} > ${confirmedAt}))`;
  const joins = sql`(${theirs("status")} = 'subscribed' and ${status} in ('pending', 'subscribed')
    and (${email} is not null or ${Number(bringsBack)}))`;
  return assignments(subscribers, {
    status: sql`case when ${leaves} then ${theirs("status")} when ${joins} then 'subscribed' else ${status} end`,
    leftAt: sql`iif(${leaves}, ${theirs("leftAt")}, ${leftAt})`,
    email: sql`iif(${joins}, coalesce(${email}, ${theirs("email")}), ${email})`,
    name: sql`iif(${joins} and ${name} = '', ${theirs("name")}, ${name})`,
    subscribedAt: sql`coalesce(${subscribedAt}, ${theirs("subscribedAt")})`,
    otherToken: sql`coalesce(${otherToken}, nullif(${theirs("otherToken")}, ${token}))`,
  });
}

/** Adds the people of a CSV file. */
export function addStatements(people: Incoming[]): Statement[] {
  const changes = changesFrom((field) => excluded(subscribers[field]), true);
  const address = [subscribers.userId, subscribers.emailHash].map(bare);
  return insertRows(subscribers, people).map(
    (insert) => sql`${insert.getSQL()} on conflict ${address} do update set ${changes}`,
  );
}

/** Takes what an archive says of people who are on the list. The links in mail from its site go on working. */
export function absorbStatement(userId: number, people: Omit<Incoming, "id" | "userId">[]): Statement {
  const rows = JSON.stringify(people.map((person) => ({ ...person, otherToken: person.token })));
  return sql`update ${subscribers} set ${changesFrom((field) => sql`(theirs.value ->> ${field})`, false)}
    from json_each(${rows}) theirs
    where (${subscribers.userId}, ${subscribers.emailHash}) = (${userId}, theirs.value ->> 'emailHash')`;
}
