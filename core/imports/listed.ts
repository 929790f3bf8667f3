const SHOWN = 8;

function joined(items: readonly string[], separator: string): string {
  const shown = items.slice(0, SHOWN).map((item) => item.slice(0, 120).toWellFormed());
  return shown.join(separator) + (items.length > SHOWN ? ` … (+${items.length - SHOWN})` : "");
}

/** The first few of a list, short enough for one line of the report. */
export const listed = {
  en: (items: readonly string[]): string => joined(items, ", "),
  zh: (items: readonly string[]): string => joined(items, "、"),
};
