import { eq, type SQL, sql } from "drizzle-orm";
import type { QuickNote, QuickNoteSave } from "#core/api/quick-note.ts";
import { SatchelError } from "#core/errors.ts";
import { findAddresses } from "#core/markdown/addresses.ts";
import { mediaRefStatements } from "../media/refs.ts";
import { bare, into, takingNew } from "../platform/columns.ts";
import type { Database } from "../platform/database.ts";
import { atomically, guard, guardFailed, type Statement } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { messages } from "./messages.ts";
import { quickNotes } from "./table.ts";

export async function readQuickNote(db: Database, userId: number): Promise<QuickNote> {
  const { content, updatedAt, version } = quickNotes;
  const note = await db
    .select({ content, updatedAt, version })
    .from(quickNotes)
    .where(eq(quickNotes.userId, userId))
    .get();
  return note ?? { content: "", updatedAt: null, version: 0 };
}

export const storedVersion = (userId: number): SQL =>
  sql`coalesce((select ${quickNotes.version} from ${quickNotes} where ${quickNotes.userId} = ${userId}), 0)`;

export function noteUseStatements(userId: number, content: string, origin: string): Statement[] {
  // Most notes use no upload, and need not be parsed.
  const addresses = content.includes("/static/media/") ? findAddresses(content).map(({ url }) => url) : [];
  return mediaRefStatements(userId, "quickNote", [{ ownerId: userId, addresses }], origin);
}

/**
 * Runs in the user's object, one save at a time. The version is checked and raised inside the
 * transaction all the same, because a replaced instance of the object may still be running.
 */
export async function saveQuickNote(
  db: Database,
  userId: number,
  { content, baseVersion }: QuickNoteSave,
  origin: string,
): Promise<QuickNote> {
  const updatedAt = instant();
  const checks =
    typeof baseVersion === "number" ? [guard(sql`${storedVersion(userId)} = ${baseVersion}`)] : [];
  const write = sql`insert into ${into(quickNotes, "userId", "version", "updatedAt", "content")}
    values (${userId}, 1, ${updatedAt}, ${content})
    on conflict (${bare(quickNotes.userId)}) do update
    set ${bare(quickNotes.version)} = ${quickNotes.version} + 1, ${takingNew(quickNotes.updatedAt, quickNotes.content)}
    returning ${bare(quickNotes.version)}`;
  const uses = noteUseStatements(userId, content, origin);
  try {
    const results = await atomically(db, [...checks, ...uses, write]);
    const [{ version }] = (results.at(-1) as D1Result).results as [{ version: number }];
    return { content, updatedAt, version };
  } catch (error) {
    if (!guardFailed(error)) throw error;
    const quickNote = await readQuickNote(db, userId);
    throw new SatchelError(409, "VERSION_CONFLICT", messages.stale, { body: { quickNote } });
  }
}

export const quickNoteSave = { name: "quickNote", run: saveQuickNote };
