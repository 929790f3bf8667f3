import type { Messages } from "../../language.ts";
import { because } from "../causes.ts";

export const messages = {
  onlySummary: because("lostWords", {
    en: "The feed has only the start of it, so it came in as a draft. Set the old blog’s feed to full text, or use its own export.",
    zh: "订阅源中只有它的开头，已导入为草稿。请把原博客的订阅源设为输出全文，或改用它自带的导出功能。",
  }),
  mayBePart: (count: number) =>
    because("other", {
      en: `This feed has ${count} ${count === 1 ? "entry" : "entries"}. Most feeds hold only the newest posts, and no pages, drafts or comments, so compare it with the old blog.`,
      zh: `这个订阅源有 ${count} 篇文章。订阅源通常只含最新的文章，不含页面、草稿和评论，请与原博客核对。`,
    }),
} satisfies Messages;
