import { type SQL, sql } from "drizzle-orm";
import { insertRows, type Statement } from "../platform/statements.ts";
import { subscribers } from "./table.ts";

/** What a file or an archive says of someone. */
export type Incoming = Required<Omit<typeof subscribers.$inferInsert, "confirmHash" | "askedAt">>;

const { email, name, status, token, otherToken, subscribedAt, confirmedAt, leftAt } = subscribers;

/**
 * For someone on the list already: a no from either side stands, unless they have confirmed here since the
 * other's. `bringsBack` also returns those whom the author removed, if they never said no.
 */
function changesFrom(theirs: (field: keyof Incoming) => SQL, bringsBack: boolean): SQL {
  const leaves = sql`(${theirs("status")} in ('unsubscribed', 'bounced') and ${status} <> 'unsubscribed'
    and (${confirmedAt} is null or ${theirs("leftAt")} > ${confirmedAt}))`;
  const joins = sql`(${theirs("status")} = 'subscribed' and ${status} in ('pending', 'subscribed')
    and (${email} is not null or ${Number(bringsBack)}))`;
  return sql`status = case when ${leaves} then ${theirs("status")} when ${joins} then 'subscribed' else ${status} end,
    left_at = iif(${leaves}, ${theirs("leftAt")}, ${leftAt}),
    email = iif(${joins}, coalesce(${email}, ${theirs("email")}), ${email}),
    name = iif(${joins} and ${name} = '', ${theirs("name")}, ${name}),
    subscribed_at = coalesce(${subscribedAt}, ${theirs("subscribedAt")}),
    other_token = coalesce(${otherToken}, nullif(${theirs("otherToken")}, ${token}))`;
}

const columnOf = (field: string): string => field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** Adds the people of a CSV file. */
export function addStatements(people: Incoming[]): Statement[] {
  const changes = changesFrom((field) => sql`excluded.${sql.identifier(columnOf(field))}`, true);
  return insertRows(subscribers, people).map(
    (insert) => sql`${insert.getSQL()} on conflict (user_id, email_hash) do update set ${changes}`,
  );
}

/** Takes what an archive says of people who are on the list. The links in mail from its site go on working. */
export function absorbStatement(
  userId: number,
  people: Omit<Incoming, "id" | "userId">[],
  bringsBack: boolean,
): Statement {
  const rows = JSON.stringify(people.map((person) => ({ ...person, otherToken: person.token })));
  return sql`update ${subscribers} set ${changesFrom((field) => sql`(theirs.value ->> ${field})`, bringsBack)}
    from json_each(${rows}) theirs
    where (${subscribers.userId}, ${subscribers.emailHash}) = (${userId}, theirs.value ->> 'emailHash')`;
}
