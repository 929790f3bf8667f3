import type { VNode } from "preact";
import { lookTraits } from "../blog/looks.ts";
import { languageTags } from "../language.ts";
import type { View } from "./view.ts";

const forms = {
  long: { year: "numeric", month: "long", day: "numeric" },
  inYear: { month: "long", day: "numeric" },
  numeric: { year: "numeric", month: "2-digit", day: "2-digit" },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

/** Making a formatter costs far more than using one. */
const formatters = new Map<string, Intl.DateTimeFormat>();

function written(at: string, locale: string, timeZone: string, form: keyof typeof forms): string {
  const zone = at.includes("T") ? timeZone : "UTC";
  const key = `${locale} ${zone} ${form}`;
  const known = formatters.get(key) ?? new Intl.DateTimeFormat(locale, { timeZone: zone, ...forms[form] });
  formatters.set(key, known);
  return known.format(new Date(at));
}

/** `YYYY-MM-DD`, put together from the one numeric form that every runtime writes alike. */
function numericDay(at: string, timeZone: string): string {
  const [month, day, year] = written(at, "en-US", timeZone, "numeric").split("/");
  return `${year}-${month}-${day}`;
}

export const yearOf = (view: View, at: string): string => numericDay(at, view.blog.timeZone).slice(0, -6);

export function dayText(view: View, at: string, withYear = true, timeZone = view.blog.timeZone): string {
  if (lookTraits[view.blog.look].numericDates) return numericDay(at, timeZone).slice(withYear ? 0 : -5);
  return written(at, languageTags[view.language], timeZone, withYear ? "long" : "inYear");
}

interface DayProps {
  view: View;
  /** An instant, or a day as `YYYY-MM-DD`. */
  at: string;
  timeZone?: string;
  withYear?: boolean;
}

/** The day as it was where the author lives. */
export function Day({ view, at, timeZone, withYear }: DayProps): VNode {
  return <time datetime={at}>{dayText(view, at, withYear, timeZone)}</time>;
}
