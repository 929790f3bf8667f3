import { DAY } from "../../../units.ts";
import type { SourceFiles } from "../../reader.ts";
import type { Document } from "../project/document.ts";
import type { Project } from "../project/project.ts";
import type { Settings } from "../project/settings.ts";

/** What an address pattern can name. */
export type Parts = Record<string, string | undefined>;

/** A document in the site's content folder. */
export interface Placed extends Document {
  site: Project;
  /** Its path below that folder. */
  below: string;
  /** The parts of its date. */
  parts: Parts;
}

/** An address below the site's base. A guess is only what such sites usually have. */
export type Served = string | { guess: string } | undefined;

/** What is particular to one site generator. */
export interface Generator {
  /** Reads its other settings files, after the main one, and says what they change. */
  configure(site: Project, settings: Settings, files: SourceFiles): Promise<Partial<Project>>;
  addressOf(document: Placed): Served;
  /** A tag or category as its address spells it. */
  termSlug(name: string): string;
}

/** Undefined when the pattern names something that cannot be known here. */
export function fill(pattern: string, parts: Parts): string | undefined {
  let isWhole = true;
  const path = pattern.replace(/:([a-z]+(?:_[a-z]+)*)/gi, (_all, name: string) => {
    const value = Object.hasOwn(parts, name) ? parts[name] : undefined;
    isWhole &&= value !== undefined;
    return value ?? "";
  });
  return isWhole ? path : undefined;
}

/** `day` is YYYY-MM-DD, and `written` the date as the file has it, for its time. */
export function dateParts(day: string | undefined, written = ""): Parts {
  if (!day) return {};
  const [year = "", month, dayOfMonth] = day.split("-");
  const ordinal = (Date.parse(day) - Date.parse(`${year}-01-01`)) / DAY + 1;
  const [, hour = "0", minute = "00", second = "00"] = /(\d\d?):(\d\d)(?::(\d\d))?/.exec(written) ?? [];
  return {
    year,
    month,
    day: dayOfMonth,
    short_year: year.slice(2),
    i_month: String(Number(month)),
    i_day: String(Number(dayOfMonth)),
    y_day: String(ordinal).padStart(3, "0"),
    hour: hour.padStart(2, "0"),
    minute,
    second,
  };
}

export const frontMatterParts = ({ fields }: Document): Parts =>
  Object.fromEntries(fields.all.map((field) => [field.key, field.values[0]]));

export const patternFor = (site: Project, section: string): string | undefined =>
  site.permalinks.findLast(([name]) => name === section)?.[1];

export const dashed = (text: string): string => text.replace(/\s+/g, "-");

/** A path with no ending, and with no `index` at its end. */
export const stemOf = (path: string): string => path.replace(/(?:(?:^|\/)(?:index|readme))?\.\w+$/i, "");
