import type { Text } from "../language.ts";
import { HOUR, MINUTE, SECOND } from "../units.ts";
import { messages } from "./messages.ts";
import { instantOf, isTimeZone, zoneOffset } from "./time-zone.ts";

export type ParsedDate =
  /** `instant` is ISO 8601 in UTC; null when the value is blank or all zeros. */
  | { instant: string | null; problem?: undefined }
  /** `readings` holds the instants that an ambiguous date could mean. */
  | { instant: null; problem: Text; readings: string[] };

type Day = [year: number, month: number, day: number];

const MONTHS = [
  "january janvier januar enero",
  "february février februar febrero",
  "march mars märz marzo",
  "april avril abril",
  "may mai mayo",
  "june juin juni junio",
  "july juillet juli julio",
  "august août agosto",
  "september septembre septiembre",
  "october octobre oktober octubre",
  "november novembre noviembre",
  "december décembre dezember diciembre",
];

/** Hours ahead of UTC. Where a name has several meanings, the author's own zone chooses. */
const ZONES: [hours: number, names: string][] = [
  [0, "z ut utc gmt wet"],
  [5.5, "ist"],
  [1, "bst cet ist"],
  [2, "cest eet ist"],
  [3, "eest msk"],
  [8, "cst hkt sgt"],
  [9, "jst kst"],
  [10, "aest"],
  [11, "aedt"],
  [12, "nzst"],
  [13, "nzdt"],
  [-4, "edt"],
  [-5, "est cdt"],
  [-6, "cst mdt"],
  [-7, "mst pdt"],
  [-8, "pst"],
];

const WEEKDAY =
  /\b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b\.?|(?:星期|周|週|礼拜)[一二三四五六日天]/;
const TIME =
  /(上午|下午|凌晨|早上|中午|晚上)? ?(?<!\d)(\d{1,2}):(\d\d?)(?::(\d\d?)(?:[.,](\d+))?)?(?: ?([ap])\.?m\b\.?)?/;
const OFFSET = /^ ?(?:utc|gmt)? ?([+-])(\d\d?)(?::?(\d\d))?(?!\d)(?: [a-z]{2,5}\b| [+-]\d{2,4}$)?/;

function chineseNumber(numeral: string): string {
  const digits = (part: string): string =>
    part.replace(/./g, (digit) => String(Math.max(0, "〇一二三四五六七八九".indexOf(digit))));
  const [tens = "", ones] = numeral.split("十");
  return ones === undefined ? digits(tens) : `${digits(tens) || 1}${digits(ones) || 0}`;
}

/** Brings the many spellings down to numbers, month names, and a time with colons. */
function simplify(value: string): string {
  return value
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\u200B-\u200F\uFEFF"'“”‘’]/g, "")
    .replace(/[‐-―−]/g, "-")
    .replace(/\s+/g, " ")
    .replace(WEEKDAY, " ")
    .replace(/\([^()]*\)/g, " ")
    .replace(/[〇零一二三四五六七八九十]+/g, chineseNumber)
    .replace(/^(\d{4})(\d\d)(\d\d)[t _-]?(\d\d)(\d\d)(\d\d)?(?!\d)/, "$1-$2-$3 $4:$5:0$6")
    .replace(/^(\d{4}-\d\d-\d\d)[t _-](\d\d)[-.](\d\d)(?:[-.](\d\d))?(?![\d:])/, "$1 $2:$3:0$4")
    .replace(/:0(\d\d)/, ":$1")
    .replace(/(?<=[ t]\d\d?:\d\d)\.0+(?!\d)/, "")
    .replace(
      /(\d+) ?[时時点點] ?(?:(\d+) ?分? ?(?:(\d+) ?秒)?)?/,
      (_all, h, m = 0, s = 0) => `${h}:${m}:${s}`,
    )
    .replace(/(?<![\d:])(\d\d?) ?([ap]\.?m)\b/, "$1:00 $2")
    .replace(/(?<=\d)(?:st|nd|rd|th)\b|(?<=\d)[t_](?=\d\d?:)|\b(?:at|of|de)\b|[年月日号년월일]/g, " ")
    .replace(/ +/g, " ")
    .trim();
}

function monthNamed(word: string): number {
  if (word.length < 3) return 0;
  return 1 + MONTHS.findIndex((names) => names.split(" ").some((name) => name.startsWith(word)));
}

const fullYear = (year: number): number => (year >= 100 ? year : year + (year < 70 ? 2000 : 1900));

