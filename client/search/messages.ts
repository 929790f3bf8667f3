import type { Messages, Text } from "#core/language.ts";

export const messages = {
  title: { en: "Search index", zh: "搜索索引" },
  intro: {
    en: "Rebuild it after restoring a database backup. Search keeps working meanwhile.",
    zh: "恢复数据库备份后需要重建索引。重建期间搜索照常可用。",
  },
  rebuild: { en: "Rebuild the index", zh: "重建索引" },
  rebuilding: { en: "Rebuilding the index", zh: "正在重建索引" },
  rebuilt: (posts: number): Text => ({
    en: `Indexed ${posts} ${posts === 1 ? "post" : "posts"}.`,
    zh: `已为 ${posts} 篇文章建立索引。`,
  }),
} satisfies Messages;
