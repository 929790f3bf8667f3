import type { Text } from "../../language.ts";
import type { Source } from "../reader.ts";
import type { SourceRecord } from "../records.ts";

/** Where one row lies in an export, in code units from the start of the file. */
export interface Span {
  /** The table it belongs to. */
  table: string;
  start: number;
  end: number;
}

export interface Scan<State> {
  spans: Span[];
  /** How far into the window the scan came. The next window starts there. */
  consumed: number;
  state: State;
}

/** A part of an export with one character for each code unit, and only its ASCII legible. */
export interface Window {
  text: string;
  /** In code units. */
  start: number;
  isLast: boolean;
}

/** One export file, with what its first lines say. */
export interface ExportFile<Head> {
  source: Source;
  path: string;
  head: Head;
}

/** What the first pass learns about a post. */
export interface Sighting {
  key: string;
  item: string;
  /** When the same post is in two files, the one whose version sorts last is taken. */
  version: string;
}

/** Counts of the things that are reported together, by name. */
export type Tally = Record<string, number>;

export interface Indexing {
  report(record: SourceRecord): void;
  count(name: string): void;
}

/** Finds an export's rows a window at a time, without parsing them. */
export interface Scanner<State> {
  scanStart: State;
  scan(window: Window, state: State): Scan<State>;
  /** Whether a scan that ends in this state saw the whole export. */
  isComplete(state: State): boolean;
}

/** A blog's export format: large files of rows that refer to each other, with media beside them. */
export interface BlogFormat<Head, State, Row> extends Scanner<State> {
  extension: RegExp;
  /** Said of an export with no row to import, if its rows are not posts. */
  nothingFound?: Text;
  /** Undefined when a file that starts like this is not of this format. */
  readHead(text: string): Head | undefined;
  /** The rows in a span: one, unless damage hid a boundary. `isCut` when it has only the span's start. */
  parse(text: string, head: Head, isCut: boolean): Row[];
  /** Called once for each export, before its rows. */
  begin?(file: ExportFile<Head>, indexing: Indexing): void;
  /** The first pass: notes what other rows will need. Only a post gives a result. */
  index(table: string, row: Row, file: ExportFile<Head>, indexing: Indexing): Sighting | undefined;
  /** The second pass. */
  translate(row: Row, key: string, file: ExportFile<Head>): SourceRecord[];
  /** The last pass, over each file that is not an export. False when the file has no use. */
  leftover(path: string, source: Source, indexing: Indexing): boolean;
  summarize(tally: Tally, source: Source): SourceRecord[];
}

/** The counts whose names start with `prefix`, under the rest of their names. */
export function counted(tally: Tally, prefix: string): [name: string, count: number][] {
  return Object.entries(tally)
    .filter(([name]) => name.startsWith(prefix))
    .map(([name, count]) => [name.slice(prefix.length), count]);
}
