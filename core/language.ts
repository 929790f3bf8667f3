export type Language = "en" | "zh";

/** One message in every language. A missing translation is a type error. */
export type Text = Readonly<Record<Language, string>>;

/** A set of messages: plain ones, and functions for those that carry values. */
export type Messages = Record<string, Text | ((...values: never[]) => Text)>;

/** The tags for `lang` attributes and `Intl`. */
export const languageTags: Text = { en: "en", zh: "zh-CN" };

/** Holds the language a visitor chose, for the app and the public pages alike. */
export const languageCookie = "satchel_language";

export function languageOf(tag: string | null | undefined): Language | undefined {
  const primary = tag?.trim().toLowerCase().split(/[-_]/)[0];
  return primary === "en" || primary === "zh" ? primary : undefined;
}

/** The first language we speak among tags in order of preference. */
export function preferredLanguage(tags: readonly (string | null | undefined)[]): Language {
  return tags.map(languageOf).find(Boolean) ?? "en";
}

export const languageNames: Record<Language, Text> = {
  en: { en: "English", zh: "英文" },
  zh: { en: "Chinese", zh: "中文" },
};
