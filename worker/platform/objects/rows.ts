/**
 * Rows of an object's SQLite, page after page, until their weight passes `most`. Leaving a cursor half read
 * would do the same, but it locks the database until it is collected: `drop table` then throws SQLITE_LOCKED.
 */
export function rowsUpTo<Row>(
  pageAfter: (last: Row | undefined) => Row[],
  weightOf: (row: Row) => number,
  most: number,
): Row[] {
  const rows: Row[] = [];
  let weight = 0;
  for (let page = pageAfter(undefined); page.length > 0; page = pageAfter(rows.at(-1))) {
    for (const row of page) {
      rows.push(row);
      weight += weightOf(row);
      if (weight > most) return rows;
    }
  }
  return rows;
}
