import type { SQL, SQLWrapper } from "drizzle-orm";
import type { SelectResultFields } from "drizzle-orm/query-builders/select.types";
import type { SQLiteColumn, SQLiteTable } from "drizzle-orm/sqlite-core";
import type { PersonalKind } from "#core/archive/masks.ts";
import type { RecordOf, SetName } from "#core/archive/record-sets.ts";
import type { Text } from "#core/language.ts";
import type { Env } from "../env.ts";
import type { Database } from "./database.ts";
import { declared } from "./feature.ts";
import type { Restore } from "./restore.ts";

type Fields = Record<string, SQLiteColumn | SQL>;

export interface SerializerContext {
  db: Database;
  /** The site's own, as the export was asked for. */
  origin: string;
  /** An upload's path in the archive, or null when its bytes were lost. */
  fileOf(mediaId: number): string | null;
}

/** How the rows of one table use uploads. Record each use with `mediaRefStatements`. */
export interface UploadUse {
  /** The set's name, unless its format gives another. */
  ownerType: string;
  table: SQLiteTable;
  /** The column that a use's `ownerId` holds. */
  id: SQLiteColumn;
  userId: SQLiteColumn;
  /** Markdown that holds all of a row's addresses, by which a restored upload finds its uses again. */
  markdown: SQLWrapper | null;
  /** Whether a stranger may see the row now, and so fetch its uploads. A suspended author is seen to. */
  isPublic(): SQL;
  title?: SQLWrapper;
  inTrash?: SQL;
  /** The use is not listed while the same owner has one of that type, and archives leave it out. */
  hiddenBy?: string;
  /** What the media library calls the use, and the page of the app where it can be changed. */
  place(use: { ownerId: number; title: string | null; inTrash: boolean }): {
    label: Text;
    url: string | null;
  };
}

/** One kind of thing that an account holds: how it leaves in an archive, and how it comes back. */
export interface RecordSet<Name extends SetName = SetName, Row = unknown> {
  name: Name;
  /** The tables whose content it carries. */
  tables: SQLiteTable[];
  /** Stores what still waits outside D1, just before a snapshot. It does not throw. */
  settle?(env: Env): Promise<void>;
  /** What the snapshot copies. Only what is named here can reach an archive. */
  fields: Fields;
  /** The snapshot query's `from` and `where`. */
  from(userId: number): SQL;
  orderBy: SQLiteColumn[];
  /** The size of the unchanging text that a row pins by id, and that `records` reads later. */
  pinnedBytes?: SQL;
  records(rows: Row[], context: SerializerContext): RecordOf<Name>[] | Promise<RecordOf<Name>[]>;
  /** The fields that a masked archive hides, and that a restore therefore does not take from one. */
  personal: Partial<Record<keyof RecordOf<Name>, PersonalKind>>;
  uploads: UploadUse[];
  /** Merging, replacing, the preview and undoing all follow from this. */
  restore: Restore<RecordOf<Name>>;
}

/** Checks a record set against its format, and types its rows from its fields. */
export function recordSet<Name extends SetName, Copied extends Fields>(
  definition: RecordSet<Name, SelectResultFields<Copied>> & { fields: Copied },
): RecordSet<Name, SelectResultFields<Copied>> {
  return definition;
}

/** A record set whose name is of no interest. */
export type AnyRecordSet = { [Name in SetName]: RecordSet<Name> }[SetName];

export const recordSets = (): AnyRecordSet[] => declared((feature) => feature.recordSets);

export function recordSetNamed<Name extends SetName>(name: Name): RecordSet<Name> {
  const found = recordSets().find((set) => set.name === name);
  if (!found) throw new Error(`No feature declares the record set ${name}.`);
  return found as unknown as RecordSet<Name>;
}

export const uploadUses = (): UploadUse[] => recordSets().flatMap((set) => set.uploads);
