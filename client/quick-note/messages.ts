import type { Messages } from "#core/language.ts";

export const messages = {
  noteText: { en: "Note text", zh: "速记内容" },
  fullScreen: { en: "Full screen", zh: "全屏" },
  exitFullScreen: { en: "Exit full screen", zh: "退出全屏" },
  makePost: { en: "Turn into post", zh: "转为文章草稿" },
  madePost: { en: "The note is now a draft post: ", zh: "速记已转为文章草稿：" },
  untitled: { en: "Untitled", zh: "无标题" },
} satisfies Messages;
