import type { Messages } from "#core/language.ts";

export const messages = {
  yourProfile: { en: "Your profile", zh: "个人资料" },
  displayName: { en: "Display name", zh: "显示名称" },
  bio: { en: "Bio", zh: "个人简介" },
  links: { en: "Links", zh: "链接" },
  avatar: { en: "Avatar", zh: "头像" },
  phone: { en: "Phone", zh: "电话" },
  timeZone: { en: "Time zone", zh: "时区" },
  locale: { en: "Language", zh: "语言" },
} satisfies Messages;
