import type { SQL } from "drizzle-orm";
import type { SQLiteColumn, SQLiteTable } from "drizzle-orm/sqlite-core";
import type { z } from "zod";
import type { Text } from "#core/language.ts";
import type { Database } from "./database.ts";
import type { Statement } from "./statements.ts";

// A record set only describes its rows here. worker/imports/restore/ decides what to add, change and undo.

/** Whose rows are being written. */
export interface Account {
  db: Database;
  userId: number;
  origin: string;
}

/** Turns one archived record's ids and addresses into this site's. */
export interface Restoring {
  /** The Markdown with the archive's uploads and posts at their addresses here. */
  relink(markdown: string): string;
  /** The same for one address, which stays absolute if it was. */
  relinkAddress(address: string): string;
  /** Null for a file that was not stored, or is not an image. */
  imageId(archivedId: number | null): number | null;
  /** Null for a post that is not in the account. */
  postId(archivedId: number | null): number | null;
  /** Says in the report that the record is left out. */
  skip(item: string, reason: Text): void;
  warn(item: string, message: Text): void;
}

export interface RestoredField {
  name: Text;
  /** Readers see it, so a merge does not fill it in again once its owner has cleared it. */
  isPublic?: true;
  /** It is writing, so `replace` keeps what it held as a draft. */
  isProse?: true;
  /** For a choice among a few values: what the app calls each. */
  choices?: Record<string, Text>;
}

/** One object for each account, such as settings. A merge fills in its blank fields, and `replace` sets them all. */
export interface ObjectRestore<Item, Values extends object = Record<string, unknown>> {
  shape: "object";
  /** In the order that the report lists them. */
  fields: { [Field in keyof Values]-?: RestoredField };
  /** Checks one field at a time, as the API would. A value that fails is reported and left out. */
  schema: z.ZodType<Partial<Values>>;
  /** The values of a new account with this username. */
  blank(username: string): Values;
  /** `isStill` fails once the owner has saved since, and the step is then done again. No restore changes one that `stays`. */
  read(account: Account): Promise<{ values: Values; isStill: SQL; stays?: boolean }>;
  toValues(record: Item, restoring: Restoring): Partial<Values>;
  /** `record` is null in an undo. */
  write(account: Account, changes: Partial<Values>, record: Item | null): Promise<Statement[]>;
  /** A merge keeps prose that it cannot put in place as a draft, and not only in the report. */
  mergesAsDraft?: true;
}

/** A table with an integer primary key and a `userId`. */
type OwnedTable = SQLiteTable & { userId: SQLiteColumn };

/** Any number of rows. A merge adds those that the account lacks, and `replace` makes them match. */
export interface RowsRestore<
  Item,
  Table extends OwnedTable = OwnedTable,
  Row = Record<string, unknown>,
  Given = Partial<Row>,
> {
  shape: "rows";
  table: Table;
  /** The columns by which a row is known on any site. Index the first, after `userId`. */
  key: [keyof Row & string, ...(keyof Row & string)[]];
  /** The columns in which two rows with one key can differ. */
  compared: (keyof Row & string)[];
  /**
   * The row's columns, or null to leave the record out. Without its primary key, it gets one from
   * `reserveIds`.
   */
  toRow(record: Item, restoring: Restoring): Given | null;
  /** What the report calls it. */
  nameOf(row: Row): string;
  /** What was written in it, which `replace` keeps as a draft. Null for rows that hold no writing. */
  proseOf: ((row: Row) => string) | null;
  /** It reaches other people, so a merge does not bring back one that `noteRemovals` has the key of. */
  isPublic: boolean;
  /** False for a row that not even `replace` may change or remove. */
  mayReplace?(row: Row): boolean;
  /** Where a removed row leaves a trace: that trace made whole from the archive's row, if it is one and may be. */
  revived?(trace: Row, archived: Row): Row | undefined;
  /** Columns beyond `compared` in which a change since the restore keeps an undo off the row. */
  watched?: (keyof Row & string)[];
  /** Picks, of archived rows that the account lacks, those overtaken by a change since `cutoffAt`. A merge leaves them out. */
  overtaken?(account: Account, rows: Row[], cutoffAt: string): Promise<Row[]>;
  /** Its key is a post's id, and neither an undo nor `replace` may destroy this row along with that post. */
  keepsPost?: true;
  /**
   * For what holds whichever row stands, such as that a subscriber has left. It gets every archived row, without
   * an id, once the new ones are stored. It is not undone.
   */
  absorb?(account: Account, rows: Row[]): Statement[];
  /** In place of a plain upsert, for rows with HTML or uploads. */
  write?(account: Account, rows: Row[]): Promise<Statement[]>;
  /** In place of a plain delete. */
  remove?(ids: number[]): Statement[];
}

export type Restore<Item> =
  | ObjectRestore<Item>
  | RowsRestore<Item>
  /** Other sources make these records too, so the one import writer stores and undoes them. */
  | { shape: "imported" }
  | { shape: "none"; because: string };

export function restoreObject<Item, Values extends object>(
  definition: Omit<ObjectRestore<Item, Values>, "shape">,
): Restore<Item> {
  return { ...definition, shape: "object" } as unknown as Restore<Item>;
}

export function restoreRows<Item, Table extends OwnedTable>(
  definition: Omit<RowsRestore<Item, Table, Table["$inferSelect"]>, "shape">,
): Restore<Item> {
  return { ...definition, shape: "rows" } as unknown as Restore<Item>;
}
