import type { Messages } from "../../language.ts";
import { because } from "../causes.ts";

export const messages = {
  privateBlog: because("notPublic", {
    en: "The whole blog was for invited readers, so it came in as private.",
    zh: "原博客仅限受邀读者访问，已导入为私密文章。",
  }),
  strayComments: (count: number) =>
    because("comments", {
      en: `Comments on posts that are not in the export, such as yours on other blogs, were left out (${count}).`,
      zh: `有 ${count} 条评论所属的文章不在导出文件中（例如你在其他博客的留言），未导入。`,
    }),
} satisfies Messages;
