import { SatchelError } from "../../errors.ts";
import type { Text } from "../../language.ts";
import { limits } from "../../limits.ts";
import { decodeRange } from "../../text/decode.ts";
import { MiB } from "../../units.ts";
import type { Source } from "../reader.ts";
import type { SourceRecord } from "../records.ts";
import type { Opened } from "./exports.ts";
import type { BlogFormat, Indexing, Sighting, Tally } from "./format.ts";
import { messages } from "./messages.ts";
import { type Notebook, notebook } from "./notes.ts";

/** About how much of an export one step reads. */
export const STEP_BYTES = MiB;

export type Pass<State> =
  | { name: "index"; file: number; offset: number; scan: State }
  | { name: "posts"; next: number }
  | { name: "files"; after: string };

/** What has been counted so far. It travels in the cursor, so a repeated step counts nothing twice. */
export interface Totals {
  exports: number;
  posts: number;
  tally: Tally;
}

export interface Progress<State> {
  pass: Pass<State> | null;
  /** From 0 to 1 within the pass that ran. */
  done: number;
}

/** Where a post lies, in bytes. */
export interface Place extends Sighting {
  path: string;
  start: number;
  end: number;
  /** Which of the rows in that range it is. */
  row: number;
}

export interface Step<Head, State, Row> extends Indexing {
  format: BlogFormat<Head, State, Row>;
  source: Source;
  totals: Totals;
  records: SourceRecord[];
  exports: Notebook<Opened<Head>>;
  places: Notebook<Place>;
  /** For each key, the number of the place whose copy is imported. */
  taken: Notebook<number>;
}

const TALLY_NAMES = 200;

export function startStep<Head, State, Row>(
  format: BlogFormat<Head, State, Row>,
  source: Source,
  totals: Totals,
): Step<Head, State, Row> {
  const records: SourceRecord[] = [];
  const tally = { ...totals.tally };
  return {
    format,
    source,
    totals: { ...totals, tally },
    records,
    exports: notebook(source.notes, "export"),
    places: notebook(source.notes, "place"),
    taken: notebook(source.notes, "taken"),
    report: (record) => void records.push(record),
    count(name) {
      if (name in tally || Object.keys(tally).length < TALLY_NAMES) tally[name] = (tally[name] ?? 0) + 1;
    },
  };
}

/** How much of a row is read. */
export const readableBytes = (start: number, end: number): number =>
  Math.min(end - start, limits.blogEntryBytes);

export function parseRows<Head, Row>(
  format: Pick<BlogFormat<Head, unknown, Row>, "parse">,
  { encoding, head }: Opened<Head>,
  bytes: Uint8Array,
  wholeBytes: number,
): { rows: Row[]; warnings: Text[] } {
  const { text, warnings } = decodeRange(bytes, encoding);
  return { rows: format.parse(text, head, bytes.length < wholeBytes), warnings };
}

/** One bad row never stops the rest. A `RangeError` is a row too large for a library to walk. */
export function orSkip(step: Pick<Indexing, "report">, item: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof SatchelError || error instanceof RangeError)) throw error;
    step.report({
      type: "skipped",
      item,
      text: error instanceof SatchelError ? error.text : messages.tooComplex,
    });
  }
}
