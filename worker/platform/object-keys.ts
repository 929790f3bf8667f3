/** Everything a user has in R2 is under this prefix, so that deleting the account can find it all. */
export const userPrefix = (userId: number): string => `users/${userId}/`;

/**
 * Names an object that belongs to a row. The random part keeps a new row from meeting an old file after the
 * database has been rewound and gives out its ids again. Rows from 0.1.0 have none.
 */
export const objectName = ({ id, keyPart }: { id: number; keyPart: string | null }): string =>
  keyPart ? `${id}-${keyPart}` : String(id);
