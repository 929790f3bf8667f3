import { and, eq } from "drizzle-orm";
import { formatOf, type SetName } from "#core/archive/record-sets.ts";
import { media } from "../../media/table.ts";
import { among, guard } from "../../platform/statements.ts";
import { posts } from "../../posts/table.ts";
import { profileStatements } from "../../profiles/profile.ts";
import { oldAuthorSlugs } from "../../profiles/table.ts";
import { messages } from "../messages.ts";
import { unpacked } from "../packed.ts";
import type { AddressChange } from "../restore/addresses.ts";
import { objectRestoreOf } from "../restore/object.ts";
import { OwnedRows } from "../restore/owned-rows.ts";
import { accountOf, brief, sameValue, type Values } from "../restore/restoring.ts";
import type { Phase, Run } from "../run.ts";
import type { ImportedRow } from "../table.ts";
import { passOverJournal, releaseDrafts } from "./journal.ts";
import { stillThere } from "./put-back.ts";

/** Earlier values with what has been deleted since taken out: a file becomes null, and a post makes it all null. */
async function withoutDeleted(run: Run, set: SetName, earlier: Values[]): Promise<(Values | null)[]> {
  let kept: (Values | null)[] = earlier;
  for (const [field, target] of Object.entries(formatOf(set).pointers ?? {})) {
    if (target !== "posts" && target !== "mediaAssets") continue;
    const there = await stillThere(
      run,
      target === "posts" ? posts : media,
      earlier.map((values) => values[field]),
    );
    kept = kept.map((values) => {
      if (!values?.[field] || there.has(values[field])) return values;
      return target === "posts" ? null : { ...values, [field]: null };
    });
  }
  return kept;
}

export const objectBack = (set: SetName): Phase =>
  passOverJournal({ kind: set, records: 1, weight: 0 }, async (run, [noted]) => {
    if (!noted?.filled) return;
    const { before, after } = noted.filled;
    const restore = objectRestoreOf(set);
    const { values, isStill } = await restore.read(accountOf(run));
    const [untouched, edited] = [true, false].map((wanted) =>
      Object.keys(after).filter((field) => sameValue(brief(values[field]), brief(after[field])) === wanted),
    ) as [string[], string[]];
    const kept = edited.filter((field) => !sameValue(values[field], before[field]));
    for (const field of kept)
      run.warn(restore.fields[field]?.name ?? formatOf(set).title, messages.editedSince);
    if (untouched.length === 0) return;
    const [changes] = await withoutDeleted(run, set, [
      Object.fromEntries(untouched.map((field) => [field, before[field]])),
    ]);
    const isProseBack = !kept.some((field) => restore.fields[field]?.isProse);
    run.write([
      guard(isStill),
      ...(await restore.write(accountOf(run), changes ?? {}, null)),
      ...releaseDrafts(run, isProseBack ? [noted] : []),
    ]);
    run.state.totals.putBack += 1;
  });

export const rowsBack = (set: SetName): Phase =>
  passOverJournal({ kind: set, records: 200, weight: 1 }, async (run, noted) => {
    const rows = new OwnedRows(run, set);
    const found = await rows.having(
      rows.idField,
      noted.map((one) => one.recordId),
    );
    const byId = new Map(found.map((row) => [rows.idOf(row), row]));
    const earlierOf = (one: ImportedRow): Values => unpacked(one.before);
    const withdrawn = noted.filter((one) => one.action === "withdrawn").map(earlierOf);
    const [lead] = rows.restore.key;
    const takenKeys = new Set(
      (
        await rows.having(
          lead,
          withdrawn.map((row) => row[lead]),
        )
      ).map((row) => rows.keyOf(row)),
    );
    const undoable = noted.filter((one) => {
      const row = byId.get(one.recordId);
      if (one.action === "withdrawn") return !row && !takenKeys.has(rows.keyOf(earlierOf(one)));
      const isEdited = row && rows.stampOf(row) !== one.stamp;
      if (isEdited) run.warn(rows.restore.nameOf(row), messages.editedSince);
      return row && !isEdited;
    });
    if (undoable.length === 0) return;
    const made = undoable.flatMap((one) => (one.action === "made" ? one.recordId : []));
    const changed = undoable.filter((one) => one.action !== "made");
    const earlier = await withoutDeleted(run, set, changed.map(earlierOf));
    const ids = undoable.map((one) => one.recordId);
    run.write([
      rows.areStill(
        ids,
        found.filter((row) => ids.includes(rows.idOf(row))),
      ),
      ...rows.remove(made),
      ...(await rows.write(earlier.filter((row) => row !== null))),
      ...releaseDrafts(
        run,
        changed.filter((_, place) => earlier[place]),
      ),
    ]);
    run.count("removed", set, made.length);
    run.state.totals.putBack += changed.length;
  });

/** Moves the blog back, unless its author has moved it since, and lets go of the addresses that the restore took. */
export const addressesBack = passOverJournal(
  { kind: "address", records: 1, weight: 0 },
  async (run, [noted]) => {
    const { db, userId, state } = run;
    if (!noted) return;
    const { from, to, taken } = noted.before as AddressChange;
    const movesBack = from !== to && state.authorSlug === to;
    const released = taken.filter((slug) => movesBack || slug !== to || from === to);
    run.write([
      ...(movesBack ? await profileStatements(db, userId, { publicSlug: from }) : []),
      db
        .delete(oldAuthorSlugs)
        .where(and(eq(oldAuthorSlugs.userId, userId), among(oldAuthorSlugs.slug, released))),
    ]);
  },
);