/** Every day that the text could name. */
function daysIn(text: string): Day[] {
  const parts = text
    .replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3")
    .split(/[ ,./-]+/)
    .filter(Boolean);
  const numbers = parts.filter((part) => /^\d{1,4}$/.test(part));
  const [word, ...moreWords] = parts.filter((part) => !numbers.includes(part));
  const [a = 0, b = 0, c = 0] = numbers.map(Number);
  const yearFirst = numbers[0]?.length === 4;
  if (moreWords.length > 0 || parts.length > 3 || parts.length < 2) return [];
  if (parts.length === 2) return yearFirst ? [[a, word ? monthNamed(word) : b, 1]] : [];
  if (word) return [yearFirst ? [a, monthNamed(word), b] : [fullYear(b), monthNamed(word), a]];
  if (yearFirst) return [[a, b, c]];
  const dayFirst: Day = [fullYear(c), b, a];
  const monthFirst: Day = [fullYear(c), a, b];
  if (numbers[2]?.length !== 4) return [dayFirst, monthFirst, [fullYear(a), b, c]];
  // Wherever dates are written with dots, the day comes first.
  return text.includes(".") && b <= 12 ? [dayFirst] : [dayFirst, monthFirst];
}

function midnightOf([year, month, day]: Day): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const real = year >= 1000 && year < 9999 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return real ? date.getTime() : undefined;
}

/** Milliseconds since midnight, or NaN. */
function timeOfDay([, period = "", h, m, s = "0", fraction = "0", half]: RegExpExecArray): number {
  let hours = Number(h);
  if (hours < 12 && (half === "p" || /下午|晚上/.test(period) || (period === "中午" && hours < 3)))
    hours += 12;
  else if (hours === 12 && (half === "a" || /上午|凌晨/.test(period))) hours = 0;
  const time = hours * HOUR + Number(m) * MINUTE + Number(s) * SECOND;
  // Some clocks call the hour after midnight 24.
  const real = hours <= 24 && Number(m) < 60 && Number(s) <= 60;
  return real ? time + Number(fraction.padEnd(3, "0").slice(0, 3)) : Number.NaN;
}

interface Zone {
  /** The instant at which that zone shows a clock reading; NaN if the zone is not clear. */
  instantAt: (clock: number) => number;
  /** What follows the zone, such as the year in `Mar 1 00:30:00 UTC 2024`. */
  rest: string;
}

function zoneAfterTime(text: string, timeZone: string): Zone {
  const offset = OFFSET.exec(text);
  if (offset) {
    const size = Number(offset[2]) * HOUR + Number(offset[3] ?? 0) * MINUTE;
    const ahead = size > 14 * HOUR ? Number.NaN : size * (offset[1] === "-" ? -1 : 1);
    return { instantAt: (clock) => clock - ahead, rest: text.slice(offset[0].length).replace(/\[.*\]$/, "") };
  }
  const [all = "", name = ""] = /^ ?([a-z][a-z_/]*)/.exec(text) ?? [];
  if (!name || monthNamed(name)) return { instantAt: (clock) => instantOf(clock, timeZone), rest: text };
  const rest = text.slice(all.length);
  if (name.includes("/") && isTimeZone(name)) return { instantAt: (clock) => instantOf(clock, name), rest };
  const meanings = ZONES.filter(([, names]) => names.split(" ").includes(name)).map(
    ([hours]) => hours * HOUR,
  );
  const meaningAt = (clock: number): number | undefined =>
    meanings.length === 1 ? meanings[0] : meanings.find((ahead) => ahead === zoneOffset(clock, timeZone));
  return { instantAt: (clock) => clock - (meaningAt(clock) ?? Number.NaN), rest };
}

const LONGEST_DATE = 100;

/** Reads a date as people and exporters write it. One that names no zone is in `timeZone`. */
export function parseDate(value: string | number, timeZone: string): ParsedDate {
  const written = String(value).trim();
  const fail = (problem: (value: string) => Text, readings: string[] = []): ParsedDate => ({
    instant: null,
    problem: problem(written.slice(0, LONGEST_DATE).toWellFormed()),
    readings,
  });
  if (written.length > LONGEST_DATE) return fail(messages.invalidDate);
  if (/^(?:[0 :./TZ+-]*|0001-01-01.*|.*\b01 Jan 0001\b.*)$/.test(written)) return { instant: null };
  if (/^(?:\d{9,10}(?:\.\d+)?|[1-9]\d{12}|[3-9]\d{11})$/.test(written)) {
    const number = Number(written);
    return { instant: new Date(number < 1e11 ? number * SECOND : number).toISOString() };
  }
  const text = simplify(written);
  const time = TIME.exec(text);
  const zone = zoneAfterTime(time ? text.slice(time.index + time[0].length) : "", timeZone);
  const sinceMidnight = time ? timeOfDay(time) : 0;
  const midnights = daysIn(`${text.slice(0, time?.index)} ${zone.rest}`.trim())
    .map(midnightOf)
    .filter((midnight) => midnight !== undefined);
  if (midnights.length === 0 || Number.isNaN(sinceMidnight)) return fail(messages.invalidDate);
  const instants = [...new Set(midnights)].map((midnight) => zone.instantAt(midnight + sinceMidnight));
  if (instants.some(Number.isNaN)) return fail(messages.unknownZone);
  const readings = instants.map((instant) => new Date(instant).toISOString());
  return readings.length > 1 ? fail(messages.ambiguousDate, readings) : { instant: readings[0] ?? null };
}
