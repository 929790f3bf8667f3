import { CsvError, parse } from "csv-parse/sync";
import { SatchelError } from "../errors.ts";
import type { Text } from "../language.ts";
import { limits } from "../limits.ts";
import { headerText, readMailbox } from "../mail/address.ts";
import { truncate } from "../slug.ts";
import { parseDate } from "../text/dates.ts";
import { decodeText } from "../text/decode.ts";
import { DAY, SECOND } from "../units.ts";
import { type Columns, type Consent, mayRefuse, readHeader } from "./columns.ts";
import { messages } from "./messages.ts";

export interface Listed {
  email: string;
  name: string;
  status: Exclude<Consent, "pending">;
  /** When they subscribed, if the file says so beyond doubt. */
  since?: string;
}

export interface Skipped {
  item: string;
  reason: Text;
}

/** A spreadsheet runs a cell that starts with one of these. */
const formulaStart = /^'*\s*[=+\-@＝＋－＠]/;

/** One line of CSV, safe to open in a spreadsheet. `readList` takes the guarding apostrophe off again. */
export function csvLine(cells: string[]): string {
  const written = cells
    .map((cell) => (formulaStart.test(cell) ? `'${cell}` : cell))
    .map((cell) => (/[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell));
  return `${written.join(",")}\r\n`;
}

function plainCell(written: string): string {
  const cell = written.trim().replace(/^="(.*)"$/, "$1");
  return cell.startsWith("'") && formulaStart.test(cell) ? cell.slice(1) : cell;
}

const refusal = (text: Text): SatchelError => new SatchelError(400, "INVALID_INPUT", text);

/** Hands over each row that holds anything, and keeps none. */
function eachRow(text: string, delimiter: string, take: (cells: string[], line: number) => void): void {
  let last = 0;
  try {
    parse(text, {
      delimiter,
      record_delimiter: "\n",
      ltrim: delimiter !== "\t",
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      on_record(record: string[], { lines }) {
        last = lines;
        if (record.length > limits.subscriberFileColumns) throw refusal(messages.noAddresses);
        const cells = record.map(plainCell);
        if (cells.some(Boolean)) take(cells, lines);
        return null;
      },
    });
  } catch (error) {
    throw error instanceof CsvError ? refusal(messages.openQuote(last + 1)) : error;
  }
}

/** The separator that yields a header, else the most addresses, at the start of the file. */
function delimiterOf(text: string): string {
  const lines = text.slice(0, 20_000).split("\n", 50);
  const score = (delimiter: string): number => {
    const rows = lines.map((line) => line.split(delimiter).map((cell) => cell.replaceAll('"', "").trim()));
    const header = rows.find((cells) => readHeader(cells));
    return (header?.length ?? 0) * 10_000 + rows.flat().filter(readMailbox).length;
  };
  const scores = [",", ";", "\t", "|", "，", "；"].map((delimiter) => ({
    delimiter,
    score: score(delimiter),
  }));
  return scores.reduce((best, next) => (next.score > best.score ? next : best)).delimiter;
}

/** Where a spreadsheet's count of days reaches 1970. */
const SERIAL_EPOCH = 25_569;

/** Undefined for a date such as 01/02/2024, which is two different days. */
function instantIn(cell: string | undefined): string | undefined {
  if (!cell) return undefined;
  if (!/^[3-5]\d{4}([.,]\d+)?$/.test(cell)) return parseDate(cell, "UTC").instant ?? undefined;
  const seconds = Math.round(((Number(cell.replace(",", ".")) - SERIAL_EPOCH) * DAY) / SECOND);
  return new Date(seconds * SECOND).toISOString();
}

class ListReader {
  readonly people = new Map<string, Listed>();
  readonly skipped: Skipped[] = [];
  repeats = 0;
  #columns?: Columns;
  #rows = 0;

  row(cells: string[], line: number): void {
    if (++this.#rows > 2 * limits.subscribers) throw refusal(messages.tooMany(limits.subscribers));
    // Files that were pasted together have a header each.
    const header = cells.some((cell) => cell.includes("@")) ? undefined : readHeader(cells);
    if (header) this.#columns = header;
    else if (this.#columns) this.#underHeader(this.#columns, cells, line);
    else this.#bare(cells, line);
  }

  #underHeader(columns: Columns, cells: string[], line: number): void {
    const written = cells[columns.email] ?? "";
    const mailbox = readMailbox(written);
    if (!mailbox) {
      this.#skip(written || cells.filter(Boolean).join(" "), messages.notAnAddress(line));
      return;
    }
    const said: Consent[] = [];
    let doubt: Text | undefined;
    for (const { place, title, read } of columns.consent) {
      const consent = read(cells[place] ?? "");
      if (consent) said.push(consent);
      else doubt ??= messages.unclear(title, truncate(cells[place] ?? "", limits.nameCharacters));
    }
    const left = (["unsubscribed", "bounced"] as const).find((status) => said.includes(status));
    if (said.includes("pending")) doubt = messages.neverConfirmed;
    if (doubt && !left) {
      this.#skip(mailbox.address, doubt);
      return;
    }
    const name = columns.name.map((place) => cells[place] ?? "").join(" ");
    this.#add({
      email: mailbox.address,
      name: name.trim() || mailbox.name,
      status: left ?? "subscribed",
      since: instantIn(cells[columns.since ?? -1]),
    });
  }

  /** With no header, every address counts. Lines above the first are a title. */
  #bare(cells: string[], line: number): void {
    const mailboxes = cells.flatMap((cell) => readMailbox(cell) ?? []);
    const refusing = mailboxes.length > 0 && cells.find(mayRefuse);
    if (refusing) throw refusal(messages.headerNeeded(line, refusing));
    for (const { address, name } of mailboxes) this.#add({ email: address, name, status: "subscribed" });
    const broken = cells.filter((cell) => cell.includes("@") && !readMailbox(cell));
    if (broken.length + mailboxes.length === 0 && this.people.size > 0) broken.push(cells.join(" ").trim());
    for (const cell of broken) this.#skip(cell, messages.notAnAddress(line));
  }

  /** Of two rows for one address, the one that wants no mail wins. */
  #add(person: Listed): void {
    const key = person.email.toLowerCase();
    const name = truncate(headerText(person.name), limits.nameCharacters);
    const earlier = this.people.get(key);
    if (earlier) this.repeats++;
    if (!earlier) this.people.set(key, { ...person, name });
    else if (earlier.status !== "unsubscribed" && person.status !== "subscribed")
      earlier.status = person.status;
    if (this.people.size > limits.subscribers) throw refusal(messages.tooMany(limits.subscribers));
  }

  #skip(item: string, reason: Text): void {
    this.skipped.push({ item: truncate(item, limits.emailCharacters), reason });
  }
}

/** The people in a list from Ghost, Substack, Mailchimp, Satchel or a spreadsheet, each once. */
export function readList(bytes: Uint8Array): { people: Listed[]; repeats: number; skipped: Skipped[] } {
  const magic = String.fromCharCode(...bytes.subarray(0, 4));
  if (magic === "PK\x03\x04" || magic === "\xD0\xCF\x11\xE0") throw refusal(messages.workbook);
  const { text } = decodeText(bytes);
  // Excel's own way of naming the separator.
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  const reader = new ListReader();
  eachRow(text, declared?.[1] ?? delimiterOf(text), (cells, line) => reader.row(cells, line));
  if (reader.people.size + reader.skipped.length === 0) throw refusal(messages.noAddresses);
  return { people: [...reader.people.values()], repeats: reader.repeats, skipped: reader.skipped };
}
