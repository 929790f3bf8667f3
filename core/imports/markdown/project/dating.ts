import type { Text } from "../../../language.ts";
import { parseDate } from "../../../text/dates.ts";
import { dayIn } from "../../../text/time-zone.ts";
import { type Fields, yesOrNo } from "../front-matter/fields.ts";
import type { Document } from "./document.ts";
import { messages } from "./messages.ts";
import type { Project } from "./project.ts";

const PUBLISHED =
  `publishdate publishedat publishedon publisheddate publishedtime datepublished pubdate pubdatetime date datetime published
  created datecreated createdat createddate createdtime createtime creationdate 发布时间 日期 创建时间`.split(
    /\s+/,
  );
const UPDATED =
  `updated updatedat updateddate updatedate updatedon lastupdate.date lastmod lastmodified lastmodifiedat modified modifieddate datemodified
  moddatetime lastupdated lasteditedtime 更新时间 修改时间`.split(/\s+/);

export interface Dating {
  publishedAt: string | null;
  updatedAt: string | null;
  /** The day in the old site's addresses, as YYYY-MM-DD. */
  day: string | undefined;
  /** The days that it was at that time in UTC and in the author's zone, where they differ. */
  otherDays: string[];
  /** As the front matter has it. */
  written: string;
  /** What was wrong with a date that was written. */
  problems: Text[];
  /** A publishing date was written, could not be read, and nothing else gives one. */
  isUnknown: boolean;
}

const dateInPath = (path: string): string | undefined =>
  /(?:^|\/)((?:19|20)\d\d[/-]\d\d?[/-]\d\d?)(?![\d.])/.exec(path)?.[1] ??
  /(?:^|\/)((?:19|20)\d\d\/[01]\d)\//.exec(path)?.[1];

/** Jekyll takes 30 February for a day in March, and serves the post at that date. */
function rolledOver(date: string | undefined): string | undefined {
  if (!date || !/^\d{4}-(?:0[2469]|11)-(?:29|3[01])$/.test(date)) return undefined;
  const [year = 0, month = 0, day = 0] = date.split("-").map(Number);
  const real = new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);
  return real === date ? undefined : real;
}

/** A theme can call the date what it likes, so a field that is the only one to hold a date is taken for it. */
function onlyDate(fields: Fields): string | undefined {
  const dated = fields.all.filter(
    ({ name, values: [value = ""] }) =>
      !/updat|modif|edit|expir|last|start|end|title|slug/.test(name) &&
      /\b(?:19|20)\d\d\b.{3}|.{3}\b(?:19|20)\d\d\b/.test(value) &&
      value.length < 40 &&
      parseDate(value, "UTC").instant,
  );
  return dated.length === 1 ? fields.first(dated.map(({ name }) => name)) : undefined;
}

/** Of a date in digits with its year last, whether the day that it is taken for stands first. */
function orderOf(written: string, day: string): Project["dateOrder"] {
  const [, first, second] = /^(\d\d?)[-/.](\d\d?)[-/.]\d{4}\b/.exec(written) ?? [];
  if (Number(first) === Number(second) || !first) return undefined;
  return Number(first) === Number(day.slice(8)) ? "dayFirst" : "monthFirst";
}

/** The order of the blog's dates, with what one more of them shows. */
export function withDateOrder(known: Project["dateOrder"], written: string): Project["dateOrder"] {
  const { instant } = parseDate(/^[\d/.-]*/.exec(written)?.[0] ?? "", "UTC");
  const order = instant ? orderOf(written, instant.slice(0, 10)) : undefined;
  return known && order && known !== order ? "both" : (order ?? known);
}

/** From the front matter, else the file's name, else the address it had, else its folders. */
export function datesOf({ fields, name, path }: Document, site: Project, timeZone: string): Dating {
  const isDate = (value: string): boolean => {
    const { instant, problem } = parseDate(value, timeZone);
    // Eleventy can be told to take the date from the file or from git, neither of which is in an upload.
    if (/^(?:git )?(?:last modified|created)$/i.test(value)) return false;
    return yesOrNo(value) === undefined && Boolean(instant ?? problem);
  };
  const addresses = fields.all.filter((field) => /^(?:path|url|permalink)$/.test(field.name));
  const rolled = rolledOver(name.date);
  const implied = [
    rolled ?? name.date,
    ...addresses.map((field) => dateInPath(field.values[0] ?? "")),
    dateInPath(path.slice(site.root.length)) ?? dateInPath(path),
  ]
    .map((value) => parseDate(value ?? "", timeZone).instant)
    .find(Boolean);
  const impliedDay = implied ? dayIn(implied, timeZone) : undefined;

  // Jekyll knows only `date` and the file's name. An editor's own field can add the time to that day.
  const isHeeded = (value: string): boolean =>
    site.kind !== "jekyll" ||
    !site.config ||
    !name.date ||
    value.startsWith(name.date) ||
    fields.all.some((field) => field.name === "date" && field.values[0] === value);
  const written =
    fields.first(PUBLISHED, (value) => isDate(value) && isHeeded(value)) ??
    (implied || !site.config ? undefined : onlyDate(fields)) ??
    "";
  const stated = parseDate(written, timeZone);
  // The file's name can settle whether 01/02 is January or February, and so can the blog's other dates.
  const inOrder = (reading: string): boolean => orderOf(written, dayIn(reading, timeZone)) === site.dateOrder;
  const settled =
    stated.problem &&
    (stated.readings.find((reading) => dayIn(reading, timeZone) === impliedDay) ??
      (site.dateOrder && stated.readings.find(inOrder)));
  const publishedAt = stated.instant ?? settled ?? implied ?? null;
  const updated = parseDate(fields.first(UPDATED, isDate) ?? "", timeZone);

  // Hugo makes its addresses of `date`, also where `publishDate` is another.
  const addressed =
    (site.kind === "hugo" &&
      fields.first(["date"], (value) => Boolean(parseDate(value, timeZone).instant))) ||
    written;
  const onSite = site.timeZone && parseDate(addressed, site.timeZone).instant;
  const writtenDay = stated.instant ? /^\d{4}-\d\d-\d\d/.exec(addressed)?.[0] : undefined;
  const ownDay = writtenDay ?? (publishedAt ? dayIn(publishedAt, timeZone) : undefined);
  const day = onSite && site.timeZone ? dayIn(onSite, site.timeZone) : ownDay;
  const instant =
    onSite || (/(?:Z|[+-]\d\d:?\d\d)$/.test(written) && written.includes(":") ? publishedAt : null);
  const days = instant ? [writtenDay, dayIn(instant, "UTC"), dayIn(instant, timeZone)] : [];
  return {
    publishedAt,
    written,
    updatedAt: updated.instant,
    day,
    otherDays: [...new Set(days)].filter((each): each is string => each !== undefined && each !== day),
    problems: [
      settled ? undefined : stated.problem,
      rolled && !stated.instant ? messages.noSuchDay(name.date ?? "", rolled) : undefined,
      updated.problem,
    ].filter((problem) => problem !== undefined),
    isUnknown: publishedAt === null && stated.problem !== undefined,
  };
}
