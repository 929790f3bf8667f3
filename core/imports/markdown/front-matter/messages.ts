import type { Messages } from "../../../language.ts";
import { because } from "../../causes.ts";
import { listed } from "../../listed.ts";

export const messages = {
  unclearStatus: (field: string, value: string) =>
    because("notPublic", {
      en: `“${field}: ${listed.en([value])}” does not say clearly whether it is public, so it came in as a draft.`,
      zh: `无法从“${field}: ${listed.zh([value])}”判断它是否公开，已导入为草稿。`,
    }),
  hiddenByField: (field: string, value: string) =>
    because("notPublic", {
      en: `“${field}: ${value}” was taken to keep it from readers. If the old site showed it, publish it.`,
      zh: `根据“${field}: ${value}”判断它不对读者公开。如果旧站点上可以看到它，请手动发布。`,
    }),
  hadPassword: because("notPublic", {
    en: "It had a password. Satchel has no passwords for posts, so it is not public.",
    zh: "它原本设有密码。Satchel 不支持文章密码，因此未公开。",
  }),
  willExpire: (day: string) =>
    because("date", {
      en: `It was set to expire on ${day}. Satchel will not withdraw it by itself.`,
      zh: `它原定于 ${day} 过期，但 Satchel 不会自动撤下文章。`,
    }),
  wasHidden: (field: string) =>
    because("notPublic", {
      en: `It is marked “${field}”, so it came in as private. If it was only kept off the lists, make it unlisted.`,
      zh: `它带有“${field}”标记，已导入为私密。如果原本只是不在列表中显示，可以改为不公开列出。`,
    }),
} satisfies Messages;
