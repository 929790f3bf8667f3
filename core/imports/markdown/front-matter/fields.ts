export type Entry = [key: string, value: unknown];

export interface Field {
  /** As written, with dots between the levels. */
  key: string;
  /** In lower case, with no `-`, `_` or space, and no `extra.`, `params.` or `taxonomies.` in front. */
  name: string;
  /** The text of a single value, or of each item in a list. Never blank. */
  values: string[];
  isList: boolean;
}

const DEEPEST = 4;

export const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function textsOf(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(textsOf);
  const plain = isTable(value)
    ? (value.name ?? value.label ?? value.src ?? value.url ?? value)
    : (value ?? "");
  // An escape in quotes can give a null character or half of a pair.
  const text = (typeof plain === "string" ? plain : JSON.stringify(plain))
    .toWellFormed()
    .replaceAll("\0", "")
    .trim();
  return text ? [text] : [];
}

/** Fields in these tables count as those at the top do, but after them. */
const FOR_THE_THEME = /^(?:extra|params|taxonomies)\./i;

function flatten([key, value]: Entry, depth = 0): Field[] {
  if (isTable(value) && depth < DEEPEST) {
    return Object.entries(value).flatMap(([inner, item]) => flatten([`${key}.${inner}`, item], depth + 1));
  }
  const name = key
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[-_\s\p{Cf}]/gu, "")
    .replace(FOR_THE_THEME, "");
  return [{ key, name, values: textsOf(value), isList: Array.isArray(value) }];
}

/** Front matter or settings, looked up in any letter case, which remembers what was never asked for. */
export class Fields {
  readonly entries: readonly Entry[];
  /** Those with a value. A key that is written twice is here twice. */
  readonly all: readonly Field[];
  readonly #used = new Set<Field>();

  constructor(entries: readonly Entry[]) {
    this.entries = entries;
    this.all = entries.flatMap((entry) => flatten(entry)).filter((field) => field.values.length > 0);
  }

  has(...names: string[]): boolean {
    return this.all.some((field) => names.includes(field.name));
  }

  /** Every field with one of the names, in the order of the names. */
  every(...names: string[]): Field[] {
    const found = names.flatMap((name) => this.all.filter((field) => field.name === name));
    for (const field of found) this.#used.add(field);
    return found;
  }

  /** The first of the names with a value that passes `accept`. Of a repeated key, the last counts. */
  first(names: readonly string[], accept: (value: string) => boolean = () => true): string | undefined {
    for (const name of names) {
      const fitting = this.all.filter((each) => each.name === name && accept(each.values[0] ?? ""));
      const field = fitting.findLast(({ key }) => !FOR_THE_THEME.test(key)) ?? fitting.at(-1);
      if (!field) continue;
      this.#used.add(field);
      return field.values[0];
    }
    return undefined;
  }

  /** A top-level value as it was parsed, for those that are tables or lists of tables. */
  table(name: string): unknown {
    return this.entries.find(([key]) => key.toLowerCase() === name)?.[1];
  }

  unusedKeys(): string[] {
    const unused = this.all.filter((field) => !this.#used.has(field));
    return [...new Set(unused.map((field) => field.key))];
  }
}

/** Undefined when the text says neither yes nor no. */
export function yesOrNo(text: string): boolean | undefined {
  const word = text.normalize("NFKC").replace(/^["'“‘]|["'”’]?[,;]?$/g, "");
  if (/^(?:true|yes|y|on|1|是|真)$/i.test(word)) return true;
  return /^(?:false|no|n|off|0|否|假)$/i.test(word) ? false : undefined;
}
