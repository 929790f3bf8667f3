import type { SQL, SQLWrapper } from "drizzle-orm";
import type { RecordOf, SetName } from "#core/archive/record-sets.ts";
import type { SectionTemplate } from "#core/templates/section.tsx";
import type { Selection } from "../platform/select.ts";

/** A list that a feature adds to each author's public pages, and to their offline copy. */
export interface PublicSection<Item = unknown, Set extends SetName = SetName> extends SectionTemplate<Item> {
  /** The `from` and `where` that find the author's items. */
  from(userId: SQLWrapper): SQL;
  /** Those items, newest first. `slice` is the `limit` and `offset` to end with. */
  select(userId: SQLWrapper, slice: SQL): Selection<Item>;
  /** The archive's record set that holds the items. */
  recordSet: Set;
  /** A record as an item, with the day or instant and the id that give its place in the list. */
  fromRecord(record: RecordOf<Set>): { item: Item; at: string; id: number };
}
