import type { Messages } from "#core/language.ts";

export const messages = {
  stale: {
    en: "The note has been saved somewhere else since you opened it.",
    zh: "你编辑期间，速记在其他页面或设备上保存过。",
  },
  quickNote: { en: "Quick note", zh: "速记" },
  yourNote: { en: "Your quick note", zh: "速记" },
} satisfies Messages;
