import { sql } from "drizzle-orm";
import type { NoticeChoices } from "#core/api/mail.ts";
import type { RecordOf } from "#core/archive/record-sets.ts";
import { noticesRecord } from "#core/subscribers/record.ts";
import { users } from "../accounts/table.ts";
import { recordSet } from "../platform/record-set.ts";
import { restoreObject } from "../platform/restore.ts";
import { messages } from "./messages.ts";
import { changeMailAccount, readMailAccount } from "./notices/account.ts";
import { mailAccounts } from "./table.ts";

const restore = restoreObject<RecordOf<"notices">, NoticeChoices>({
  fields: {
    commentNotices: { name: messages.commentNotices },
    backupNotices: { name: messages.backupNotices },
  },
  schema: noticesRecord,
  blank: () => ({ commentNotices: true, backupNotices: true }),
  async read({ db, userId }) {
    const { commentNotices, backupNotices } = await readMailAccount(db, userId);
    // Only the switches that differ are written, so one that is flipped meanwhile can only end up the same.
    return { values: { commentNotices, backupNotices }, isStill: sql`true` };
  },
  toValues: (record) => record,
  write: async ({ db, userId }, changes) => [changeMailAccount(db, userId, changes)],
});

/** That an address is confirmed stays behind: each site has to see that for itself. */
export const noticesSet = recordSet({
  name: "notices",
  tables: [mailAccounts],
  fields: {
    comments: sql<number>`coalesce(${mailAccounts.commentNotices}, 1)`,
    backups: sql<number>`coalesce(${mailAccounts.backupNotices}, 1)`,
  },
  from: (userId) => sql`${users} left join ${mailAccounts} on ${mailAccounts.userId} = ${users.id}
    where ${users.id} = ${userId}`,
  orderBy: [users.id],
  records: (rows) =>
    rows.map((row) => ({ commentNotices: row.comments > 0, backupNotices: row.backups > 0 })),
  personal: {},
  uploads: [],
  restore,
});
