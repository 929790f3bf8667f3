import { sql } from "drizzle-orm";
import { z } from "zod";
import { textInput } from "#core/api/common.ts";
import type { RecordOf } from "#core/archive/record-sets.ts";
import { limits } from "#core/limits.ts";
import { users } from "../accounts/table.ts";
import { recordSet } from "../platform/record-set.ts";
import { restoreObject } from "../platform/restore.ts";
import { instant } from "../platform/time.ts";
import { messages } from "./messages.ts";
import { noteUseStatements, readQuickNote, storedVersion } from "./save.ts";
import { quickNotes } from "./table.ts";

const restore = restoreObject<RecordOf<"quickNote">, { content: string }>({
  fields: { content: { name: messages.quickNote, isProse: true } },
  schema: z.object({ content: textInput(limits.quickNoteCharacters) }),
  blank: () => ({ content: "" }),
  async read({ db, userId }) {
    const { content, version } = await readQuickNote(db, userId);
    return { values: { content }, isStill: sql`${storedVersion(userId)} = ${version}` };
  },
  // The editor has only one kind of line end, and would count any other as an unsaved change.
  toValues: (record, { relink }) => ({ content: relink(record.content).replace(/\r\n?/g, "\n") }),
  async write({ db, userId, origin }, { content = "" }, record) {
    const note = {
      content,
      version: sql`max(${record?.version ?? 0}, ${storedVersion(userId)} + 1)`,
      updatedAt: record?.updatedAt ?? instant(),
    };
    return [
      db
        .insert(quickNotes)
        .values({ userId, ...note })
        .onConflictDoUpdate({ target: quickNotes.userId, set: note }),
      ...noteUseStatements(userId, content, origin),
    ];
  },
  mergesAsDraft: true,
});

/** A user who has never saved a note has an empty one. */
export const quickNoteSet = recordSet({
  name: "quickNote",
  tables: [quickNotes],
  fields: {
    content: sql<string>`coalesce(${quickNotes.content}, '')`,
    updatedAt: sql<string | null>`${quickNotes.updatedAt}`,
    version: sql<number>`coalesce(${quickNotes.version}, 0)`,
  },
  from: (userId) => sql`${users} left join ${quickNotes} on ${quickNotes.userId} = ${users.id}
    where ${users.id} = ${userId}`,
  orderBy: [users.id],
  records: (rows) => rows,
  personal: {},
  uploads: [
    {
      ownerType: "quickNote",
      table: quickNotes,
      id: quickNotes.userId,
      userId: quickNotes.userId,
      markdown: quickNotes.content,
      isPublic: () => sql`false`,
      place: () => ({ label: messages.yourNote, url: null }),
    },
  ],
  restore,
});
