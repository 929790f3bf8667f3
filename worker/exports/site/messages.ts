import type { Messages } from "#core/language.ts";

export const messages = {
  quickNote: { en: "Quick note", zh: "速记" },
  nothing: { en: "There is nothing here.", zh: "暂无内容。" },
  draft: { en: "Draft", zh: "草稿" },
  private: { en: "Private", zh: "私密" },
  unlisted: { en: "Unlisted", zh: "不公开列出" },
  scheduled: { en: "Scheduled", zh: "定时发布" },
  pending: { en: "Awaiting approval", zh: "待审核" },
  remoteImage: { en: "Image on another site", zh: "外链图片" },
  absentImage: { en: "Image not in this archive", zh: "归档中没有这张图片" },
  copyOf: (site: string, day: string) => ({
    en: `A copy of ${site} as it stood on ${day}, made by Satchel. It includes what was not public.`,
    zh: `这是 ${site} 在 ${day} 的副本，由 Satchel 生成，其中也包含未公开的内容。`,
  }),
} satisfies Messages;
