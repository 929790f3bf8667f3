import { parseDate } from "../../text/dates.ts";
import { zoneOffset } from "../../text/time-zone.ts";
import { DAY } from "../../units.ts";
import type { Notebook } from "../blog/notes.ts";
import type { Item } from "./item.ts";
import type { WordPressSite } from "./site.ts";

/** An instant, and how far ahead of UTC the blog's clock then was. */
type Reading = [instant: number, ahead: number];

/** Where several keep the same time, the most populous comes first. */
const ZONES = `UTC Asia/Shanghai Asia/Tokyo Asia/Kolkata Asia/Bangkok Asia/Dubai Asia/Karachi Asia/Dhaka
  Asia/Tehran Europe/London Europe/Berlin Europe/Athens Europe/Moscow Africa/Lagos Africa/Johannesburg
  America/New_York America/Chicago America/Denver America/Los_Angeles America/Anchorage America/Halifax
  America/Sao_Paulo America/Bogota America/Mexico_City America/Phoenix Pacific/Honolulu Australia/Sydney
  Australia/Adelaide Australia/Brisbane Pacific/Auckland`.split(/\s+/);

/** The latest for each month of the year, so that summer time shows. */
const readings = (site: WordPressSite): Notebook<Reading> => site.book("clock");

export function noteClock({ field }: Item, site: WordPressSite): void {
  const [local = Number.NaN, instant = Number.NaN] = ["post_date", "post_date_gmt"].map((name) =>
    Date.parse(parseDate(field(name), "UTC").instant ?? ""),
  );
  if (Number.isNaN(local - instant)) return;
  const month = new Date(instant).getUTCMonth();
  if (instant > (readings(site).get(month)?.[0] ?? 0)) readings(site).set(month, [instant, local - instant]);
}

/** The export names no zone. This is one whose clock agrees with the dates of the blog's last year. */
export function timeZoneOf(site: WordPressSite): string | undefined {
  const all = Array.from({ length: 12 }, (_, month) => readings(site).get(month)).filter(
    (each) => each !== undefined,
  );
  const latest = Math.max(...all.map(([instant]) => instant));
  const recent = all.filter(([instant]) => latest - instant < 366 * DAY);
  const agrees = (zone: string): boolean =>
    recent.every(([instant, ahead]) => zoneOffset(instant, zone) === ahead);
  return recent.length > 0 ? [site.source.timeZone, ...ZONES].find(agrees) : undefined;
}
