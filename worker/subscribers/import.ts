import { eq, sql } from "drizzle-orm";
import type { ListReport, Subscriber } from "#core/api/subscribers.ts";
import type { Language } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { readList } from "#core/subscribers/csv.ts";
import { messages } from "#core/subscribers/messages.ts";
import type { Database } from "../platform/database.ts";
import { invalid } from "../platform/errors.ts";
import type { Save } from "../platform/objects/saves.ts";
import { atomically, reserveIds } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { emailHashOf, newLinkToken } from "./list.ts";
import { addStatements, type Incoming } from "./merge.ts";
import { subscribers } from "./table.ts";

const ROWS_AT_ONCE = 5_000;

/** What the list says of each address. One that was removed while it still wanted mail may come back. */
async function statusesOf(db: Database, userId: number): Promise<Map<string, Subscriber["status"]>> {
  const { emailHash, email, status } = subscribers;
  const current = sql<
    Subscriber["status"]
  >`iif(${email} is null and ${status} = 'subscribed', 'pending', ${status})`;
  const rows = await db
    .select({ emailHash, current })
    .from(subscribers)
    .where(eq(subscribers.userId, userId));
  return new Map(rows.map((row) => [row.emailHash, row.current]));
}

/** Those who left are stored too, so that no later file can sign them up. It is safe to send a file again. */
async function importList(
  db: Database,
  userId: number,
  file: Uint8Array,
  language: Language,
): Promise<ListReport> {
  const { people, repeats, skipped } = readList(file);
  const statuses = await statusesOf(db, userId);
  const now = instant();
  const changes: Omit<Incoming, "id">[] = [];
  const counts = { added: 0, unchanged: repeats };
  let size = statuses.size;
  for (const { email, name, status, since } of people) {
    const emailHash = emailHashOf(email);
    const before = statuses.get(emailHash);
    const left = [before, status].find((said) => said === "unsubscribed" || said === "bounced");
    if (left) skipped.push({ item: email, reason: messages[left] });
    else counts[before === "subscribed" ? "unchanged" : "added"]++;
    if (before === status || before === "unsubscribed") continue;
    if (!before) size++;
    const dates = { subscribedAt: since ?? now, confirmedAt: null, leftAt: left ? now : null };
    changes.push({
      userId,
      email,
      emailHash,
      name,
      status,
      token: newLinkToken(),
      otherToken: null,
      ...dates,
    });
  }
  if (size > limits.subscribers) throw invalid(messages.tooMany(limits.subscribers));
  const firstId = await reserveIds(db, subscribers, changes.length);
  for (let start = 0; start < changes.length; start += ROWS_AT_ONCE) {
    const some = changes.slice(start, start + ROWS_AT_ONCE);
    await atomically(
      db,
      addStatements(some.map((person, place) => ({ ...person, id: firstId + start + place }))),
    );
  }
  const named = skipped.slice(0, limits.subscriberSkippedLines);
  return {
    ...counts,
    skipped: named.map(({ item, reason }) => ({ item, reason: reason[language] })),
    skippedTotal: skipped.length,
  };
}

export const listImport = { name: "subscribers", run: importList } satisfies Save<[Uint8Array, Language]>;
