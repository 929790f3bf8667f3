import type { Run } from "../run.ts";

interface TwinFinder<Row> {
  /** The id of a row that says the same and that nothing else has claimed, or else `freshId`. */
  claim(row: Row, freshId: number): number;
}

/**
 * Matches a source's records with rows that the account already has. Each row is claimed once in a
 * whole import, so two records that say the same are still two.
 */
export function twinFinder<Row>(
  { notes }: Run,
  kind: string,
  existing: (Row & { id: number })[],
  identity: (row: Row) => unknown[],
): TwinFinder<Row> {
  const unclaimed = existing.filter((row) => !notes.claimed(kind).get(row.id));
  const byIdentity = Map.groupBy(unclaimed, (row) => JSON.stringify(identity(row)));
  return {
    claim(row, freshId) {
      const id = byIdentity.get(JSON.stringify(identity(row)))?.shift()?.id ?? freshId;
      notes.claimed(kind).set(id, true);
      return id;
    },
  };
}
